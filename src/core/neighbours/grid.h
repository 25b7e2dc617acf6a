// A leaf of the index: evenly spread points, sorted into a grid of square or cubic buckets. The
// buckets are stored row by row, so those that adjoin in a row hold one run of the store.
//
// In the plane there is one layer of rows, which run along x. In three dimensions rows run along
// the longest side and layers are stacked along the shortest, so that points on a surface, such as
// the globe, can have one layer too. That makes `nn_dist` on the globe 2.5 times as fast.
#ifndef NEARSTAT_CORE_NEIGHBOURS_GRID_H
#define NEARSTAT_CORE_NEIGHBOURS_GRID_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "candidates.h"
#include "point_store.h"

namespace nearstat {

using Bucket = std::array<int, 3>;  // Column, row and layer.

// The buckets from one corner to the opposite, both included.
struct BucketRange {
  Bucket low;
  Bucket high;

  bool spans(std::size_t side, int at) const { return low[side] <= at && at <= high[side]; }
};

template <class Space>
struct GridIn {
  using Point = typename Space::Point;
  using Store = StoreIn<Space>;

  static constexpr bool kIsSolid = Space::kAxes == 3;
  static constexpr std::size_t kLargest = 49152;  // Points: fits the cache, and 16-bit offsets.
  static constexpr std::size_t kSmall = 48;       // Cheap to search, however crowded.

  typename Space::Box box;
  double scale = 0;  // Buckets for each unit of length.
  PointId begin = 0;
  PointId end = 0;
  Bucket counts{};
  std::array<std::uint8_t, 3> axes{0, 1, 2};  // The axis along each side of the grid.

  // Then the points all coincide, and are in the order of the input. There are no buckets.
  bool is_one_place() const { return counts[0] == 0; }
  int layers() const { return kIsSolid ? counts[2] : 1; }

  // In buckets, along one side of the grid.
  [[gnu::always_inline]] double position(Point point, std::size_t side) const {
    const std::size_t axis = kIsSolid ? axes[side] : side;
    return (point[axis] - box.low[axis]) * scale;
  }
  [[gnu::always_inline]] int along(Point point, std::size_t side) const {
    return side < Space::kAxes ? clamp_index(position(point, side), counts[side]) : 0;
  }
  [[gnu::always_inline]] Bucket bucket_of(Point point) const {
    return {along(point, 0), along(point, 1), along(point, 2)};
  }
  int number_of(Bucket bucket) const {
    return (bucket[2] * counts[1] + bucket[1]) * counts[0] + bucket[0];
  }
  // Where a bucket's points begin in the store; one column past the last gives the end of the row.
  std::size_t offset(const Store& store, Bucket bucket) const {
    return begin + store.offsets[begin + static_cast<PointId>(number_of(bucket))];
  }

  // A point's own bucket, and those that touch it, hold every point that is this near, squared.
  double squared_reach() const { return is_one_place() ? kInfinity : square((1 - 1e-9) / scale); }

  // Bucket numbers are monotone in the coordinates, so rounding loses no point.
  BucketRange buckets_within(Point query, double squared_radius) const {
    const Point gap = box.gap(query);
    const double padded = squared_radius * (1 + 8 * kEpsilon);
    const auto root = [](double squared) { return std::sqrt(std::max(0.0, squared)); };
    Point half{};
    if constexpr (kIsSolid) {
      half = {root(padded - square(gap.y) - square(gap.z)),
              root(padded - square(gap.x) - square(gap.z)),
              root(padded - square(gap.x) - square(gap.y))};
    } else {
      half = {root(padded - square(gap.y)), root(padded - square(gap.x))};
    }
    return {bucket_of(query - half), bucket_of(query + half)};
  }

  // Sorts the points into buckets. Returns false, and moves none, if the buckets are crowded.
  bool arrange(Store& store, Store& scratch) {
    box = store.bounds(begin, end);
    if (box.low == box.high) {
      std::sort(store.id + begin, store.id + end);
      return true;
    }
    for (const std::size_t i : {0U, 1U, 0U}) {
      if (kIsSolid && box.sides()[axes[i]] < box.sides()[axes[i + 1]])
        std::swap(axes[i], axes[i + 1]);
    }
    const auto fill = [&](std::size_t dimensions) {
      choose_buckets(dimensions);
      const int buckets = counts[0] * counts[1] * counts[2];
      return store.sort_into_buckets(begin, end, static_cast<std::size_t>(buckets), kSmall, scratch,
                                     [*this](Point point) { return number_of(bucket_of(point)); });
    };
    return fill(Space::kAxes) || (layers() > 1 && fill(2));
  }

