// Finds where a value falls among sorted breaks, in O(1) when they are evenly spread.
#ifndef NEARSTAT_CORE_BASE_BREAKS_H
#define NEARSTAT_CORE_BASE_BREAKS_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "numeric.h"

namespace nearstat {

class Breaks {
 public:
  void reserve(std::size_t size) { before_.reserve(kBucketsPerBreak * size + 3); }

  // The values are borrowed, sorted, finite and not negative.
  void assign(View<double> values, std::size_t buckets_per_break = kBucketsPerBreak) {
    values_ = values;
    last_bucket_ = real(buckets_per_break * values.size() + 1);
    scale_ = values.empty() ? 1 : (last_bucket_ - 1) / std::max(values.back(), 1e-200);
    before_.assign(buckets_per_break * values.size() + 3, 0);
    for (const double value : values) ++before_[bucket_of(value) + 1];
    std::partial_sum(before_.begin(), before_.end(), before_.begin());
  }

  std::size_t size() const { return values_.size(); }
  double operator[](std::size_t i) const { return values_[i]; }
  double largest() const { return values_.back(); }

  std::uint32_t count_below(double value) const {
    return count_while(value, [value](double own) { return own < value; });
  }
  std::uint32_t count_up_to(double value) const {
    return count_while(value, [value](double own) { return own <= value; });
  }

 private:
  static constexpr std::size_t kBucketsPerBreak = 8;

  std::size_t bucket_of(double value) const {
    return static_cast<std::size_t>(
        static_cast<std::int64_t>(std::min(std::max(0.0, value * scale_), last_bucket_)));
  }

  template <class Test>
  std::uint32_t count_while(double value, const Test& test) const {
    const std::size_t bucket = bucket_of(value);
    const double* const first = values_.begin();
    return static_cast<std::uint32_t>(
        std::partition_point(first + before_[bucket], first + before_[bucket + 1], test) - first);
  }

  View<double> values_;
  double scale_ = 1;
  double last_bucket_ = 0;
  std::vector<std::uint32_t> before_;
};

}  // namespace nearstat

#endif
