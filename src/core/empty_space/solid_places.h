// Places spread evenly over a solid region: those of a Kronecker sequence in its box, whose steps
// are in tune with no axis.
#ifndef NEARSTAT_CORE_EMPTY_SPACE_SOLID_PLACES_H
#define NEARSTAT_CORE_EMPTY_SPACE_SOLID_PLACES_H

#include <cmath>
#include <cstddef>

#include "../base/parallel.h"
#include "../geometry/solid_region.h"

namespace nearstat {

// About `count` of them.
inline Points3 test_places(const SolidRegion& region, double count, const Execution& execution) {
  constexpr double kRoot = 1.2207440846057595;  // Of x^4 = x + 1.
  constexpr Point3 kStep{1 / kRoot, 1 / (kRoot * kRoot), 1 / (kRoot * kRoot * kRoot)};
  const double tries = count * region.box().volume() / region.size();
  Points3 places;
  // A region that fills very little of its box gets places at random, the same each time.
  if (tries > 256 * count) {
    for (Random random(0, 0); real(places.size()) < count;) places.push_back(region.draw(random));
    return places;
  }
  const auto wrap = [](double value) { return value - std::floor(value); };
  for (std::size_t i = 0; real(i) < tries; ++i) {
    if (i % 65536 == 0) execution.checkpoint();
    const Point3 far = (real(i) + 0.5) * kStep;
    const Point3 place = region.box().at({wrap(far.x), wrap(far.y), wrap(far.z)});
    if (region.contains(place)) places.push_back(place);
  }
  return places;
}

}  // namespace nearstat

#endif
