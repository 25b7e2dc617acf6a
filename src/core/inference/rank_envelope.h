// The global envelope by extreme rank length (Myllymaki and others, 2017).
// At each r a curve gets its mid-rank from the nearer end. Curves are then
// ordered by their ranks, sorted and compared as words in a dictionary.
#ifndef NEARSTAT_CORE_INFERENCE_RANK_ENVELOPE_H
#define NEARSTAT_CORE_INFERENCE_RANK_ENVELOPE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "../numeric.h"
#include "../parallel.h"

namespace nearstat {

struct Envelope {
  std::vector<double> low;
  std::vector<double> high;
  double p_value;
};

class RankEnvelope {
 public:
  // `simulated` holds curves of the observed one's length, end to end. NaN is never extreme.
  RankEnvelope(View<double> observed, View<double> simulated, const Execution& execution)
      : observed_(observed),
        simulated_(simulated),
        length_(observed.size()),
        count_(1 + simulated.size() / observed.size()),
        ranks_(length_ * count_),
        most_extreme_(count_),
        is_sorted_(count_, false),
        execution_(execution) {
    parallel_chunks(length_, 64, execution,
                    [&] { return [&](std::size_t begin, std::size_t end) { rank(begin, end); }; });
    for (std::size_t i = 0; i < count_; ++i) {
      most_extreme_[i] = *std::min_element(ranks_of(i), ranks_of(i) + length_);
    }
  }

  // The band holds every curve whose own p-value would be above alpha.
  Envelope envelope(double alpha) {
    std::vector<std::size_t> order(count_);
    std::iota(order.begin(), order.end(), 0);
    const std::size_t cut =
        std::min(count_ - 1, static_cast<std::size_t>(alpha * real(count_) + 1e-9));
    std::nth_element(order.data(), order.data() + cut, order.data() + count_,
                     [&](std::size_t a, std::size_t b) { return is_more_extreme(a, b); });
    Envelope result{std::vector<double>(length_, kInfinity),
                    std::vector<double>(length_, -kInfinity), 0};
    std::size_t as_extreme = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      if (!is_more_extreme(0, i)) ++as_extreme;
      if (is_more_extreme(i, order[cut])) continue;
      const double* const values = curve(i);
      for (std::size_t k = 0; k < length_; ++k) {
        // With the new value second, NaN changes nothing.
        result.low[k] = std::min(result.low[k], values[k]);
        result.high[k] = std::max(result.high[k], values[k]);
      }
    }
    result.p_value = real(as_extreme) / real(count_);
    return result;
  }

 private:
  using Rank = std::uint32_t;  // Doubled, so that mid-ranks are whole.
  struct Entry {
    double value;
    std::size_t curve;

    bool operator<(const Entry& other) const { return value < other.value; }
  };

  const double* curve(std::size_t i) const {
    return i == 0 ? observed_.begin() : simulated_.begin() + (i - 1) * length_;
  }
  Rank* ranks_of(std::size_t i) { return ranks_.data() + i * length_; }

  // Few step curves move between one r and the next, so only those are sorted again.
  void rank(std::size_t begin, std::size_t end) {
    std::vector<Entry> sorted(count_);
    std::vector<Entry> still;
    std::vector<Entry> moved;
    for (std::size_t i = 0; i < count_; ++i) sorted[i] = {-kInfinity, i};
    for (std::size_t k = begin; k < end; ++k) {
      if (count_ > 10000) execution_.checkpoint();
      still.clear();
      moved.clear();
      for (const Entry& entry : sorted) {
        const double value = std::min(kInfinity, curve(entry.curve)[k]);  // NaN sorts last.
        (value == entry.value ? still : moved).push_back({value, entry.curve});
      }
      std::sort(moved.begin(), moved.end());
      std::merge(still.begin(), still.end(), moved.begin(), moved.end(), sorted.begin());
      assign_ranks(sorted, k);
    }
  }

  void assign_ranks(const std::vector<Entry>& sorted, std::size_t k) {
    std::size_t defined = count_;
    while (defined > 0 && sorted[defined - 1].value == kInfinity) {
      ranks_of(sorted[--defined].curve)[k] = std::numeric_limits<Rank>::max();
    }
    for (std::size_t first = 0, last = 0; first < defined; first = last) {
      while (last < defined && sorted[last].value == sorted[first].value) ++last;
      const std::size_t from_below = first + last + 1;
      const auto rank = static_cast<Rank>(std::min(from_below, 2 * (defined + 1) - from_below));
      for (std::size_t i = first; i < last; ++i) ranks_of(sorted[i].curve)[k] = rank;
    }
  }

  bool is_more_extreme(std::size_t a, std::size_t b) {
    if (most_extreme_[a] != most_extreme_[b]) return most_extreme_[a] < most_extreme_[b];
    for (const std::size_t i : {a, b}) {
      if (is_sorted_[i]) continue;
      execution_.checkpoint();
      std::sort(ranks_of(i), ranks_of(i) + length_);
      is_sorted_[i] = true;
    }
    return std::lexicographical_compare(ranks_of(a), ranks_of(a) + length_, ranks_of(b),
                                        ranks_of(b) + length_);
  }

  View<double> observed_;
  View<double> simulated_;
  std::size_t length_;
  std::size_t count_;
  std::vector<Rank> ranks_;
  std::vector<Rank> most_extreme_;
  std::vector<bool> is_sorted_;
  Execution execution_;
};

}  // namespace nearstat

#endif
