// Builds the lists of graph.h, in any space. Each point gives weight 1
// to its k nearest others, or to all within a radius. Points tied with the kth
// share what is left of the total weight, k.
#ifndef NEARSTAT_CORE_NEIGHBOURS_GRAPH_BUILDER_H
#define NEARSTAT_CORE_NEIGHBOURS_GRAPH_BUILDER_H

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "../base/memory.h"
#include "../base/parallel.h"
#include "distinct_places.h"
#include "search.h"

namespace nearstat {

struct GraphRule {
  int k;  // 0 if the radius decides.
  double radius;
  double tolerance;  // Distances that differ by no more than this are equal.
  std::size_t most_pairs;
};

// The lists for a run of places.
struct GraphPart {
  std::vector<int> mutual;
  std::vector<int> one_way;
  std::vector<int> weighted;
  std::vector<double> weights;
};

template <class Space>
class GraphBuilder {
 public:
  GraphBuilder(const DistinctPlacesIn<Space>& places, Metric metric, const GraphRule& rule)
      : places_(places), rule_(rule), reach_(storage_.reserve(places.size())) {
    search_.hold(places.coordinates.view(), metric);
  }

  // Empty if there are too many pairs.
  std::vector<GraphPart> build(const Execution& execution) {
    search_.build(execution);
    if (is_plainly_too_large(execution)) return {};
    std::vector<std::vector<PointId>> targets((places_.size() + kGrain - 1) / kGrain);
    std::atomic<std::size_t> pairs{0};
    parallel_chunks(places_.size(), kGrain, execution, [&] {
      return [&, scratch = Scratch(), found = std::vector<PointId>()](std::size_t begin,
                                                                      std::size_t end) mutable {
        found.clear();
        // The threads share their count often enough to bound the memory of them all.
        std::size_t unshared = 0;
        for (std::size_t place = begin; place < end && pairs <= rule_.most_pairs; ++place) {
          unshared += find_targets(static_cast<PointId>(place), scratch, found);
          if (unshared < 64 * kGrain) continue;
          pairs += std::exchange(unshared, 0);
          execution.checkpoint();
        }
        if ((pairs += unshared) > rule_.most_pairs) return;
        targets[begin / kGrain] = found;
      };
    });
    if (pairs > rule_.most_pairs) return {};

    std::vector<GraphPart> parts(targets.size());
    parallel_chunks(places_.size(), kGrain, execution.nested(execution.threads), [&] {
      return [&, scratch = GraphPart()](std::size_t begin, std::size_t end) mutable {
        list_pairs(begin, end, targets[begin / kGrain], scratch);
        targets[begin / kGrain] = std::vector<PointId>();
        parts[begin / kGrain] = scratch;
      };
    });
    return parts;
  }

 private:
  static constexpr std::size_t kGrain = 1024;

  struct Scratch {
    Candidates nearest;
    std::vector<Neighbour> within;
  };

  // The weights that a place's points give, by squared distance: 1 below `inner`, and `share` from
  // there to `outer`. `targets` counts the other places that get any.
  struct Reach {
    double inner;
    double outer;
    double share;
    std::size_t targets;

    bool is_tied(double squared) const { return share < 1 && weight(squared) == share; }
    double weight(double squared) const {
      return squared < inner ? 1 : squared <= outer ? share : 0;
    }
  };

  View<Neighbour> within(PointId place, double squared_radius, Scratch& scratch) const {
    return search_.within(search_.points()[place], place, squared_radius, scratch.within);
  }

  // A quick look at a few places: those within half the radius of one are all each other's
  // neighbours.
  bool is_plainly_too_large(const Execution& execution) const {
    constexpr std::size_t kProbes = 16;
    if (rule_.k > 0 || places_.size() * places_.size() <= rule_.most_pairs) return false;
    Scratch scratch;
    for (std::size_t probe = 0; probe < kProbes; ++probe) {
      execution.checkpoint();
      const auto place = static_cast<PointId>((2 * probe + 1) * places_.size() / (2 * kProbes));
      const std::size_t others = within(place, square(rule_.radius / 2), scratch).size();
      if (others * others > rule_.most_pairs) return true;
    }
    return false;
  }

