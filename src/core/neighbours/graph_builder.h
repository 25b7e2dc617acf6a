// Builds the lists of graph.h, in any space, by the rule of neighbour_rule.h.
#ifndef NEARSTAT_CORE_NEIGHBOURS_GRAPH_BUILDER_H
#define NEARSTAT_CORE_NEIGHBOURS_GRAPH_BUILDER_H

#include <atomic>
#include <cstddef>
#include <utility>
#include <vector>

#include "../base/memory.h"
#include "../base/parallel.h"
#include "neighbour_rule.h"

namespace nearstat {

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
  GraphBuilder(const DistinctPlacesIn<Space>& places, Metric metric, NeighbourRule rule,
               std::size_t most_pairs)
      : places_(places),
        metric_(metric),
        rule_(rule),
        most_pairs_(most_pairs),
        givers_(storage_.reserve(places.size())) {}

  // Empty if there are too many pairs.
  std::vector<GraphPart> build(const Execution& execution) {
    finder_.hold(places_, metric_, rule_, execution);
    if (is_plainly_too_large(execution)) return {};
    std::vector<std::vector<PointId>> targets((places_.size() + kGrain - 1) / kGrain);
    std::atomic<std::size_t> pairs{0};
    parallel_chunks(places_.size(), kGrain, execution, [&] {
      return [&, scratch = Scratch(), found = std::vector<PointId>()](std::size_t begin,
                                                                      std::size_t end) mutable {
        found.clear();
        // The threads share their count often enough to bound the memory of them all.
        std::size_t unshared = 0;
        for (std::size_t place = begin; place < end && pairs <= most_pairs_; ++place) {
          unshared += find_targets(static_cast<PointId>(place), scratch, found);
          if (unshared < 64 * kGrain) continue;
          pairs += std::exchange(unshared, 0);
          execution.checkpoint();
        }
        if ((pairs += unshared) > most_pairs_) return;
        targets[begin / kGrain] = found;
      };
    });
    if (pairs > most_pairs_) return {};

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

  using Scratch = typename NeighbourFinder<Space>::Scratch;

  struct Giver : Reach {
    std::size_t targets;  // The other places that get any weight.
  };

  // A quick look at a few places: those within half the radius of one are all each other's
  // neighbours.
  bool is_plainly_too_large(const Execution& execution) const {
    constexpr std::size_t kProbes = 16;
    if (rule_.k > 0 || places_.size() * places_.size() <= most_pairs_) return false;
    Scratch scratch;
    for (std::size_t probe = 0; probe < kProbes; ++probe) {
      execution.checkpoint();
      const auto place = static_cast<PointId>((2 * probe + 1) * places_.size() / (2 * kProbes));
      const std::size_t others =
          finder_.within(place, square(metric_.chord(rule_.radius) / 2), scratch).size();
      if (others * others > most_pairs_) return true;
    }
    return false;
  }

  // Appends the places within reach of this one, and returns their number.
  std::size_t find_targets(PointId place, Scratch& scratch, std::vector<PointId>& targets) {
    const auto found = finder_.find(place, scratch);
    for (const Neighbour& neighbour : found.places) targets.push_back(neighbour.id);
    givers_[place] = {found.reach, found.places.size()};
    return found.places.size();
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
      const Giver own = givers_[s];
      const int from = places_.first[s];
      const bool is_stack = places_.points_at(s) > 1;
      if (is_stack) add_link(from, from, own.weight(0), own.weight(0), part);
      for (const PointId* const last = target + own.targets; target != last; ++target) {
        const PointId t = *target;
        const int to = places_.first[t];
        const double squared = finder_.squared_distance(s, t);
        const Reach& other = givers_[t];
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

  NeighbourFinder<Space> finder_;
  const DistinctPlacesIn<Space>& places_;
  Metric metric_;
  NeighbourRule rule_;
  std::size_t most_pairs_;
  RawArray<Giver> storage_;
  Giver* givers_;
};

}  // namespace nearstat

#endif
