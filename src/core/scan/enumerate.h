// The theorem of Wallenstein and Naus (1973) as printed, for w = r / L. Over the
// counts of L equal bins that total N, with every r in a row summing to less than k:
//   P = 1 - N! L^-N * sum of the product over c = 1 ... r of det D_c,
//   D_c[a, b] = 1 / ((b - a) k + C(c + (a - 1) r) - C(c - 1 + (b - 1) r))!,
// where C(i) is the count in the first i bins.
// It runs on the calling thread.
#ifndef NEARSTAT_CORE_SCAN_ENUMERATE_H
#define NEARSTAT_CORE_SCAN_ENUMERATE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "../base/parallel.h"

namespace nearstat {

class EnumeratedScan {
 public:
  EnumeratedScan(int k, int points, int run, int bins)
      : k_(k), points_(points), run_(run), bins_(bins), totals_(index(bins + 1), 0) {}

  // Counts the terms, giving up as soon as they would take more than about half a minute.
  bool is_feasible() {
    const double size = static_cast<double>(bins_) / run_ + 1;
    const double cost = run_ * (200 + size * size * (10 + size / 3));
    double work = 0;
    steps_left_ = 3e7;
    return extend(1, [&] { return (work += cost) < 2e10; });
  }

  double probability(const Execution& execution) {
    // Poisson probabilities in place of 1 / x! keep the determinants in range.
    const double mean = static_cast<double>(points_) / bins_;
    std::vector<double> poisson;
    for (int x = 0; x <= points_ + k_ * (bins_ / run_); ++x) {
      poisson.push_back(std::exp(x * std::log(mean) - mean - std::lgamma(x + 1.0)));
    }
    const double log_scale =
        std::lgamma(points_ + 1.0) - points_ * std::log(bins_ * mean) + bins_ * mean;
    long double total = 0;
    std::size_t terms = 0;
    steps_left_ = HUGE_VAL;
    extend(1, [&] {
      if (++terms % 256 == 0) execution.checkpoint();
      double log_term = log_scale;
      for (int c = 1; c <= run_; ++c) log_term += std::log(std::max(0.0, determinant(c, poisson)));
      total += std::exp(log_term);
      return true;
    });
    return std::clamp(static_cast<double>(1 - total), 0.0, 1.0);
  }

 private:
  static std::size_t index(int i) { return static_cast<std::size_t>(i); }
  int total(int bins) const { return totals_[index(std::max(0, bins))]; }

  // Calls `visit()` for each way to fill the bins from this one on, until it returns false.
  template <class Visit>
  bool extend(int bin, const Visit& visit) {
    if (bin > bins_) return visit();
    const int later_runs = (bins_ - bin + run_ - 1) / run_;
    const int least = std::max(total(bin - 1), points_ - later_runs * (k_ - 1));
    const int most = std::min(points_, total(bin - run_) + k_ - 1);
    for (int reached = least; reached <= most; ++reached) {
      totals_[index(bin)] = reached;
      if (--steps_left_ < 0 || !extend(bin + 1, visit)) return false;
    }
    return true;
  }

  double determinant(int c, const std::vector<double>& poisson) {
    const int size = (bins_ - c) / run_ + 1;
    matrix_.resize(index(size * size));
    double* entry = matrix_.data();
    for (int b = 0; b < size; ++b) {
      for (int a = 0; a < size; ++a) {
        const int x = (b - a) * k_ + total(c + a * run_) - total(c - 1 + b * run_);
        *entry++ = x < 0 ? 0 : poisson[index(x)];
      }
    }
    return eliminate(index(size));
  }

  // The determinant of `matrix_`, by Gaussian elimination with partial pivoting.
  double eliminate(std::size_t size) {
    const auto at = [&](std::size_t row, std::size_t column) -> double& {
      return matrix_[row + size * column];
    };
    double result = 1;
    for (std::size_t k = 0; k < size; ++k) {
      std::size_t pivot = k;
      for (std::size_t row = k + 1; row < size; ++row) {
        if (std::abs(at(row, k)) > std::abs(at(pivot, k))) pivot = row;
      }
      if (at(pivot, k) == 0) return 0;
      result *= pivot == k ? at(pivot, k) : -at(pivot, k);
      for (std::size_t column = k; column < size; ++column)
        std::swap(at(k, column), at(pivot, column));
      for (std::size_t row = k + 1; row < size; ++row) at(row, k) /= at(k, k);
      for (std::size_t column = k + 1; column < size; ++column) {
        const double factor = at(k, column);
        for (std::size_t row = k + 1; row < size; ++row) at(row, column) -= factor * at(row, k);
      }
    }
    return result;
  }

  int k_;
  int points_;
  int run_;
  int bins_;
  std::vector<int> totals_;
  double steps_left_ = 0;
  std::vector<double> matrix_;
};

}  // namespace nearstat

#endif
