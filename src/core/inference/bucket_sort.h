// Sorts entries by their `value`, which is never NaN. Simulated values are spread
// smoothly, so even buckets all but sort them, in linear time.
#ifndef NEARSTAT_CORE_INFERENCE_BUCKET_SORT_H
#define NEARSTAT_CORE_INFERENCE_BUCKET_SORT_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "../base/numeric.h"

namespace nearstat {

template <class Entry>
class BucketSort {
 public:
  void operator()(std::vector<Entry>& entries) {
    double low = kInfinity;
    double high = -kInfinity;
    for (const Entry& entry : entries) {
      low = std::min(low, entry.value);
      high = std::max(high, entry.value);
    }
    const double scale = 2 * real(entries.size()) / (high - low);
    if (entries.size() <= kFew || !(scale > 0 && scale < kInfinity)) {
      std::sort(entries.begin(), entries.end());
      return;
    }
    scatter(entries, [=](const Entry& entry) {
      return static_cast<std::uint32_t>((entry.value - low) * scale);
    });
    for (std::size_t i = 0; i < entries.size(); ++i) {
      std::size_t at = i;
      for (; at > 0 && scattered_[i] < entries[at - 1]; --at) entries[at] = entries[at - 1];
      entries[at] = scattered_[i];
    }
  }

 private:
  static constexpr std::size_t kFew = 32;

  // Leaves no entry more than kFew places from its own.
  template <class Bucket>
  void scatter(const std::vector<Entry>& entries, const Bucket& bucket_of) {
    next_.assign(2 * entries.size() + 1, 0);
    for (const Entry& entry : entries) ++next_[bucket_of(entry)];
    crowded_.clear();
    std::uint32_t start = 0;
    for (std::uint32_t& next : next_) {
      const std::uint32_t count = next;
      if (count > kFew) crowded_.emplace_back(start, start + count);
      next = start;
      start += count;
    }
    scattered_.resize(entries.size());
    for (const Entry& entry : entries) scattered_[next_[bucket_of(entry)]++] = entry;
    for (const auto& [begin, end] : crowded_)
      std::sort(&scattered_[begin], scattered_.data() + end);
  }

  std::vector<std::uint32_t> next_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> crowded_;
  std::vector<Entry> scattered_;
};

}  // namespace nearstat

#endif
