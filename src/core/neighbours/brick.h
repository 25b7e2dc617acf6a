// A leaf of the index in three dimensions: evenly spread points, sorted into a grid of cubes.
// Columns run along its longest side and layers along its shortest. Points on a surface, such as
// the globe, get a grid of one layer. A run of cells in one row is one run of points.
#ifndef NEARSTAT_CORE_NEIGHBOURS_BRICK_H
#define NEARSTAT_CORE_NEIGHBOURS_BRICK_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "index.h"

namespace nearstat {

struct Brick {
  using Store = StoreIn<Solid>;
  using Cell = std::array<int, 3>;  // Column, row and layer.

  static constexpr std::size_t kLargest = Tile::kLargest;
  static constexpr std::size_t kSmall = Tile::kSmall;

  Box3 box;
  double scale = 0;  // Cells for each unit of length.
  PointId begin = 0;
  PointId end = 0;
  Cell counts{};  // Zero for a stack: points in one place, sorted by index.
  std::array<std::uint8_t, 3> axes{0, 1, 2};

  bool is_stack() const { return counts[0] == 0; }
  // In cells, along one side of the grid.
  double position(Point3 point, std::size_t side) const {
    return (point[axes[side]] - box.low[axes[side]]) * scale;
  }
  int clamp(double position, std::size_t side) const { return clamp_cell(position, counts[side]); }
  Cell cell_of(Point3 point) const {
    return {clamp(position(point, 0), 0), clamp(position(point, 1), 1),
            clamp(position(point, 2), 2)};
  }
  int number_of(Cell cell) const { return (cell[2] * counts[1] + cell[1]) * counts[0] + cell[0]; }
  // Where a cell's points begin; one column past the last gives the end of the row.
  std::size_t offset(const Store& store, Cell cell) const {
    return begin + store.cell[begin + static_cast<PointId>(number_of(cell))];
  }

  // Sorts the points into cells. Returns false, and moves none, if cells are crowded.
  bool arrange(Store& store, Store& scratch) {
    box = store.bounds(begin, end);
    if (box.low == box.high) {
      std::sort(store.id + begin, store.id + end);
      return true;
    }
    const Point3 sides = box.sides();
    for (const std::size_t i : {0U, 1U, 0U}) {
      if (sides[axes[i]] < sides[axes[i + 1]]) std::swap(axes[i], axes[i + 1]);
    }
    const auto fill_grid = [&](std::size_t dimensions) {
      choose_grid(dimensions);
      const int cells = counts[0] * counts[1] * counts[2];
      return store.sort_into_cells(begin, end, static_cast<std::size_t>(cells), kSmall, scratch,
                                   [*this](Point3 point) { return number_of(cell_of(point)); });
    };
    return fill_grid(3) || (counts[2] > 1 && fill_grid(2));
  }

  // Scans a block of cells around the query, and widens it until it covers the ball in which a
  // better candidate could lie.
  template <class Best>
  void search(const Store& store, Point3 query, Best& candidates) const {
    if (is_stack()) {
      store.offer(begin, std::min<std::size_t>(end, begin + candidates.size() + 1), query,
                  candidates);
      return;
    }
    const auto scan = [&](int left, int right, int row, int layer) {
      store.offer(offset(store, {left, row, layer}), offset(store, {right + 1, row, layer}), query,
                  candidates);
    };
    const Cell own = cell_of(query);
    Block done{own, own};
    scan(own[0], own[0], own[1], own[2]);
    for (int step = 1;; step *= 2) {
      const Block needed = block_within(query, candidates.bound());
      Block next{};
      bool covers = true;
      for (std::size_t side = 0; side < 3; ++side) {
        next.low[side] = std::clamp(needed.low[side], done.low[side] - step, done.low[side]);
        next.high[side] = std::clamp(needed.high[side], done.high[side], done.high[side] + step);
        covers =
            covers && next.low[side] <= needed.low[side] && next.high[side] >= needed.high[side];
      }
      for (int layer = next.low[2]; layer <= next.high[2]; ++layer) {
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

 private:
  static constexpr double kPointsPerCell = 1.3;

  struct Block {
    Cell low;
    Cell high;

    bool spans(std::size_t side, int at) const { return low[side] <= at && at <= high[side]; }
  };

  // Cell numbers are monotone in the coordinates, so rounding loses no point.
  Block block_within(Point3 query, double squared_radius) const {
    const Point3 gap = box.gap(query);
    const double padded = squared_radius * (1 + 8 * kEpsilon);
    const auto reach = [&](double a, double b) {
      return std::sqrt(std::max(0.0, padded - square(a) - square(b)));
    };
    const Point3 half{reach(gap.y, gap.z), reach(gap.x, gap.z), reach(gap.x, gap.y)};
    return {cell_of(query - half), cell_of(query + half)};
  }

  // There must be fewer cells than points, to leave room for the offsets.
  void choose_grid(std::size_t dimensions) {
    const double size = real(end - begin);
    const double cells = std::min(size / kPointsPerCell, size - 1);
    const double longest = box.sides()[axes[0]];
    // Sides that are shorter than a cell do not count, and so the largest of these is right.
    double side = 1e-300;
    double shape = 1;
    for (std::size_t used = 1; used <= dimensions; ++used) {
      shape *= box.sides()[axes[used - 1]] / longest;
      side = std::max(side, longest * std::pow(shape / cells, 1 / real(used)));
    }
    scale = 1 / side;
    // The last cell on each side takes the remainder.
    counts = {1, 1, 1};
    for (std::size_t i = 0; i < dimensions; ++i) {
      counts[i] = std::max(1, static_cast<int>(std::lround(box.sides()[axes[i]] * scale)));
    }
    while (size <= counts[0] * counts[1] * counts[2]) {
      --*std::max_element(counts.begin(), counts.end());
    }
  }
};

}  // namespace nearstat

#endif
