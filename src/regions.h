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
// That of a sphere if the points have a `radius`, and of a loop if they have its ends as `loop`.
Metric as_metric(Input pattern);

inline PointView points_in(Plane, Input pattern) { return as_points(pattern); }
PointView3 points_in(Solid, Input pattern);
inline PointView1 points_in(Line, Input pattern) { return {pattern["x"].numbers()}; }
std::unique_ptr<Window> region_in(Plane, Input window);
std::unique_ptr<SolidRegion> region_in(Solid, Input window);

// Returns `work(Plane())`, `work(Solid())` or `work(Line())`, by the `space` of some points or a
// window.
template <class Work>
auto in_space_of(Input object, const Work& work) {
  enum class Tag { plane, solid, line };
  const Tag tag = object["space"].choice<Tag>(
      {{"plane", Tag::plane}, {"solid", Tag::solid}, {"globe", Tag::solid}, {"line", Tag::line}});
  if (tag == Tag::line) return work(Line());
  return tag == Tag::solid ? work(Solid()) : work(Plane());
}

// The same, for work that is not offered on a line.
template <class Work>
auto off_line(Input object, const Work& work) {
  return in_space_of(object, [&](auto space) -> decltype(work(Plane())) {
    if constexpr (decltype(space)::kAxes == 1) {
      damaged();
    } else {
      return work(space);
    }
  });
}

}  // namespace nearstat

#endif
