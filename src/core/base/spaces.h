// The spaces in which points are simulated and measured. Code that differs between them only by
// these types is written once, as a template over the space. The globe is a region of `Solid`.
#ifndef NEARSTAT_CORE_BASE_SPACES_H
#define NEARSTAT_CORE_BASE_SPACES_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "line_shapes.h"
#include "shapes.h"
#include "solid_shapes.h"

namespace nearstat {

class Interval;
class LineIndex;
template <class Space>
class IndexIn;
class Window;
class WindowSampler;
class WindowMask;
class SolidRegion;

struct Plane {
  static constexpr std::size_t kAxes = 2;
  using Point = nearstat::Point;
  using PointView = nearstat::PointView;
  using Points = nearstat::Points;
  using Box = nearstat::Box;
  using Region = Window;
  using Sampler = WindowSampler;  // Made from a region, to `draw()` points in it.
  using Mask = WindowMask;        // Made from a region, for a quick `contains()`.
  using Index = IndexIn<Plane>;   // What its search is built on: see neighbours/search.h.
};

struct Solid {
  static constexpr std::size_t kAxes = 3;
  using Point = Point3;
  using PointView = PointView3;
  using Points = Points3;
  using Box = Box3;
  using Region = SolidRegion;
  using Sampler = const SolidRegion&;
  using Mask = const SolidRegion&;
  using Index = IndexIn<Solid>;
};

// Its ends may be joined: see Metric.
struct Line {
  static constexpr std::size_t kAxes = 1;
  using Point = Point1;
  using PointView = PointView1;
  using Points = Points1;
  using Box = Box1;
  using Region = Interval;
  using Sampler = const Interval&;
  using Mask = const Interval&;
  using Index = LineIndex;
};

// Lengths in the box that differ by less than this differ only by the coordinates' rounding.
template <class Bounds>
double rounding_of(const Bounds& box) {
  double size = 0;
  for (std::size_t axis = 0; axis < sizeof box.low / sizeof(double); ++axis) {
    size = std::max({size, -box.low[axis], box.high[axis]});
  }
  return 8 * kEpsilon * size;
}

// Distance is straight, along a sphere, or the shorter way round a loop. Chords order neighbours as
// arcs do, so searches on a sphere use chords, and only results and radii need converting.
struct Metric {
  double radius = 0;        // Of the sphere, if there is one.
  double loop = kInfinity;  // The length of a line whose ends are joined.

  template <class Place>
  double squared_distance(Place a, Place b) const {
    return squared_length(a - b);
  }
  double squared_distance(Point1 a, Point1 b) const {
    const double gap = std::abs(a.x - b.x);
    return square(lesser(gap, loop - gap));
  }

  double arc(double chord) const {
    if (radius == 0 || chord == kInfinity) return chord;
    return 2 * radius * std::asin(std::min(1.0, chord / (2 * radius)));
  }
  double chord(double arc) const {
    return radius == 0 ? arc : 2 * radius * std::sin(std::min(kPi, arc / radius) / 2);
  }
};

}  // namespace nearstat

#endif
