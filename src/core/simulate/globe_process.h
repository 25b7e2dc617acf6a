// Independent points on the globe, from a process that draws longitudes and latitudes as if they
// were a plane. A square degree shrinks as the cosine of its latitude, so points are kept with
// that chance.
#ifndef NEARSTAT_CORE_SIMULATE_GLOBE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_GLOBE_PROCESS_H

#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

#include "../geometry/degrees.h"
#include "process.h"

namespace nearstat {

class GlobeScatter final : public ScatterIn<Solid> {
 public:
  GlobeScatter(std::unique_ptr<Scatter> in_degrees, double radius)
      : in_degrees_(std::move(in_degrees)), radius_(radius) {}

  std::size_t size() const override { return in_degrees_->size(); }

  Point3 place(std::size_t i, Random& random) const override {
    for (int tries = 1;; ++tries) {
      const Point degrees = in_degrees_->place(i, random);
      if (random.uniform() <= std::cos(degrees.y * (kPi / 180)) || tries == kMostTries) {
        return place_on_sphere(degrees, radius_);
      }
    }
  }

  bool admits(std::size_t i, Point3 place) const override {
    return in_degrees_->admits(i, degrees_of(place));
  }

 private:
  static constexpr int kMostTries = 1 << 16;  // Reached only within 1e-4 radians of a pole.

  std::unique_ptr<Scatter> in_degrees_;
  double radius_;
};

}  // namespace nearstat

#endif
