// The estimators that sum over pairs. For n points in a window of length, area or volume A, each is
// a ratio:
//   the tally of the weighted ordered pairs  /  (n (n - 1) / A).
// The border correction counts only the pairs from points deep enough to show them all.
#ifndef NEARSTAT_CORE_PAIRS_PAIR_SUMS_H
#define NEARSTAT_CORE_PAIRS_PAIR_SUMS_H

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "pair_finder.h"

namespace nearstat {

template <class Space, class Tally>
class PairSums {
  using Region = typename Space::Region;
  using Scratch = typename PairFinder<Space>::Scratch;

 public:
  PairSums(const Region& window, const PairWeights<Space>& weights, const Tally& tally,
           bool is_border, std::size_t capacity, std::size_t threads)
      : window_(window),
        tally_(tally),
        is_border_(is_border),
        scratches_(std::min(threads, kMostParts), {weights}) {
    sums_.reserve(count_parts(capacity) * row_size());
    if (is_border) stops_.reserve(capacity);
  }

  // Writes a numerator and a denominator for each radius.
  void measure(RolesIn<Space>& roles, double* above, double* below, const Execution& execution) {
    finder_.arrange(roles, scratches_[0], is_border_, execution);
    const std::size_t size = finder_.centres().size();
    count_partners(below, execution);
    // The centres are cut into parts that do not depend on the threads, and are added in order.
    const std::size_t parts = count_parts(size);
    sums_.assign(parts * row_size(), 0.0);
    std::atomic<std::size_t> started{0};
    std::atomic<std::size_t> done{0};
    parallel_chunks(parts, 1, execution.nested(execution.threads), [&] {
      return [&, scratch = &scratches_[started++]](std::size_t part, std::size_t) {
        sweep(part * size / parts, (part + 1) * size / parts, *scratch, &sums_[part * row_size()],
              done, execution);
      };
    });
    for (std::size_t part = 1; part < parts; ++part) {
      for (std::size_t k = 0; k < tally_.size(); ++k) sums_[k] += sums_[part * row_size() + k];
    }
    tally_.finish(sums_.data());
    for (std::size_t k = 0; k < tally_.size(); ++k)
      above[k] = (finder_.is_once() ? 2 : 1) * sums_[k];
  }

 private:
  static constexpr std::size_t kMostParts = 256;
  static constexpr std::size_t kMostSums = 1 << 22;
  static constexpr std::size_t kBatchesPerCheck = 256;

  // Padded, so that threads share no cache line.
  std::size_t row_size() const { return tally_.size() + 9; }
  std::size_t count_parts(std::size_t centres) const {
    return std::min(
        {1 + centres / 128, 32 + centres / 4096, kMostParts, 2 + kMostSums / row_size()});
  }

  // The ordered pairs that could count at each radius, over the window's size.
  void count_partners(double* out, const Execution& execution) {
    const auto centres = finder_.centres();
    const std::size_t radii = tally_.size();
    if (!is_border_) {
      double total = 0;
      for (std::size_t i = 0; i < centres.size(); ++i) total += finder_.partners(i);
      std::fill_n(out, radii, total / window_.size());
      return;
    }
    stops_.resize(centres.size());
    const double reach = tally_.reach(radii);
    parallel_for(stops_.size(), 8192, execution.nested(execution.threads), [&](std::size_t i) {
      const double depth = window_.boundary_distance(centres[i], reach);
      stops_[i] = static_cast<std::uint32_t>(tally_.within(depth));
    });
    std::fill_n(out, radii, 0.0);
    for (std::size_t i = 0; i < centres.size(); ++i) {
      if (stops_[i] > 0) out[stops_[i] - 1] += finder_.partners(i) / window_.size();
    }
    for (std::size_t k = radii - 1; k > 0; --k) out[k - 1] += out[k];
  }

  // A part can take minutes, so progress is counted in the centres that are `done`.
  void sweep(std::size_t first, std::size_t last, Scratch& scratch, double* sums,
             std::atomic<std::size_t>& done, const Execution& execution) const {
    std::size_t stop = tally_.size();
    std::size_t i = first;
    std::size_t batches = 0;
    const auto report = [&] {
      execution.report(done += i - std::exchange(first, i), finder_.centres().size());
    };
    const auto add = [&](const PairBatch& batch) {
      if (++batches % kBatchesPerCheck == 0) {
        report();
        execution.checkpoint();
      }
      if (batch.count > 0) tally_.add(batch, stop, sums, execution);
    };
    for (; i < last; ++i) {
      if (is_border_) stop = stops_[i];
      if (stop == 0) continue;
      finder_.find(i, tally_.reach(stop), scratch, add, execution);
      if (is_border_) finder_.flush(scratch, add, execution);
    }
    finder_.flush(scratch, add, execution);
    report();
  }

  const Region& window_;
  const Tally& tally_;
  bool is_border_;
  PairFinder<Space> finder_;
  std::vector<Scratch> scratches_;  // One for each thread.
  std::vector<double> sums_;
  std::vector<std::uint32_t> stops_;  // How many radii each centre is deep enough for.
};

}  // namespace nearstat

#endif
