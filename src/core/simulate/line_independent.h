// Independent events that follow the baseline. The even and weighted models have one stretch; the
// local model has many, and keeps the count in each.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_INDEPENDENT_H
#define NEARSTAT_CORE_SIMULATE_LINE_INDEPENDENT_H

#include <cstddef>
#include <utility>
#include <vector>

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
  IndependentEvents(std::vector<Stretch> stretches, const Axis& axis)
      : stretches_(std::move(stretches)), axis_(axis) {}

  std::size_t size() const override {
    std::size_t size = 0;
    for (const Stretch& stretch : stretches_) size += stretch.count.size();
    return size;
  }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      const Baseline& baseline = axis_.baseline;
      const double scale = baseline.is_even() ? baseline.length() : 1;
      events.clear();
      for (const auto& [from, to, count] : stretches_) {
        append_uniforms(events.at, count.draw(replicate.random), scale * from, scale * to,
                        replicate.random);
      }
      if (baseline.is_even()) return;
      for (double& at : events.at) at = baseline.position(at);
    };
  }

 protected:
  std::vector<Stretch> stretches_;
  const Axis& axis_;
};

}  // namespace nearstat

#endif
