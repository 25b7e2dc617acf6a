// A leaf of the index: evenly spread points, sorted row by row into a grid of
// square cells. A run of cells in one row is one run of points.
#ifndef NEARSTAT_CORE_NEIGHBOURS_TILE_H
#define NEARSTAT_CORE_NEIGHBOURS_TILE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "../base/shapes.h"
#include "candidates.h"
#include "point_store.h"

namespace nearstat {

struct Tile {
  static constexpr std::size_t kLargest = 49152;  // Fits the cache, and 16-bit offsets.
  static constexpr std::size_t kSmall = 48;       // Cheap to search, however crowded.

  Box box;
  double scale = 0;  // Cells for each unit of length.
  PointId begin = 0;
  PointId end = 0;
  int columns = 0;  // Zero for a stack: points in one place, sorted by index.
  int rows = 0;

  bool is_stack() const { return columns == 0; }
  int column_of(double x) const { return clamp_cell((x - box.low.x) * scale, columns); }
  int row_of(double y) const { return clamp_cell((y - box.low.y) * scale, rows); }
  // Where a cell's points begin; column == columns gives the end of the row.
  std::size_t offset(const PointStore& store, int row, int column) const {
    return begin + store.cell[begin + static_cast<PointId>(row * columns + column)];
  }

  struct Block {
    int left;
    int right;
    int bottom;
    int top;

    bool covers(const Block& other) const {
      return left <= other.left && right >= other.right && bottom <= other.bottom &&
             top >= other.top;
    }
  };

  // Cell numbers are monotone in the coordinates, so rounding loses no point.
  Block block_within(Point query, double squared_radius) const {
    const Point gap = box.gap(query);
    const double padded = squared_radius * (1 + 8 * kEpsilon);
    const double across = std::sqrt(std::max(0.0, padded - square(gap.y)));
    const double up = std::sqrt(std::max(0.0, padded - square(gap.x)));
    return {column_of(query.x - across), column_of(query.x + across), row_of(query.y - up),
            row_of(query.y + up)};
  }

  // Sorts the points into cells. Returns false, and moves none, if cells are crowded.
  bool arrange(PointStore& store, PointStore& scratch) {
    const std::size_t size = end - begin;
    box = store.bounds(begin, end);
    if (box.low == box.high) {
      std::sort(store.id + begin, store.id + end);
      return true;
    }
    choose_grid(size);
    const std::size_t cells = static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows);
    return store.sort_into_cells(begin, end, cells, kSmall, scratch, [*this](Point point) {
      return row_of(point.y) * columns + column_of(point.x);
    });
  }

  // Scans a block of cells around the query, and widens it until it covers the
  // disc in which a better candidate could lie.
  template <class Best>
  void search(const PointStore& store, Point query, Best& candidates) const {
    if (is_stack()) {
      store.offer(begin, std::min<std::size_t>(end, begin + candidates.size() + 1), query,
                  candidates);
      return;
    }
    const int row = row_of(query.y);
    const int column = column_of(query.x);
    Block done{column, column, row, row};
    store.offer(offset(store, row, column), offset(store, row, column + 1), query, candidates);
    for (int step = 1;; step *= 2) {
      const Block needed = block_within(query, candidates.bound());
      const Block next{std::clamp(needed.left, done.left - step, done.left),
                       std::clamp(needed.right, done.right, done.right + step),
                       std::clamp(needed.bottom, done.bottom - step, done.bottom),
                       std::clamp(needed.top, done.top, done.top + step)};
      const auto scan = [&](int at, int left, int right) {
        store.offer(offset(store, at, left), offset(store, at, right + 1), query, candidates);
      };
      for (int at = done.bottom; at <= done.top; ++at) {
        scan(at, next.left, done.left - 1);
        scan(at, done.right + 1, next.right);
      }
      for (int at = next.bottom; at < done.bottom; ++at) scan(at, next.left, next.right);
      for (int at = done.top + 1; at <= next.top; ++at) scan(at, next.left, next.right);
      if (next.covers(needed)) return;
      done = next;
    }
  }

 private:
  static constexpr double kPointsPerCell = 1.6;

  // There must be fewer cells than points, to leave room for the offsets.
  void choose_grid(std::size_t size) {
    const double cells = std::min(real(size) / kPointsPerCell, real(size) - 1);
    const double width = box.width();
    const double height = box.height();
    const double side = std::max(
        {std::sqrt(width) * std::sqrt(height / cells), std::max(width, height) / cells, 1e-300});
    scale = 1 / side;
    // The last row and column take the remainder.
    columns = std::max(1, static_cast<int>(std::lround(width * scale)));
    rows = std::max(1, static_cast<int>(std::lround(height * scale)));
    while (real(size) <= columns * rows) --(columns > rows ? columns : rows);
  }
};

}  // namespace nearstat

#endif
