// The points and boxes of shapes.h, in three dimensions.
#ifndef NEARSTAT_CORE_BASE_SOLID_SHAPES_H
#define NEARSTAT_CORE_BASE_SOLID_SHAPES_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "shapes.h"

namespace nearstat {

struct Point3 {
  double x;
  double y;
  double z;

  double& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  double operator[](std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
};

inline Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Point3 operator*(double factor, Point3 a) {
  return {factor * a.x, factor * a.y, factor * a.z};
}
inline Point3 stretch(Point3 a, Point3 by) { return {a.x * by.x, a.y * by.y, a.z * by.z}; }
inline bool operator==(Point3 a, Point3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
inline double squared_length(Point3 a) {
  return product(a.x, a.x) + product(a.y, a.y) + product(a.z, a.z);
}

struct PointView3 {
  View<double> x;
  View<double> y;
  View<double> z;

  std::size_t size() const { return x.size(); }
  Point3 operator[](std::size_t i) const { return {x[i], y[i], z[i]}; }
};

struct Points3 {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> z;

  PointView3 view() const { return {x, y, z}; }
  std::size_t size() const { return x.size(); }
  void reserve(std::size_t size) {
    for (std::vector<double>* const axis : {&x, &y, &z}) axis->reserve(size);
  }
  void resize(std::size_t size) {
    for (std::vector<double>* const axis : {&x, &y, &z}) axis->resize(size);
  }
  void set(std::size_t i, Point3 point) {
    x[i] = point.x;
    y[i] = point.y;
    z[i] = point.z;
  }
  void push_back(Point3 point) {
    x.push_back(point.x);
    y.push_back(point.y);
    z.push_back(point.z);
  }
};

// Empty until something is included.
struct Box3 {
  Point3 low{kInfinity, kInfinity, kInfinity};
  Point3 high{-kInfinity, -kInfinity, -kInfinity};

  Point3 sides() const { return high - low; }
  double volume() const { return sides().x * sides().y * sides().z; }
  // The point that lies these shares of the way along each side.
  Point3 at(Point3 shares) const { return low + stretch(shares, sides()); }
  void include(Point3 point) { include(Box3{point, point}); }
  void include(const Box3& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y),
           std::min(low.z, other.low.z)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y),
            std::max(high.z, other.high.z)};
  }
  // How far the point lies outside, along each axis.
  Point3 gap(Point3 point) const {
    return {std::max(0.0, std::max(low.x - point.x, point.x - high.x)),
            std::max(0.0, std::max(low.y - point.y, point.y - high.y)),
            std::max(0.0, std::max(low.z - point.z, point.z - high.z))};
  }
  double squared_distance(Point3 point) const { return squared_length(gap(point)); }
  // The distance to the nearest face; negative outside.
  double depth(Point3 point) const {
    return lesser(lesser(lesser(point.x - low.x, high.x - point.x),
                         lesser(point.y - low.y, high.y - point.y)),
                  lesser(point.z - low.z, high.z - point.z));
  }
};

}  // namespace nearstat

#endif
