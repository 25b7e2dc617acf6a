// Longitudes and latitudes, as x and y, and places on a sphere about the origin.
#ifndef NEARSTAT_CORE_GEOMETRY_DEGREES_H
#define NEARSTAT_CORE_GEOMETRY_DEGREES_H

#include <cmath>

#include "../base/shapes.h"

namespace nearstat {

// Exact at right angles, so that a pole, or the 180th meridian, is one place however it is written.
inline Point direction_of(double degrees) {
  const double quarters = std::floor(degrees / 90 + 0.5);
  const Point near = unit_vector((degrees - 90 * quarters) * (kPi / 180));
  constexpr Point kTurns[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  return rotate(near, kTurns[static_cast<int>(quarters) & 3]);
}

inline Point3 place_on_sphere(Point degrees, double radius) {
  const Point east = direction_of(degrees.x);
  const Point north = direction_of(degrees.y);
  return radius * Point3{north.x * east.x, north.x * east.y, north.y};
}

inline Point degrees_of(Point3 place) {
  const double from_axis = length({place.x, place.y});
  return (180 / kPi) * Point{std::atan2(place.y, place.x), std::atan2(place.z, from_axis)};
}

}  // namespace nearstat

#endif
