// The index's own copy of the points, which it reorders.
#ifndef NEARSTAT_CORE_NEIGHBOURS_POINT_STORE_H
#define NEARSTAT_CORE_NEIGHBOURS_POINT_STORE_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

#include "../base/lanes.h"
#include "../base/memory.h"
#include "../base/spaces.h"
#include "candidates.h"

namespace nearstat {

template <class Space>
class StoreIn {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;
  using Box = typename Space::Box;
  static constexpr bool kHasY = Space::kAxes >= 2;
  static constexpr bool kHasZ = Space::kAxes == 3;

 public:
  // Points at infinity stand on both sides, so a scan may overrun by this many.
  static constexpr std::size_t kPadding = 16;

  double* x = nullptr;
  double* y = nullptr;  // Not on a line.
  double* z = nullptr;  // Only in three dimensions.
  PointId* id = nullptr;
  // Where each bucket begins. A grid keeps these at the positions of its own points.
  std::uint16_t* offsets = nullptr;

  void resize(std::size_t size) {
    const auto pad = [size](auto& storage, auto filler) {
      auto* const values = storage.reserve(size + 2 * kPadding) + kPadding;
      std::fill_n(values - kPadding, kPadding, filler);
      std::fill_n(values + size, kPadding, filler);
      return values;
    };
    x = pad(x_, kInfinity);
    if constexpr (kHasY) y = pad(y_, kInfinity);
    if constexpr (kHasZ) z = pad(z_, kInfinity);
    id = pad(id_, kNoPoint);
    if constexpr (kHasY) offsets = offsets_.reserve(size);
  }

  PointView view(std::size_t size) const {
    return {{x, size}, {y, kHasY ? size : 0}, {z, kHasZ ? size : 0}};
  }
  Point operator[](std::size_t at) const { return view(0)[at]; }

  void set(std::size_t at, Point point, PointId own) {
    x[at] = point.x;
    if constexpr (kHasY) y[at] = point.y;
    if constexpr (kHasZ) z[at] = point.z;
    id[at] = own;
  }

  // Copies the points [begin, end) to the same positions.
  void load(PointView points, std::size_t begin, std::size_t end) {
    std::copy_n(&points.x[begin], end - begin, x + begin);
    std::copy_n(&points.y[begin], end - begin, y + begin);
    if constexpr (kHasZ) std::copy_n(&points.z[begin], end - begin, z + begin);
    PointId* const ids = id;
#pragma GCC unroll 8
    for (std::size_t at = begin; at < end; ++at) ids[at] = static_cast<PointId>(at);
  }

  Box bounds(std::size_t begin, std::size_t end) const {
    Box box;
    for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
      std::tie(box.low[axis], box.high[axis]) = extremes_of({along(axis) + begin, end - begin});
    }
    return box;
  }

  // Moves the points whose coordinate on the axis is below `pivot` to the front, and returns where
  // they end. Misplaced points are listed at both ends and then exchanged, with no branch on the
  // data (Edelkamp and Weiss, 2016).
  std::size_t partition(std::size_t begin, std::size_t end, std::size_t axis, double pivot) {
    constexpr std::size_t kStretch = 256;
    const double* const key = along(axis);
    std::array<std::size_t, kStretch> highs;
    std::array<std::size_t, kStretch> lows;
    while (end - begin >= 2 * kStretch) {
      std::size_t high_count = 0;
      std::size_t low_count = 0;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kStretch; ++i) {
        highs[high_count] = begin + i;
        high_count += static_cast<std::size_t>(key[begin + i] >= pivot);
        lows[low_count] = end - 1 - i;
        low_count += static_cast<std::size_t>(key[end - 1 - i] < pivot);
      }
      const std::size_t count = std::min(high_count, low_count);
      for (std::size_t i = 0; i < count; ++i) exchange(highs[i], lows[i]);
      begin = count < high_count ? highs[count] : begin + kStretch;
      end = count < low_count ? lows[count] + 1 : end - kStretch;
    }
    for (std::size_t at = begin; at < end; ++at) {
      const bool is_low = key[at] < pivot;
      exchange(at, begin);
      begin += static_cast<std::size_t>(is_low);
    }
    return begin;
  }

  // Sorts [begin, end) by `bucket_of(point)`, and leaves in `offsets` where each bucket begins.
  // Returns false, and moves none, if there are more than `few` points and the buckets are crowded.
  template <class BucketOf>
  bool sort_into_buckets(std::size_t begin, std::size_t end, std::size_t buckets, std::size_t few,
                         StoreIn& scratch, const BucketOf& bucket_of) {
    constexpr std::size_t kMostSharing = 3;  // Pairs sharing a bucket, for each point.
    const std::size_t size = end - begin;
    std::uint16_t* const starts = offsets + begin;
    std::fill_n(starts, buckets + 1, 0);
    scratch.resize(size);
    std::uint16_t* const owners = scratch.offsets;
    const PointView points = view(end);
    const auto find_owner = [=](std::size_t i) {
      owners[i] = static_cast<std::uint16_t>(bucket_of(points[begin + i]));
    };
    // The lanes must not run past `end`, where another thread may be moving points.
    const std::size_t in_steps = size - size % kLaneStep;
    loop_on_lanes(in_steps, find_owner);
    for (std::size_t i = in_steps; i < size; ++i) find_owner(i);
    std::size_t sharing = 0;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < size; ++i) sharing += starts[owners[i]]++;
    if (size > few && sharing > kMostSharing * size) return false;

    std::partial_sum(starts, starts + buckets + 1, starts);
#pragma GCC unroll 2
    for (std::size_t i = 0; i < size; ++i) {
      scratch.set(--starts[owners[i]], points[begin + i], id[begin + i]);
    }
    std::copy_n(scratch.x, size, x + begin);
    std::copy_n(scratch.y, size, y + begin);
    if constexpr (kHasZ) std::copy_n(scratch.z, size, z + begin);
    std::copy_n(scratch.id, size, id + begin);
    return true;
  }

  template <class Best>
  void offer(std::size_t begin, std::size_t end, Point query, Best& candidates) const {
    for (std::size_t at = begin; at < end; ++at) {
      const double squared = squared_length((*this)[at] - query);
      if (squared <= candidates.bound()) candidates.offer({squared, id[at]});
    }
  }

 private:
  double* along(std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

  [[gnu::always_inline]] void exchange(std::size_t a, std::size_t b) {
    std::swap(x[a], x[b]);
    std::swap(y[a], y[b]);
    if constexpr (kHasZ) std::swap(z[a], z[b]);
    std::swap(id[a], id[b]);
  }

  RawArray<double> x_;
  RawArray<double> y_;
  RawArray<double> z_;
  RawArray<PointId> id_;
  RawArray<std::uint16_t> offsets_;
};

using PointStore = StoreIn<Plane>;

}  // namespace nearstat

#endif
