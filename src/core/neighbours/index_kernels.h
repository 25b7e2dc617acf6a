// The fast searches of the plane and of three dimensions. Each first scans the buckets around a
// query, and goes on to the general search only if a nearer point could lie beyond them.
#ifndef NEARSTAT_CORE_NEIGHBOURS_INDEX_KERNELS_H
#define NEARSTAT_CORE_NEIGHBOURS_INDEX_KERNELS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "nearby_scan.h"
#include "row_scan.h"
#include "search.h"

namespace nearstat {

// Finishes a search for which the buckets around the query gave `squared`.
template <class Index, class Place>
[[gnu::always_inline]] inline double finish_search(const Index& index,
                                                   const typename Index::Node& leaf,
                                                   double squared_reach, Place query, PointId self,
                                                   double squared) {
  if (squared < lesser(squared_reach, square(leaf.region.depth(query))) || squared == 0)
    return squared;
  ClosestOther closest(squared, self);
  if (squared >= squared_reach) leaf.grid.search(index.store(), query, closest);
  index.search_beyond(leaf, query, closest);
  return closest.bound();
}

template <class Space>
void find_nearest_distances(const IndexIn<Space>& index, std::size_t begin, std::size_t end,
                            double* distances) {
  const StoreIn<Space>& store = index.store();
  index.visit_leaves(begin, end, [&](const auto& leaf, std::size_t first, std::size_t count) {
    const GridIn<Space> grid = leaf.grid;
    const PointId* const ids = store.id + first;
    const bool is_only_leaf = leaf.to_parent == 0;
    RowResults found;
    if (grid.is_one_place()) {
      std::fill_n(found.squared.begin(), count, grid.end - grid.begin == 1 ? kInfinity : 0);
    } else if constexpr (Space::kAxes == 2) {
      run_on_lanes(RowScan<false>{store, grid, first, count, found});
    } else {
      for (std::size_t at = first; at < first + count; ++at) {
        found.squared[at - first] =
            NearbyScan(store, grid, store[at]).to_others(static_cast<std::ptrdiff_t>(at));
      }
    }
    found.squared[count] = 0;
    std::array<double, kLongestRun> lengths;
    for (std::size_t i = 0; i < count; i += 2) {
      store_pair(roots(load_pair(&found.squared[i])), &lengths[i]);
    }
    const double reach = grid.squared_reach();
    for (std::size_t i = 0; i < count; ++i) {
      distances[ids[i]] = lengths[i];
      if (is_only_leaf && found.squared[i] < reach) continue;
      const double squared =
          finish_search(index, leaf, reach, store[first + i], ids[i], found.squared[i]);
      if (squared < found.squared[i]) distances[ids[i]] = std::sqrt(squared);
    }
  });
}

template <class Space, class Places>
void find_distances_from(const IndexIn<Space>& index, Places places, std::size_t begin,
                         std::size_t end, double limit, double* distances) {
  const StoreIn<Space>& store = index.store();
  std::array<const typename IndexIn<Space>::Node*, kLongestRun> leaves;
  std::array<double, kLongestRun> squared;
  // A place is probably in the leaf of the one before it.
  const auto* leaf = &index.leaf_of(places[begin]);
  for (; begin < end; begin += kLongestRun) {
    const std::size_t count = std::min(kLongestRun, end - begin);
    for (std::size_t i = 0; i < count; ++i) {
      const auto place = places[begin + i];
      if (leaf->region.depth(place) < 0) leaf = &index.leaf_of(place);
      leaves[i] = leaf;
      squared[i] = leaf->grid.is_one_place() ? squared_length(store[leaf->grid.begin] - place)
                                             : NearbyScan(store, leaf->grid, place).to_all();
    }
    for (std::size_t i = 0; i < count; ++i) {
      distances[begin + i] =
          std::sqrt(finish_search(index, *leaves[i], leaves[i]->grid.squared_reach(),
                                  places[begin + i], kNoPoint, lesser(squared[i], square(limit))));
    }
  }
}

template <class Space>
void find_neighbours(const IndexIn<Space>& index, std::size_t begin, std::size_t end, std::size_t k,
                     Candidates& candidates, const TakeNeighbours& take,
                     const ExpectPoints& expect) {
  const StoreIn<Space>& store = index.store();
  index.visit_leaves(begin, end, [&](const auto& leaf, std::size_t first, std::size_t count) {
    RowResults found;
    const bool is_scanned = Space::kAxes == 2 && k == 1 && !leaf.grid.is_one_place();
    if constexpr (Space::kAxes == 2) {
      if (is_scanned && expect) expect({store.id + first, count});
      if (is_scanned) run_on_lanes(RowScan<true>{store, leaf.grid, first, count, found});
    }
    const double reach = leaf.grid.squared_reach();
    for (std::size_t i = 0, at = first; i < count; ++i, ++at) {
      if (is_scanned && found.squared[i] < lesser(reach, square(leaf.region.depth(store[at])))) {
        const Neighbour nearest{found.squared[i], static_cast<PointId>(found.id[i])};
        take(store.id[at], {&nearest, 1});
        continue;
      }
      if (expect) expect({store.id + at, 1});
      candidates.reset(k, store.id[at]);
      index.search_from(leaf, store[at], candidates);
      take(store.id[at], candidates.sorted());
    }
  });
}

template <class Space, class Place>
void find_within(const IndexIn<Space>& index, Place place, PointId self, double squared_radius,
                 std::vector<Neighbour>& found) {
  const StoreIn<Space>& store = index.store();
  index.visit_runs(place, std::sqrt(squared_radius), 0, [&](std::size_t at, std::size_t end) {
    for (; at < end; ++at) {
      const Neighbour other{squared_length(store[at] - place), store.id[at]};
      if (other.squared_distance <= squared_radius && other.id != self) found.push_back(other);
    }
  });
}

}  // namespace nearstat

#endif
