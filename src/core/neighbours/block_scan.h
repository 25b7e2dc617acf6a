// The least squared distance to the points in 3 by 3 cells of a tile. With no index to report, a
// point may be measured twice or without need, so the scans have fixed lengths, few branches, and
// vectorise.
#ifndef NEARSTAT_CORE_NEIGHBOURS_BLOCK_SCAN_H
#define NEARSTAT_CORE_NEIGHBOURS_BLOCK_SCAN_H

#include <algorithm>
#include <cstddef>

#include "../base/pair.h"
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

// Around any place. For the tile's own points, row_scan.h is quicker.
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
