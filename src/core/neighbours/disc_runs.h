// The points of an index that a disc or a ball may hold, as runs of its store.
#ifndef NEARSTAT_CORE_NEIGHBOURS_DISC_RUNS_H
#define NEARSTAT_CORE_NEIGHBOURS_DISC_RUNS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "brick_scan.h"
#include "index.h"

namespace nearstat {

// Calls `visit(tile)` for each leaf that meets the disc, and ends after the store's `first`.
template <class Node, class Place, class Visit>
void visit_tiles(const Node& top, Place centre, double squared_radius, std::size_t first,
                 const Visit& visit) {
  for (const Node* node = &top;
       node->tile.end > first && node->tile.box.squared_distance(centre) <= squared_radius;
       node += node->to_second) {
    if (node->is_leaf()) {
      visit(node->tile);
      return;
    }
    visit_tiles(node[1], centre, squared_radius, first, visit);
  }
}

// `reach` is in cells.
template <class Visit>
void visit_leaf_runs(const PointStore& store, const Tile& tile, Point centre, double reach,
                     std::size_t first, const Visit& visit) {
  const Point at = tile.scale * (centre - tile.box.low);
  // Clamped as integers, which takes no branch.
  const auto cell = [](double position, int count) {
    return std::clamp(static_cast<int>(position), 0, count - 1);
  };
  // The last row takes the remainder, so whatever is above it counts as in it.
  const double height = std::min<double>(at.y, tile.rows);
  int row = cell(at.y - reach, tile.rows);
  if (first > tile.begin) row = std::max(row, tile.row_of(store.y[first]));
  // Several runs are found before any is visited, so that their arithmetic overlaps.
  std::array<std::array<std::size_t, 2>, 16> runs;
  for (const int top = cell(at.y + reach, tile.rows); row <= top;) {
    std::size_t count = 0;
    for (; row <= top && count < runs.size(); ++row) {
      const double beyond = std::abs(height - (row + 0.5)) - 0.5;
      const double gap = (beyond + std::abs(beyond)) / 2;
      const double half = std::sqrt(std::abs(square(reach) - square(gap)));
      runs[count++] = {std::max(first, tile.offset(store, row, cell(at.x - half, tile.columns))),
                       tile.offset(store, row, cell(at.x + half, tile.columns) + 1)};
    }
    for (std::size_t i = 0; i < count; ++i) visit(runs[i][0], runs[i][1]);
  }
}

// Calls `visit(begin, end)` for runs that hold every point within `radius` of `centre`, from the
// store's place `first` on, and some beyond the radius. A run with begin >= end is empty.
template <class Space, class Visit>
void visit_disc_runs(const IndexIn<Space>& index, typename Space::Point centre, double radius,
                     std::size_t first, const Visit& visit) {
  if (index.size() == 0) return;
  visit_tiles(index.root(), centre, square(radius), first, [&](const typename Space::Leaf& tile) {
    // In cells, and a little long, so that rounding loses no point.
    const double reach = radius * tile.scale * (1 + 1e-9) + 1e-9;
    if (tile.end - tile.begin <= Tile::kSmall || tile.is_stack() || reach > 1e8) {
      visit(std::max<std::size_t>(first, tile.begin), tile.end);
      return;
    }
    visit_leaf_runs(index.store(), tile, centre, reach, first, visit);
  });
}

}  // namespace nearstat

#endif
