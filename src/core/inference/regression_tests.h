// Whether some terms of a linear model explain each of several variables, as the residuals of the
// model without them are shuffled (Freedman and Lane, 1983), or are given random signs.
//
// With an orthonormal basis Q of the model, a vector e has coefficients b = Q'e and residuals
// u = e - Qb. The q tested coefficients give F = b'V^-1 b / q. For independent units V is the
// sandwich HC3 (MacKinnon and White, 1985): the sum of Q_i Q_i' u_i^2 / (1 - h_i)^2, for leverages
// h. Otherwise it is the residuals' mean square.
#ifndef NEARSTAT_CORE_INFERENCE_REGRESSION_TESTS_H
#define NEARSTAT_CORE_INFERENCE_REGRESSION_TESTS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "f_tail.h"
#include "permutation.h"

namespace nearstat {

// One variable, on the units for which it is defined.
struct RegressionFit {
  View<int> positions;     // Of each unit among those, or -1.
  View<double> residuals;  // Without the tested terms, and scaled to about 1.
  View<double> basis;      // Column by column, the tested terms first.
  View<double> weights;    // 1 / (1 - h)^2, or none.
  std::size_t tested;
  double df;
};

// A process that gives each unit 1 if its residuals change sign, and otherwise 0.
struct SignFlips {
  using Sample = Labels;

  std::size_t units;

  std::size_t size() const { return units; }
  Sample make_sample() const { return Sample(units); }
  static auto make_drawer() {
    return [](Replicate& replicate, Sample& sample) {
      for (std::size_t& flip : sample) flip = replicate.random.below(2);
    };
  }
};

class RegressionTests {
 public:
  // If it `flips`, its samples are those of SignFlips. Otherwise they are permutations of the
  // units, and the defined units take the residuals in that order.
  RegressionTests(std::vector<RegressionFit> fits, bool flips)
      : fits_(std::move(fits)), flips_(flips) {}

  double p_value(std::size_t variable, const Labels& sample) {
    const RegressionFit& fit = fits_[variable];
    const std::size_t n = fit.residuals.size();
    left_.clear();
    for (std::size_t unit = 0; unit < sample.size(); ++unit) {
      const int position = fit.positions[flips_ ? unit : sample[unit]];
      const double sign = flips_ && sample[unit] == 1 ? -1 : 1;
      if (position >= 0) left_.push_back(sign * fit.residuals[static_cast<std::size_t>(position)]);
    }
    coefficients_.assign(fit.basis.size() / n, 0);
    for (std::size_t term = 0; term < coefficients_.size(); ++term) {
      const double* const column = &fit.basis[term * n];
      double sum = 0;
      for (std::size_t i = 0; i < n; ++i) sum += column[i] * left_[i];
      for (std::size_t i = 0; i < n; ++i) left_[i] -= sum * column[i];
      coefficients_[term] = sum;
    }
    estimate_covariance(fit);
    return f_tail(quadratic_form(fit.tested) / real(fit.tested), real(fit.tested), fit.df);
  }

  double least_p(const Labels& sample) {
    double least = 1;
    for (std::size_t variable = 0; variable < fits_.size(); ++variable) {
      least = std::fmin(least, p_value(variable, sample));
    }
    return least;
  }

 private:
  // A perfect fit must still give a finite F.
  static constexpr double kLeastVariance = 1e-14;

  // Its lower triangle, row by row.
  void estimate_covariance(const RegressionFit& fit) {
    const std::size_t n = left_.size();
    const std::size_t q = fit.tested;
    covariance_.assign(q * q, 0);
    for (std::size_t i = 0; i < n; ++i) {
      left_[i] = square(left_[i]) * (fit.weights.empty() ? 1 / fit.df : fit.weights[i]);
    }
    for (std::size_t a = 0; a < q; ++a) {
      if (fit.weights.empty()) covariance_[a * q + a] = sum_of(left_);
      for (std::size_t b = 0; b <= a && !fit.weights.empty(); ++b) {
        double sum = 0;
        for (std::size_t i = 0; i < n; ++i) {
          sum += left_[i] * fit.basis[a * n + i] * fit.basis[b * n + i];
        }
        covariance_[a * q + b] = sum;
      }
    }
  }

  // b'V^-1 b, by Gaussian elimination.
  double quadratic_form(std::size_t q) {
    double sum = 0;
    for (std::size_t a = 0; a < q; ++a) {
      const double pivot = std::max(kLeastVariance, covariance_[a * q + a]);
      sum += square(coefficients_[a]) / pivot;
      for (std::size_t b = a + 1; b < q; ++b) {
        const double factor = covariance_[b * q + a] / pivot;
        coefficients_[b] -= factor * coefficients_[a];
        for (std::size_t c = a + 1; c <= b; ++c) {
          covariance_[b * q + c] -= factor * covariance_[c * q + a];
        }
      }
    }
    return sum;
  }

  std::vector<RegressionFit> fits_;
  bool flips_;
  std::vector<double> left_;
  std::vector<double> coefficients_;
  std::vector<double> covariance_;
};

}  // namespace nearstat

#endif
