#include <algorithm>

#include "core/inference/global_test.h"
#include "jobs.h"

using namespace nearstat;

// Of the `observed` and `simulated` values of some statistics, at level `alpha`. `tails` count from
// 0 along Tail. The result has the p-value, and for each statistic its own and its band.
Job nearstat::as_global_test(const Rcpp::List& description, const Execution&) {
  const Rcpp::List observed = description["observed"];
  const Rcpp::List simulated = description["simulated"];
  const View<int> tails = as_integers(description["tails"]);
  struct Part {
    double* p_value;
    double* low;
    double* high;
  };
  std::vector<CurveSet> statistics;
  std::vector<Part> outputs;
  Rcpp::List parts(observed.size());
  for (R_xlen_t i = 0; i < observed.size(); ++i) {
    const CurveSet& curves = statistics.emplace_back(CurveSet{
        as_view(observed[i]), as_view(simulated[i]), static_cast<Tail>(tails[statistics.size()])});
    if (curves.length() == 0 || curves.count() != statistics[0].count()) damaged("statistic");
    Rcpp::NumericVector p_value(1);
    Rcpp::NumericVector low = new_vector(curves.length());
    Rcpp::NumericVector high = new_vector(curves.length());
    outputs.push_back({p_value.begin(), low.begin(), high.begin()});
    parts[i] = Rcpp::List::create(Rcpp::Named("p.value") = p_value, Rcpp::Named("lo") = low,
                                  Rcpp::Named("hi") = high);
  }
  Rcpp::NumericVector p_value(1);
  Job job;
  job.result = Rcpp::List::create(Rcpp::Named("p.value") = p_value, Rcpp::Named("parts") = parts);
  job.run = [statistics, outputs, alpha = Rcpp::as<double>(description["alpha"]),
             out = p_value.begin()](const Execution& execution) {
    const GlobalTest test = global_test(statistics, alpha, execution);
    *out = test.p_value;
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      const Band& band = test.bands[i];
      *outputs[i].p_value = band.p_value;
      std::copy(band.low.begin(), band.low.end(), outputs[i].low);
      std::copy(band.high.begin(), band.high.end(), outputs[i].high);
    }
  };
  return job;
}
