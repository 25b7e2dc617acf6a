// Every search of every space, against brute force.
#ifndef NEARSTAT_TOOLS_CORE_CHECK_SEARCHES_H
#define NEARSTAT_TOOLS_CORE_CHECK_SEARCHES_H

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "core/neighbours/search.h"
#include "expect.h"

namespace nearstat {

// In the unit cube; crowded towards a corner if `power` > 1, and on a lattice if `steps` > 0.
template <class Space>
typename Space::Points draw_in_cube(std::size_t count, double power, double steps, Random& random) {
  typename Space::Points points;
  for (std::size_t i = 0; i < count; ++i) {
    typename Space::Point point{};
    for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
      const double value = std::pow(random.uniform(), power);
      point[axis] = steps > 0 ? std::round(value * steps) / steps : value;
    }
    points.push_back(point);
  }
  return points;
}

// All the points but `self`, nearest first, and then enough of kNoPoint for any k that is tried.
template <class Space>
std::vector<Neighbour> by_brute_force(const SearchIn<Space>& search, typename Space::Point place,
                                      PointId self) {
  std::vector<Neighbour> all(64, {kInfinity, kNoPoint});
  for (PointId id = 0; id < search.size(); ++id) {
    if (id != self)
      all.push_back({search.metric().squared_distance(place, search.points()[id]), id});
  }
  std::sort(all.begin(), all.end());
  return all;
}

inline bool begins_with(View<Neighbour> all, View<Neighbour> some) {
  return std::equal(some.begin(), some.end(), all.begin(), [](Neighbour a, Neighbour b) {
    return a.id == b.id && a.squared_distance == b.squared_distance;
  });
}

// nearest(), within() and visit_runs(), about one place.
template <class Space>
bool searches_agree(const SearchIn<Space>& search, typename Space::Point place, PointId self,
                    const std::vector<Neighbour>& all) {
  bool agree = true;
  Candidates candidates;
  for (const std::size_t k : {1U, 5U, 60U}) {
    agree = agree && begins_with(all, search.nearest(place, self, k, candidates));
  }
  for (const double radius : {0.0, 0.1, 0.6}) {
    std::vector<Neighbour> found;
    search.within(place, self, square(radius), found);
    std::sort(found.begin(), found.end());
    agree = agree && begins_with(all, found) && all[found.size()].squared_distance > square(radius);
    if constexpr (Space::kAxes > 1) {
      std::vector<int> visits(search.size());
      search.visit_runs(place, radius, 0, [&](std::size_t at, std::size_t end) {
        for (; at < end; ++at) ++visits[search.store().id[at]];
      });
      for (const Neighbour& neighbour : found) agree = agree && visits[neighbour.id] == 1;
    }
  }
  return agree;
}

template <class Space>
bool searches_agree(SearchIn<Space>& search, typename Space::PointView places) {
  constexpr double kLimit = 0.25;
  bool agree = true;
  std::vector<double> nearest(search.size());
  search.nearest_distances(nearest.data(), alone());
  search.build(alone());
  std::vector<std::vector<Neighbour>> all;
  for (PointId id = 0; id < search.size(); ++id) {
    all.push_back(by_brute_force(search, search.points()[id], id));
    agree = agree && nearest[id] == search.distance_to(all[id][0]) &&
            searches_agree(search, search.points()[id], id, all[id]);
  }
  Candidates candidates;
  for (const std::size_t k : {1U, 4U}) {
    std::size_t right = 0;
    search.for_each_nearest(k, candidates, alone(), [&](PointId id, View<Neighbour> found) {
      right += static_cast<std::size_t>(found.size() == k && begins_with(all[id], found));
    });
    agree = agree && right == search.size();
  }
  nearest.resize(places.size());
  search.distances_from(places, kLimit, nearest.data(), alone());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const std::vector<Neighbour> around = by_brute_force(search, places[i], kNoPoint);
    agree = agree && nearest[i] == std::min(kLimit, search.distance_to(around[0])) &&
            searches_agree(search, places[i], kNoPoint, around);
  }
  return agree;
}

template <class Space>
void check_search(const std::string& where, Metric metric = {}) {
  Random random(1, 0);
  SearchIn<Space> search;
  for (const std::size_t count : {0U, 1U, 2U, 3U, 35U, 400U}) {
    for (const double power : {1, 6}) {
      for (const double steps : {0, 1, 10}) {
        auto points = draw_in_cube<Space>(count, power, steps, random);
        const auto places = draw_in_cube<Space>(37, 1, 2 * steps, random);
        for (const bool is_sorted : {false, true}) {
          if (is_sorted) std::sort(points.x.begin(), points.x.end());
          search.hold(points.view(), metric);
          expect(searches_agree(search, places.view()),
                 "searches among " + std::to_string(count) + " points " + where);
        }
      }
    }
  }

  const auto points = draw_in_cube<Space>(100000, 1, 0, random);
  std::vector<double> nearest(points.size());
  SearchIn<Space> reserved;
  reserved.reserve(points.size());
  const auto measure = [&](const Execution& execution) -> const std::vector<double>& {
    reserved.hold(points.view(), metric);
    reserved.nearest_distances(nearest.data(), execution);
    return nearest;
  };
  const std::size_t before = allocations;
  measure(alone());
  const bool allocates = allocations > before;
  expect(!allocates, "a reserved search allocates nothing " + where);
  expect_same_on_threads("nearest distances " + where, measure);
}

inline void check_searches() {
  check_search<Line>("on a line");
  check_search<Line>("on a loop", {0, 1});
  check_search<Plane>("in the plane");
  check_search<Solid>("in three dimensions");
}

}  // namespace nearstat

#endif
