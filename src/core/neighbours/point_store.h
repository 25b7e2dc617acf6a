// The index's own copy of the points, which it reorders.
#ifndef NEARSTAT_CORE_NEIGHBOURS_POINT_STORE_H
#define NEARSTAT_CORE_NEIGHBOURS_POINT_STORE_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "../memory.h"
#include "../spaces.h"
#include "candidates.h"

namespace nearstat {

inline int clamp_cell(double position, int count) {
  return static_cast<int>(std::min(std::max(0.0, position), count - 1.0));
}

template <class Space>
class StoreIn {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;
  using Box = typename Space::Box;
  static constexpr bool kHasZ = Space::kAxes == 3;

 public:
  // Points at infinity stand on both sides, so a scan may overrun by this many.
  static constexpr std::size_t kPadding = 16;

  double* x = nullptr;
  double* y = nullptr;
  double* z = nullptr;  // Not in the plane.
  PointId* id = nullptr;
  // Each tile keeps its cells' offsets in the places of its own points.
  std::uint16_t* cell = nullptr;

  void resize(std::size_t size) {
    const auto pad = [size](auto& storage, auto filler) {
      auto* const values = storage.reserve(size + 2 * kPadding) + kPadding;
      std::fill_n(values - kPadding, kPadding, filler);
      std::fill_n(values + size, kPadding, filler);
      return values;
    };
    x = pad(x_, kInfinity);
    y = pad(y_, kInfinity);
    if constexpr (kHasZ) z = pad(z_, kInfinity);
    id = pad(id_, kNoPoint);
    cell = cell_.reserve(size);
  }

  PointView view(std::size_t size) const {
    PointView points{};
    points.x = {x, size};
    points.y = {y, size};
    if constexpr (kHasZ) points.z = {z, size};
    return points;
  }

  Point operator[](std::size_t at) const { return view(0)[at]; }

  void set(std::size_t at, Point point, PointId own) {
    x[at] = point.x;
    y[at] = point.y;
    if constexpr (kHasZ) z[at] = point.z;
    id[at] = own;
  }

  Box bounds(std::size_t begin, std::size_t end) const {
    Box box;
    for (std::size_t at = begin; at < end; ++at) box.include((*this)[at]);
    return box;
  }

  // Moves the points whose coordinate on the axis is below `pivot` to the front, and
  // returns where they end. It always swaps, which spares a branch.
  std::size_t partition(std::size_t begin, std::size_t end, std::size_t axis, double pivot) {
    const double* const key = axis == 0 ? x : axis == 1 ? y : z;
    std::size_t split = begin;
    for (std::size_t at = begin; at < end; ++at) {
      const bool below = key[at] < pivot;
      std::swap(x[at], x[split]);
      std::swap(y[at], y[split]);
      if constexpr (kHasZ) std::swap(z[at], z[split]);
      std::swap(id[at], id[split]);
      split += static_cast<std::size_t>(below);
    }
    return split;
  }

  // Sorts [begin, end) by `cell_of(point)`, and leaves in `cell` where each cell begins. Returns
  // false, and moves none, if there are more than `few` points and the cells are crowded.
  template <class CellOf>
  bool sort_into_cells(std::size_t begin, std::size_t end, std::size_t cells, std::size_t few,
                       StoreIn& scratch, const CellOf& cell_of) {
    constexpr std::size_t kMostCellmates = 3;  // Pairs sharing a cell, for each point.
    const std::size_t size = end - begin;
    std::uint16_t* const offsets = cell + begin;
    std::fill_n(offsets, cells + 1, 0);
    scratch.resize(size);
    const std::size_t most = size > few ? kMostCellmates * size : size * size;
    std::size_t cellmates = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const int own = cell_of((*this)[begin + i]);
      scratch.cell[i] = static_cast<std::uint16_t>(own);
      cellmates += offsets[own]++;
      if (cellmates > most) return false;
    }

    for (std::size_t own = 1; own <= cells; ++own) offsets[own] += offsets[own - 1];
    for (std::size_t i = 0; i < size; ++i) {
      scratch.set(--offsets[scratch.cell[i]], (*this)[begin + i], id[begin + i]);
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
  RawArray<double> x_;
  RawArray<double> y_;
  RawArray<double> z_;
  RawArray<PointId> id_;
  RawArray<std::uint16_t> cell_;
};

using PointStore = StoreIn<Plane>;

}  // namespace nearstat

#endif
