// For each pair of a batch, how many radii are shorter than it.
#ifndef NEARSTAT_CORE_PAIRS_LENGTH_BINS_H
#define NEARSTAT_CORE_PAIRS_LENGTH_BINS_H

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "../base/breaks.h"
#include "pair_batch.h"

namespace nearstat {

// To 1 part in 2e6, by Newton's method from a guess that halves the exponent. Unlike std::sqrt,
// which may set errno, it is vectorised.
[[gnu::always_inline]] inline float rough_root(float value) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  bits = 0x5f375a86U - bits / 2;
  float inverse = 0;
  std::memcpy(&inverse, &bits, sizeof bits);
  const float half = value / 2;
  inverse *= 1.5F - half * inverse * inverse;
  inverse *= 1.5F - half * inverse * inverse;
  inverse *= 1.5F - half * inverse * inverse;
  return value * inverse;
}

class LengthBins {
 public:
  // The squared radii, which never fall.
  explicit LengthBins(std::vector<double> limits) : limits_(std::move(limits)) {
    const std::size_t size = limits_.size();
    const double first = std::sqrt(limits_.front());
    const double scale = real(size - 1) / (std::sqrt(limits_.back()) - first);
    const double top = scale * first + real(size) - 0.5;
    const double doubt = 1e-6 * top;
    is_even_ = square(scale) < 1e300 && doubt < 0.01;
    for (std::size_t k = 0; k < size && is_even_; ++k) {
      is_even_ = std::abs(scale * (std::sqrt(limits_[k]) - first) - real(k)) <= doubt;
    }
    if (is_even_) {
      ruler_ = {square(scale), square(top), static_cast<float>(1 - scale * first - 2 * doubt),
                static_cast<float>(1 - scale * first + 2 * doubt)};
    }
    ranks_.assign(limits_, is_even_ || size > 1 << 16 ? 8 : 64);
  }
  LengthBins(LengthBins&&) = default;  // A copy would borrow the other's limits.

  // Calls `visit(bin, weight)` for each pair.
  template <class Visit>
  void visit(const PairBatch& batch, const Visit& visit) const {
    const std::size_t count = batch.count;
    if (!is_even_) {
      for (std::size_t i = 0; i < count; ++i) {
        visit(ranks_.count_below(batch.squared[i]), batch.weight[i]);
      }
      return;
    }
    std::array<std::int32_t, PairBatch::kSize> bins;
    loop_on_lanes(count, [ruler = ruler_, &batch, &bins](std::size_t i) {
      bins[i] = ruler.bin_of(batch.squared[i]);
    });
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      visit(bins[i] >= 0 ? static_cast<std::uint32_t>(bins[i]) : search(batch.squared[i]),
            batch.weight[i]);
    }
  }

 private:
  // Measures lengths in the steps of even radii.
  struct Ruler {
    double squared_scale;
    double squared_top;
    float least;  // These two turn a length into bounds on its bin.
    float most;

    // Negative if the length is too near a radius to tell. So rounding cannot change a result.
    std::int32_t bin_of(double squared) const {
      const float steps =
          rough_root(static_cast<float>(lesser(squared * squared_scale, squared_top)));
      const auto bin = static_cast<std::int32_t>(steps + least);
      return bin | (bin - static_cast<std::int32_t>(steps + most));
    }
  };

  [[gnu::cold, gnu::noinline]] std::uint32_t search(double squared) const {
    return ranks_.count_below(squared);
  }

  std::vector<double> limits_;
  Breaks ranks_;
  bool is_even_;
  Ruler ruler_{};
};

}  // namespace nearstat

#endif
