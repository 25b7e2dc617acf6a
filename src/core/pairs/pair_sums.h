// The estimators that sum over pairs. For n points in a window of area or volume A, each is a
// ratio:
//   the tally of the weighted ordered pairs  /  (n (n - 1) / A).
// The border correction counts only the pairs from points deep enough to show them all.
#ifndef NEARSTAT_CORE_PAIRS_PAIR_SUMS_H
#define NEARSTAT_CORE_PAIRS_PAIR_SUMS_H

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include "../measure/roles.h"
#include "../neighbours/search.h"
#include "edge_weights.h"
#include "solid_weights.h"

namespace nearstat {

template <class Space, class Tally>
class PairSums {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;
  using Region = typename Space::Region;
  using Weights = std::conditional_t<Space::kAxes == 2, EdgeWeights, SolidWeights>;

 public:
  PairSums(const Region& window, const OverlapTable* overlaps, const Tally& tally,
           PairCorrection correction, std::size_t capacity, std::size_t threads)
      : window_(window),
        tally_(tally),
        correction_(correction),
        goes_by_centre_(correction == PairCorrection::border ||
                        Weights::goes_by_centre(correction, window)) {
    for (std::size_t i = 0; i < std::min(threads, kMostBlocks); ++i) {
      workers_.push_back({Weights(window, overlaps, tally.reach(tally.size()))});
    }
    sums_.reserve(count_blocks(capacity) * row_size());
    if (correction == PairCorrection::border) stops_.reserve(capacity);
  }

  // Writes a numerator and a denominator for each radius.
  void measure(Cast<Space>& cast, double* above, double* below, const Execution& execution) {
    const Pairs pairs = arrange(cast, execution);
    const std::size_t size = pairs.centres.size();
    count_partners(pairs, below, execution);
    // The blocks do not depend on the threads, and are added in order.
    const std::size_t blocks = count_blocks(size);
    sums_.assign(blocks * row_size(), 0.0);
    std::atomic<std::size_t> hired{0};
    std::atomic<std::size_t> done{0};
    parallel_chunks(blocks, 1, execution.nested(execution.threads), [&] {
      return [&, worker = &workers_[hired++]](std::size_t block, std::size_t) {
        sweep(pairs, block * size / blocks, (block + 1) * size / blocks, *worker,
              &sums_[block * row_size()], done, execution);
      };
    });
    for (std::size_t block = 1; block < blocks; ++block) {
      for (std::size_t k = 0; k < tally_.size(); ++k) sums_[k] += sums_[block * row_size() + k];
    }
    tally_.finish(sums_.data());
    for (std::size_t k = 0; k < tally_.size(); ++k) above[k] = (pairs.once ? 2 : 1) * sums_[k];
  }

 private:
  static constexpr std::size_t kMostBlocks = 256;
  static constexpr std::size_t kMostSums = 1 << 22;
  static constexpr std::size_t kBatchesPerCheck = 256;

  struct Worker {
    Weights weights;
    PairRuns<Space> runs{};
    PairBatch batch{};
    std::size_t batches = 0;
  };

  struct Pairs {
    const SearchIn<Space>& index;  // Of the targets.
    PointView centres;
    bool is_everyone;      // Then the centres are the index's store.
    View<PointId> selves;  // Otherwise, each centre's place in the store, or kNoPoint.
    bool once;             // Is each pair met from one end only?

    std::size_t self(std::size_t i) const { return is_everyone ? i : selves[i]; }
  };

  // Padded, so that threads share no cache line.
  std::size_t row_size() const { return tally_.size() + 9; }
  std::size_t count_blocks(std::size_t centres) const {
    return std::min(
        {1 + centres / 128, 32 + centres / 4096, kMostBlocks, 2 + kMostSums / row_size()});
  }

