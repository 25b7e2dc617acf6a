// The k nearest neighbours of many points at once.
#ifndef NEARSTAT_CORE_NEIGHBOURS_QUERIES_H
#define NEARSTAT_CORE_NEIGHBOURS_QUERIES_H

#include <algorithm>
#include <cstddef>

#include "../parallel.h"
#include "candidates.h"
#include "index.h"

namespace nearstat {

struct NoPrefetch {
  static void expect(PointId) {}
};

inline std::size_t query_grain(std::size_t k) { return std::max<std::size_t>(1, 4096 / k); }

// Calls `take(id, neighbours)` for the points in the store's [begin, end). Ids
// come scattered, so `output.expect(id)` may prefetch while the search runs.
template <class Space, class Take, class Output>
void find_neighbours(const IndexIn<Space>& index, std::size_t begin, std::size_t end, std::size_t k,
                     Candidates& candidates, const Take& take, const Output& output) {
  const StoreIn<Space>& store = index.store();
  index.visit_leaves(begin, end, [&](const auto& leaf, std::size_t first, std::size_t last) {
    for (std::size_t at = first; at < last; ++at) {
      output.expect(store.id[at]);
      candidates.reset(k, store.id[at]);
      index.search_from(leaf, store[at], candidates);
      take(store.id[at], candidates.sorted());
    }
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
