// Orders curves by extreme rank length (Myllymaki and others, 2017). At each r a curve gets its
// mid-rank from the nearer end, or from the end that is tested. Curves are then ordered by their
// ranks, sorted and compared as words in a dictionary. A number is a curve of length 1.
#ifndef NEARSTAT_CORE_INFERENCE_CURVE_RANKS_H
#define NEARSTAT_CORE_INFERENCE_CURVE_RANKS_H

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "../base/memory.h"
#include "../base/numeric.h"
#include "../base/parallel.h"
#include "ranking.h"

namespace nearstat {

// The data's curve, which is number 0, and the simulated ones end to end. NaN is never extreme.
struct CurveSet {
  View<double> observed;
  View<double> simulated;
  Tail tail = Tail::both;

  std::size_t length() const { return observed.size(); }
  std::size_t count() const { return 1 + simulated.size() / length(); }
  const double* curve(std::size_t i) const {
    return i == 0 ? observed.begin() : simulated.begin() + (i - 1) * length();
  }
};

class CurveRanks {
 public:
  CurveRanks(const CurveSet& curves, const Execution& execution)
      : curves_(curves),
        length_(curves.length()),
        count_(curves.count()),
        ranks_(storage_.reserve(length_ * count_)),
        most_extreme_(count_),
        is_sorted_(count_, 0),
        execution_(execution) {
    parallel_chunks(length_, 32, execution,
                    [&] { return [&](std::size_t begin, std::size_t end) { rank(begin, end); }; });
    for (std::size_t i = 0; i < count_; ++i) {
      most_extreme_[i] = *std::min_element(ranks_of(i), ranks_of(i) + length_);
    }
  }

  bool is_more_extreme(std::size_t a, std::size_t b) {
    if (most_extreme_[a] != most_extreme_[b]) return most_extreme_[a] < most_extreme_[b];
    sort_ranks(a);
    sort_ranks(b);
    return std::lexicographical_compare(ranks_of(a), ranks_of(a) + length_, ranks_of(b),
                                        ranks_of(b) + length_);
  }

  // For each curve, how many are at least as extreme, itself included.
  std::vector<std::size_t> standings() {
    parallel_for(count_, 1 + 16384 / length_, execution_, [&](std::size_t i) { sort_ranks(i); });
    std::vector<std::size_t> order(count_);
    std::iota(order.begin(), order.end(), 0);
    std::size_t compared = 0;
    const auto precedes = [&](std::size_t a, std::size_t b) { return is_more_extreme(a, b); };
    std::sort(order.begin(), order.end(), watched(precedes, compared, execution_));
    std::vector<std::size_t> result(count_, count_);
    for (std::size_t at = count_ - 1; at > 0; --at) {
      result[order[at - 1]] = is_more_extreme(order[at - 1], order[at]) ? at : result[order[at]];
    }
    return result;
  }

 private:
  Rank* ranks_of(std::size_t i) { return ranks_ + i * length_; }

  void sort_ranks(std::size_t i) {
    if (is_sorted_[i] != 0) return;
    if (length_ > 4096) execution_.checkpoint();
    std::sort(ranks_of(i), ranks_of(i) + length_);
    is_sorted_[i] = 1;
  }

  // A few r at a time are copied out and back, as one at a time would miss the cache.
  void rank(std::size_t begin, std::size_t end) {
    constexpr std::size_t kAtOnce = 8;
    Ranking ranking(count_, curves_.tail);
    std::vector<double> values(std::min(kAtOnce, end - begin) * count_);
    std::vector<Rank> ranks(values.size());
    for (; begin < end; begin += kAtOnce) {
      const std::size_t width = std::min(kAtOnce, end - begin);
      for (std::size_t i = 0; i < count_; ++i) {
        const double* const curve = curves_.curve(i) + begin;
        for (std::size_t k = 0; k < width; ++k) values[k * count_ + i] = curve[k];
      }
      for (std::size_t k = 0; k < width; ++k) {
        if (count_ > 10000) execution_.checkpoint();
        ranking.rank(&values[k * count_], &ranks[k * count_]);
      }
      for (std::size_t i = 0; i < count_; ++i) {
        for (std::size_t k = 0; k < width; ++k) ranks_of(i)[begin + k] = ranks[k * count_ + i];
      }
    }
  }

  CurveSet curves_;
  std::size_t length_;
  std::size_t count_;
  RawArray<Rank> storage_;
  Rank* ranks_;
  std::vector<Rank> most_extreme_;
  std::vector<char> is_sorted_;
  Execution execution_;
};

}  // namespace nearstat

#endif
