// Whether independent groups of units differ in their mean, for each of several variables: Welch's
// (1951) test, which for two groups is his t test.
#ifndef NEARSTAT_CORE_INFERENCE_GROUP_TESTS_H
#define NEARSTAT_CORE_INFERENCE_GROUP_TESTS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "f_tail.h"
#include "permutation.h"

namespace nearstat {

class GroupTests {
 public:
  // `values` has the units' values of each variable in turn, scaled to about 1, and NaN where they
  // are undefined.
  GroupTests(View<double> values, std::size_t groups) : values_(values), groups_(groups) {}

  // NaN if too few values are defined.
  double p_value(std::size_t variable, const Labels& labels) {
    std::fill(groups_.begin(), groups_.end(), Group{});
    for (std::size_t unit = 0; unit < labels.size(); ++unit) {
      const double value = values_[variable * labels.size() + unit];
      if (!std::isnan(value)) groups_[labels[unit]].add(value);
    }
    return welch_p();
  }

  double least_p(const Labels& labels) {
    double least = 1;
    for (std::size_t variable = 0; variable * labels.size() < values_.size(); ++variable) {
      least = std::fmin(least, p_value(variable, labels));
    }
    return least;
  }

 private:
  // A group whose values are all alike must still have a finite weight.
  static constexpr double kLeastSpread = 1e-12;

  struct Group {
    double count = 0;
    double sum = 0;
    double squares = 0;

    void add(double value) {
      ++count;
      sum += value;
      squares += value * value;
    }
    double mean() const { return sum / count; }
    double spread() const { return std::max(kLeastSpread, squares - sum * mean()); }
    double weight() const { return count * (count - 1) / spread(); }
  };

  double welch_p() const {
    double k = 0;
    double total = 0;
    double centre = 0;
    for (const Group& group : groups_) {
      if (group.count < 2) continue;
      ++k;
      total += group.weight();
      centre += group.weight() * group.mean();
    }
    if (k < 2) return kUndefined;
    centre /= total;
    double between = 0;
    double imbalance = 0;
    for (const Group& group : groups_) {
      if (group.count < 2) continue;
      const double gap = group.mean() - centre;
      const double rest = 1 - group.weight() / total;
      between += group.weight() * gap * gap / (k - 1);
      imbalance += rest * rest / ((group.count - 1) * (k * k - 1));
    }
    return f_tail(between / (1 + 2 * (k - 2) * imbalance), k - 1, 1 / (3 * imbalance));
  }

  View<double> values_;
  std::vector<Group> groups_;
};

}  // namespace nearstat

#endif
