// Independent uniform points in a region.
#ifndef NEARSTAT_CORE_SIMULATE_EVEN_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_EVEN_PROCESS_H

#include <cstddef>

#include "../geometry/sampler.h"
#include "process.h"

namespace nearstat {

template <class Space>
class EvenProcess final : public ScatterIn<Space> {
 public:
  EvenProcess(PointCount count, const typename Space::Region& region)
      : count_(count), sampler_(region) {}

  std::size_t size() const override { return count_.size(); }
  std::size_t capacity() const override { return count_.capacity(); }
  bool has_fixed_count() const override { return count_.is_fixed; }

  typename Space::Point place(std::size_t, Random& random) const override {
    return sampler_.draw(random);
  }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    return [this](Replicate& replicate, SampleIn<Space>& points) {
      fill_points(points, count_.draw(replicate.random), replicate,
                  [&](std::size_t, Random& random) { return sampler_.draw(random); });
    };
  }

 private:
  PointCount count_;
  typename Space::Sampler sampler_;
};

}  // namespace nearstat

#endif
