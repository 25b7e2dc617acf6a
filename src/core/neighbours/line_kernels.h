// The searches of search.h, on a line.
#ifndef NEARSTAT_CORE_NEIGHBOURS_LINE_KERNELS_H
#define NEARSTAT_CORE_NEIGHBOURS_LINE_KERNELS_H

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "search.h"

namespace nearstat {

// Sorting is quicker, however few the points.
inline bool compare_all_pairs(PointView1, double*) { return false; }

// A point's nearest neighbour is the one before it or the one after. The first follows the last,
// which on an open line changes nothing.
inline void find_nearest_distances(const LineIndex& index, std::size_t begin, std::size_t end,
                                   double* distances) {
  const StoreIn<Line>& store = index.store();
  const std::size_t last = index.size() - 1;
  for (std::size_t at = begin; at < end; ++at) {
    const double before = index.metric().squared_distance(store[at], store[at > 0 ? at - 1 : last]);
    const double after = index.metric().squared_distance(store[at], store[at < last ? at + 1 : 0]);
    distances[store.id[at]] = last == 0 ? kInfinity : std::sqrt(lesser(before, after));
  }
}

inline void find_distances_from(const LineIndex& index, PointView1 places, std::size_t begin,
                                std::size_t end, double limit, double* distances) {
  for (std::size_t i = begin; i < end; ++i) {
    ClosestOther closest(square(limit), kNoPoint);
    index.search(places[i], closest);
    distances[i] = std::sqrt(closest.bound());
  }
}

inline void find_neighbours(const LineIndex& index, std::size_t begin, std::size_t end,
                            std::size_t k, Candidates& candidates, const TakeNeighbours& take,
                            const ExpectPoints& expect) {
  const StoreIn<Line>& store = index.store();
  for (std::size_t at = begin, start = index.position_of(store.x[begin]); at < end; ++at) {
    if (store.x[at] != store.x[start]) start = at;
    if (expect) expect({store.id + at, 1});
    candidates.reset(k, store.id[at]);
    index.search_from(start, store[at], candidates);
    take(store.id[at], candidates.sorted());
  }
}

inline void find_within(const LineIndex& index, Point1 place, PointId self, double squared_radius,
                        std::vector<Neighbour>& found) {
  struct AllWithin {
    PointId self;
    double squared_radius;
    std::vector<Neighbour>& found;

    static std::size_t size() { return std::numeric_limits<std::size_t>::max(); }
    double bound() const { return squared_radius; }
    void offer(Neighbour neighbour) {
      if (neighbour.id != self) found.push_back(neighbour);
    }
  } all{self, squared_radius, found};
  index.search(place, all);
}

}  // namespace nearstat

#endif
