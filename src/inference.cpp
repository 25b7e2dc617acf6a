// Tests that see only numbers: global envelopes, groups and subsamples.
#include <algorithm>
#include <numeric>
#include <vector>
#include "convert.h"
#include "core/inference/global_test.h"
#include "core/inference/group_tests.h"
#include "core/simulate/shuffle.h"
#include "jobs.h"

using namespace nearstat;

namespace {

// `groups` count from 1.
Labels as_labels(const std::vector<int>& groups, int units) {
  require(units > 0 && groups.size() == as_size(units));
  Labels labels;
  labels.reserve(groups.size());
  for (const int group : groups) {
    require(group >= 1 && group <= units);
    labels.push_back(static_cast<std::size_t>(group - 1));
  }
  return labels;
}

std::size_t count_groups(const Labels& labels) {
  return 1 + *std::max_element(labels.begin(), labels.end());
}

}  // namespace

// Of the `observed` and `simulated` values of some statistics, at level `alpha`. The result has the
// p-value, and for each statistic its own and its band.
Job nearstat::as_global_test(Input description, const Execution&) {
  const std::vector<Input> observed = description["observed"].elements();
  const std::vector<Input> simulated = description["simulated"].elements();
  const auto tails = description["tails"].choices<Tail>(
      {{"both", Tail::both}, {"lower", Tail::lower}, {"upper", Tail::upper}});
  require(
      !observed.empty() && simulated.size() == observed.size() && tails.size() == observed.size(),
      "statistic");
  struct Part {
    double* p_value;
    double* low;
    double* high;
  };
  std::vector<CurveSet> statistics;
  std::vector<Part> outputs;
  Rcpp::List parts(observed.size());
  for (std::size_t i = 0; i < observed.size(); ++i) {
    const CurveSet& curves =
        statistics.emplace_back(CurveSet{observed[i].numbers(), simulated[i].numbers(), tails[i]});
    require(curves.length() > 0 && curves.count() == statistics[0].count(), "statistic");
    Rcpp::NumericVector p_value(1);
    Rcpp::NumericVector low = new_vector(curves.length());
    Rcpp::NumericVector high = new_vector(curves.length());
    outputs.push_back({p_value.begin(), low.begin(), high.begin()});
    parts[static_cast<R_xlen_t>(i)] = new_list({{"p.value", p_value}, {"lo", low}, {"hi", high}});
  }
  Rcpp::NumericVector p_value(1);
  Job job;
  job.result = new_list({{"p.value", p_value}, {"parts", parts}});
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

// The p-value of each column of `values`, whose rows are the units.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_group_tests(const Rcpp::NumericMatrix& values,
                                    const std::vector<int>& groups, bool is_paired) {
  const Labels labels = as_labels(groups, values.nrow());
  GroupTests tests(as_view(values), count_groups(labels), is_paired);
  Rcpp::NumericVector result(values.ncol());
  for (int j = 0; j < values.ncol(); ++j) result[j] = tests.p_value(as_size(j), labels);
  return result;
}

// The least of those p-values in each arrangement of the groups. Paired units come subject by
// subject. `per_block` is as in Arrangements.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_shuffle_groups(const Rcpp::NumericMatrix& values,
                                       const std::vector<int>& groups, bool is_paired,
                                       Input per_block, Input schedule, Input control) {
  const Session session(control);
  const Labels labels = as_labels(groups, values.nrow());
  const std::size_t count = count_groups(labels);
  require(!is_paired || labels.size() % count == 0);
  const GroupTests tests(as_view(values), count, is_paired);
  const auto make_statistic = [&] {
    return [own = tests](const Labels& sample, Replicate&, double* out) mutable {
      *out = own.least_p(sample);
    };
  };
  const Arrangements arrangements{labels, is_paired ? count : labels.size(), per_block.count()};
  return collect_replicates(arrangements, 1, make_statistic, schedule, session.execution());
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_subsample_means(const Rcpp::NumericVector& values, double m, Input schedule,
                                        Input control) {
  const Session session(control);
  require(m >= 1 && m <= real(as_view(values).size()));
  const auto make_statistic = [m] {
    return [m](const std::vector<double>& sample, Replicate&, double* out) {
      *out = std::accumulate(sample.begin(), sample.end(), 0.0) / m;
    };
  };
  return collect_replicates(Resampling{as_view(values), as_size(m)}, 1, make_statistic, schedule,
                            session.execution());
}
