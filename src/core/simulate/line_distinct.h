// Independent events, rounded, and drawn until enough of them differ: records whose duplicates
// were removed. Each round draws what is lacking from the bins that are still free, so the work
// is bounded however uneven the baseline.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_DISTINCT_H
#define NEARSTAT_CORE_SIMULATE_LINE_DISTINCT_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "line_independent.h"

namespace nearstat {

class DistinctEvents final : public IndependentEvents {
 public:
  using IndependentEvents::IndependentEvents;

  Drawer make_drawer() const override {
    return [this, scratch = Scratch()](Replicate& replicate, Events& events) mutable {
      events.clear();
      for (const Stretch& stretch : stretches_) {
        scratch.taken.clear();
        while (scratch.taken.size() < stretch.count.size()) {
          replicate.execution.checkpoint();
          add_round(stretch, replicate.random, scratch);
        }
        for (const std::size_t bin : scratch.taken) events.x.push_back(line_.bins.value(bin));
      }
    };
  }

 private:
  struct Scratch {
    std::vector<std::size_t> taken;  // Bins, in order.
    std::vector<std::size_t> merged;
    std::vector<double> draws;
  };

  double share_of(std::size_t bin) const {
    return line_.share_before(bin + 1) - line_.share_before(bin);
  }

  void add_round(const Stretch& stretch, Random& random, Scratch& scratch) const {
    auto& [taken, merged, draws] = scratch;
    double free_end = stretch.to;
    for (const std::size_t bin : taken) free_end -= share_of(bin);
    draws.clear();
    append_uniforms(draws, stretch.count.size() - taken.size(), stretch.from, free_end, random);

    merged.clear();
    double skipped = 0;
    auto next = taken.begin();
    for (const double draw : draws) {
      for (; next != taken.end() && line_.share_before(*next) <= draw + skipped; ++next) {
        skipped += share_of(*next);
        merged.push_back(*next);
      }
      merged.push_back(line_.bins.holding(line_.baseline.position(draw + skipped)));
    }
    merged.insert(merged.end(), next, taken.end());
    taken.assign(merged.begin(), std::unique(merged.begin(), merged.end()));
  }
};

}  // namespace nearstat

#endif
