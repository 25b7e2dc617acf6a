// The probability that some interval of length w holds k of N uniform points:
// the theorem of Wallenstein and Naus (1973) as one banded determinant. The
// vignette "scan-statistic" derives it. With H = floor(1 / w), b = 1 - H w,
// M = H k - N, and f_t Poisson with mean N t, on the sites s = -M - k + 1 ... -1:
//   G(s, e) = sum over m > -M of f_b(m - s) f_(w-b)(e - m)
//   B(z)    = det | I - z G(s, s' + k)    f_b(-M - s) |
//                 |   - z G(0, s' + k)    f_b(-M)     |
//   1 - P   = (the coefficient of z^H in B) / f_1(N)
#ifndef NEARSTAT_CORE_SCAN_EXACT_H
#define NEARSTAT_CORE_SCAN_EXACT_H

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/numeric.h"
#include "../base/parallel.h"
#include "poisson_terms.h"

namespace nearstat {

class ExactScan {
 public:
  using Index = std::int64_t;

  ExactScan(Index k, Index points, double width)
      : k_(k),
        points_(points),
        paths_(static_cast<Index>(1 / width)),
        part_(std::clamp<long double>(1 - static_cast<long double>(paths_) * width, 0, width)),
        whole_step_(static_cast<long double>(points) * width),
        first_part_(static_cast<long double>(points) * part_),
        second_part_(static_cast<long double>(points) * (width - part_)),
        floor_(points - paths_ * k),
        // From further below -M than one step reaches, a row is all zeros.
        lowest_(floor_ - std::min(k - 1, first_part_.high())),
        below_(std::clamp<Index>(k - whole_step_.low(), 1, std::max<Index>(1, -lowest_))),
        above_(std::clamp<Index>(whole_step_.high() - k, 1, std::max<Index>(1, -lowest_))) {
    // Away from z^H the coefficients fall off like a normal curve, of this scale.
    const double drift = static_cast<double>(k) - static_cast<double>(points) * width;
    const double spread = std::sqrt(static_cast<double>(points)) / std::max(1.0, drift);
    roots_ = std::min(static_cast<Index>(9 * spread) + 9, 2 - lowest_);
  }

  // In complex multiplications.
  double work() const {
    if (is_certain()) return 0;
    const auto row = static_cast<double>(below_ + 4) * static_cast<double>(above_ + 4);
    return static_cast<double>(-lowest_) * row * static_cast<double>(half_circle());
  }

  double probability(const Execution& execution) const {
    if (is_certain()) return 1;
    const std::vector<double> steps = tabulate_steps();
    std::vector<double> terms(static_cast<std::size_t>(half_circle()));
    const std::size_t grain = work() < 1e5 ? terms.size() : 1;
    parallel_for(terms.size(), grain, execution, [&](std::size_t i) {
      const auto j = static_cast<Index>(i);
      const double weight = j == 0 || 2 * j == roots_ ? 1 : 2;  // For its conjugate.
      terms[i] = weight * (determinant(root(j), steps, execution) * root(-j * paths_)).real();
    });
    double total = 0;
    for (const double term : terms) total += term;
    const double coefficient = total / static_cast<double>(roots_);
    return std::clamp(1 - coefficient / PoissonTerms(static_cast<long double>(points_))(points_),
                      0.0, 1.0);
  }

 private:
  using Complex = std::complex<double>;
  static constexpr std::size_t kLanes = 4;

  // Real and imaginary parts apart, so that the elimination vectorises.
  struct Row {
    explicit Row(std::size_t size) : re(size + kLanes, 0.0), im(re) {}
    std::vector<double> re;
    std::vector<double> im;
    Complex border;
  };

  static std::size_t size_of(Index count) { return static_cast<std::size_t>(count); }
  bool is_certain() const { return -lowest_ < paths_; }
  Index half_circle() const { return roots_ / 2 + 1; }
  std::size_t band() const { return size_of(below_ + above_ + 1); }

  Complex root(Index power) const {
    return std::polar(1.0,
                      2 * kPi * static_cast<double>(power % roots_) / static_cast<double>(roots_));
  }

