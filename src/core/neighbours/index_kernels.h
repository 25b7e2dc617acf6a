// The searches of search.h, in the plane and in three dimensions.
#ifndef NEARSTAT_CORE_NEIGHBOURS_INDEX_KERNELS_H
#define NEARSTAT_CORE_NEIGHBOURS_INDEX_KERNELS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/pair.h"
#include "../base/parallel.h"
#include "block_scan.h"
#include "brick_scan.h"
#include "few_scan.h"
#include "row_scan.h"
#include "search.h"

namespace nearstat {

template <class Space>
class NearestIn {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;
  using Leaf = typename Space::Leaf;
  using Index = IndexIn<Space>;

 public:
  static constexpr std::size_t kTiny = 80;  // No more points than this are worth an index.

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
        Pair squared = squared_lengths(x - both(points.x[j]), y - both(points.y[j]));
        if constexpr (Space::kAxes == 3) {
          const Pair up = load_pair(&points.z[i]) - both(points.z[j]);
          squared = squared + product(up, up);
        }
        best = lesser(best, squared);
        from_earlier[j] = lesser(from_earlier[j], squared);
      }
      finish(i, best[0]);
      finish(i + 1, best[1]);
    }
    if (size % 2 == 1) finish(size - 1, kInfinity);
  }

  using Node = typename Index::Node;
  // Searches go in passes over blocks, so that a mispredicted branch of one pass stalls no other.
  static constexpr std::size_t kBlock = RowResults::kLongestRun;

  // Finishes a search of which the block around the query gave `squared`.
  [[gnu::always_inline]] static double settle(const Index& index, const Node& leaf, double covered,
                                              Point query, PointId self, double squared) {
    if (squared < lesser(covered, square(leaf.region.depth(query))) || squared == 0) return squared;
    ClosestOther closest(squared, self);
    if (squared >= covered) leaf.tile.search(index.store(), query, closest);
    index.search_beyond(leaf, query, closest);
    return closest.bound();
  }

  // Returns where it stopped, which is short of `end` by less than kLaneStep.
  static std::size_t meet_all(PointView places, std::size_t begin, std::size_t end,
                              const Index& index, double limit, double* distances) {
    const std::size_t count = (end - begin) / kLaneStep * kLaneStep;
    const PointView some{{&places.x[begin], count}, {&places.y[begin], count}};
    run_on_lanes(FewScan{index.store().view(index.size()), some, distances + begin});
    for (std::size_t i = begin; i < begin + count; i += 2) {
      store_pair(roots(lesser(load_pair(distances + i), both(square(limit)))), distances + i);
    }
    return begin + count;
  }

  static void search_places(PointView places, std::size_t first, std::size_t count,
                            const Index& index, double limit, double* distances) {
    const StoreIn<Space>& store = index.store();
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

  static void search_leaf(const Index& index, const Node& leaf, std::size_t first, std::size_t last,
                          double* distances) {
    const StoreIn<Space>& store = index.store();
    const Leaf tile = leaf.tile;
    const double covered = covered_by_block(tile);
    RowResults found;
    std::array<double, kBlock> lengths;
    const bool is_only_leaf = leaf.to_parent == 0;
    for (; first < last; first += kBlock) {
      const std::size_t count = std::min(kBlock, last - first);
      const PointId* const ids = store.id + first;
      for (std::size_t i = 0; i < count && !is_only_leaf; ++i) prefetch(distances + ids[i]);
      if (tile.is_stack()) {
        std::fill_n(found.squared.begin(), count, tile.end - tile.begin == 1 ? kInfinity : 0);
      } else if constexpr (Space::kAxes == 2) {
        run_on_lanes(RowScan<false>{store, tile, first, count, found});
      } else {
        for (std::size_t i = 0; i < count; ++i) {
          found.squared[i] = scan_block(store, tile, static_cast<std::ptrdiff_t>(first + i));
        }
      }
      found.squared[count] = 0;
      for (std::size_t i = 0; i < count; i += 2) {
        store_pair(roots(load_pair(&found.squared[i])), &lengths[i]);
      }
      for (std::size_t i = 0; i < count; ++i) {
        const bool is_settled = is_only_leaf && found.squared[i] < covered;
        distances[ids[i]] = lengths[i];
        if (is_settled) continue;
        const double squared =
            settle(index, leaf, covered, store[first + i], ids[i], found.squared[i]);
        if (squared < found.squared[i]) distances[ids[i]] = std::sqrt(squared);
      }
    }
  }
};

