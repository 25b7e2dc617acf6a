// The upper tail of the F distribution, for threads that may not call R.
//
// P(F > f) = I_x(d2 / 2, d1 / 2) at x = d2 / (d2 + d1 f), and the incomplete beta function I is a
// continued fraction (Abramowitz and Stegun, 1964, 26.5.8).
#ifndef NEARSTAT_CORE_INFERENCE_F_TAIL_H
#define NEARSTAT_CORE_INFERENCE_F_TAIL_H

#include <cmath>

#include "../base/numeric.h"

namespace nearstat {

// I_x(a, b), with y = 1 - x. It converges quickly for x below (a + 1) / (a + b + 2).
inline double beta_fraction(double x, double y, double a, double b) {
  // The last two convergents are before / below, and value / 1.
  double before = 0;
  double below = 1;
  double value = 1;
  const auto extend = [&](double term) {
    const double scale = 1 / (1 + term * below);
    const double next = (value + term * before) * scale;
    before = value * scale;
    below = scale;
    value = next;
  };
  for (int step = 0; step < 10000; ++step) {
    const double m = step;
    const double last = value;
    extend(-(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)));
    extend((m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)));
    if (std::abs(value - last) <= 1e-12 * value) break;
  }
  const double log_beta = log_gamma(a) + log_gamma(b) - log_gamma(a + b);
  return std::exp(a * std::log(x) + b * std::log(y) - log_beta) * value / a;
}

inline double f_tail(double f, double d1, double d2) {
  if (!(f > 0)) return 1;
  const double x = d2 / (d2 + d1 * f);
  const double y = d1 * f / (d2 + d1 * f);
  const double a = d2 / 2;
  const double b = d1 / 2;
  return x < (a + 1) / (a + b + 2) ? beta_fraction(x, y, a, b) : 1 - beta_fraction(y, x, b, a);
}

}  // namespace nearstat

#endif
