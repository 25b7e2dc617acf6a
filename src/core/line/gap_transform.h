// The Laplace transform behind the exact distribution of the mean distance.
//
// Take the gaps as unit exponentials with total T, and let S be the sum of the
// distances. Then Pr(mean <= q) = Pr(Y <= 0), with Y = S - n q T. Fill a row of
// slots with the gaps, from largest to smallest. While j are in and p pairs of
// them are adjacent, the drop to the next size adds p times itself to S and j
// times to T, which multiplies E[exp(-s Y)] by j / (j a + s p), with a = 1 - s n q.
// The order of filling is uniform, and p follows from the number of empty
// stretches, which is a Markov chain. So the transform costs O(n^2), or
// O(n^1.5) once negligible states are dropped.
#ifndef NEARSTAT_CORE_LINE_GAP_TRANSFORM_H
#define NEARSTAT_CORE_LINE_GAP_TRANSFORM_H

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include "../base/parallel.h"
#include "mean_distance.h"

namespace nearstat {

class GapTransform {
 public:
  using Complex = std::complex<double>;

  // For none, circle, boundary and mirror.
  //   boundary: a row of all n + 1 gaps.
  //   mirror:   the same with the two end gaps doubled, so they count half in T.
  //   none:     the n - 1 inner gaps between two walls; the end gaps are only in T.
  //   circle:   the largest gap of the ring is both walls of the other n - 1.
  GapTransform(int n, LineCorrection correction)
      : correction_(correction),
        walled_(correction == LineCorrection::none || correction == LineCorrection::circle),
        slots_(walled_ ? n - 1 : n + 1),
        n_(n) {}

  // The largest value of S / T.
  double largest_ratio() const { return n_ / weight(slots_, 2); }

  // log E[exp(-s (S - ratio * T))].
  Complex log_value(Complex s, double ratio, const Execution& execution) const {
    const Complex a = 1.0 - s * ratio;
    Complex log_scale = 0;
    if (correction_ == LineCorrection::none) log_scale = -2.0 * std::log(a);
    if (correction_ == LineCorrection::circle) log_scale = -std::log(a);
    if (correction_ == LineCorrection::mirror) log_scale = std::log(0.25);

    // state[ends][stretches + 1]; a wall is an end that is filled from the start.
    State state;
    for (auto& layer : state) layer.assign(at(slots_ / 2 + 4), 0.0);
    State next = state;
    state[walled_ ? 2 : 0][2] = 1;
    Band band{1, 1};
    double size = 1;
    for (int filled = 1; filled < slots_; ++filled) {
      if (filled % 256 == 0) execution.checkpoint();
      log_scale += std::log(size);
      band = {std::max(1, band.low - 1), std::min({band.high + 1, slots_ - filled, filled + 1})};
      size = advance(state, next, filled, band, 1 / size, a, s);
      state.swap(next);
      band = trim(state, next, band, kNegligible * size);
    }
    const Complex last = state[0][2] + state[1][2] + state[2][2];
    return log_scale + std::log(last * order_count(slots_) / (weight(slots_, 2) * a + s * n_));
  }

 private:
  static constexpr double kNegligible = 1e-100;
  using State = std::array<std::vector<Complex>, 3>;
  struct Band {
    int low;
    int high;
  };

  static double magnitude(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }
  static std::size_t at(int stretches) { return static_cast<std::size_t>(stretches) + 1; }

  double order_count(int filled) const {
    return filled + (correction_ == LineCorrection::circle ? 1 : 0);
  }
  double weight(int filled, int ends) const {
    return order_count(filled) - (correction_ == LineCorrection::mirror ? ends / 2.0 : 0);
  }

  // Fills one more slot, and returns the largest magnitude. With m slots empty
  // in g stretches, out of m (m - 1) ways a stretch splits in (m - g)(m - g - 1),
  // each side of one shrinks in m - g, and each closes in g - 1.
  double advance(const State& state, State& next, int filled, Band band, double rescale, Complex a,
                 Complex s) const {
    const double m = slots_ - filled + 1;
    const double scale = rescale * order_count(filled) / (m * (m - 1));
    double largest = 0;
    for (int ends = walled_ ? 2 : 0; ends <= 2; ++ends) {
      const auto layer = static_cast<std::size_t>(ends);
      const double open = 2 - ends;
      const Complex base = weight(filled, ends) * a;
      const double pairs_at_none = filled + 1 - (walled_ ? 0 : ends);
      for (int stretches = band.low; stretches <= band.high; ++stretches) {
        const double g = stretches;
        const Complex* const own = &state[layer][at(stretches)];
        Complex sum = (m - g + 1) * (m - g) * own[-1] + (2 * g - open) * (m - g) * own[0] +
                      (g + 1 - open) * g * own[1];
        if (ends > 0 && !walled_) {
          const Complex* const fewer = &state[layer - 1][at(stretches)];
          sum += (open + 1) * ((m - g) * fewer[0] + g * fewer[1]);
        }
        // States with no room for their pairs are empty; keep their rate away from 0.
        const Complex rate = base + std::max(0.0, pairs_at_none - g) * s;
        const double factor = scale / (square(rate.real()) + square(rate.imag()) + 1e-300);
        const Complex value{(sum.real() * rate.real() + sum.imag() * rate.imag()) * factor,
                            (sum.imag() * rate.real() - sum.real() * rate.imag()) * factor};
        next[layer][at(stretches)] = value;
        largest = std::max(largest, magnitude(value));
      }
    }
    return largest;
  }

  // Narrows the band to the states that matter, and clears what lies around it.
  static Band trim(State& state, State& spare, Band band, double floor) {
    const auto matters = [&](int stretches) {
      return std::any_of(state.begin(), state.end(), [&](const auto& layer) {
        return magnitude(layer[at(stretches)]) > floor;
      });
    };
    Band kept = band;
    while (kept.low < kept.high && !matters(kept.low)) ++kept.low;
    while (kept.high > kept.low && !matters(kept.high)) --kept.high;
    for (State* const layers : {&state, &spare}) {
      for (auto& layer : *layers) {
        std::fill(&layer[at(band.low)], &layer[at(kept.low)], 0.0);
        std::fill(&layer[at(kept.high + 1)], &layer[at(band.high + 2)], 0.0);
      }
    }
    return kept;
  }

  LineCorrection correction_;
  bool walled_;
  int slots_;
  double n_;
};

}  // namespace nearstat

#endif
