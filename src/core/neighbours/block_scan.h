// The least squared distance to the points in 3 by 3 cells of a tile. With no index to report, a
// point may be measured twice or without need, so the scans have fixed lengths, few branches, and
// vectorise.
#ifndef NEARSTAT_CORE_NEIGHBOURS_BLOCK_SCAN_H
#define NEARSTAT_CORE_NEIGHBOURS_BLOCK_SCAN_H

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "pair.h"
#include "tile.h"

namespace nearstat {

// Squared distances from one point to four in a row of the store, folded to two.
struct RowProbe {
  const double* xs;
  const double* ys;
  Pair x;
  Pair y;

  [[gnu::always_inline]] Pair operator()(std::ptrdiff_t i) const {
    return lesser(squared_lengths(load_pair(xs + i) - x, load_pair(ys + i) - y),
                  squared_lengths(load_pair(xs + i + 2) - x, load_pair(ys + i + 2) - y));
  }
};

// The least squared distance in the 3 by 3 cells around the point at `at`.
// Scans run away from `at`, so that they never meet the point itself.
[[gnu::always_inline]] inline double scan_block(const PointStore& store, const Tile& tile,
                                                std::ptrdiff_t at) {
  constexpr std::ptrdiff_t kStep = 4;
  const Pair x = both(store.x[at]);
  const Pair y = both(store.y[at]);
  const int row = tile.row_of(y[0]);
  const int column = tile.column_of(x[0]);
  const std::uint16_t* const cells = store.cell + tile.begin + std::ptrdiff_t{row} * tile.columns;
  const std::uint16_t* const left = cells + std::max(column - 1, 0);
  const std::uint16_t* const right = cells + std::min(column + 2, tile.columns);
  const std::ptrdiff_t begin = tile.begin;
  const RowProbe four_from{store.x, store.y, x, y};
  Pair best = lesser(four_from(at + 1), four_from(at - kStep));
  const auto forwards = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
    for (; from < to; from += kStep) best = lesser(best, four_from(from));
  };
  const auto backwards = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
    for (; from < to; to -= kStep) best = lesser(best, four_from(to - kStep));
  };
  forwards(at + 1 + kStep, begin + *right);
  backwards(begin + *left, at - kStep);
  if (row + 1 < tile.rows) {
    const std::ptrdiff_t from = begin + left[tile.columns];
    best = lesser(best, lesser(four_from(from), four_from(from + kStep)));
    forwards(from + 2 * kStep, begin + right[tile.columns]);
  }
  if (row > 0) {
    const std::ptrdiff_t to = begin + right[-tile.columns];
    best = lesser(best, lesser(four_from(to - kStep), four_from(to - 2 * kStep)));
    backwards(begin + left[-tile.columns], to - 2 * kStep);
  }
  return lesser(best[0], best[1]);
}

// The same around any place.
[[gnu::always_inline]] inline double scan_around(const PointStore& store, const Tile& tile,
                                                 Point place) {
  const int own_row = tile.row_of(place.y);
  const int column = tile.column_of(place.x);
  const int left = std::max(column - 1, 0);
  const int right = std::min(column + 2, tile.columns);
  const RowProbe four_from{store.x, store.y, both(place.x), both(place.y)};
  Pair best = both(kInfinity);
  for (const int row : {std::max(own_row - 1, 0), own_row, std::min(own_row + 1, tile.rows - 1)}) {
    auto from = static_cast<std::ptrdiff_t>(tile.offset(store, row, left));
    const auto to = static_cast<std::ptrdiff_t>(tile.offset(store, row, right));
    best = lesser(best, lesser(four_from(from), four_from(from + 4)));
    for (from += 8; from < to; from += 4) best = lesser(best, four_from(from));
  }
  return lesser(best[0], best[1]);
}

// The 3 by 3 cells hold every point of the tile that is this near, squared.
template <class Leaf>
double covered_by_block(const Leaf& tile) {
  return tile.is_stack() ? kInfinity : square((1 - 1e-9) / tile.scale);
}

}  // namespace nearstat

#endif
