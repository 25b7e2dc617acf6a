// The distinct places of a pattern, in an order that depends on the places alone.
// They are sorted into strips along x, so that near places get near numbers. Points may have keys,
// such as their types: coincident points with different keys are then different places.
#ifndef NEARSTAT_CORE_NEIGHBOURS_DISTINCT_PLACES_H
#define NEARSTAT_CORE_NEIGHBOURS_DISTINCT_PLACES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "../base/memory.h"
#include "../base/parallel.h"
#include "../base/spaces.h"

namespace nearstat {

// Which points are at each place.
struct DistinctPlaces {
  std::vector<int> first;  // Where each place's points begin in `order`; then the end.
  std::vector<int> order;  // The points, place after place.

  std::size_t size() const { return first.size() - 1; }
  int points_at(std::size_t place) const { return first[place + 1] - first[place]; }
};

template <class Space>
struct DistinctPlacesIn : DistinctPlaces {
  using PointView = typename Space::PointView;

  typename Space::Points coordinates;
  typename Space::Box box;

  DistinctPlacesIn() = default;
  DistinctPlacesIn(PointView points, View<int> keys, const Execution& execution) {
    assign(points, keys, execution);
    storage_ = {};
  }

  // `keys` may be empty. Memory is reused.
  void assign(PointView points, View<int> keys, const Execution& execution) {
    order.resize(points.size());
    box = {};
    for (std::size_t i = 0; i < points.size(); ++i) box.include(points[i]);
    Numbered* const sorted = storage_.reserve(points.size());
    sort(points, keys, sorted, execution);
    coordinates.resize(0);
    coordinates.reserve(points.size());
    first.clear();
    first.reserve(points.size() + 1);
    for (std::size_t i = 0; i < points.size(); ++i) {
      order[i] = sorted[i].id;
      if (i > 0 && sorted[i].place == sorted[i - 1].place && sorted[i].key == sorted[i - 1].key) {
        continue;
      }
      coordinates.push_back(sorted[i].place);
      first.push_back(static_cast<int>(i));
    }
    first.push_back(static_cast<int>(points.size()));
  }

 private:
  struct Numbered {
    typename Space::Point place;
    int id;
    int key;

    [[gnu::always_inline]] bool operator<(const Numbered& other) const {
      std::size_t axis = Space::kAxes - 1;
      while (axis > 0 && place[axis] == other.place[axis]) --axis;
      return place[axis] == other.place[axis] ? key < other.key : place[axis] < other.place[axis];
    }
  };

  void sort(PointView points, View<int> keys, Numbered* sorted, const Execution& execution) {
    const auto strips = static_cast<std::size_t>(1 + std::sqrt(real(points.size())) / 4);
    const double scale = real(strips) / std::max(box.sides().x, 1e-200);
    const auto strip_of = [&](double x) {
      return std::min(strips - 1, static_cast<std::size_t>((x - box.low.x) * scale));
    };
    start_.assign(strips + 1, 0);
    for (const double x : points.x) ++start_[strip_of(x)];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (std::size_t i = 0; i < points.size(); ++i) {
      sorted[--start_[strip_of(points.x[i])]] = {points[i], static_cast<int>(i),
                                                 keys.empty() ? 0 : keys[i]};
    }
    parallel_for(strips, 16, execution.nested(execution.threads), [&](std::size_t strip) {
      sort_watched(sorted + start_[strip], sorted + start_[strip + 1], execution);
    });
  }

  RawArray<Numbered> storage_;
  std::vector<std::size_t> start_;  // Of each strip.
};

}  // namespace nearstat

#endif
