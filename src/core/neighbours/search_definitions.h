// The rest of search.h. Each search calls a kernel, which is overloaded for each kind of index.
#ifndef NEARSTAT_CORE_NEIGHBOURS_SEARCH_DEFINITIONS_H
#define NEARSTAT_CORE_NEIGHBOURS_SEARCH_DEFINITIONS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "index_kernels.h"
#include "line_kernels.h"
#include "search.h"

namespace nearstat {

// Turns chords into distances by the metric.
inline void to_arcs(Metric metric, double* distances, std::size_t count,
                    const Execution& execution) {
  if (metric.radius == 0) return;
  parallel_for(count, 1 << 16, execution.nested(execution.threads),
               [=](std::size_t i) { distances[i] = metric.arc(distances[i]); });
}

template <class Space>
const SearchIn<Space>& SearchIn<Space>::build(const Execution& execution) {
  if (!is_built_) index_.build(points_, metric_, execution);
  is_built_ = true;
  return *this;
}

template <class Space>
void SearchIn<Space>::nearest_distances(double* distances, const Execution& execution) {
  if (!compare_all_pairs(points_, distances)) {
    build(execution);
    parallel_chunks(size(), 8192, execution, [&] {
      return [&](std::size_t begin, std::size_t end) {
        find_nearest_distances(index_, begin, end, distances);
      };
    });
  }
  to_arcs(metric_, distances, size(), execution);
}

template <class Space>
void SearchIn<Space>::distances_from(PointView places, double limit, double* distances,
                                     const Execution& execution) const {
  if (size() == 0) {
    std::fill_n(distances, places.size(), limit);
    return;
  }
  parallel_chunks(places.size(), 8192, execution, [&] {
    return [&](std::size_t begin, std::size_t end) {
      find_distances_from(index_, places, begin, end, metric_.chord(limit), distances);
    };
  });
  to_arcs(metric_, distances, places.size(), execution);
}

template <class Space>
View<Neighbour> SearchIn<Space>::nearest(Point place, PointId self, std::size_t k,
                                         Candidates& scratch) const {
  scratch.reset(k, self);
  index_.search(place, scratch);
  return scratch.sorted();
}

template <class Space>
void SearchIn<Space>::for_some_nearest(std::size_t begin, std::size_t end, std::size_t k,
                                       Candidates& scratch, const TakeNeighbours& take,
                                       const ExpectPoints& expect) const {
  find_neighbours(index_, begin, end, k, scratch, take, expect);
}

template <class Space>
View<Neighbour> SearchIn<Space>::within(Point place, PointId self, double squared_radius,
                                        std::vector<Neighbour>& scratch) const {
  scratch.clear();
  find_within(index_, place, self, squared_radius, scratch);
  return scratch;
}

template class SearchIn<Line>;
template class SearchIn<Plane>;
template class SearchIn<Solid>;

}  // namespace nearstat

#endif
