#include <algorithm>
#include <vector>

#include "convert.h"
#include "core/inference/group_tests.h"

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
