// Points, boxes and segments. Every formula works on differences of
// coordinates, so that a distant origin costs no accuracy.
#ifndef NEARSTAT_CORE_BASE_SHAPES_H
#define NEARSTAT_CORE_BASE_SHAPES_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "numeric.h"
#include "product.h"

namespace nearstat {

struct Point {
  double x;
  double y;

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
inline double length(Point a) { return std::sqrt(dot(a, a)); }
inline Point unit_vector(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline double angle_between(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }
inline Point rotate(Point a, Point turn) {
  return {a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

// The vertices of a closed curve; the first is not repeated at the end.
using Ring = std::vector<Point>;

struct PointView {
  View<double> x;
  View<double> y;

  std::size_t size() const { return x.size(); }
  Point operator[](std::size_t i) const { return {x[i], y[i]}; }
};

struct Points {
  std::vector<double> x;
  std::vector<double> y;

  PointView view() const { return {x, y}; }
  std::size_t size() const { return x.size(); }
  void reserve(std::size_t size) {
    x.reserve(size);
    y.reserve(size);
  }
  void resize(std::size_t size) {
    x.resize(size);
    y.resize(size);
  }
  void set(std::size_t i, Point point) {
    x[i] = point.x;
    y[i] = point.y;
  }
  void push_back(Point point) {
    x.push_back(point.x);
    y.push_back(point.y);
  }
};

// Empty until something is included.
struct Box {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  Point sides() const { return high - low; }
  Point centre() const { return low + 0.5 * (high - low); }
  void include(Point point) { include(Box{point, point}); }
  void include(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  // How far the point lies outside, along each axis.
  Point gap(Point point) const {
    return {std::max(0.0, std::max(low.x - point.x, point.x - high.x)),
            std::max(0.0, std::max(low.y - point.y, point.y - high.y))};
  }
  double squared_distance(Point point) const { return squared_length(gap(point)); }
  // The distance to the nearest side; negative outside.
  double depth(Point point) const {
    return lesser(lesser(point.x - low.x, high.x - point.x),
                  lesser(point.y - low.y, high.y - point.y));
  }
};

struct Segment {
  Point from;
  Point to;

  Point direction() const { return to - from; }
  Box box() const {
    Box result{from, from};
    result.include(to);
    return result;
  }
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
