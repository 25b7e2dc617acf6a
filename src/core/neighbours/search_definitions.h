// The rest of search.h. Each search calls a kernel, which is overloaded for each kind of index. The
// line's kernels are here, and the others are in index_kernels.h.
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

inline void find_distances_from(const LineIndex& index, PointView1 places, std::size_t begin,
                                std::size_t end, double limit, double* distances) {
  for (std::size_t i = begin; i < end; ++i) {
    ClosestOther closest(square(limit), kNoPoint);
    index.search(places[i], closest);
    distances[i] = std::sqrt(closest.bound());
  }
}

inline void find_within(const LineIndex& index, Point1 place, PointId self, double squared_radius,
                        std::vector<Neighbour>& found) {
  AllWithin all{squared_radius, self, found};
  index.search(place, all);
}

// On a line a point's nearest neighbour is the one before it or the one after. The first follows
// the last, which on an open line changes nothing.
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

// Where no tie is in the way, that gives the first neighbour too, which halves the time of
// `nn_which`.
inline void find_neighbours(const LineIndex& index, std::size_t begin, std::size_t end,
                            std::size_t k, Candidates& candidates, const TakeNeighbours& take,
                            const ExpectPoints& expect) {
  const StoreIn<Line>& store = index.store();
  for (std::size_t at = begin; at < end; ++at) {
    if (k == 1 && at >= 2 && at + 2 < index.size()) {
      const auto to = [&](std::size_t other) {
        return index.metric().squared_distance(store[at], store[other]);
      };
      const double before = to(at - 1);
      const double after = to(at + 1);
      const Neighbour first{lesser(before, after),
                            store.id[at + 1 - 2 * static_cast<std::size_t>(before < after)]};
      if (before != after && first.squared_distance < lesser(to(at - 2), to(at + 2))) {
        take(store.id[at], {&first, 1});
        continue;
      }
    }
    if (expect) expect({store.id + at, 1});
    candidates.reset(k, store.id[at]);
    index.search(store[at], candidates);
    take(store.id[at], candidates.sorted());
  }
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
