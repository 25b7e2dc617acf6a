// Tests that see only numbers: global envelopes, groups and subsamples.
#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "core/inference/global_test.h"
#include "core/inference/group_tests.h"
#include "core/inference/regression_tests.h"
#include "core/simulate/shuffle.h"
#include "jobs.h"

using namespace nearstat;

namespace {

// Counted from 1.
Labels as_labels(Input numbers, std::size_t units) {
  require(units > 0);
  const View<int> given = numbers.indices(1, units, units);
  Labels labels(given.begin(), given.end());
  for (std::size_t& label : labels) --label;
  return labels;
}

// From `labels`, the sizes of the `blocks`, and their `ways`.
Arrangements as_arrangements(Input description, std::size_t units) {
  const auto counts = [&](const char* name) {
    std::vector<std::size_t> result;
    for (const double count : description[name].copy_numbers()) {
      require(count >= 1 && count < 0x1p53);
      result.push_back(as_size(count));
    }
    return result;
  };
  Arrangements result{as_labels(description["labels"], units), counts("blocks"), counts("ways")};
  require(sum_of(description["blocks"].copy_numbers()) == real(units) &&
          (result.ways.empty() || result.ways.size() == result.blocks.size()));
  return result;
}

RegressionTests as_regression_tests(Input fits, std::size_t units, bool flips = false) {
  std::vector<RegressionFit> all;
  for (const Input fit : fits.elements()) {
    const View<double> residuals = fit["residuals"].numbers();
    const View<int> positions = fit["positions"].indices(-1, residuals.size() + 1, units);
    const View<int> shape = fit["basis"].dimensions(2);
    const View<double> weights = fit["weights"].numbers();
    const auto defined =
        std::count_if(positions.begin(), positions.end(), [](int at) { return at >= 0; });
    require(defined > 0 && defined == shape[0] && as_size(shape[0]) == residuals.size() &&
            (weights.empty() || weights.size() == residuals.size()));
    all.push_back({positions, residuals, fit["basis"].numbers(), weights,
                   fit["tested"].count(1, shape[1]), fit["df"].number(1)});
  }
  return {std::move(all), flips};
}

// The job that finds the tests' least p-value in each arrangement.
template <class Tests, class Process>
Job least_p_job(Tests tests, Process ways, Input schedule) {
  auto least_p = [tests = std::move(tests)](const Labels& sample, Replicate&, double* out) mutable {
    *out = tests.least_p(sample);
  };
  return replicate_job(as_schedule(schedule), std::move(ways), 1,
                       [blank = std::move(least_p)] { return blank; });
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
Rcpp::NumericVector cpp_group_tests(const Rcpp::NumericMatrix& values, Input groups) {
  const Labels labels = as_labels(groups, as_size(values.nrow()));
  GroupTests tests(as_view(values), count_groups(labels));
  Rcpp::NumericVector result(values.ncol());
  for (int j = 0; j < values.ncol(); ++j) result[j] = tests.p_value(as_size(j), labels);
  return result;
}

Job nearstat::as_group_shuffle(Input description, const Execution&) {
  const Input values = description["values"];
  Arrangements ways = as_arrangements(description, as_size(values.dimensions(2)[0]));
  GroupTests tests(values.numbers(), count_groups(ways.labels));
  return least_p_job(std::move(tests), std::move(ways), description["schedule"]);
}

// The p-value of each of the `fits`.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_regression_tests(Input fits, Input units) {
  Labels order(units.count());
  std::iota(order.begin(), order.end(), 0);
  RegressionTests tests = as_regression_tests(fits, order.size());
  std::vector<double> p_values(fits.size());
  for (std::size_t j = 0; j < p_values.size(); ++j) p_values[j] = tests.p_value(j, order);
  return p_values;
}

Job nearstat::as_residual_shuffle(Input description, const Execution&) {
  const std::size_t units = description["labels"].size();
  Arrangements ways = as_arrangements(description, units);
  Labels sorted = ways.labels;
  std::sort(sorted.begin(), sorted.end());
  require(std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end());
  return least_p_job(as_regression_tests(description["fits"], units), std::move(ways),
                     description["schedule"]);
}

Job nearstat::as_residual_flips(Input description, const Execution&) {
  const std::size_t units = description["labels"].size();
  return least_p_job(as_regression_tests(description["fits"], units, true), SignFlips{units},
                     description["schedule"]);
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
