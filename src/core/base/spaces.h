// The spaces in which points are simulated and measured. Code that differs between them only by
// these types is written once, as a template over the space. The globe is a region of `Solid`.
#ifndef NEARSTAT_CORE_BASE_SPACES_H
#define NEARSTAT_CORE_BASE_SPACES_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "shapes.h"

namespace nearstat {

class Interval;
class LineIndex;
template <class Space>
class IndexIn;
class Window;
class WindowSampler;
class WindowMask;
class SolidRegion;

template <class Place>
struct ShapesOf {
  static constexpr std::size_t kAxes = Place::kAxes;
  using Point = Place;
  using PointView = PointViewOf<Place>;
  using Points = PointsOf<Place>;
  using Box = BoxOf<Place>;
};

struct Plane : ShapesOf<Point> {
  using Region = Window;
  using Sampler = WindowSampler;  // Made from a region, to `draw()` points in it.
  using Mask = WindowMask;        // Made from a region, for a quick `contains()`.
  using Index = IndexIn<Plane>;   // What its search is built on: see neighbours/search.h.
};

struct Solid : ShapesOf<Point3> {
  using Region = SolidRegion;
  using Sampler = const SolidRegion&;
  using Mask = const SolidRegion&;
  using Index = IndexIn<Solid>;
};

// Its ends may be joined: see Metric.
struct Line : ShapesOf<Point1> {
  using Region = Interval;
  using Sampler = const Interval&;
  using Mask = const Interval&;
  using Index = LineIndex;
};

// Distance is straight, along a sphere, or the shorter way round a loop. Chords order neighbours as
// arcs do, so searches on a sphere use chords, and only results and radii need converting.
struct Metric {
  double radius = 0;        // Of the sphere, if there is one.
  double loop = kInfinity;  // The length of a line whose ends are joined.

  template <class Place>
  double squared_distance(Place a, Place b) const {
    return squared_length(a - b);
  }
  // The way round a loop is measured from a's image one loop away, as on a torus.
  double squared_distance(Point1 a, Point1 b) const {
    const double image = a.x - std::copysign(loop, a.x - b.x);
    return lesser(square(a.x - b.x), square(image - b.x));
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
