// The rest of search.h. Each search calls a kernel. Those here need only the index's general
// search(), and an index may have faster overloads, as in index_kernels.h.
#ifndef NEARSTAT_CORE_NEIGHBOURS_SEARCH_DEFINITIONS_H
#define NEARSTAT_CORE_NEIGHBOURS_SEARCH_DEFINITIONS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "brute_force.h"
#include "index_kernels.h"
#include "search.h"

namespace nearstat {

template <class Index, class Places>
void find_distances_from(const Index& index, Places places, std::size_t begin, std::size_t end,
                         double limit, double* distances) {
  for (std::size_t i = begin; i < end; ++i) {
    ClosestOther closest(square(limit), kNoPoint);
    index.search(places[i], closest);
    distances[i] = std::sqrt(closest.bound());
  }
}

template <class Index>
void find_neighbours(const Index& index, std::size_t begin, std::size_t end, std::size_t k,
                     Candidates& candidates, const TakeNeighbours& take,
                     const ExpectPoints& expect) {
  for (std::size_t at = begin; at < end; ++at) {
    const PointId id = index.store().id[at];
    if (expect) expect({&id, 1});
    candidates.reset(k, id);
    index.search(index.store()[at], candidates);
    take(id, candidates.sorted());
  }
}

template <class Index, class Place>
void find_within(const Index& index, Place place, PointId self, double squared_radius,
                 std::vector<Neighbour>& found) {
  AllWithin all{squared_radius, self, found};
  index.search(place, all);
}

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
  if (!try_brute_force(
          BruteForce<Space, true>{points_, points_, 0, size(), kInfinity, distances})) {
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
      const double chord = metric_.chord(limit);
      if (!try_brute_force(
              BruteForce<Space, false>{points_, places, begin, end, chord, distances})) {
        find_distances_from(index_, places, begin, end, chord, distances);
      }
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
