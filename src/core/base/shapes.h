// Points and boxes in one, two and three dimensions, and segments in the plane. Every formula works
// on differences of coordinates, so that a distant origin costs no accuracy.
#ifndef NEARSTAT_CORE_BASE_SHAPES_H
#define NEARSTAT_CORE_BASE_SHAPES_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "numeric.h"
#include "product.h"

namespace nearstat {

struct Point1 {
  static constexpr std::size_t kAxes = 1;
  double x;

  static Point1 all(double value) { return {value}; }
  double& operator[](std::size_t) { return x; }
  double operator[](std::size_t) const { return x; }
};

inline Point1 operator-(Point1 a, Point1 b) { return {a.x - b.x}; }
inline bool operator==(Point1 a, Point1 b) { return a.x == b.x; }
inline double squared_length(Point1 a) { return product(a.x, a.x); }
inline Point1 lesser(Point1 a, Point1 b) { return {lesser(a.x, b.x)}; }
inline Point1 greater(Point1 a, Point1 b) { return {greater(a.x, b.x)}; }
inline double least_of(Point1 a) { return a.x; }

struct Point {
  static constexpr std::size_t kAxes = 2;
  double x;
  double y;

  static Point all(double value) { return {value, value}; }
  double& operator[](std::size_t axis) { return axis == 0 ? x : y; }
  double operator[](std::size_t axis) const { return axis == 0 ? x : y; }
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline bool operator==(Point a, Point b) { return a.x == b.x && a.y == b.y; }
inline double dot(Point a, Point b) { return product(a.x, b.x) + product(a.y, b.y); }
inline double cross(Point a, Point b) { return product(a.x, b.y) - product(a.y, b.x); }
inline double squared_length(Point a) { return dot(a, a); }
inline Point lesser(Point a, Point b) { return {lesser(a.x, b.x), lesser(a.y, b.y)}; }
inline Point greater(Point a, Point b) { return {greater(a.x, b.x), greater(a.y, b.y)}; }
inline double least_of(Point a) { return lesser(a.x, a.y); }
inline double length(Point a) { return std::sqrt(dot(a, a)); }
inline Point unit_vector(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline double angle_between(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }
inline Point rotate(Point a, Point turn) {
  return {a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

struct Point3 {
  static constexpr std::size_t kAxes = 3;
  double x;
  double y;
  double z;

  static Point3 all(double value) { return {value, value, value}; }
  double& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  double operator[](std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
};

inline Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Point3 stretch(Point3 a, Point3 by) { return {a.x * by.x, a.y * by.y, a.z * by.z}; }
inline Point3 operator*(double factor, Point3 a) { return stretch(Point3::all(factor), a); }
inline bool operator==(Point3 a, Point3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
inline double squared_length(Point3 a) {
  return product(a.x, a.x) + product(a.y, a.y) + product(a.z, a.z);
}
inline Point3 lesser(Point3 a, Point3 b) {
  return {lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z)};
}
inline Point3 greater(Point3 a, Point3 b) {
  return {greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z)};
}
inline double least_of(Point3 a) { return lesser(lesser(a.x, a.y), a.z); }

// Many points, as a column for each axis. The columns of axes that a `Place` lacks are empty.
template <class Place>
struct PointViewOf {
  View<double> x;
  View<double> y{};
  View<double> z{};

  std::size_t size() const { return x.size(); }
  Place operator[](std::size_t i) const {
    if constexpr (Place::kAxes == 1) return {x[i]};
    if constexpr (Place::kAxes == 2) return {x[i], y[i]};
    if constexpr (Place::kAxes == 3) return {x[i], y[i], z[i]};
  }
};

// The same, owning its columns.
template <class Place>
struct PointsOf {
  std::vector<double> x;
  std::vector<double> y{};
  std::vector<double> z{};

  PointViewOf<Place> view() const { return {x, y, z}; }
  std::size_t size() const { return x.size(); }
  void reserve(std::size_t size) {
    x.reserve(size);
    if constexpr (Place::kAxes > 1) y.reserve(size);
    if constexpr (Place::kAxes > 2) z.reserve(size);
  }
  void resize(std::size_t size) {
    x.resize(size);
    if constexpr (Place::kAxes > 1) y.resize(size);
    if constexpr (Place::kAxes > 2) z.resize(size);
  }
  void set(std::size_t i, Place point) {
    x[i] = point.x;
    if constexpr (Place::kAxes > 1) y[i] = point.y;
    if constexpr (Place::kAxes > 2) z[i] = point.z;
  }
  void push_back(Place point) {
    x.push_back(point.x);
    if constexpr (Place::kAxes > 1) y.push_back(point.y);
    if constexpr (Place::kAxes > 2) z.push_back(point.z);
  }
};

// Empty until something is included.
template <class Place>
struct BoxOf {
  Place low = Place::all(kInfinity);
  Place high = Place::all(-kInfinity);

  static BoxOf around(Place centre, double reach) {
    return {centre - Place::all(reach), centre + Place::all(reach)};
  }
  Place sides() const { return high - low; }
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  double volume() const { return width() * height() * sides().z; }
  Place centre() const { return low + 0.5 * sides(); }
  // The point that lies these shares of the way along each side.
  Place at(Place shares) const { return low + stretch(shares, sides()); }
  void include(Place point) { include(BoxOf{point, point}); }
  void include(const BoxOf& other) { *this = {lesser(other.low, low), greater(other.high, high)}; }
  // How far the point lies outside, along each axis.
  Place gap(Place point) const { return greater(greater(point - high, low - point), Place{}); }
  double squared_distance(Place point) const { return squared_length(gap(point)); }
  // The distance to the nearest side; negative outside.
  double depth(Place point) const { return least_of(lesser(point - low, high - point)); }
  bool meets(const BoxOf& other) const {
    static_assert(Place::kAxes == 2);
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  // Lengths in the box that differ by less than this differ only by the coordinates' rounding.
  double rounding() const {
    return 8 * kEpsilon * std::max(0.0, -least_of(lesser(low, Place{} - high)));
  }
};

using PointView = PointViewOf<Point>;
using Points = PointsOf<Point>;
using Box = BoxOf<Point>;
using PointView1 = PointViewOf<Point1>;
using PointView3 = PointViewOf<Point3>;
using Points3 = PointsOf<Point3>;
using Box3 = BoxOf<Point3>;

// The vertices of a closed curve; the first is not repeated at the end.
using Ring = std::vector<Point>;

struct Segment {
  Point from;
  Point to;

  Point direction() const { return to - from; }
  Box box() const { return {lesser(to, from), greater(to, from)}; }
  // The step from the point to the nearest place on the segment.
  Point step_from(Point point) const {
    const Point along = direction();
    const Point start = from - point;
    const double share = std::min(1.0, std::max(0.0, -dot(start, along) / dot(along, along)));
    return start + share * along;
  }
  // For a segment that is not horizontal: x at height y, measured from `origin`.
  // Exact at both ends, so that edges which share a vertex agree there.
  double x_at(double y, double origin) const {
    if (y == to.y) return to.x - origin;
    return (from.x - origin) + (y - from.y) / (to.y - from.y) * (to.x - from.x);
  }
  // Half-open in y, so that a ray through a vertex counts one of its two edges.
  bool crosses_ray_east_of(Point point) const {
    return (from.y > point.y) != (to.y > point.y) && x_at(point.y, point.x) > 0;
  }
};

inline double signed_area(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return twice / 2;
}

// Ring after ring, each in order.
inline std::vector<Segment> edges_of(const std::vector<Ring>& rings) {
  std::vector<Segment> edges;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      edges.push_back({ring[i], ring[(i + 1) % ring.size()]});
    }
  }
  return edges;
}

}  // namespace nearstat

#endif
