// The ranks of the curves at one r after another. Few step curves move between one r and the next,
// so only those are sorted again.
#ifndef NEARSTAT_CORE_INFERENCE_RANKING_H
#define NEARSTAT_CORE_INFERENCE_RANKING_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "../base/numeric.h"
#include "bucket_sort.h"

namespace nearstat {

enum class Tail { both, lower, upper };

using Rank = std::uint32_t;  // Doubled, so that mid-ranks are whole.

class Ranking {
 public:
  Ranking(std::size_t count, Tail tail) : tail_(tail), sorted_(count), still_(count) {
    for (std::size_t i = 0; i < count; ++i) sorted_[i] = {-kInfinity, i};
  }

  // Writes each value's mid-rank from the nearer end, or from the one that is tested. NaN is last.
  void rank(const double* values, Rank* ranks) {
    reorder(values);
    std::size_t defined = sorted_.size();
    while (defined > 0 && sorted_[defined - 1].value == kInfinity) {
      ranks[sorted_[--defined].curve] = std::numeric_limits<Rank>::max();
    }
    for (std::size_t first = 0, last = 0; first < defined; first = last) {
      for (++last; last < defined && sorted_[last].value == sorted_[first].value;) ++last;
      const std::size_t from_below = first + last + 1;
      const std::size_t from_above = 2 * (defined + 1) - from_below;
      const std::size_t rank = tail_ == Tail::both    ? std::min(from_below, from_above)
                               : tail_ == Tail::lower ? from_below
                                                      : from_above;
      for (std::size_t i = first; i < last; ++i) ranks[sorted_[i].curve] = static_cast<Rank>(rank);
    }
  }

 private:
  struct Entry {
    double value;
    std::size_t curve;

    bool operator<(const Entry& other) const { return value < other.value; }
  };

  // Nothing here branches on which curves moved, or on which list comes next.
  void reorder(const double* values) {
    const std::size_t count = sorted_.size();
    moved_.resize(count);
    std::size_t stills = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [before, curve] = sorted_[i];
      const double value = lesser(values[curve], kInfinity);
      still_[stills] = {value, curve};
      moved_[i - stills] = {value, curve};
      stills += static_cast<std::size_t>(value == before);
    }
    moved_.resize(count - stills);
    sort_(moved_);
    const Entry* still = still_.data();
    const Entry* moved = moved_.data();
    const Entry* const still_end = still + stills;
    const Entry* const moved_end = moved + moved_.size();
    Entry* out = sorted_.data();
    while (still != still_end && moved != moved_end) {
      const bool is_moved_next = *moved < *still;
      *out++ = *(is_moved_next ? moved : still);
      moved += static_cast<int>(is_moved_next);
      still += static_cast<int>(!is_moved_next);
    }
    std::copy(moved, moved_end, std::copy(still, still_end, out));
  }

  Tail tail_;
  std::vector<Entry> sorted_;
  std::vector<Entry> still_;
  std::vector<Entry> moved_;
  BucketSort<Entry> sort_;
};

}  // namespace nearstat

#endif
