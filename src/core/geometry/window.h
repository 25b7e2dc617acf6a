// A study region: a rectangle, or a polygon with holes and parts.
#ifndef NEARSTAT_CORE_GEOMETRY_WINDOW_H
#define NEARSTAT_CORE_GEOMETRY_WINDOW_H

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "../base/spaces.h"
#include "edge_tree.h"

namespace nearstat {

class Window {
 public:
  // The rings do not cross, repeat no vertex in a row, and have the region on their left.
  Window(std::vector<Ring> rings, bool is_rectangle)
      : rings_(std::move(rings)),
        edges_(edges_of(rings_)),
        tree_(edges_),
        box_(tree_.box()),
        is_rectangle_(is_rectangle),
        tolerance_(box_.rounding()) {
    for (const Ring& ring : rings_) area_ += signed_area(ring);
    for (const Segment& edge : edges_) perimeter_ += length(edge.direction());
  }

  const std::vector<Ring>& rings() const { return rings_; }
  const std::vector<Segment>& edges() const { return edges_; }
  const EdgeTree& tree() const { return tree_; }
  const Box& box() const { return box_; }
  bool is_rectangle() const { return is_rectangle_; }
  double area() const { return area_; }
  double perimeter() const { return perimeter_; }
  // Lengths that differ by less than this differ only by the coordinates' rounding.
  double tolerance() const { return tolerance_; }

  // What the statistics ask of a region in any space.
  double size() const { return area_; }
  static Metric metric() { return {}; }
  static double ball_radius(double area) { return std::sqrt(area / kPi); }

  // The boundary is inside.
  bool contains(Point point) const {
    if (box_.depth(point) < -tolerance_) return false;
    if (is_rectangle_) return true;
    bool inside = false;
    tree_.visit_crossings(point, [&](const Segment&) { inside = !inside; });
    return inside || tree_.nearest(point, tolerance_).edge != nullptr;
  }

  // For a point inside. A distance above `limit` may come back as infinity.
  double boundary_distance(Point point, double limit = kInfinity) const {
    if (is_rectangle_) return std::max(0.0, box_.depth(point));
    const EdgeTree::Nearest nearest = tree_.nearest(point, limit);
    return nearest.edge != nullptr ? std::sqrt(nearest.squared_distance) : kInfinity;
  }

 private:
  std::vector<Ring> rings_;
  std::vector<Segment> edges_;
  EdgeTree tree_;
  Box box_;
  bool is_rectangle_;
  double tolerance_;
  double area_ = 0;
  double perimeter_ = 0;
};

}  // namespace nearstat

#endif
