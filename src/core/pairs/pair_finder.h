// Finds the pairs from sources to targets, and hands them on in weighted batches. A finder offers:
//   arrange()    takes the sources and targets of a sample
//   centres()    the places from which pairs are found
//   partners(i)  the number of ordered pairs from centre i, at any distance
//   is_once()    whether each pair is met from one end only, and stands for its reverse too
//   find()       finds the pairs from one centre, and calls `add(batch)` whenever a batch is full
//   flush()      calls `add(batch)` for the pairs that are waiting
// Each thread has a Scratch of its own.
#ifndef NEARSTAT_CORE_PAIRS_PAIR_FINDER_H
#define NEARSTAT_CORE_PAIRS_PAIR_FINDER_H

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "../measure/roles.h"
#include "planar_weights.h"
#include "weights.h"

namespace nearstat {

// In any space. Consecutive points that coincide are searched as one, so ties cost little.
template <class Space>
class PairFinder {
  using PointView = typename Space::PointView;

 public:
  struct Scratch {
    PairWeights<Space> weights;
    std::vector<Neighbour> found{};
    PairBatch batch{};
  };

  void arrange(RolesIn<Space>& roles, const Scratch&, bool, const Execution& execution) {
    sources_.clear();
    also_targets_.clear();
    const PointView sources = roles.sources();
    for (std::size_t i = 0; i < sources.size(); ++i) {
      sources_.add(sources[i], 1);
      also_targets_.resize(sources_.size());
      also_targets_.back() += roles.as_target(i) == kNoPoint ? 0 : 1;
    }
    targets_.clear();
    const PointView targets = roles.targets().points();
    for (std::size_t i = 0; i < targets.size(); ++i) targets_.add(targets[i], 1);
    target_count_ = real(targets.size());
    search_.hold(targets_.view(), roles.targets().metric());
    search_.build(execution);
  }

  PointView centres() const { return sources_.view(); }
  double partners(std::size_t i) const {
    return sources_.counts[i] * target_count_ - also_targets_[i];
  }
  static bool is_once() { return false; }

  template <class Add>
  void find(std::size_t i, double reach, Scratch& own, const Add& add,
            const Execution& execution) const {
    const auto centre = centres()[i];
    const double squared_reach = square(search_.metric().chord(reach));
    double selves = also_targets_[i];  // No point is its own neighbour.
    for (const Neighbour other : search_.within(centre, kNoPoint, squared_reach, own.found)) {
      double pairs = sources_.counts[i] * targets_.counts[other.id];
      if (other.squared_distance == 0)
        pairs -= std::exchange(selves, std::max(0.0, selves - pairs));
      if (pairs <= 0) continue;
      own.batch.squared[own.batch.count] = other.squared_distance;
      own.batch.weight[own.batch.count] = pairs * own.weights(centre, search_.distance_to(other));
      if (++own.batch.count == PairBatch::kSize) flush(own, add, execution);
    }
  }

  template <class Add>
  static void flush(Scratch& own, const Add& add, const Execution&) {
    add(own.batch);
    own.batch.count = 0;
  }

 private:
  SampleIn<Space> sources_;
  SampleIn<Space> targets_;
  std::vector<double> also_targets_;  // How many of the sources at each centre are targets too.
  double target_count_ = 0;
  SearchIn<Space> search_;
};

// Where distance is straight, vector code measures and weighs whole runs of the index's store.
template <class Space>
class RunFinder {
  using PointView = typename Space::PointView;

 public:
  struct Scratch {
    PairWeights<Space> weights;
    PairRuns<Space> runs{};
    PairBatch batch{};
  };

  // If `is_by_centre`, no batch will mix the pairs of two centres.
  void arrange(RolesIn<Space>& roles, const Scratch& any, bool is_by_centre,
               const Execution& execution) {
    search_ = &roles.targets().search(execution);
    const StoreIn<Space>& store = search_->store();
    is_between_ = roles.is_between();
    is_once_ = !is_between_ && !is_by_centre && !any.weights.goes_by_centre();
    centres_ = is_between_ ? roles.sources() : store.view(search_->size());
    if (!is_between_) return;
    positions_.resize(search_->size());
    for (PointId at = 0; at < positions_.size(); ++at) positions_[store.id[at]] = at;
    selves_.resize(centres_.size());
    for (std::size_t i = 0; i < selves_.size(); ++i) {
      selves_[i] = roles.as_target(i) == kNoPoint ? kNoPoint : positions_[roles.as_target(i)];
    }
  }

  PointView centres() const { return centres_; }
  double partners(std::size_t i) const {
    return real(search_->size() - (self_of(i) == kNoPoint ? 0 : 1));
  }
  bool is_once() const { return is_once_; }

  template <class Add>
  [[gnu::always_inline]] void find(std::size_t i, double reach, Scratch& own, const Add& add,
                                   const Execution& execution) const {
    const auto centre = centres_[i];
    const std::size_t self = self_of(i);
    const auto pass_on = [&] { flush(own, add, execution); };
    own.weights.centre_on(centre);
    search_->visit_runs(centre, reach, is_once_ ? self + 1 : 0,
                        [&](std::size_t begin, std::size_t end) {
                          if (begin <= self && self < end) {
                            own.runs.add(begin, self, centre, pass_on);
                            begin = self + 1;
                          }
                          own.runs.add(begin, end, centre, pass_on);
                        });
    if (own.weights.goes_by_centre()) pass_on();
  }

  template <class Add>
  void flush(Scratch& own, const Add& add, const Execution& execution) const {
    own.runs.measure(search_->store(), own.batch);
    own.batch.is_both_ways = is_once_;
    own.weights.weigh(own.batch, execution);
    add(own.batch);
  }

 private:
  // A centre's own position in the store, or kNoPoint.
  std::size_t self_of(std::size_t i) const { return is_between_ ? selves_[i] : i; }

  const SearchIn<Space>* search_ = nullptr;  // Of the targets.
  PointView centres_;
  bool is_between_ = false;
  bool is_once_ = false;
  std::vector<PointId> positions_;  // Of each target in the store.
  std::vector<PointId> selves_;
};

template <>
class PairFinder<Plane> : public RunFinder<Plane> {};
template <>
class PairFinder<Solid> : public RunFinder<Solid> {};

}  // namespace nearstat

#endif
