// The window as seen from one point, out to some radius. Only the edges within
// that radius matter, and they are kept relative to the point.
#ifndef NEARSTAT_CORE_GEOMETRY_SURROUNDINGS_H
#define NEARSTAT_CORE_GEOMETRY_SURROUNDINGS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "window.h"

namespace nearstat {

class Surroundings {
 public:
  Surroundings() { edges_.reserve(64); }

  void look(const Window& window, Point centre, double radius) {
    window_ = &window;
    centre_ = centre;
    const Point slack{window.tolerance(), window.tolerance()};
    box_ = {window.box().low - centre - slack, window.box().high - centre + slack};
    edges_.clear();
    double nearest = square(radius);
    const double reach = radius + 4 * window.tolerance();
    window.tree().visit_near(Box::around(centre, reach), [&](const Segment& edge) {
      const double squared = squared_length(edge.step_from(centre));
      nearest = std::min(nearest, squared);
      if (squared > square(reach)) return;
      edges_.push_back({edge.from - centre, edge.to - centre});
      only_edge_ = &edge;
    });
    if (edges_.size() != 1) only_edge_ = nullptr;
    clearance_ = std::sqrt(nearest);
  }

  const Window& window() const { return *window_; }
  View<Segment> edges() const { return edges_; }
  // The distance to the boundary, or the radius if that is less.
  double clearance() const { return clearance_; }
  bool on_boundary() const { return clearance_ <= 4 * window_->tolerance(); }

  // If the window is a half-plane as far as the radius reaches: the edge that bounds it.
  const Segment* only_edge() const { return only_edge_; }

  // Is centre + offset in the window?
  bool contains(Point offset) const {
    if (window_->is_rectangle()) return box_.depth(offset) >= 0;
    if (on_boundary() || edges_.size() > kFewEdges) return window_->contains(centre_ + offset);
    return contains(offset,
                    [&](const auto& meet) { std::for_each(edges_.begin(), edges_.end(), meet); });
  }

  // It is if the way there crosses the boundary an even number of times; close calls go to the
  // window itself. `visit_edges(meet)` calls `meet(edge)` once for each edge that may be in the
  // way.
  template <class VisitEdges>
  bool contains(Point offset, const VisitEdges& visit_edges) const {
    const double margin = square(2 * window_->tolerance());
    bool inside = true;
    bool is_close = false;
    visit_edges([&](const Segment& edge) {
      const Point along = edge.direction();
      const double side = cross(along, offset - edge.from);
      is_close |= square(side) <= margin * squared_length(along);
      const bool parts_ends = (side > 0) != (cross(edge.from, along) > 0);
      const bool is_straddled = (cross(offset, edge.from) > 0) != (cross(offset, edge.to) > 0);
      inside = inside != (parts_ends && is_straddled);
    });
    return is_close ? window_->contains(centre_ + offset) : inside;
  }

  // The area of the disc that is outside the window. By Green's theorem it is
  // the sum, over the chords that edges cut, of sector less triangle.
  double outside_area(double radius) const {
    // From the boundary itself angles are undefined, so step just off it.
    const Point nudge = (on_boundary() ? 1e-12 * radius : 0) * Point{0.8414709848, 0.5403023059};
    double twice = 0;
    for (const Segment& edge : edges_) {
      const Segment moved{edge.from - nudge, edge.to - nudge};
      const Chord chord = chord_of(moved, radius);
      if (chord.enter >= 1 || chord.leave <= 0 || chord.enter >= chord.leave) continue;
      const Point from = chord.enter > 0 ? moved.from + chord.enter * edge.direction() : moved.from;
      const Point to = chord.leave < 1 ? moved.from + chord.leave * edge.direction() : moved.to;
      twice += square(radius) * angle_between(from, to) - cross(from, to);
    }
    // Seen from just outside, the sum lacks one whole turn.
    const double disc = kPi * square(radius);
    return on_boundary() && twice < -1e-10 * disc ? disc + twice / 2 : std::max(0.0, twice / 2);
  }

  // Calls `visit(point)` wherever the circle of this radius crosses the boundary.
  template <class Visit>
  void visit_crossings(double radius, const Visit& visit) const {
    for (const Segment& edge : edges_) {
      const Chord chord = chord_of(edge, radius);
      if (chord.enter >= chord.leave) continue;
      for (const double share : {chord.enter, chord.leave}) {
        if (std::abs(share - 0.5) <= 0.5 + 1e-9) visit(edge.from + share * edge.direction());
      }
    }
  }

 private:
  static constexpr std::size_t kFewEdges = 24;

  // Where an edge's line is in the disc, as shares of the edge.
  struct Chord {
    double enter;
    double leave;
  };

  static Chord chord_of(const Segment& edge, double radius) {
    const Point along = edge.direction();
    const double squared = squared_length(along);
    const double middle = -dot(edge.from, along) / squared;
    const double spare = square(radius) - squared_length(edge.from + middle * along);
    const double half = std::sqrt(std::max(0.0, spare) / squared);
    return {middle - half, middle + half};
  }

  const Window* window_ = nullptr;
  const Segment* only_edge_ = nullptr;
  Point centre_{0, 0};
  Box box_;  // Relative to the centre, and holding the boundary.
  std::vector<Segment> edges_;
  double clearance_ = 0;
};

}  // namespace nearstat

#endif