  // Appends the places within reach of this one, and returns their number.
  std::size_t find_targets(PointId place, Scratch& scratch, std::vector<PointId>& targets) {
    Reach reach{0, square(rule_.radius + rule_.tolerance), 1, 0};
    const View<Neighbour> found =
        rule_.k > 0 ? find_nearest(place, scratch, reach) : within(place, reach.outer, scratch);
    for (const Neighbour& neighbour : found) {
      if (neighbour.squared_distance > reach.outer) break;
      targets.push_back(neighbour.id);
      ++reach.targets;
    }
    reach_[place] = reach;
    return reach.targets;
  }

  View<Neighbour> find_nearest(PointId place, Scratch& scratch, Reach& reach) const {
    // One more than k shows whether the kth is tied.
    const std::size_t count = std::min(static_cast<std::size_t>(rule_.k) + 1, places_.size() - 1);
    View<Neighbour> found;
    if (count > 0) found = search_.nearest(search_.points()[place], place, count, scratch.nearest);
    const int coincident = places_.points_at(place) - 1;
    std::size_t needed = 0;
    for (int met = coincident; met < rule_.k; ++needed) met += places_.points_at(found[needed].id);
    const double last = needed > 0 ? std::sqrt(found[needed - 1].squared_distance) : 0;
    reach.inner = square(std::max(0.0, last - rule_.tolerance));
    reach.outer = square(last + rule_.tolerance);
    if (count < places_.size() - 1 && found.back().squared_distance <= reach.outer) {
      found = within(place, reach.outer, scratch);
    }

    int nearer = reach.inner > 0 ? coincident : 0;
    int reached = coincident;
    for (const Neighbour& neighbour : found) {
      const int points = places_.points_at(neighbour.id);
      nearer += neighbour.squared_distance < reach.inner ? points : 0;
      reached += neighbour.squared_distance <= reach.outer ? points : 0;
    }
    reach.share = static_cast<double>(rule_.k - nearer) / (reached - nearer);
    return found;
  }

  // Puts each pair in its list. If each place gives the other a weight, the earlier lists the pair.
  void list_pairs(std::size_t begin, std::size_t end, View<PointId> targets,
                  GraphPart& part) const {
    part.mutual.resize(2 * targets.size());
    part.one_way.resize(2 * targets.size());
    part.weighted.clear();
    part.weights.clear();
    int* mutual = part.mutual.data();
    int* one_way = part.one_way.data();
    const PointId* target = targets.begin();
    for (auto s = static_cast<PointId>(begin); s < end; ++s) {
      const Reach own = reach_[s];
      const int from = places_.first[s];
      const bool is_stack = places_.points_at(s) > 1;
      if (is_stack) add_link(from, from, own.weight(0), own.weight(0), part);
      for (const PointId* const last = target + own.targets; target != last; ++target) {
        const PointId t = *target;
        const int to = places_.first[t];
        const double squared =
            search_.metric().squared_distance(search_.points()[s], search_.points()[t]);
        const Reach& other = reach_[t];
        if (is_stack || places_.points_at(t) > 1 || own.is_tied(squared) ||
            other.is_tied(squared)) {
          const double backward = other.weight(squared);
          if (backward == 0 || s < t) add_link(from, to, own.weight(squared), backward, part);
          continue;
        }
        // Writing to both lists spares a branch that cannot be predicted.
        const auto is_mutual = static_cast<std::size_t>(squared <= other.outer);
        mutual[0] = one_way[0] = from;
        mutual[1] = one_way[1] = to;
        mutual += 2 * (is_mutual & static_cast<std::size_t>(s < t));
        one_way += 2 * (1 - is_mutual);
      }
    }
    part.mutual.resize(static_cast<std::size_t>(mutual - part.mutual.data()));
    part.one_way.resize(static_cast<std::size_t>(one_way - part.one_way.data()));
  }

  static void add_link(int from, int to, double forward, double backward, GraphPart& part) {
    part.weighted.insert(part.weighted.end(), {from, to});
    part.weights.insert(part.weights.end(), {forward, backward});
  }

  SearchIn<Space> search_;
  const DistinctPlaces& places_;
  GraphRule rule_;
  RawArray<Reach> storage_;
  Reach* reach_;
};

}  // namespace nearstat

#endif
