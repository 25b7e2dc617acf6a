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

// The group of each row of `values`, counted from 1.
Labels as_labels(Input groups, Input values) {
  const std::size_t units = as_size(values.dimensions(2)[0]);
  require(units > 0);
  const View<int> given = groups.indices(1, units, units);
  Labels labels(given.begin(), given.end());
  for (std::size_t& label : labels) --label;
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
                                    const Rcpp::IntegerVector& groups, bool is_paired) {
  const Labels labels = as_labels(Input(groups), Input(values));
  GroupTests tests(as_view(values), count_groups(labels), is_paired);
  Rcpp::NumericVector result(values.ncol());
  for (int j = 0; j < values.ncol(); ++j) result[j] = tests.p_value(as_size(j), labels);
  return result;
}

// The least of those p-values in each arrangement of the groups. Paired units come subject by
// subject. `per_block` is as in Arrangements.
Job nearstat::as_group_shuffle(Input description, const Execution&) {
  const Input values = description["values"];
  const Labels labels = as_labels(description["groups"], values);
  const std::size_t count = count_groups(labels);
  const bool is_paired = description["is_paired"].flag();
  require(!is_paired || labels.size() % count == 0);
  auto least_p = [tests = GroupTests(values.numbers(), count, is_paired)](
                     const Labels& sample, Replicate&, double* out) mutable {
    *out = tests.least_p(sample);
  };
  const Arrangements ways{labels, is_paired ? count : labels.size(),
                          description["per_block"].count()};
  return replicate_job(as_schedule(description["schedule"]), ways, 1, [=] { return least_p; });
}

// The means of a random `m` of the `values`.
Job nearstat::as_subsample_means(Input description, const Execution&) {
  const View<double> values = description["values"].numbers();
  const Resampling subsamples{values, description["m"].count(1, real(values.size()))};
  const auto mean = [](View<double> sample, Replicate&, double* out) {
    *out = std::accumulate(sample.begin(), sample.end(), 0.0) / real(sample.size());
  };
  return replicate_job(as_schedule(description["schedule"]), subsamples, 1, [=] { return mean; });
}