  Pairs arrange(Cast<Space>& cast, const Execution& execution) {
    const SearchIn<Space>& index = cast.targets().search(execution);
    const StoreIn<Space>& store = index.store();
    if (cast.is_everyone()) {
      return {index, store.view(index.size()), true, {}, !goes_by_centre_};
    }
    places_.resize(index.size());
    for (PointId at = 0; at < index.size(); ++at) places_[store.id[at]] = at;
    selves_.resize(cast.twins().size());
    std::transform(cast.twins().begin(), cast.twins().end(), selves_.begin(),
                   [&](PointId twin) { return twin == kNoPoint ? kNoPoint : places_[twin]; });
    return {index, cast.sources(), false, selves_, false};
  }

  // The ordered pairs that could count at each radius, over the area.
  void count_partners(const Pairs& pairs, double* out, const Execution& execution) {
    const std::size_t radii = tally_.size();
    const bool is_border = correction_ == PairCorrection::border;
    if (is_border) {
      stops_.resize(pairs.centres.size());
      const double reach = tally_.reach(radii);
      parallel_for(stops_.size(), 8192, execution.nested(execution.threads), [&](std::size_t i) {
        const double depth = window_.boundary_distance(pairs.centres[i], reach);
        stops_[i] = static_cast<std::uint32_t>(tally_.within(depth));
      });
      std::fill_n(out, radii, 0.0);
    }
    std::size_t total = 0;
    for (std::size_t i = 0; i < pairs.centres.size(); ++i) {
      const std::size_t partners = pairs.index.size() - (pairs.self(i) == kNoPoint ? 0 : 1);
      total += partners;
      if (is_border && stops_[i] > 0) out[stops_[i] - 1] += real(partners) / window_.size();
    }
    if (is_border) {
      for (std::size_t k = radii - 1; k > 0; --k) out[k - 1] += out[k];
    } else {
      std::fill_n(out, radii, real(total) / window_.size());
    }
  }

  // A block can take minutes, so progress is counted in the centres that are `done`.
  void sweep(const Pairs& pairs, std::size_t first, std::size_t last, Worker& worker, double* sums,
             std::atomic<std::size_t>& done, const Execution& execution) const {
    PairRuns<Space>& runs = worker.runs;
    worker.batch.is_both_ways = pairs.once;
    std::size_t stop = tally_.size();
    std::size_t i = first;
    const auto report = [&] {
      execution.report(done += i - std::exchange(first, i), pairs.centres.size());
    };
    const auto flush = [&] {
      if (++worker.batches % kBatchesPerCheck == 0) {
        report();
        execution.checkpoint();
      }
      runs.measure(pairs.index.store(), worker.batch);
      worker.weights.weigh(correction_, worker.batch, execution);
      tally_.add(worker.batch, stop, sums, execution);
    };
    for (; i < last; ++i) {
      const Point centre = pairs.centres[i];
      const std::size_t self = pairs.self(i);
      if (correction_ == PairCorrection::border) stop = stops_[i];
      if (stop == 0) continue;
      if (Weights::goes_by_centre(correction_, window_)) worker.weights.centre_on(centre);
      pairs.index.visit_runs(centre, tally_.reach(stop), pairs.once ? self + 1 : 0,
                             [&](std::size_t begin, std::size_t end) {
                               if (begin <= self && self < end) {
                                 runs.add(begin, self, centre, flush);
                                 begin = self + 1;
                               }
                               runs.add(begin, end, centre, flush);
                             });
      if (goes_by_centre_) flush();
    }
    if (!runs.empty()) flush();
    report();
  }

  const Region& window_;
  const Tally& tally_;
  PairCorrection correction_;
  bool goes_by_centre_;  // Otherwise a batch may mix centres, and meet a pair from one end only.
  std::vector<Worker> workers_;
  std::vector<double> sums_;
  std::vector<std::uint32_t> stops_;  // How many radii each centre is deep enough for.
  std::vector<PointId> places_;
  std::vector<PointId> selves_;
};

}  // namespace nearstat

#endif
