// Events with no two nearer than a distance, uniform over all such placings. Taking that distance
// out of each gap leaves uniform events on a shorter line.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_HARD_CORE_H
#define NEARSTAT_CORE_SIMULATE_LINE_HARD_CORE_H

#include <algorithm>
#include <cstddef>

#include "line_process.h"

namespace nearstat {

struct HardCore {
  std::size_t count;
  double distance;
  // The stretch that is open to the events.
  double from;
  double to;
};

class HardCoreEvents final : public LineProcess {
 public:
  HardCoreEvents(HardCore model, bool is_loop) : model_(model), is_loop_(is_loop) {}

  std::size_t size() const override { return model_.count; }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      const auto& [count, distance, from, to] = model_;
      events.clear();
      // A loop is cut open at one of its events, and then turned at random.
      if (is_loop_) events.x.push_back(from);
      const double gaps = real(count) - (is_loop_ ? 0 : 1);
      append_uniforms(events.x, count - events.x.size(), from, to - distance * gaps,
                      replicate.random);
      for (std::size_t i = 0; i < count; ++i) events.x[i] += distance * real(i);
      if (is_loop_) turn(events, (to - from) * replicate.random.uniform());
    };
  }

 private:
  void turn(Events& events, double shift) const {
    for (double& at : events.x) at += shift;
    const auto wrapped = std::lower_bound(events.x.begin(), events.x.end(), model_.to);
    std::for_each(wrapped, events.x.end(), [&](double& at) { at -= model_.to - model_.from; });
    std::rotate(events.x.begin(), wrapped, events.x.end());
  }

  HardCore model_;
  bool is_loop_;
};

}  // namespace nearstat

#endif
