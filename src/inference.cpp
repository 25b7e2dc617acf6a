#include <algorithm>

#include "core/inference/global_test.h"
#include "jobs.h"

using namespace nearstat;

// Of the `observed` and `simulated` values of some statistics, at level `alpha`. `tails` count from
// 0 along Tail. The result has the p-value, and for each statistic its own and its band.
Job nearstat::as_global_test(Input description, const Execution&) {
  const std::vector<Input> observed = description["observed"].elements();
  const std::vector<Input> simulated = description["simulated"].elements();
  const View<int> tails = description["tails"].indices(0, 3, observed.size());
  require(!observed.empty() && simulated.size() == observed.size(), "statistic");
  struct Part {
    double* p_value;
    double* low;
    double* high;
  };
  std::vector<CurveSet> statistics;
  std::vector<Part> outputs;
  Rcpp::List parts(observed.size());
  for (std::size_t i = 0; i < observed.size(); ++i) {
    const CurveSet& curves = statistics.emplace_back(
        CurveSet{observed[i].numbers(), simulated[i].numbers(), static_cast<Tail>(tails[i])});
    require(curves.length() > 0 && curves.count() == statistics[0].count(), "statistic");
    Rcpp::NumericVector p_value(1);
    Rcpp::NumericVector low = new_vector(curves.length());
    Rcpp::NumericVector high = new_vector(curves.length());
    outputs.push_back({p_value.begin(), low.begin(), high.begin()});
    parts[static_cast<R_xlen_t>(i)] = Rcpp::List::create(
        Rcpp::Named("p.value") = p_value, Rcpp::Named("lo") = low, Rcpp::Named("hi") = high);
  }
  Rcpp::NumericVector p_value(1);
  Job job;
  job.result = Rcpp::List::create(Rcpp::Named("p.value") = p_value, Rcpp::Named("parts") = parts);
  job.run = [statistics, outputs, alpha = description["alpha"].number(0, 1),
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
