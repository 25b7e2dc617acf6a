// Two ways to add weighted pairs up at each radius. Each offers:
//   size()      the number of radii
//   reach(k)    the longest pair that counts at the first k radii
//   within(b)   how many radii count no pair longer than b
//   add()       adds a batch to size() + 1 running sums, for the first `stop` radii only
//   finish()    turns the running sums into the sum at each radius
#ifndef NEARSTAT_CORE_PAIRS_TALLIES_H
#define NEARSTAT_CORE_PAIRS_TALLIES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "../base/breaks.h"
#include "../base/parallel.h"
#include "length_bins.h"

namespace nearstat {

// For K: the weights of the pairs with d <= r. Lengths within `tolerance` are tied.
class StepTally {
 public:
  StepTally(View<double> r, double tolerance, Metric metric = {})
      : tolerance_(tolerance), bins_(limits_of(r, tolerance, metric)) {
    r_.assign(r);
  }

  std::size_t size() const { return r_.size(); }
  double reach(std::size_t stop) const { return r_[stop - 1] + 2 * tolerance_; }
  std::size_t within(double depth) const { return r_.count_up_to(depth + tolerance_); }

  // A pair adds a step up at its own radius, and one down at `stop`.
  void add(const PairBatch& batch, std::size_t stop, double* sums, const Execution&) const {
    if (stop == size()) {
      bins_.visit(batch, [sums](std::size_t bin, double weight) { sums[bin] += weight; });
      return;
    }
    bins_.visit(batch,
                [=](std::size_t bin, double weight) { sums[std::min(bin, stop)] += weight; });
    sums[stop] -= sum_of({batch.weight.data(), batch.count});
  }

  void finish(double* sums) const { std::partial_sum(sums, sums + size(), sums); }

 private:
  static std::vector<double> limits_of(View<double> r, double tolerance, Metric metric) {
    std::vector<double> limits;
    for (const double radius : r) limits.push_back(square(metric.chord(radius) + tolerance));
    return limits;
  }

  Breaks r_;
  double tolerance_;
  LengthBins bins_;
};

// For the pair correlation: the weights, times Epanechnikov's kernel at r - d, over the circle's
// length 2 pi d or the sphere's area 4 pi d^2, and over the kernel's mass above 0. Coincident
// points make it infinite.
class KernelTally {
 public:
  KernelTally(View<double> r, double bandwidth, double tolerance, bool is_solid = false)
      : bandwidth_(bandwidth), tolerance_(tolerance), is_solid_(is_solid) {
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
      const double shell = is_solid_ ? 2 * batch.squared[i] : d;  // Over 2 pi.
      const double height = d > tolerance_ ? batch.weight[i] / shell : kInfinity;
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
  bool is_solid_;
};

}  // namespace nearstat

#endif
