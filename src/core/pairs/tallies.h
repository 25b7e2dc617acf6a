// Two ways to add weighted pairs up at each radius. Each offers:
//   size()      the number of radii
//   reach(k)    the longest pair that counts at the first k radii
//   within(b)   how many radii count no pair longer than b
//   add()       adds a batch to size() + 1 running sums, for the first `stop` radii only
//   finish()    turns the running sums into the sum at each radius
#ifndef NEARSTAT_CORE_PAIRS_TALLIES_H
#define NEARSTAT_CORE_PAIRS_TALLIES_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "../breaks.h"
#include "../parallel.h"
#include "pair_batch.h"

namespace nearstat {

// For K: the weights of the pairs with d <= r. Lengths within `tolerance` are tied.
class StepTally {
 public:
  StepTally(View<double> r, double tolerance, Metric metric = {})
      : tolerance_(tolerance), first_bin_(std::min(kCellsPerRadius * r.size(), kMostCells) + 2) {
    r_.assign(r);
    for (const double radius : r) limits_.push_back(square(metric.chord(radius) + tolerance));
    grid_.last = real(first_bin_.size() - 2);
    grid_.scale = (grid_.last - 1) / std::max(limits_.back(), 1e-290);
    for (const double limit : limits_) ++first_bin_[grid_.cell_of(limit) + 1];
    std::partial_sum(first_bin_.begin(), first_bin_.end(), first_bin_.begin());
  }

  std::size_t size() const { return r_.size(); }
  double reach(std::size_t stop) const { return r_[stop - 1] + 2 * tolerance_; }
  std::size_t within(double depth) const { return r_.count_up_to(depth + tolerance_); }

  // A pair adds a step up at its own radius, and one down at `stop`.
  void add(const PairBatch& batch, std::size_t stop, double* sums, const Execution&) const {
    if (stop == size()) {
      visit_bins(batch, [sums](std::size_t bin, double weight) { sums[bin] += weight; });
      return;
    }
    visit_bins(batch, [=](std::size_t bin, double weight) { sums[std::min(bin, stop)] += weight; });
    sums[stop] -= sum_of({batch.weight.data(), batch.count});
  }

  void finish(double* sums) const { std::partial_sum(sums, sums + size(), sums); }

 private:
  static constexpr std::size_t kCellsPerRadius = 96;
  static constexpr std::size_t kMostCells = 1 << 22;

  // Even cells over the squared lengths, so fine that few hold a limit.
  struct Grid {
    double scale = 0;
    double last = 0;

    std::uint32_t cell_of(double squared) const {
      return static_cast<std::uint32_t>(static_cast<std::int32_t>(lesser(squared * scale, last)));
    }
  };

  template <class Visit>
  void visit_bins(const PairBatch& batch, const Visit& visit) const {
    const Grid grid = grid_;
    const std::size_t count = batch.count;
    std::array<std::uint32_t, PairBatch::kSize> cells;
    batch.pass(
        [grid, &batch, &cells](std::size_t i) { cells[i] = grid.cell_of(batch.squared[i]); });
    const std::uint32_t* const first_bin = first_bin_.data();
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t* const bins = first_bin + cells[i];
      visit(bins[0] == bins[1] ? bins[0] : search(bins[0], bins[1], batch.squared[i]),
            batch.weight[i]);
    }
  }

  // Bisects with no branch on the data.
  std::size_t search(std::size_t first, std::size_t last, double squared) const {
    for (std::size_t left = last - first; left > 1; left -= left / 2) {
      first += limits_[first + left / 2 - 1] < squared ? left / 2 : 0;
    }
    return first + static_cast<std::size_t>(limits_[first] < squared);
  }

  Breaks r_;
  double tolerance_;
  Grid grid_;
  std::vector<double> limits_;  // The squared radii.
  std::vector<std::uint32_t> first_bin_;
};

// For the pair correlation: the weights, times Epanechnikov's kernel at r - d, over the circle's
// length 2 pi d, and over the kernel's mass above 0. Coincident points make it infinite.
class KernelTally {
 public:
  KernelTally(View<double> r, double bandwidth, double tolerance)
      : bandwidth_(bandwidth), tolerance_(tolerance) {
    r_.assign(r);
  }

  std::size_t size() const { return r_.size(); }
  double reach(std::size_t stop) const { return r_[stop - 1] + bandwidth_; }
  std::size_t within(double depth) const { return r_.count_up_to(depth + tolerance_ - bandwidth_); }

  void add(const PairBatch& batch, std::size_t stop, double* sums,
           const Execution& execution) const {
    if (size() > 4096) execution.checkpoint();
    const double squared_reach = square(reach(stop));
    const double sharpness = 1 / bandwidth_;
    const double support = bandwidth_ - tolerance_;  // So that a tie adds nothing.
    for (std::size_t i = 0; i < batch.count; ++i) {
      if (batch.squared[i] >= squared_reach) continue;
      const double d = std::sqrt(batch.squared[i]);
      const double height = d > tolerance_ ? batch.weight[i] / d : kInfinity;
      const std::size_t last = std::min<std::size_t>(stop, r_.count_below(d + support));
      for (std::size_t k = r_.count_up_to(d - support); k < last; ++k) {
        sums[k] += height * (1 - square((r_[k] - d) * sharpness));
      }
    }
  }

  void finish(double* sums) const {
    for (std::size_t k = 0; k < size(); ++k) {
      const double u = std::min(1.0, r_[k] / bandwidth_);
      const double mass = 0.5 + 0.75 * u - 0.25 * u * u * u;
      sums[k] *= 0.75 / (2 * kPi * bandwidth_ * mass);
    }
  }

 private:
  Breaks r_;
  double bandwidth_;
  double tolerance_;
};

}  // namespace nearstat

#endif