template <class PointView>
bool compare_all_pairs(PointView points, double* distances) {
  using Nearest =
      NearestIn<std::conditional_t<std::is_same_v<PointView, PointView3>, Solid, Plane>>;
  if (points.size() > Nearest::kTiny) return false;
  Nearest::compare_all_pairs(points, distances);
  return true;
}

template <class Space>
void find_nearest_distances(const IndexIn<Space>& index, std::size_t begin, std::size_t end,
                            double* distances) {
  index.visit_leaves(begin, end, [&](const auto& leaf, std::size_t first, std::size_t last) {
    NearestIn<Space>::search_leaf(index, leaf, first, last, distances);
  });
}

template <class Space>
void find_distances_from(const IndexIn<Space>& index, typename Space::PointView places,
                         std::size_t begin, std::size_t end, double limit, double* distances) {
  using Nearest = NearestIn<Space>;
  if constexpr (Space::kAxes == 2) {
    if (index.size() <= Nearest::kTiny)
      begin = Nearest::meet_all(places, begin, end, index, limit, distances);
  }
  for (; begin < end; begin += Nearest::kBlock) {
    Nearest::search_places(places, begin, std::min(Nearest::kBlock, end - begin), index, limit,
                           distances);
  }
}

// The first neighbours of the points [first, last) of a planar leaf that is no stack. Those that
// the cells around them leave in doubt go to `search(at)`.
template <class SearchOne>
void find_first_neighbours(const PointStore& store, const IndexIn<Plane>::Node& leaf,
                           std::size_t first, std::size_t last, const TakeNeighbours& take,
                           const ExpectPoints& expect, const SearchOne& search) {
  const double covered = covered_by_block(leaf.tile);
  RowResults found;
  for (; first < last; first += RowResults::kLongestRun) {
    const std::size_t count = std::min(RowResults::kLongestRun, last - first);
    if (expect) expect({store.id + first, count});
    run_on_lanes(RowScan<true>{store, leaf.tile, first, count, found});
    for (std::size_t i = 0; i < count; ++i) {
      if (found.squared[i] < lesser(covered, square(leaf.region.depth(store[first + i])))) {
        const Neighbour nearest{found.squared[i], static_cast<PointId>(found.id[i])};
        take(store.id[first + i], View<Neighbour>(&nearest, 1));
      } else {
        search(first + i);
      }
    }
  }
}

template <class Space>
void find_neighbours(const IndexIn<Space>& index, std::size_t begin, std::size_t end, std::size_t k,
                     Candidates& candidates, const TakeNeighbours& take,
                     const ExpectPoints& expect) {
  const StoreIn<Space>& store = index.store();
  index.visit_leaves(begin, end, [&](const auto& leaf, std::size_t first, std::size_t last) {
    const auto search = [&](std::size_t at) {
      if (expect) expect({store.id + at, 1});
      candidates.reset(k, store.id[at]);
      index.search_from(leaf, store[at], candidates);
      take(store.id[at], candidates.sorted());
    };
    if constexpr (Space::kAxes == 2) {
      if (k == 1 && !leaf.tile.is_stack()) {
        return find_first_neighbours(store, leaf, first, last, take, expect, search);
      }
    }
    for (std::size_t at = first; at < last; ++at) search(at);
  });
}

template <class Space>
void find_within(const IndexIn<Space>& index, typename Space::Point place, PointId self,
                 double squared_radius, std::vector<Neighbour>& found) {
  const StoreIn<Space>& store = index.store();
  visit_disc_runs(index, place, std::sqrt(squared_radius), 0, [&](std::size_t at, std::size_t end) {
    for (; at < end; ++at) {
      const double squared = squared_length(store[at] - place);
      if (squared <= squared_radius && store.id[at] != self)
        found.push_back({squared, store.id[at]});
    }
  });
}

}  // namespace nearstat

#endif
