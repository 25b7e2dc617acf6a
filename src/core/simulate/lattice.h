// The places to which coordinates were rounded: the nodes of a lattice. A chart measures places in
// steps from a node, so that the nodes are the whole numbers.
#ifndef NEARSTAT_CORE_SIMULATE_LATTICE_H
#define NEARSTAT_CORE_SIMULATE_LATTICE_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "../geometry/degrees.h"
#include "../geometry/pixel_grid.h"
#include "../geometry/solid_region.h"

namespace nearstat {

// Each coordinate is a polynomial in the two of (point - centre) * scale.
struct PolynomialMap {
  Point centre;
  Point scale;
  std::size_t degree;
  PointView terms;  // Of u^i v^j with i + j <= degree: i falls, and within it j falls.

  Point operator()(Point point) const {
    const double u = (point.x - centre.x) * scale.x;
    const double v = (point.y - centre.y) * scale.y;
    if (degree == 1) return u * terms[0] + (v * terms[1] + terms[2]);
    Point sum{0, 0};
    for (std::size_t length = 1, term = 0; length <= degree + 1; ++length) {
      Point inner{0, 0};
      for (std::size_t j = 0; j < length; ++j) inner = v * inner + terms[term++];
      sum = u * sum + inner;
    }
    return sum;
  }
};

// A lattice of degrees is bent on its way into the plane.
struct PlanarChart {
  PolynomialMap to_steps;
  PolynomialMap to_place;
};

// With a `radius`, x and y are longitude and latitude on a sphere, and z is not used.
struct SolidChart {
  Point3 origin;
  Point3 step;
  double radius;

  Point3 to_steps(Point3 place) const {
    if (radius > 0) {
      const Point degrees = degrees_of(place);
      place = {degrees.x, degrees.y, 0};
    }
    return {(place.x - origin.x) / step.x, (place.y - origin.y) / step.y,
            (place.z - origin.z) / step.z};
  }
  Point3 to_place(Point3 steps) const {
    const Point3 place = origin + stretch(steps, step);
    if (radius == 0) return place;
    // The nodes at a pole, and those at -180 and 180, must come out as exactly one place.
    const auto tidy = [](double degrees) { return std::round(1e10 * degrees) / 1e10; };
    return place_on_sphere({tidy(place.x), std::clamp(tidy(place.y), -90.0, 90.0)}, radius);
  }
};

struct AxisRounding {
  bool is_rounded = false;
  // How far a node's bin starts before it, in steps: 1/2 to round to the nearest, 0 to round down.
  double lead = 0.5;
  // Whether a node on the window's edge stands for its whole bin, or only for the part inside.
  bool has_whole_edges = false;
};

template <class Space>
class Lattice {
  using Point = typename Space::Point;
  using Region = typename Space::Region;

 public:
  using Chart = std::conditional_t<Space::kAxes == 2, PlanarChart, SolidChart>;
  using Axes = std::array<AxisRounding, Space::kAxes>;
  // If the window was cut from a larger one after the rounding, points may round into it from the
  // parts beside it. A node on a shared border went to only one of the parts.
  struct Adjoining {
    std::shared_ptr<const Region> region;
    bool takes_border;
  };

  // A node up to `slack` outside the window is in it, as a point of the data would be.
  Lattice(const Chart& chart, const Axes& axes, const Region& window, double slack,
          std::vector<Adjoining> adjoining = {})
      : chart_(chart),
        axes_(axes),
        window_(window),
        mask_(window),
        slack_(slack),
        adjoining_(std::move(adjoining)),
        may_come_from_outside_(!adjoining_.empty()) {
    for (const AxisRounding& axis : axes) may_come_from_outside_ |= axis.has_whole_edges;
  }

  // Nothing, if the point could not be among the data.
  std::optional<Point> record(Point point) const {
    Point steps = chart_.to_steps(point);
    Point node = steps;
    for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
      if (axes_[axis].is_rounded) node[axis] = std::floor(steps[axis] + axes_[axis].lead);
      if (axes_[axis].has_whole_edges) steps[axis] = node[axis];
    }
    const std::optional<Point> place = within_window(chart_.to_place(node));
    if (!place || !may_come_from_outside_) return place;
    const Point origin = chart_.to_place(steps);
    bool was_observed = within_window(origin).has_value();
    for (const auto& [region, takes_border] : adjoining_) {
      if (takes_border && is_near(*region, *place, slack_)) return std::nullopt;
      was_observed = was_observed || is_near(*region, origin, slack_);
    }
    return was_observed ? place : std::nullopt;
  }

  // Whether a place is in the window once it is moved so many steps along an axis.
  bool is_inside_after(Point place, std::size_t axis, double steps) const {
    Point moved = chart_.to_steps(place);
    moved[axis] += steps;
    return within_window(chart_.to_place(moved)).has_value();
  }

 private:
  // In the plane, a point just outside is moved onto the boundary.
  std::optional<Point> within_window(Point place) const {
    if constexpr (Space::kAxes == 2) {
      if (mask_.contains(place)) return place;
      const EdgeTree::Edge* const edge = window_.tree().nearest(place, slack_).edge;
      return edge != nullptr ? std::optional(place + edge->step_from(place)) : std::nullopt;
    } else {
      return window_.holds(place, slack_) ? std::optional(place) : std::nullopt;
    }
  }

  Chart chart_;
  Axes axes_;
  const Region& window_;
  typename Space::Mask mask_;
  double slack_;
  std::vector<Adjoining> adjoining_;
  bool may_come_from_outside_;
};

}  // namespace nearstat

#endif
