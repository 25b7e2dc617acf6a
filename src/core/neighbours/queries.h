// The k nearest neighbours of many points at once.
#ifndef NEARSTAT_CORE_NEIGHBOURS_QUERIES_H
#define NEARSTAT_CORE_NEIGHBOURS_QUERIES_H

#include <algorithm>
#include <cstddef>

#include "../base/parallel.h"
#include "block_scan.h"
#include "candidates.h"
#include "index.h"
#include "row_scan.h"

namespace nearstat {

struct NoPrefetch {
  static void expect(PointId) {}
};

inline std::size_t query_grain(std::size_t k) { return std::max<std::size_t>(1, 4096 / k); }

// The first neighbours of the points [first, last) of a planar leaf that is no stack. Those that
// the cells around them leave in doubt go to `search(at)`.
template <class Take, class Output, class Search>
void find_first_neighbours(const PointStore& store, const NeighbourIndex::Node& leaf,
                           std::size_t first, std::size_t last, const Take& take,
                           const Output& output, const Search& search) {
  const double covered = covered_by_block(leaf.tile);
  RowResults found;
  for (; first < last; first += RowResults::kLongestRun) {
    const std::size_t count = std::min(RowResults::kLongestRun, last - first);
    for (std::size_t i = 0; i < count; ++i) output.expect(store.id[first + i]);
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

// Calls `take(id, neighbours)` for the points in the store's [begin, end). Ids
// come scattered, so `output.expect(id)` may prefetch while the search runs.
template <class Space, class Take, class Output>
void find_neighbours(const IndexIn<Space>& index, std::size_t begin, std::size_t end, std::size_t k,
                     Candidates& candidates, const Take& take, const Output& output) {
  const StoreIn<Space>& store = index.store();
  index.visit_leaves(begin, end, [&](const auto& leaf, std::size_t first, std::size_t last) {
    const auto search = [&](std::size_t at) {
      output.expect(store.id[at]);
      candidates.reset(k, store.id[at]);
      index.search_from(leaf, store[at], candidates);
      take(store.id[at], candidates.sorted());
    };
    if constexpr (Space::kAxes == 2) {
      if (k == 1 && !leaf.tile.is_stack()) {
        return find_first_neighbours(store, leaf, first, last, take, output, search);
      }
    }
    for (std::size_t at = first; at < last; ++at) search(at);
  });
}

// Calls `take(id, neighbours)` for every indexed point, from any thread. A lone
// thread works in `scratch`, and so allocates nothing.
template <class Space, class Take>
void find_all_neighbours(const IndexIn<Space>& index, std::size_t k, Candidates& scratch,
                         const Execution& execution, const Take& take) {
  parallel_chunks(index.size(), query_grain(k), execution, [&] {
    return [&, own = Candidates()](std::size_t begin, std::size_t end) mutable {
      find_neighbours(index, begin, end, k, execution.threads == 1 ? scratch : own, take,
                      NoPrefetch());
    };
  });
}

// Calls `take(i, neighbours)` for the queries in [begin, end), which are not indexed.
template <class Space, class Take>
void find_cross_neighbours(const IndexIn<Space>& index, typename Space::PointView queries,
                           std::size_t begin, std::size_t end, std::size_t k,
                           Candidates& candidates, const Take& take) {
  for (std::size_t i = begin; i < end; ++i) {
    candidates.reset(k, kNoPoint);
    index.search(queries[i], candidates);
    take(static_cast<PointId>(i), candidates.sorted());
  }
}

}  // namespace nearstat

#endif
