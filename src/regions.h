// Points and windows as the core takes them, in each space.
#ifndef NEARSTAT_REGIONS_H
#define NEARSTAT_REGIONS_H

#include <memory>
#include <vector>

#include "core/geometry/solid_region.h"
#include "core/geometry/window.h"
#include "input.h"

namespace nearstat {

// Not missing, and small enough to square.
bool are_usable(View<double> coordinates);

Point as_point(Input pair);
PointView as_points(Input pattern);
std::vector<Ring> as_rings(Input rings);
Window as_window(Input window);
Metric as_metric(Input pattern);

inline PointView points_in(Plane, Input pattern) { return as_points(pattern); }
PointView3 points_in(Solid, Input pattern);
std::unique_ptr<Window> region_in(Plane, Input window);
std::unique_ptr<SolidRegion> region_in(Solid, Input window);

// Returns `work(Plane())` or `work(Solid())`, for some points or a window.
template <class Work>
auto in_space_of(Input object, const Work& work) {
  const bool is_solid = object.has("z") || object.has("zrange");
  return is_solid ? work(Solid()) : work(Plane());
}

}  // namespace nearstat

#endif
