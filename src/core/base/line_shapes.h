// The points and boxes of shapes.h, on a line.
#ifndef NEARSTAT_CORE_BASE_LINE_SHAPES_H
#define NEARSTAT_CORE_BASE_LINE_SHAPES_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "numeric.h"
#include "product.h"

namespace nearstat {

struct Point1 {
  double x;

  double& operator[](std::size_t) { return x; }
  double operator[](std::size_t) const { return x; }
};

inline Point1 operator-(Point1 a, Point1 b) { return {a.x - b.x}; }
inline bool operator==(Point1 a, Point1 b) { return a.x == b.x; }
inline double squared_length(Point1 a) { return product(a.x, a.x); }

struct PointView1 {
  View<double> x;

  std::size_t size() const { return x.size(); }
  Point1 operator[](std::size_t i) const { return {x[i]}; }
};

struct Points1 {
  std::vector<double> x;

  PointView1 view() const { return {x}; }
  std::size_t size() const { return x.size(); }
  void reserve(std::size_t size) { x.reserve(size); }
  void resize(std::size_t size) { x.resize(size); }
  void set(std::size_t i, Point1 point) { x[i] = point.x; }
  void push_back(Point1 point) { x.push_back(point.x); }
};

// Empty until something is included.
struct Box1 {
  Point1 low{kInfinity};
  Point1 high{-kInfinity};

  Point1 sides() const { return high - low; }
  void include(Point1 point) { *this = {{std::min(low.x, point.x)}, {std::max(high.x, point.x)}}; }
  double squared_distance(Point1 point) const { return square(std::min(0.0, depth(point))); }
  // The distance to the nearer end; negative outside.
  double depth(Point1 point) const { return lesser(point.x - low.x, high.x - point.x); }
};

}  // namespace nearstat

#endif
