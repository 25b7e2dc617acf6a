// Points and regions in three dimensions, and on the globe.
#include <cmath>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "convert.h"
#include "core/neighbours/voxel_mask.h"

using namespace nearstat;

namespace {

using RegionPointer = std::unique_ptr<SolidRegion>;
using RegionMaker = RegionPointer(const Rcpp::List&);

Box3 as_box(const Rcpp::List& window) {
  Box3 box;
  std::size_t axis = 0;
  for (const char* const name : {"xrange", "yrange", "zrange"}) {
    const View<double> ends = as_view(window[name]);
    if (ends.size() != 2 || !are_usable(ends) || ends[0] >= ends[1]) damaged("window");
    box.low[axis] = ends[0];
    box.high[axis++] = ends[1];
  }
  return box;
}

RegionPointer as_cuboid(const Rcpp::List& window) {
  return std::make_unique<Cuboid>(as_box(window));
}

RegionPointer as_slab(const Rcpp::List& window) {
  return std::make_unique<Slab>(as_box(window), as_window(window["base"]));
}

RegionPointer as_globe(const Rcpp::List& window) {
  return std::make_unique<GlobeRegion>(Rcpp::as<double>(window["radius"]),
                                       as_window(window["map"]));
}

RegionPointer as_voxels(const Rcpp::List& window) {
  const SEXP mask = window["mask"];
  const SEXP sides = Rf_getAttrib(mask, R_DimSymbol);
  if (TYPEOF(mask) != LGLSXP || Rf_xlength(sides) != 3) damaged("window");
  const View<int> filled{LOGICAL(mask), static_cast<std::size_t>(Rf_xlength(mask))};
  std::vector<std::uint32_t> inside;
  for (std::size_t at = 0; at < filled.size(); ++at) {
    if (filled[at] != 0) inside.push_back(static_cast<std::uint32_t>(at));
  }
  if (inside.empty()) damaged("window");
  const int* const counts = INTEGER(sides);
  return std::make_unique<VoxelMask>(
      as_box(window), VoxelMask::Counts{as_size(counts[0]), as_size(counts[1]), as_size(counts[2])},
      filled, std::move(inside));
}

// Exact at right angles, so that a pole, or the 180th meridian, is one place however it is written.
Point direction_of(double degrees) {
  const double quarters = std::floor(degrees / 90 + 0.5);
  const Point near = unit_vector((degrees - 90 * quarters) * (kPi / 180));
  constexpr Point kTurns[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  return rotate(near, kTurns[static_cast<int>(quarters) & 3]);
}

}  // namespace

PointView3 nearstat::as_solid_points(const Rcpp::List& pattern) {
  if (!pattern.containsElementNamed("z")) damaged("pattern");
  const PointView3 points{as_view(pattern["x"]), as_view(pattern["y"]), as_view(pattern["z"])};
  if (points.y.size() != points.size() || points.z.size() != points.size()) damaged("pattern");
  return points;
}

std::unique_ptr<SolidRegion> nearstat::as_solid_region(const Rcpp::List& window) {
  const Makers<RegionMaker> makers{
      {"box", as_cuboid}, {"slab", as_slab}, {"voxels", as_voxels}, {"globe", as_globe}};
  return find_maker(makers, window, "type")(window);
}

Metric nearstat::as_metric(const Rcpp::List& pattern) {
  return {pattern.containsElementNamed("radius") ? Rcpp::as<double>(pattern["radius"]) : 0};
}

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector cpp_solid_holds(const Rcpp::List& pattern, const Rcpp::List& window,
                                    double slack, const Rcpp::List& control) {
  const Session session(control);
  const PointView3 points = as_solid_points(pattern);
  const RegionPointer region = as_solid_region(window);
  Rcpp::LogicalVector result = Rcpp::no_init(static_cast<R_xlen_t>(points.size()));
  int* const out = result.begin();
  parallel_for(points.size(), 4096, session.execution(),
               [&](std::size_t i) { out[i] = static_cast<int>(region->holds(points[i], slack)); });
  return result;
}

// From finite longitudes and latitudes, as x and y, to places on a sphere about the origin.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_place_on_globe(const Rcpp::List& degrees, double radius, const Rcpp::List& control) {
  const Session session(control);
  const PointView given = as_points(degrees);
  Points3 places;
  places.resize(given.size());
  parallel_for(given.size(), 1 << 14, session.execution(), [&](std::size_t i) {
    const Point east = direction_of(given.x[i]);
    const Point north = direction_of(given.y[i]);
    places.set(i, radius * Point3{north.x * east.x, north.x * east.y, north.y});
  });
  return as_coordinates(places);
}
