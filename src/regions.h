// Points, their values and their windows, as the core takes them in each space.
#ifndef NEARSTAT_REGIONS_H
#define NEARSTAT_REGIONS_H

#include <cmath>
#include <memory>
#include <vector>

#include "core/base/parallel.h"
#include "core/geometry/interval.h"
#include "core/geometry/solid_region.h"
#include "core/geometry/window.h"
#include "core/simulate/sample.h"
#include "input.h"

namespace nearstat {

struct Labelling;
struct NeighbourGraph;
struct NeighbourRule;

constexpr double kLargestCoordinate = 1e150;  // Its square is finite.
// Neither missing nor larger than that.
bool are_usable(View<double> coordinates);

Point as_point(Input pair);
Point3 as_point3(Input triple);
PointView as_points(Input pattern);
std::vector<Ring> as_rings(Input rings);
Window as_window(Input window);
// That of a sphere if the points have a `radius`, and of a loop if they have its ends as `loop`.
Metric as_metric(Input pattern);

inline PointView points_in(Plane, Input pattern) { return as_points(pattern); }
PointView3 points_in(Solid, Input pattern);
inline PointView1 points_in(Line, Input pattern) {
  return {(pattern.has("x") ? pattern["x"] : pattern).numbers()};
}
// A missing or infinite coordinate cannot be sorted. A sum finds one sooner than a test of each.
template <class Space>
typename Space::PointView finite_points(Space space, Input pattern) {
  const auto points = points_in(space, pattern);
  require(std::isfinite(sum_of(points.x) + sum_of(points.y) + sum_of(points.z)), "pattern");
  return points;
}
std::unique_ptr<Window> region_in(Plane, Input window);
std::unique_ptr<SolidRegion> region_in(Solid, Input window);
std::unique_ptr<Interval> region_in(Line, Input window);

// A pattern's `values`, one for each point, or none.
std::vector<double> as_values(Input pattern);
// Each point's block, counted from 1, or none.
View<int> as_blocks(Input blocks, std::size_t points);

// From `types`, counted from 1, and their `blocks`. These three are in types.cpp.
Labelling as_labelling(Input labelling);
NeighbourGraph as_graph(Input graph, std::size_t points);
// From `k` or `radius`.
NeighbourRule as_rule(Input rule, std::size_t points);

// Points on a line, in order: one by one if they have `values`, and otherwise counted.
Events as_events(Input pattern, const Execution& execution);
// `counts` may be empty.
Events tally(View<double> x, View<double> counts, const Execution& execution);
// Equal positions keep their order.
std::vector<std::size_t> rows_in_order(View<double> x, const Execution& execution);

// Returns `work(Plane())`, `work(Solid())` or `work(Line())`, by the `space` of some points or a
// window.
template <class Work>
auto in_space_of(Input object, const Work& work) {
  const Input space = object["space"];
  if (space.is("plane")) return work(Plane());
  if (space.is("line")) return work(Line());
  require(space.is("solid") || space.is("globe"));
  return work(Solid());
}

}  // namespace nearstat

#endif
