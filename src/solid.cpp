// Points and regions in three dimensions, and on the globe.
#include <cmath>

#include "convert.h"

using namespace nearstat;

namespace {

// Exact at right angles, so that a pole, or the 180th meridian, is one place however it is written.
Point direction_of(double degrees) {
  const double quarters = std::floor(degrees / 90 + 0.5);
  const Point near = unit_vector((degrees - 90 * quarters) * (kPi / 180));
  constexpr Point kTurns[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  return rotate(near, kTurns[static_cast<int>(quarters) & 3]);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector cpp_solid_holds(Input pattern, Input window, double slack, Input control) {
  const Session session(control);
  const PointView3 points = points_in(Solid(), pattern);
  const auto region = region_in(Solid(), window);
  Rcpp::LogicalVector result = Rcpp::no_init(static_cast<R_xlen_t>(points.size()));
  int* const out = result.begin();
  parallel_for(points.size(), 4096, session.execution(),
               [&](std::size_t i) { out[i] = static_cast<int>(region->holds(points[i], slack)); });
  return result;
}

// From finite longitudes and latitudes, as x and y, to places on a sphere about the origin.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_place_on_globe(Input degrees, double radius, Input control) {
  const Session session(control);
  const PointView given = as_points(degrees);
  require(are_usable(given.x) && are_usable(given.y), "pattern");
  Points3 places;
  places.resize(given.size());
  parallel_for(given.size(), 1 << 14, session.execution(), [&](std::size_t i) {
    const Point east = direction_of(given.x[i]);
    const Point north = direction_of(given.y[i]);
    places.set(i, radius * Point3{north.x * east.x, north.x * east.y, north.y});
  });
  return as_coordinates(places);
}