  // The general search. It scans the buckets around the query, and widens their range until it
  // covers the disc or ball in which a better candidate could lie.
  template <class Best>
  void search(const Store& store, Point query, Best& candidates) const {
    if (is_one_place()) {
      store.offer(begin, std::min<std::size_t>(end, begin + candidates.size() + 1), query,
                  candidates);
      return;
    }
    const auto scan = [&](int left, int right, int row, int layer) {
      store.offer(offset(store, {left, row, layer}), offset(store, {right + 1, row, layer}), query,
                  candidates);
    };
    const Bucket own = bucket_of(query);
    BucketRange done{own, own};
    scan(own[0], own[0], own[1], own[2]);
    for (int step = 1;; step *= 2) {
      const BucketRange needed = buckets_within(query, candidates.bound());
      BucketRange next{};
      bool covers = true;
#pragma GCC unroll 3
      for (std::size_t side = 0; side < Space::kAxes; ++side) {
        next.low[side] = std::clamp(needed.low[side], done.low[side] - step, done.low[side]);
        next.high[side] = std::clamp(needed.high[side], done.high[side], done.high[side] + step);
        covers =
            covers && next.spans(side, needed.low[side]) && next.spans(side, needed.high[side]);
      }
      for (int layer = next.low[2]; layer <= (kIsSolid ? next.high[2] : 0); ++layer) {
        for (int row = next.low[1]; row <= next.high[1]; ++row) {
          if (done.spans(1, row) && done.spans(2, layer)) {
            scan(next.low[0], done.low[0] - 1, row, layer);
            scan(done.high[0] + 1, next.high[0], row, layer);
          } else {
            scan(next.low[0], next.high[0], row, layer);
          }
        }
      }
      if (covers) return;
      done = next;
    }
  }

  // As SearchIn::visit_runs(): a run for each row that the disc or ball meets.
  template <class Visit>
  void visit_runs(const Store& store, Point centre, double radius, std::size_t first,
                  const Visit& visit) const {
    // In buckets, and a little long, so that rounding loses no point.
    const double reach = radius * scale * (1 + 1e-9) + 1e-9;
    if (end - begin <= kSmall || is_one_place() || reach > 1e8) {
      visit(std::max<std::size_t>(first, begin), end);
      return;
    }
    const std::array<double, 3> at{position(centre, 0), position(centre, 1),
                                   kIsSolid ? position(centre, 2) : 0};
    // Clamped as integers, which takes no branch.
    const auto shifted = [&](std::size_t side, double shift) {
      return std::clamp(static_cast<int>(at[side] + shift), 0, counts[side] - 1);
    };
    // The radius of a section at the nearest edge of a row or layer. The last of these takes the
    // remainder, so whatever is beyond it counts as in it.
    const auto section = [&](double whole, std::size_t side, int number) {
      const double beyond = std::abs(lesser(at[side], counts[side]) - (number + 0.5)) - 0.5;
      return std::sqrt(std::abs(square(whole) - square((beyond + std::abs(beyond)) / 2)));
    };
    const Bucket start = first > begin ? bucket_of(store[first]) : Bucket{};
    const int top = kIsSolid ? shifted(2, reach) : 0;
    for (int layer = kIsSolid ? std::max(start[2], shifted(2, -reach)) : 0; layer <= top; ++layer) {
      const double disc = kIsSolid ? section(reach, 2, layer) : reach;
      int row = std::max(shifted(1, -disc), layer == start[2] ? start[1] : 0);
      // Several runs are found before any is visited, so that their arithmetic overlaps.
      std::array<std::array<std::size_t, 2>, 16> runs;
      for (const int last = shifted(1, disc); row <= last;) {
        std::size_t count = 0;
        for (; row <= last && count < runs.size(); ++row) {
          const double half = section(disc, 1, row);
          runs[count++] = {std::max(first, offset(store, {shifted(0, -half), row, layer})),
                           offset(store, {shifted(0, half) + 1, row, layer})};
        }
        for (std::size_t i = 0; i < count; ++i) visit(runs[i][0], runs[i][1]);
      }
    }
  }

 private:
  // There must be fewer buckets than points, to leave room for the offsets.
  void choose_buckets(std::size_t dimensions) {
    constexpr double kPointsPerBucket = kIsSolid ? 1.3 : 1.6;
    const double size = real(end - begin);
    const double buckets = std::min(size / kPointsPerBucket, size - 1);
    const Point sides = box.sides();
    // Sides that are shorter than a bucket do not count, and so the largest of these is right.
    double side = 1e-300;
    if constexpr (kIsSolid) {
      double shape = 1;
      for (std::size_t used = 1; used <= dimensions; ++used) {
        shape *= sides[axes[used - 1]] / sides[axes[0]];
        side = std::max(side, sides[axes[0]] * std::pow(shape / buckets, 1 / real(used)));
      }
    } else {
      side = std::max({side, std::sqrt(sides.x) * std::sqrt(sides.y / buckets),
                       std::max(sides.x, sides.y) / buckets});
    }
    scale = 1 / side;
    // The last bucket on each side takes the remainder.
    counts = {1, 1, 1};
    for (std::size_t i = 0; i < dimensions; ++i) {
      counts[i] = std::max(1, static_cast<int>(std::lround(sides[axes[i]] * scale)));
    }
    while (size <= counts[0] * counts[1] * counts[2]) {
      --(!kIsSolid && counts[0] == counts[1] ? counts[1]
                                             : *std::max_element(counts.begin(), counts.end()));
    }
  }
};

using Grid = GridIn<Plane>;

}  // namespace nearstat

#endif
