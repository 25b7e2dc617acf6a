// Independent uniform points in a window.
#ifndef NEARSTAT_CORE_SIMULATE_EVEN_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_EVEN_PROCESS_H

#include <cstddef>

#include "../geometry/sampler.h"
#include "point_count.h"
#include "scatter.h"

namespace nearstat {

class EvenProcess final : public Scatter {
 public:
  EvenProcess(PointCount count, const Window& window) : count_(count), sampler_(window) {}

  std::size_t size() const override { return count_.size(); }
  std::size_t capacity() const override { return count_.capacity(); }

  Point place(std::size_t, Random& random) const override { return sampler_.draw(random); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points& points) {
      fill_points(points, count_.draw(replicate.random), replicate,
                  [&](std::size_t, Random& random) { return sampler_.draw(random); });
    };
  }

 private:
  PointCount count_;
  WindowSampler sampler_;
};

}  // namespace nearstat

#endif
