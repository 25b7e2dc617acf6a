// Each point's distance to its first neighbour: the inner loop of every
// simulation. With no index to report, a point may be measured twice or without
// need, so the scans have fixed lengths, few branches, and vectorise.
#ifndef NEARSTAT_CORE_NEIGHBOURS_NEAREST_DISTANCES_H
#define NEARSTAT_CORE_NEIGHBOURS_NEAREST_DISTANCES_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "../parallel.h"
#include "index.h"
#include "pair.h"

namespace nearstat {

class NearestDistances {
 public:
  static constexpr std::size_t kTiny = 80;  // No more points than this are worth an index.

  // Writes the distances in input order; infinity for a point that is alone.
  static void compute(PointView points, double* distances, const Execution& execution) {
    if (points.size() <= kTiny) {
      compare_all_pairs(points, distances);
      return;
    }
    NeighbourIndex index;
    index.build(points, execution);
    search(index, distances, execution);
  }

  static void search(const NeighbourIndex& index, double* distances, const Execution& execution) {
    parallel_chunks(index.size(), 8192, execution, [&] {
      return [&](std::size_t begin, std::size_t end) {
        index.visit_leaves(begin, end, [&](const Node& leaf, std::size_t first, std::size_t last) {
          search_leaf(index, leaf, first, last, distances);
        });
      };
    });
  }

  // The distances from other places to the indexed points, each cut short at `limit`.
  static void search_from(PointView places, const NeighbourIndex& index, double limit,
                          double* distances, const Execution& execution) {
    if (index.size() == 0) {
      std::fill_n(distances, places.size(), limit);
      return;
    }
    parallel_chunks(places.size(), 8192, execution, [&] {
      return [&](std::size_t begin, std::size_t end) {
        for (; begin < end; begin += kBlock) {
          search_places(places, begin, std::min(kBlock, end - begin), index, limit, distances);
        }
      };
    });
  }

  // Each pair of points meets each later point once, and both sides keep the distance.
  static void compare_all_pairs(PointView points, double* distances) {
    const std::size_t size = points.size();
    std::array<Pair, kTiny> from_earlier;
    std::fill_n(from_earlier.begin(), size, both(kInfinity));
    const auto finish = [&](std::size_t i, double from_later) {
      distances[i] = std::sqrt(lesser(from_later, lesser(from_earlier[i][0], from_earlier[i][1])));
    };
    for (std::size_t i = 0; i + 1 < size; i += 2) {
      const Pair x = load_pair(&points.x[i]);
      const Pair y = load_pair(&points.y[i]);
      Pair best = both(squared_length(points[i] - points[i + 1]));
      for (std::size_t j = i + 2; j < size; ++j) {
        const Pair squared = squared_lengths(x - both(points.x[j]), y - both(points.y[j]));
        best = lesser(best, squared);
        from_earlier[j] = lesser(from_earlier[j], squared);
      }
      finish(i, best[0]);
      finish(i + 1, best[1]);
    }
    if (size % 2 == 1) finish(size - 1, kInfinity);
  }

 private:
  using Node = NeighbourIndex::Node;
  // Searches go in passes over blocks, so that a mispredicted branch of one pass stalls no other.
  static constexpr std::size_t kBlock = 256;

  // Squared distances from one point to four in a row of the store, folded to two.
  struct Probe {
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
  [[gnu::always_inline]] static double scan_block(const PointStore& store, const Tile& tile,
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
    const Probe four_from{store.x, store.y, x, y};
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
  [[gnu::always_inline]] static double scan_around(const PointStore& store, const Tile& tile,
                                                   Point place) {
    const int own_row = tile.row_of(place.y);
    const int column = tile.column_of(place.x);
    const int left = std::max(column - 1, 0);
    const int right = std::min(column + 2, tile.columns);
    const Probe four_from{store.x, store.y, both(place.x), both(place.y)};
    Pair best = both(kInfinity);
    for (const int row :
         {std::max(own_row - 1, 0), own_row, std::min(own_row + 1, tile.rows - 1)}) {
      auto from = static_cast<std::ptrdiff_t>(tile.offset(store, row, left));
      const auto to = static_cast<std::ptrdiff_t>(tile.offset(store, row, right));
      best = lesser(best, lesser(four_from(from), four_from(from + 4)));
      for (from += 8; from < to; from += 4) best = lesser(best, four_from(from));
    }
    return lesser(best[0], best[1]);
  }

  // The 3 by 3 cells hold every point of the tile that is this near, squared.
  static double covered_by_block(const Tile& tile) {
    return tile.is_stack() ? kInfinity : square((1 - 1e-9) / tile.scale);
  }

  // Finishes a search of which the block around the query gave `squared`.
  [[gnu::always_inline]] static double settle(const NeighbourIndex& index, const Node& leaf,
                                              double covered, Point query, PointId self,
                                              double squared) {
    if (squared < lesser(covered, square(leaf.region.depth(query))) || squared == 0) return squared;
    ClosestOther closest(squared, self);
    if (squared >= covered) leaf.tile.search(index.store(), query, closest);
    index.search_beyond(leaf, query, closest);
    return closest.bound();
  }

  static void search_places(PointView places, std::size_t first, std::size_t count,
                            const NeighbourIndex& index, double limit, double* distances) {
    const PointStore& store = index.store();
    std::array<const Node*, kBlock> leaves;
    std::array<double, kBlock> squared;
    // A place is probably in the leaf of the one before it.
    const Node* leaf = &index.leaf_of(places[first]);
    for (std::size_t i = 0; i < count; ++i) {
      const Point place = places[first + i];
      if (leaf->region.depth(place) < 0) leaf = &index.leaf_of(place);
      leaves[i] = leaf;
      squared[i] = leaf->tile.is_stack() ? squared_length(store[leaf->tile.begin] - place)
                                         : scan_around(store, leaf->tile, place);
    }
    for (std::size_t i = 0; i < count; ++i) {
      distances[first + i] =
          std::sqrt(settle(index, *leaves[i], covered_by_block(leaves[i]->tile), places[first + i],
                           kNoPoint, lesser(squared[i], square(limit))));
    }
  }

  static void search_leaf(const NeighbourIndex& index, const Node& leaf, std::size_t first,
                          std::size_t last, double* distances) {
    const PointStore& store = index.store();
    const Tile tile = leaf.tile;
    const double covered = covered_by_block(tile);
    std::array<double, kBlock> squared;
    for (; first < last; first += kBlock) {
      const std::size_t count = std::min(kBlock, last - first);
      if (tile.is_stack()) {
        std::fill_n(squared.begin(), count, 0.0);
        if (tile.end - tile.begin == 1) squared[0] = kInfinity;
      } else {
        for (std::size_t i = 0; i < count; ++i) {
          prefetch(distances + store.id[first + i]);
          squared[i] = scan_block(store, tile, static_cast<std::ptrdiff_t>(first + i));
        }
      }
      for (std::size_t i = 0; i < count; ++i) {
        squared[i] =
            settle(index, leaf, covered, store[first + i], store.id[first + i], squared[i]);
      }
      for (std::size_t i = 0; i < count; ++i)
        distances[store.id[first + i]] = std::sqrt(squared[i]);
    }
  }
};

}  // namespace nearstat

#endif
