// The exact distribution of the mean distance, by inverting GapTransform:
//   Pr(Y <= 0) = the integral of M(s) / (2 pi i s) up a vertical line with Re s > 0,
// and Pr(Y > 0) likewise, negated, with Re s < 0. The line goes through the
// saddle point, where nothing cancels, so tails keep their relative accuracy.
#ifndef NEARSTAT_CORE_LINE_MEAN_DISTRIBUTION_H
#define NEARSTAT_CORE_LINE_MEAN_DISTRIBUTION_H

#include <array>
#include <cmath>
#include <complex>
#include <cstddef>

#include "gap_transform.h"

namespace nearstat {

class MeanDistribution {
 public:
  MeanDistribution(int n, LineCorrection correction) : transform_(n, correction), n_(n) {}

  double probability(double q, bool lower_tail, const Execution& execution) const {
    const double ratio = n_ * q;
    const double room = transform_.largest_ratio() - ratio;
    // Only the smaller tail is integrated; the median is near the middle of the range.
    const bool lower = ratio < room;
    const bool is_empty = lower ? ratio < 1e-100 : room < 4 * kEpsilon;
    // M is finite from 0 to the first pole on either side.
    const double small = is_empty ? 0 : tail({ratio, lower ? 1 / ratio : -1 / room}, execution);
    return lower == lower_tail ? small : 1 - small;
  }

 private:
  using Complex = std::complex<double>;
  // Positions are shares of the way from 0 to the pole.
  struct Contour {
    double ratio;
    double pole;
  };
  struct Saddle {
    double position;
    double width;
  };

  Complex log_integrand(Contour contour, Complex position, const Execution& execution) const {
    return transform_.log_value(position * contour.pole, contour.ratio, execution) -
           std::log(position);
  }

  // The log of the integrand is convex, so bisect on its slope, from a complex step.
  Saddle find_saddle(Contour contour, const Execution& execution) const {
    std::array<double, 2> ends{0, 1};
    std::array<double, 2> slopes{-kInfinity, kInfinity};
    for (int step = 0; step < 60 && (slopes[1] - slopes[0]) * (ends[1] - ends[0]) > 0.5; ++step) {
      const double middle = (ends[0] + ends[1]) / 2;
      const double slope = log_integrand(contour, {middle, 1e-30}, execution).imag() * 1e30;
      ends[slope > 0 ? 1 : 0] = middle;
      slopes[slope > 0 ? 1 : 0] = slope;
    }
    return {(ends[0] + ends[1]) / 2, std::sqrt((ends[1] - ends[0]) / (slopes[1] - slopes[0]))};
  }

  // The trapezium rule after t = width * sinh(u). It converges geometrically both
  // for the bell of a large n and for the slow power law of a small one.
  double tail(Contour contour, const Execution& execution) const {
    constexpr double kStep = 0.125;
    constexpr std::size_t kMostNodes = 400;
    const Saddle saddle = find_saddle(contour, execution);
    const double log_peak = log_integrand(contour, saddle.position, execution).real();
    if (log_peak < -750) return 0;
    double total = 0.5;
    std::array<Complex, 4> terms{};
    for (std::size_t first = 1; first < kMostNodes; first += terms.size()) {
      const Execution shared = execution.nested(n_ > 150 ? execution.threads : 1);
      parallel_for(terms.size(), 1, shared, [&](std::size_t i) {
        const double u = kStep * real(first + i);
        const Complex position{saddle.position, saddle.width * std::sinh(u)};
        terms[i] = std::cosh(u) * std::exp(log_integrand(contour, position, execution) - log_peak);
      });
      for (const Complex term : terms) total += term.real();
      if (std::abs(terms[2]) + std::abs(terms[3]) < 1e-14) break;
    }
    return std::exp(log_peak) * saddle.width * kStep * total / kPi;
  }

  GapTransform transform_;
  int n_;
};

}  // namespace nearstat

#endif
