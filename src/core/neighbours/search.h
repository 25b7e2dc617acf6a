// The search for neighbours, which has one interface in every space. Points are known by their
// position in the input, they may coincide, and a tie goes to the lowest position.
//
// The members that are only declared here are slow to compile. They are in search_definitions.h,
// which just one source file of a program includes.
#ifndef NEARSTAT_CORE_NEIGHBOURS_SEARCH_H
#define NEARSTAT_CORE_NEIGHBOURS_SEARCH_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "../base/parallel.h"
#include "../base/spaces.h"
#include "candidates.h"
#include "index.h"
#include "line_index.h"

namespace nearstat {

// Receives a point's position in the input, and its neighbours, nearest first.
using TakeNeighbours = std::function<void(PointId, View<Neighbour>)>;
// Learns which points come next, so that it can prefetch where their results will go.
using ExpectPoints = std::function<void(View<PointId>)>;

// How many searches for k neighbours a thread should take on at a time.
inline std::size_t query_grain(std::size_t k) { return std::max<std::size_t>(1, 4096 / k); }

// Once it is built, any number of threads may search, each with scratch space of its own.
template <class Space>
class SearchIn {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;

 public:
  // Lets later searches among this many points, of ordinary shape, run without allocating.
  void reserve(std::size_t size) { index_.reserve(size); }

  // Borrows the points.
  void hold(PointView points, Metric metric = {}) {
    points_ = points;
    metric_ = metric;
    is_built_ = false;
  }

  // Indexes the points, unless that is done. The const members need it.
  const SearchIn& build(const Execution& execution);

  PointView points() const { return points_; }
  Metric metric() const { return metric_; }
  std::size_t size() const { return points_.size(); }
  double distance_to(Neighbour neighbour) const {
    return metric_.arc(std::sqrt(neighbour.squared_distance));
  }

  // Writes each point's distance to its nearest neighbour; infinity for a point that is alone.
  // It builds the index if there are enough points to repay that.
  void nearest_distances(double* distances, const Execution& execution);

  // Writes each place's distance to the nearest point, or `limit` if that is less.
  void distances_from(PointView places, double limit, double* distances,
                      const Execution& execution) const;

  // The k points nearest to a place, nearest first. `self` is left out, and may be kNoPoint.
  // If there are too few, the rest are kNoPoint at an infinite distance.
  View<Neighbour> nearest(Point place, PointId self, std::size_t k, Candidates& scratch) const;

  // The same for every point, much faster than one by one. Any thread may call `take`. A lone
  // thread works in `scratch`, and so allocates nothing.
  template <class Take>
  void for_each_nearest(std::size_t k, Candidates& scratch, const Execution& execution,
                        const Take& take) const {
    parallel_chunks(size(), query_grain(k), execution, [&] {
      return [&, own = Candidates()](std::size_t begin, std::size_t end) mutable {
        for_some_nearest(begin, end, k, execution.threads == 1 ? scratch : own, std::cref(take));
      };
    });
  }

  // One thread's share of that: the points at [begin, end) of the store.
  void for_some_nearest(std::size_t begin, std::size_t end, std::size_t k, Candidates& scratch,
                        const TakeNeighbours& take, const ExpectPoints& expect = {}) const;

  // All the points but `self` whose squared distance from a place is at most `squared_radius`.
  // On the globe, as in a Neighbour, that is the square of a chord.
  View<Neighbour> within(Point place, PointId self, double squared_radius,
                         std::vector<Neighbour>& scratch) const;

  // For sums over very many pairs; not on a line. The store holds the points in the index's own
  // order. Calls `visit(begin, end)` for runs of it, from position `first` on, that hold every
  // point within `radius` of `centre`, and some beyond. A run with begin >= end is empty.
  template <class Visit>
  void visit_runs(Point centre, double radius, std::size_t first, const Visit& visit) const {
    index_.visit_runs(centre, radius, first, visit);
  }
  const StoreIn<Space>& store() const { return index_.store(); }

  // For a rule of one's own: `best` is offered points as Candidates is.
  template <class Best>
  void offer_to(Point place, Best& best) const {
    index_.search(place, best);
  }

 private:
  PointView points_;
  Metric metric_;
  typename Space::Index index_;
  bool is_built_ = false;
};

using Search = SearchIn<Plane>;

}  // namespace nearstat

#endif
