// The nearest other point to each of a run of a planar grid's points, if it is in the 3 by 3
// buckets around. Points that follow each other in a row share most of those buckets, so they go in
// groups, one to a vector lane. Scans may overrun, and have a least length, which spares branches.
// It is the inner loop of most simulations, which take half as long again with one point at a time.
#ifndef NEARSTAT_CORE_NEIGHBOURS_ROW_SCAN_H
#define NEARSTAT_CORE_NEIGHBOURS_ROW_SCAN_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

#include "../base/lanes.h"
#include "index.h"

namespace nearstat {

// For each point of a run: the squared distance, and if wanted the lowest index at that distance.
struct RowResults {
  // With room for the spare lanes of the last group.
  std::array<double, kLongestRun + 8> squared;
  std::array<double, kLongestRun + 8> id;
};

template <class Lanes, bool kWithIds>
class RowGroup {
  static constexpr int kLanes = sizeof(Lanes) / sizeof(double);

 public:
  static constexpr int kSize = std::max(4, kLanes);

  // The group's own points are measured to each other.
  [[gnu::always_inline]] RowGroup(const PointStore& store, std::ptrdiff_t first) : store_(store) {
    static constexpr std::array<double, 16> kSelf{0, 0, 0, 0, 0, 0, 0, 0, kInfinity};
#pragma GCC unroll 4
    for (std::ptrdiff_t part = 0; part < kParts; ++part) {
      std::memcpy(&x_[part], store.x + first + part * kLanes, sizeof(Lanes));
      std::memcpy(&y_[part], store.y + first + part * kLanes, sizeof(Lanes));
      best_[part] = id_[part] = Lanes{} + kInfinity;
    }
#pragma GCC unroll 8
    for (int own = 0; own < kSize; ++own) measure<true>(first + own, &kSelf[8 - own]);
  }

  // Measures to at least `count` points, from `at` on by `step`.
  [[gnu::always_inline]] void sweep(std::ptrdiff_t at, std::ptrdiff_t step, std::ptrdiff_t count) {
    for (; count > 0; count -= 2, at += 2 * step) {
      measure<false>(at);
      measure<false>(at + step);
    }
  }

  [[gnu::always_inline]] void write(RowResults& results, std::ptrdiff_t at) const {
#pragma GCC unroll 4
    for (int part = 0; part < kParts; ++part, at += kLanes) {
      std::memcpy(results.squared.data() + at, &best_[part], sizeof(Lanes));
      if constexpr (kWithIds) std::memcpy(results.id.data() + at, &id_[part], sizeof(Lanes));
    }
  }

 private:
  static constexpr int kParts = kSize / kLanes;

  // Measures from every lane to one point. `handicaps` are added to the lanes: an infinite one
  // keeps a point from being its own neighbour.
  template <bool kIsOwn>
  [[gnu::always_inline]] void measure(std::ptrdiff_t at,
                                      [[maybe_unused]] const double* handicaps = nullptr) {
#pragma GCC unroll 4
    for (std::ptrdiff_t part = 0; part < kParts; ++part) {
      Lanes across = x_[part] - store_.x[at];
      Lanes up = y_[part] - store_.y[at];
      square_lanes(across);
      square_lanes(up);
      Lanes squared = across + up;
      if constexpr (kIsOwn) {
        Lanes handicap;
        std::memcpy(&handicap, handicaps + part * kLanes, sizeof handicap);
        squared += handicap;
      }
      const Lanes best = squared < best_[part] ? squared : best_[part];
      if constexpr (kWithIds) {
        // No choice is nested in another, as GCC would then work lane by lane.
        const Lanes none = Lanes{} + kInfinity;
        const Lanes kept = best < best_[part] ? none : id_[part];
        const Lanes offered = best < squared ? none : static_cast<double>(store_.id[at]) - Lanes{};
        id_[part] = offered < kept ? offered : kept;
      }
      best_[part] = best;
    }
  }

  const PointStore& store_;
  // Not std::array, whose argument would lose the vector's attributes.
  Lanes x_[kParts];
  Lanes y_[kParts];
  Lanes best_[kParts];
  Lanes id_[kParts];
};

// A kernel for run_on_lanes(). The points of the grid do not all coincide.
template <bool kWithIds>
struct RowScan {
  const PointStore& store;
  const Grid& grid;
  std::size_t first;
  std::size_t count;
  RowResults& results;

  template <class Lanes>
  [[gnu::always_inline]] void run() const {
    using Group = RowGroup<Lanes, kWithIds>;
    // Enough for most groups, in their own row and in the next.
    constexpr std::ptrdiff_t kBeside = 4;
    constexpr std::ptrdiff_t kAlong = Group::kSize + Group::kSize / 2 + 4;
    static_assert(kAlong <= PointStore::kPadding);
    const auto start = static_cast<std::ptrdiff_t>(first);
    const auto end = static_cast<std::ptrdiff_t>(first + count);
    const auto point = [this](std::ptrdiff_t at) { return Point{store.x[at], store.y[at]}; };
    const auto offset = [this](int row, int column) {
      return static_cast<std::ptrdiff_t>(grid.offset(store, {column, row, 0}));
    };
    for (std::ptrdiff_t at = start; at < end;) {
      const int row = grid.along(point(at), 1);
      for (const std::ptrdiff_t stop = std::min(end, offset(row, grid.counts[0])); at < stop;) {
        const std::ptrdiff_t next = std::min(stop, at + Group::kSize);
        const int left = std::max(grid.along(point(at), 0) - 1, 0);
        const int right = std::min(grid.along(point(next - 1), 0) + 2, grid.counts[0]);
        // Scans run away from the group, so that they never come to its own points again.
        Group group(store, at);
        group.sweep(at + Group::kSize, 1,
                    std::max(kBeside, offset(row, right) - at - Group::kSize));
        group.sweep(at - 1, -1, std::max(kBeside, at - offset(row, left)));
        if (row + 1 < grid.counts[1]) {
          const std::ptrdiff_t from = offset(row + 1, left);
          group.sweep(from, 1, std::max(kAlong, offset(row + 1, right) - from));
        }
        if (row > 0) {
          const std::ptrdiff_t to = offset(row - 1, right);
          group.sweep(to - 1, -1, std::max(kAlong, to - offset(row - 1, left)));
        }
        group.write(results, at - start);
        at = next;
      }
    }
  }
};

}  // namespace nearstat

#endif
