// Who counts as a point's neighbour, in any space. Each point gives weight 1 to its k nearest
// others, or to all within a radius. Points tied with the kth share what is left of the total
// weight, k.
#ifndef NEARSTAT_CORE_NEIGHBOURS_NEIGHBOUR_RULE_H
#define NEARSTAT_CORE_NEIGHBOURS_NEIGHBOUR_RULE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "distinct_places.h"
#include "search.h"

namespace nearstat {

struct NeighbourRule {
  int k;  // 0 if the radius decides. There must be more than k points.
  double radius;
};

// The weights that a place's points give, by squared distance: 1 below `inner`, and `share` from
// there to `outer`.
struct Reach {
  double inner;
  double outer;
  double share;

  bool is_tied(double squared) const { return share < 1 && weight(squared) == share; }
  double weight(double squared) const { return squared < inner ? 1 : squared <= outer ? share : 0; }
};

template <class Space>
class NeighbourFinder {
 public:
  struct Scratch {
    Candidates nearest;
    std::vector<Neighbour> within;
  };
  struct Found {
    Reach reach;
    View<Neighbour> places;  // The others that get any weight.
  };

  // Borrows the places.
  void hold(const DistinctPlacesIn<Space>& places, Metric metric, NeighbourRule rule,
            const Execution& execution) {
    places_ = &places;
    k_ = rule.k;
    chord_ = metric.chord(rule.radius);
    tolerance_ = places.box.rounding();
    search_.hold(places.coordinates.view(), metric);
    search_.build(execution);
  }

  Found find(PointId place, Scratch& scratch) const {
    if (k_ == 0) {
      const Reach reach{0, square(chord_ + tolerance_), 1};
      return {reach, within(place, reach.outer, scratch)};
    }
    if (sought() == 0) return share_out(place, {}, scratch);
    const auto centre = search_.points()[place];
    return share_out(place, search_.nearest(centre, place, sought(), scratch.nearest), scratch);
  }

  // Calls `take(place, found)` for the places from `begin` to `end`, in an order of the search's
  // own. That is quicker than find().
  template <class Take>
  void find_some(std::size_t begin, std::size_t end, Scratch& scratch, const Take& take) const {
    if (k_ == 0 || sought() == 0) {
      for (auto place = static_cast<PointId>(begin); place < end; ++place) {
        take(place, find(place, scratch));
      }
      return;
    }
    const auto pass_on = [&](PointId place, View<Neighbour> nearest) {
      take(place, share_out(place, nearest, scratch));
    };
    search_.for_some_nearest(begin, end, sought(), scratch.nearest, std::cref(pass_on));
  }

  View<Neighbour> within(PointId place, double squared_radius, Scratch& scratch) const {
    return search_.within(search_.points()[place], place, squared_radius, scratch.within);
  }

  double squared_distance(PointId a, PointId b) const {
    return search_.metric().squared_distance(search_.points()[a], search_.points()[b]);
  }

 private:
  // One more than k shows whether the kth is tied.
  std::size_t sought() const {
    return std::min(static_cast<std::size_t>(k_) + 1, places_->size() - 1);
  }

  Found share_out(PointId place, View<Neighbour> found, Scratch& scratch) const {
    const int coincident = places_->points_at(place) - 1;
    std::size_t needed = 0;
    for (int met = coincident; met < k_; ++needed) met += places_->points_at(found[needed].id);
    const double last = needed > 0 ? std::sqrt(found[needed - 1].squared_distance) : 0;
    Reach reach{square(std::max(0.0, last - tolerance_)), square(last + tolerance_), 1};
    if (found.size() < places_->size() - 1 && found.back().squared_distance <= reach.outer) {
      found = within(place, reach.outer, scratch);
    }

    int nearer = reach.inner > 0 ? coincident : 0;
    int reached = coincident;
    std::size_t kept = 0;
    for (const Neighbour& neighbour : found) {
      if (neighbour.squared_distance > reach.outer) break;
      const int points = places_->points_at(neighbour.id);
      nearer += neighbour.squared_distance < reach.inner ? points : 0;
      reached += points;
      ++kept;
    }
    reach.share = static_cast<double>(k_ - nearer) / (reached - nearer);
    return {reach, {found.begin(), kept}};
  }

  const DistinctPlaces* places_ = nullptr;
  SearchIn<Space> search_;
  int k_ = 0;
  double chord_ = 0;
  double tolerance_ = 0;  // Distances that differ by no more than this are equal.
};

}  // namespace nearstat

#endif
