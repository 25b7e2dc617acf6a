#include "convert.h"
#include "core/inference/global_test.h"

using namespace nearstat;

// `tails` count from 0 along Tail.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_global_test(const Rcpp::List& observed, const Rcpp::List& simulated,
                           const std::vector<int>& tails, double alpha, const Rcpp::List& control) {
  const Session session(control);
  std::vector<CurveSet> statistics;
  for (const int tail : tails) {
    const auto i = static_cast<R_xlen_t>(statistics.size());
    statistics.push_back({as_view(observed[i]), as_view(simulated[i]), static_cast<Tail>(tail)});
    if (statistics.back().length() == 0 || statistics.back().count() != statistics[0].count()) {
      damaged("statistic");
    }
  }
  const GlobalTest test = global_test(statistics, alpha, session.execution());
  Rcpp::List parts;
  for (const Band& band : test.bands) {
    parts.push_back(Rcpp::List::create(Rcpp::Named("p.value") = band.p_value,
                                       Rcpp::Named("lo") = band.low,
                                       Rcpp::Named("hi") = band.high));
  }
  return Rcpp::List::create(Rcpp::Named("p.value") = test.p_value, Rcpp::Named("parts") = parts);
}
