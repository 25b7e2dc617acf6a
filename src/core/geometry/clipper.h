// The part of a box or a triangle that lies in a window, as triangles. Each of the window's own
// triangles is cut by the shape's sides (Sutherland and Hodgman, 1974).
#ifndef NEARSTAT_CORE_GEOMETRY_CLIPPER_H
#define NEARSTAT_CORE_GEOMETRY_CLIPPER_H

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "pixel_grid.h"
#include "triangles.h"

namespace nearstat {

// Finds the triangles near a box. There must be at least one.
class TriangleIndex {
 public:
  explicit TriangleIndex(std::vector<Triangle> triangles)
      : triangles_(std::move(triangles)), tree_(diagonals(triangles_)) {}

  template <class Visit>
  void visit_near(const Box& range, const Visit& visit) const {
    tree_.visit_near(range, [&](const EdgeTree::Edge& diagonal) {
      if (diagonal.box().meets(range)) visit(triangles_[diagonal.id]);
    });
  }

  bool has_within(Point point, double reach) const {
    bool found = false;
    visit_near(Box::around(point, reach), [&](const Triangle& triangle) {
      found = found || is_within(triangle, point, reach);
    });
    return found;
  }

 private:
  static std::vector<Segment> diagonals(const std::vector<Triangle>& triangles) {
    std::vector<Segment> result;
    result.reserve(triangles.size());
    for (const Triangle& triangle : triangles) {
      result.push_back({triangle.box().low, triangle.box().high});
    }
    return result;
  }

  static bool is_within(const Triangle& triangle, Point point, double reach) {
    const std::array<Point, 3> corners{{{0, 0}, triangle.first_side, triangle.second_side}};
    const Point offset = point - triangle.corner;
    int on_left = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const Segment side{corners[i], corners[(i + 1) % 3]};
      if (length(side.step_from(offset)) <= reach) return true;
      on_left += static_cast<int>(cross(side.direction(), offset - side.from) > 0);
    }
    return on_left % 3 == 0;
  }

  std::vector<Triangle> triangles_;
  EdgeTree tree_;
};

class WindowClipper {
 public:
  explicit WindowClipper(const Window& window)
      : window_(window), index_(TriangleSweep(window.edges()).run()) {}

  // Both append to `pieces`.
  void clip(const Box& box, std::vector<Triangle>& pieces) const {
    const Point size = box.sides();
    clip(box.low, {{{{0, 0}, {size.x, 0}, size, {0, size.y}}}, 4}, box, pieces);
  }

  void clip(Triangle triangle, std::vector<Triangle>& pieces) const {
    const Overlap found = overlap(window_, triangle.box());
    if (found == Overlap::inside) pieces.push_back(triangle);
    if (found != Overlap::partly) return;
    if (cross(triangle.first_side, triangle.second_side) < 0) {
      std::swap(triangle.first_side, triangle.second_side);
    }
    clip(triangle.corner, {{{{0, 0}, triangle.first_side, triangle.second_side}}, 3},
         triangle.box(), pieces);
  }

 private:
  // A cut adds one corner; under rounding, at most half as many again.
  struct Convex {
    std::array<Point, 16> corners;
    std::size_t size;

    Segment side(std::size_t i) const { return {corners[i], corners[(i + 1) % size]}; }

    Convex left_of(const Segment& line) const {
      Convex kept{{}, 0};
      for (std::size_t i = 0; i < size; ++i) {
        const Segment edge = side(i);
        const double from = cross(line.direction(), edge.from - line.from);
        const double to = cross(line.direction(), edge.to - line.from);
        if (from >= 0) kept.corners[kept.size++] = edge.from;
        if ((from >= 0) != (to >= 0)) {
          kept.corners[kept.size++] = edge.from + from / (from - to) * edge.direction();
        }
      }
      return kept;
    }
  };

  // The shape runs anticlockwise, and is measured from `origin`.
  void clip(Point origin, const Convex& shape, const Box& range,
            std::vector<Triangle>& pieces) const {
    index_.visit_near(range, [&](const Triangle& triangle) {
      const Point corner = triangle.corner - origin;
      Convex part{{{corner, corner + triangle.first_side, corner + triangle.second_side}}, 3};
      for (std::size_t i = 0; i < shape.size; ++i) part = part.left_of(shape.side(i));
      for (std::size_t i = 2; i < part.size; ++i) {
        const Point apex = part.corners[0];
        const Triangle piece{origin + apex, part.corners[i - 1] - apex, part.corners[i] - apex};
        if (piece.area() > 0) pieces.push_back(piece);
      }
    });
  }

  const Window& window_;
  TriangleIndex index_;
};

}  // namespace nearstat

#endif
