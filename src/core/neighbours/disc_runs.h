// The points of an index that a disc may hold, as runs of its store.
#ifndef NEARSTAT_CORE_NEIGHBOURS_DISC_RUNS_H
#define NEARSTAT_CORE_NEIGHBOURS_DISC_RUNS_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "index.h"

namespace nearstat {

// Calls `visit(begin, end)` for runs that hold every point within `radius` of `centre`, from the
// store's place `first` on, and some beyond the radius. A run with begin >= end is empty.
template <class Visit>
void visit_disc_runs(const NeighbourIndex& index, Point centre, double radius, std::size_t first,
                     const Visit& visit) {
  const PointStore& store = index.store();
  index.visit_tiles(centre, square(radius), first, [&](const Tile& tile) {
    // In cells, and a little long, so that rounding loses no point.
    const double reach = radius * tile.scale * (1 + 1e-9) + 1e-9;
    if (tile.end - tile.begin <= Tile::kSmall || tile.is_stack() || reach > 1e9) {
      visit(std::max<std::size_t>(first, tile.begin), tile.end);
      return;
    }
    const Point at = tile.scale * (centre - tile.box.low);
    const auto cell = [](double position, int count) {
      return static_cast<int>(std::min(std::max(0.0, position), count - 1.0));
    };
    int row = cell(at.y - reach, tile.rows);
    if (first > tile.begin) row = std::max(row, tile.row_of(store.y[first]));
    for (const int top = cell(at.y + reach, tile.rows); row <= top; ++row) {
      // The last row takes the remainder, so it has no ceiling.
      const double ceiling = row + 1 < tile.rows ? row + 1 : kInfinity;
      const double gap = std::max(0.0, std::max(row - at.y, at.y - ceiling));
      const double half = std::sqrt(std::max(0.0, square(reach) - square(gap)));
      visit(std::max(first, tile.offset(store, row, cell(at.x - half, tile.columns))),
            tile.offset(store, row, cell(at.x + half, tile.columns) + 1));
    }
  });
}

}  // namespace nearstat

#endif
