// The area that a polygon shares with a copy of itself under one shift, in a time that is linear in
// its parts: only rings whose boxes meet can share any.
//
// A vertical line meets a ring at heights y_a, at the top of a chord (s_a = 1) or at its bottom
// (s_a = -1). The chords of two rings share
//   sum over a, b of s_a s_b min(y_a, y_b)  =  -1/2 sum over a, b of s_a s_b |y_a - y_b|,
// as each ring's signs add up to 0. A hole runs the other way round, and so counts against.
#ifndef NEARSTAT_CORE_GEOMETRY_RING_OVERLAP_H
#define NEARSTAT_CORE_GEOMETRY_RING_OVERLAP_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/parallel.h"
#include "window.h"

namespace nearstat {

class RingOverlap {
 public:
  explicit RingOverlap(const Window& window)
      : parts_(parts_of(window)), boxes_(diagonals_of(parts_)) {}

  double area(Point shift, const Execution& execution) const {
    double shared = 0;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (i % 256 == 0) execution.checkpoint();
      const Part& moved = parts_[i];
      const Box box{moved.box.low + shift, moved.box.high + shift};
      boxes_.visit_near(box, [&](const EdgeTree::Edge& diagonal) {
        if (!box.meets({diagonal.from, diagonal.to})) return;
        const Part& still = parts_[diagonal.id];
        shared += moved.edges.size() <= still.edges.size() ? still.shared_with(moved, shift)
                                                           : moved.shared_with(still, -1 * shift);
      });
    }
    return shared;
  }

 private:
  // An edge that is not vertical, from left to right.
  struct Edge {
    Point left;
    double right;
    double slope;
    double sign;

    double height(double x) const { return left.y + slope * (x - left.x); }
  };

  struct Part {
    Box box;
    std::vector<Edge> edges;
    EdgeTree shadows;  // Of the edges, on the x axis.

    double shared_with(const Part& other, Point shift) const {
      double total = 0;
      for (const Edge& edge : other.edges) {
        const Edge moved{edge.left + shift, edge.right + shift.x, edge.slope, edge.sign};
        shadows.visit_near({{moved.left.x, 0}, {moved.right, 0}}, [&](const EdgeTree::Edge& own) {
          total -= moved.sign * edges[own.id].sign * area_between(moved, edges[own.id]);
        });
      }
      return total / 2;
    }
  };

  static double area_between(const Edge& a, const Edge& b) {
    const double from = std::max(a.left.x, b.left.x);
    const double to = std::min(a.right, b.right);
    if (from >= to) return 0;
    const double first = a.height(from) - b.height(from);
    const double last = a.height(to) - b.height(to);
    const double gaps = std::abs(first) + std::abs(last);
    const bool is_crossing = first * last < 0;
    return (to - from) / 2 * (is_crossing ? (square(first) + square(last)) / gaps : gaps);
  }

  static std::vector<Part> parts_of(const Window& window) {
    std::vector<Part> parts;
    for (const Ring& ring : window.rings()) {
      Box box;
      std::vector<Edge> edges;
      std::vector<Segment> shadows;
      for (const Segment& edge : edges_of({ring})) {
        const Point from = edge.from - window.box().low;
        const Point to = edge.to - window.box().low;
        box.include(from);
        if (from.x == to.x) continue;
        const bool is_top = to.x < from.x;
        edges.push_back({is_top ? to : from, std::max(from.x, to.x),
                         (to.y - from.y) / (to.x - from.x), is_top ? 1.0 : -1.0});
        shadows.push_back({{from.x, 0}, {to.x, 0}});
      }
      parts.push_back({box, edges, EdgeTree(shadows)});
    }
    return parts;
  }

  static std::vector<Segment> diagonals_of(const std::vector<Part>& parts) {
    std::vector<Segment> diagonals(parts.size());
    std::transform(parts.begin(), parts.end(), diagonals.begin(), [](const Part& part) {
      return Segment{part.box.low, part.box.high};
    });
    return diagonals;
  }

  std::vector<Part> parts_;
  EdgeTree boxes_;
};

}  // namespace nearstat

#endif
