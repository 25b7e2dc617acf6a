// Binomial counts, in a time that does not grow with the number of trials.
#ifndef NEARSTAT_CORE_SIMULATE_BINOMIAL_H
#define NEARSTAT_CORE_SIMULATE_BINOMIAL_H

#include <algorithm>
#include <cmath>

#include "../base/random.h"

namespace nearstat {

inline double log_factorial(double k) { return log_gamma(k + 1); }

inline double binomial_by_inversion(double trials, double chance, Random& random) {
  const double odds = chance / (1 - chance);
  double mass = std::exp(trials * std::log1p(-chance));
  double left = random.uniform();
  double k = 0;
  while (left >= mass && mass > 0 && k < trials) {
    left -= mass;
    mass *= odds * (trials - k) / (k + 1);
    ++k;
  }
  return k;
}

// Transformed rejection with a squeeze (Hormann, 1993), for a mean of at least 10.
inline double binomial_by_rejection(double trials, double chance, Random& random) {
  const double sd = std::sqrt(trials * chance * (1 - chance));
  const double b = 1.15 + 2.53 * sd;
  const double a = -0.0873 + 0.0248 * b + 0.01 * chance;
  const double mode = std::floor((trials + 1) * chance);
  for (;;) {
    const double u = random.uniform() - 0.5;
    const double v = random.uniform();
    const double margin = 0.5 - std::abs(u);
    const double k = std::floor((2 * a / margin + b) * u + trials * chance + 0.5);
    if (k < 0 || k > trials) continue;
    if (margin >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    const double log_ratio = log_factorial(mode) + log_factorial(trials - mode) - log_factorial(k) -
                             log_factorial(trials - k) +
                             (k - mode) * std::log(chance / (1 - chance));
    if (std::log(v * (2.83 + 5.1 / b) * sd / (a / square(margin) + b)) <= log_ratio) return k;
  }
}

inline double binomial(double trials, double chance, Random& random) {
  if (chance >= 1) return trials;
  const double rarer = std::min(chance, 1 - chance);
  const double count = trials * rarer < 10 ? binomial_by_inversion(trials, rarer, random)
                                           : binomial_by_rejection(trials, rarer, random);
  return chance > 0.5 ? trials - count : count;
}

}  // namespace nearstat

#endif
