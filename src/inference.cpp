// Tests that see only numbers: global envelopes, groups and subsamples.
#include <algorithm>
#include <numeric>
#include <vector>

#include "core/inference/global_test.h"
#include "core/inference/group_tests.h"
#include "core/simulate/shuffle.h"
#include "jobs.h"

using namespace nearstat;

namespace {

// `groups` count from 1.
Labels as_labels(const std::vector<int>& groups, int units) {
  require(units > 0 && groups.size() == as_size(units));
  Labels labels(groups.begin(), groups.end());
  for (std::size_t& label : labels) require(--label < labels.size());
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
  std::vector<CurveSet> statistics;
  std::vector<Band> bands;
  Rcpp::List parts(observed.size());
  for (std::size_t i = 0; i < observed.size(); ++i) {
    const CurveSet& curves =
        statistics.emplace_back(CurveSet{observed[i].numbers(), simulated[i].numbers(), tails[i]});
    require(curves.length() > 0 && curves.count() == statistics[0].count(), "statistic");
    Rcpp::NumericVector p_value(1);
    Rcpp::NumericVector low = new_vector(curves.length());
    Rcpp::NumericVector high = new_vector(curves.length());
    bands.push_back({p_value.begin(), low.begin(), high.begin()});
    parts[static_cast<R_xlen_t>(i)] = new_list({{"p.value", p_value}, {"lo", low}, {"hi", high}});
  }
  Rcpp::NumericVector p_value(1);
  const auto run = [statistics, bands, alpha = description["alpha"].number(0, 1),
                    out = p_value.begin()](const Execution& execution) {
    *out = global_test(statistics, bands, alpha, execution);
  };
  return {Rcpp::RObject(new_list({{"p.value", p_value}, {"parts", parts}})), run};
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
  const Labels labels = as_labels(groups, values.nrow());
  const std::size_t count = count_groups(labels);
  require(!is_paired || labels.size() % count == 0);
  auto least_p = [tests = GroupTests(as_view(values), count, is_paired)](
                     const Labels& sample, Replicate&, double* out) mutable {
    *out = tests.least_p(sample);
  };
  const Arrangements arrangements{labels, is_paired ? count : labels.size(), per_block.count()};
  const Job job = replicate_job(as_schedule(schedule), arrangements, 1, [=] { return least_p; });
  return job.run_now(control);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_subsample_means(const Rcpp::NumericVector& values, double m, Input schedule,
                                        Input control) {
  require(m >= 1 && m <= real(as_view(values).size()));
  const auto mean = [m](View<double> sample, Replicate&, double* out) {
    *out = std::accumulate(sample.begin(), sample.end(), 0.0) / m;
  };
  const Resampling subsamples{as_view(values), as_size(m)};
  return replicate_job(as_schedule(schedule), subsamples, 1, [=] { return mean; }).run_now(control);
}
