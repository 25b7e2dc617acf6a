// Independent events, rounded, and drawn as a count for each bin: the cost is that of the bins,
// however many the events. Each count is binomial, given those before it.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_COUNTED_H
#define NEARSTAT_CORE_SIMULATE_LINE_COUNTED_H

#include <algorithm>
#include <cstddef>

#include "binomial.h"
#include "line_independent.h"

namespace nearstat {

class CountedEvents final : public IndependentEvents {
 public:
  using IndependentEvents::IndependentEvents;

  std::size_t size() const override { return line_.bins.size(); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      events.clear();
      for (const Stretch& stretch : stretches_) draw(stretch, replicate.random, events);
    };
  }

 private:
  void draw(const Stretch& stretch, Random& random, Events& events) const {
    double left = real(stretch.count.draw(random));
    double from = stretch.from;
    for (std::size_t bin = line_.bins.holding(line_.baseline.position(from)); left > 0; ++bin) {
      const double to = std::max(from, line_.share_before(bin + 1));
      const double count =
          to >= stretch.to ? left : binomial(left, (to - from) / (stretch.to - from), random);
      if (count > 0) events.add({line_.bins.value(bin)}, count);
      left -= count;
      from = to;
    }
  }
};

}  // namespace nearstat

#endif
