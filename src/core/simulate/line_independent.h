// Independent events that follow the baseline. The even and weighted models have one stretch; the
// local model has many, and keeps the count in each.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_INDEPENDENT_H
#define NEARSTAT_CORE_SIMULATE_LINE_INDEPENDENT_H

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "binomial.h"
#include "line_process.h"

namespace nearstat {

// Its ends are shares of the baseline.
struct Stretch {
  double from;
  double to;
  PointCount count;
};

class IndependentEvents : public LineProcess {
 public:
  IndependentEvents(std::vector<Stretch> stretches, const Interval& line)
      : stretches_(std::move(stretches)), line_(line) {}

  std::size_t size() const override {
    std::size_t size = 0;
    for (const Stretch& stretch : stretches_) size += stretch.count.size();
    return size;
  }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      const Baseline& baseline = line_.baseline;
      const auto place = [&](double share) {
        return baseline.is_even() ? baseline.origin() + product(baseline.length(), share) : share;
      };
      events.clear();
      for (const auto& [from, to, count] : stretches_) {
        append_uniforms(events.x, count.draw(replicate.random), place(from), place(to),
                        replicate.random);
      }
      if (baseline.is_even()) return;
      for (double& at : events.x) at = baseline.position(at);
    };
  }

 protected:
  std::vector<Stretch> stretches_;
  const Interval& line_;
};

// Independent events, rounded, and drawn as a count for each bin: the cost is that of the bins,
// however many the events. Each count is binomial, given those before it.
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
      const double count = to >= lesser(stretch.to, 1)
                               ? left
                               : binomial(left, (to - from) / (stretch.to - from), random);
      if (count > 0) events.add({line_.bins.value(bin)}, count);
      left -= count;
      from = to;
    }
  }
};

}  // namespace nearstat

#endif
