// Places points along a route: each at the route's nearest point to it.
#ifndef NEARSTAT_CORE_LINE_ROUTE_H
#define NEARSTAT_CORE_LINE_ROUTE_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../base/shapes.h"

namespace nearstat {

// A place on a route: a share of the way along a segment.
struct RoutePlace {
  std::size_t segment = 0;
  double share = 0;
  double squared_distance = kInfinity;
};

// A binary tree over the route's segments, with each node's bounding box.
class Route {
 public:
  // The vertices are borrowed, and at least two.
  explicit Route(PointView vertices) : vertices_(vertices), boxes_(4 * vertices.size()) {
    enclose(1, 0, vertices.size() - 1);
  }

  RoutePlace nearest(Point point) const {
    RoutePlace best;
    search(point, 1, 0, vertices_.size() - 1, best);
    return best;
  }

 private:
  const Box& enclose(std::size_t node, std::size_t first, std::size_t last) {
    if (last - first == 1) return boxes_[node] = Segment{vertices_[first], vertices_[last]}.box();
    boxes_[node] = enclose(2 * node, first, (first + last) / 2);
    boxes_[node].include(enclose(2 * node + 1, (first + last) / 2, last));
    return boxes_[node];
  }

  double squared_gap(Point point, std::size_t node) const {
    return boxes_[node].squared_distance(point);
  }

  void search(Point point, std::size_t node, std::size_t first, std::size_t last,
              RoutePlace& best) const {
    if (squared_gap(point, node) >= best.squared_distance) return;
    if (last - first == 1) return try_segment(point, first, best);
    const std::size_t middle = (first + last) / 2;
    const bool is_later = squared_gap(point, 2 * node + 1) < squared_gap(point, 2 * node);
    if (is_later) search(point, 2 * node + 1, middle, last, best);
    search(point, 2 * node, first, middle, best);
    if (!is_later) search(point, 2 * node + 1, middle, last, best);
  }

  void try_segment(Point point, std::size_t segment, RoutePlace& best) const {
    const Point along = vertices_[segment + 1] - vertices_[segment];
    const Point offset = point - vertices_[segment];
    const double share = std::clamp(dot(offset, along) / squared_length(along), 0.0, 1.0);
    const double squared_distance = squared_length(offset - share * along);
    if (squared_distance < best.squared_distance) best = {segment, share, squared_distance};
  }

  PointView vertices_;
  std::vector<Box> boxes_;
};

}  // namespace nearstat

#endif