  // The band of G for each site from the lowest to -M, then that of all higher sites.
  std::vector<double> tabulate_steps() const {
    const Index special = std::min<Index>(floor_, 0) - lowest_ + 1;
    std::vector<double> steps(size_of(special + 1) * band(), 0.0);
    for (std::size_t column = 0; column < band(); ++column) {
      const Index rise = k_ - below_ + static_cast<Index>(column);
      double sum = 0;
      for (Index first = first_part_.high(); first >= 0; --first) {
        const Index row = floor_ - first - lowest_;
        if (row >= special) break;
        if (row >= 0) steps[size_of(row) * band() + column] = sum;
        sum += first_part_(first) * second_part_(rise - first);
      }
      steps[size_of(special) * band() + column] = whole_step_(rise);
    }
    return steps;
  }

  static void subtract(double* __restrict re, double* __restrict im,
                       const double* __restrict pivot_re, const double* __restrict pivot_im,
                       Complex factor, std::size_t count) {
    for (std::size_t first = 0; first < count; first += kLanes) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        const std::size_t i = first + lane;
        re[i] -= factor.real() * pivot_re[i] - factor.imag() * pivot_im[i];
        im[i] -= factor.real() * pivot_im[i] + factor.imag() * pivot_re[i];
      }
    }
  }

  // Row by row, keeping only the rows still needed. The rows of G sum to at
  // most 1, so no pivoting is needed.
  Complex determinant(Complex z, const std::vector<double>& steps,
                      const Execution& execution) const {
    const std::size_t below = size_of(below_);
    const std::size_t above = size_of(above_);
    const std::size_t sites = size_of(-lowest_);
    std::vector<Row> pivots(below, Row(above));
    Row row(band());
    Complex product = 1;
    int exponent = 0;
    for (std::size_t i = 0;; ++i) {
      if (i % 64 == 63) execution.checkpoint();
      const double* const step = &steps[std::min(i * band(), steps.size() - band())];
      for (std::size_t column = 0; column < band(); ++column) {
        row.re[column] = -z.real() * step[column];
        row.im[column] = -z.imag() * step[column];
      }
      row.border = first_part_(floor_ - lowest_ - static_cast<Index>(i));
      const std::size_t start = below - std::min(i, below);
      for (std::size_t column = start, slot = (i + start) % below; column < below; ++column) {
        const Row& pivot = pivots[slot];
        const Complex factor{row.re[column], row.im[column]};
        subtract(&row.re[column + 1], &row.im[column + 1], pivot.re.data(), pivot.im.data(), factor,
                 above);
        row.border -= factor * pivot.border;
        if (++slot == below) slot = 0;
      }
      if (i == sites)
        return product * (std::ldexp(1.0, exponent / 2) * row.border) *
               std::ldexp(1.0, exponent - exponent / 2);

      const Complex diagonal{1 + row.re[below], row.im[below]};
      store_pivot(row, std::conj(diagonal) / std::norm(diagonal), pivots[i % below]);
      product *= diagonal;
      const int shift = std::ilogb(std::abs(product.real()) + std::abs(product.imag()));
      product *= std::ldexp(1.0, -shift);
      exponent += shift;
    }
  }

  void store_pivot(const Row& row, Complex inverse, Row& pivot) const {
    for (std::size_t column = 0; column < size_of(above_); ++column) {
      const std::size_t from = size_of(below_) + 1 + column;
      pivot.re[column] = inverse.real() * row.re[from] - inverse.imag() * row.im[from];
      pivot.im[column] = inverse.real() * row.im[from] + inverse.imag() * row.re[from];
    }
    pivot.border = inverse * row.border;
  }

  Index k_;
  Index points_;
  Index paths_;       // H
  long double part_;  // b
  PoissonTerms whole_step_;
  PoissonTerms first_part_;
  PoissonTerms second_part_;
  Index floor_;   // -M
  Index lowest_;  // The lowest site.
  Index below_;   // The band's reach on each side of the diagonal.
  Index above_;
  Index roots_ = 0;
};

}  // namespace nearstat

#endif
