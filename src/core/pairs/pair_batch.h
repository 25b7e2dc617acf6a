// The pairs within a distance, a few hundred at a time. One pass fills a batch, a second weighs it
// and a third adds it up, and none branches on the data.
#ifndef NEARSTAT_CORE_PAIRS_PAIR_BATCH_H
#define NEARSTAT_CORE_PAIRS_PAIR_BATCH_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

#include "../base/lanes.h"
#include "../neighbours/point_store.h"

namespace nearstat {

// Some of the pairs are beyond the distance that was asked for.
struct PairBatch {
  static constexpr std::size_t kSize = 512;
  using Column = std::array<double, kSize + kLaneStep>;

  alignas(64) Column x{};  // The centre, in the plane only.
  Column y{};
  Column dx{};
  Column dy{};
  Column dz{};  // Not in the plane.
  Column squared{};
  Column weight{};
  Column clearance{};  // Squared: a pair no longer than this needs no isotropic weight.
  std::size_t count = 0;
  bool is_both_ways = false;  // Does each pair stand for its reverse too?
};

// Pairs that are yet to be measured: from some centres, each to a run of a store's points.
template <class Space>
class PairRuns {
  using Point = typename Space::Point;
  static constexpr std::size_t kStep = 8;
  static_assert(kStep <= StoreIn<Space>::kPadding);

 public:
  bool empty() const { return pairs_ == 0; }

  // Calls `flush()` whenever there is a whole batch, which it must measure.
  template <class Flush>
  [[gnu::always_inline]] void add(std::size_t begin, std::size_t end, Point centre,
                                  const Flush& flush) {
    while (begin < end) {
      const std::size_t taken = std::min(end - begin, PairBatch::kSize - pairs_);
      runs_[count_++] = {centre, begin, taken};
      begin += taken;
      pairs_ += taken;
      if (pairs_ == PairBatch::kSize) flush();
    }
  }

  // Moves the pairs into the batch.
  void measure(const StoreIn<Space>& store, PairBatch& batch) {
    run_on_lanes(Measuring{store, {runs_.data(), count_}, batch});
    batch.count = pairs_;
    count_ = pairs_ = 0;
  }

 private:
  struct Run {
    Point centre;
    std::size_t begin;
    std::size_t size;
  };

  struct Measuring {
    const StoreIn<Space>& store;
    View<Run> runs;
    PairBatch& batch;

    // Each run overwrites the spare lanes of the one before.
    template <class Lanes>
    [[gnu::always_inline]] void run() const {
      constexpr std::size_t kLanes = sizeof(Lanes) / sizeof(double);
      const std::array<const double*, 3> places{store.x, store.y, store.z};
      const std::array<double*, 3> steps{batch.dx.data(), batch.dy.data(), batch.dz.data()};
      const std::array<double*, 2> centres{batch.x.data(), batch.y.data()};
      double* const squared = batch.squared.data();
      std::size_t first = 0;
      for (const Run own : runs) {
        for (std::size_t start = 0; start < own.size; start += kStep) {
#pragma GCC unroll 4
          for (std::size_t i = start; i < start + kStep; i += kLanes) {
            Lanes sum{};
#pragma GCC unroll 3
            for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
              const Lanes centre = own.centre[axis] - Lanes{};
              if constexpr (Space::kAxes == 2) {
                std::memcpy(centres[axis] + first + i, &centre, sizeof centre);
              }
              Lanes step;
              std::memcpy(&step, places[axis] + own.begin + i, sizeof step);
              step -= centre;
              std::memcpy(steps[axis] + first + i, &step, sizeof step);
              square_lanes(step);
              sum = axis == 0 ? step : sum + step;
            }
            std::memcpy(squared + first + i, &sum, sizeof sum);
          }
        }
        first += own.size;
      }
    }
  };

  std::array<Run, PairBatch::kSize> runs_;
  std::size_t count_ = 0;
  std::size_t pairs_ = 0;
};

}  // namespace nearstat

#endif
