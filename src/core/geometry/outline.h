// The outline of some points: what a disc cannot reach without covering one, with a margin.
//
// The disc rolls round the points, and rests on the two ends of each edge of their alpha shape.
// Every point that it touches is moved the margin towards its centre. For a margin below the disc's
// radius, that blends the Delaunay triangles with the Voronoi cells, which tiles the plane; so the
// rings cannot cross, and need no clipping.
#ifndef NEARSTAT_CORE_GEOMETRY_OUTLINE_H
#define NEARSTAT_CORE_GEOMETRY_OUTLINE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "delaunay.h"
#include "ring_survey.h"
#include "window.h"

namespace nearstat {

class Outline {
 public:
  // There must be a point.
  Outline(std::vector<Point> points, double gap, const Execution& execution)
      : execution_(execution), box_(box_of(points)), mesh_(on_grid(std::move(points)), execution) {
    // A disc that only just fits is kept out, whatever the rounding. A vast one gives the hull.
    radius_ = std::min(gap / 2 / step(), 1e6 * Delaunay::kSide) + 4.1;
    if (is_flat() || is_too_fine()) return;
    find_shape();
    roll();
  }

  bool is_flat() const { return mesh_.edges() == 0; }
  // The grid would not keep every point inside.
  bool is_too_fine() const { return radius_ < 32; }
  std::size_t places() const { return mesh_.size(); }
  std::size_t ring_count() const { return laps_.size(); }

  // Given the points that the disc touches, random points are still random in the ground that it
  // never covers. So that ground's area, over one more than the untouched points, is unbiased for
  // the area that each point has, as it is for a convex hull.
  double area_per_point() const {
    auto untouched = static_cast<double>(places());
    double bitten = 0;
    for (const Lap& lap : laps_) {
      for (const Pivot& pivot : lap) {
        untouched -= static_cast<double>(pivot.is_first);
        bitten += pivot.bitten;
      }
    }
    return square(step()) * std::max(area_ - bitten, area_ / 4) / (untouched + 1);
  }

  // The margin that adds so much area to that ground for each point that the disc touches. If there
  // is a window, only the points in it count.
  double fair_margin(double area_per_point, const Window* window = nullptr) const {
    const auto counts = [&](Point point) {
      return window == nullptr || window->contains(box_.low + step() * point);
    };
    double owed = 0;
    double bitten = 0;
    double linear = 0;
    double quadratic = 0;
    for (const Lap& lap : laps_) {
      for (const Pivot& pivot : lap) {
        if (!counts(pivot.point)) continue;
        if (pivot.is_first) owed += area_per_point / square(step());
        bitten += pivot.bitten;
      }
      const std::vector<Spoke> spokes = spokes_of(lap, kBluntTurn);
      for (std::size_t i = 0; i < spokes.size(); ++i) {
        const Spoke& a = spokes[i];
        const Spoke& b = spokes[(i + 1) % spokes.size()];
        if (!counts(b.point)) continue;
        linear += cross(a.direction + b.direction, b.point - a.point) / 2;
        quadratic += cross(a.direction, b.direction) / 2;
      }
    }
    // The straight edges already take in the bites, which are large where the edge is sparse.
    const double wanted = std::max(owed - bitten, owed / 4);
    const double root = std::sqrt(std::max(0.0, square(linear) + 4 * quadratic * wanted));
    if (wanted > 0 && linear + root > 0) return step() * 2 * wanted / (linear + root);
    return area_per_point > 0 ? std::sqrt(area_per_point) / 2 : kInfinity;
  }

  // With the region on their left. Each starts at its least vertex, and they are in that order.
  std::vector<Ring> rings(double margin) const {
    const double steps = std::clamp(margin / step(), 4.0, 0.8 * radius_);
    // One vertex for a blunt corner halves their number, but might make edges cross.
    std::vector<Ring> result = rings_with(steps, kBluntTurn);
    if (!is_valid(result)) result = rings_with(steps, 1e-6);
    const auto is_less = [](Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); };
    for (Ring& ring : result) {
      for (Point& vertex : ring) vertex = box_.low + step() * vertex;
      ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
      if (ring.size() > 1 && ring.back() == ring.front()) ring.pop_back();
      std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end(), is_less), ring.end());
    }
    std::sort(result.begin(), result.end(),
              [&](const Ring& a, const Ring& b) { return is_less(a[0], b[0]); });
    return result;
  }

 private:
  using Id = Delaunay::Id;
  // Not a round angle, on which the points of a lattice would tie.
  static constexpr double kBluntTurn = 1.6;

  // The disc's centre is first at the angle `start` from the point, and turns anticlockwise.
  struct Pivot {
    Point point;
    double start;
    double turn;
    double bend;           // From the edge before to the edge after.
    double bitten = 0;     // What the disc covers of the triangles, up to here.
    bool is_first = true;  // The disc may come to a point from several sides.
  };
  using Lap = std::vector<Pivot>;
  struct Spoke {
    Point point;
    Point direction;
  };

  static Box box_of(const std::vector<Point>& points) {
    Box box;
    for (const Point point : points) box.include(point);
    return box;
  }

  // Far from the origin, no finer than a double can tell apart, or the rings would collapse.
  double step() const {
    const double side = std::max(box_.width(), box_.height());
    const double magnitude = std::max({-box_.low.x, -box_.low.y, box_.high.x, box_.high.y});
    return side > 0 ? std::max(side / Delaunay::kSide, 0x1p-51 * magnitude) : 1;
  }

  std::vector<Point> on_grid(std::vector<Point> points) const {
    const double scale = 1 / step();
    for (Point& point : points) point = scale * (point - box_.low);
    return points;
  }

  Point along(Id edge) const { return mesh_.point(mesh_.to(edge)) - mesh_.point(mesh_.from(edge)); }

  // The triangles whose circles are too small for the disc.
  void find_shape() {
    is_solid_.assign(mesh_.edges() / 3, 0);
    for (Id edge = 0; edge < mesh_.edges(); edge += 3) {
      if (mesh_.is_outer(edge)) continue;
      const Point a = along(edge);
      const Point b = along(edge + 1);
      const double squares = squared_length(a) * squared_length(b) * squared_length(a + b);
      if (squares > square(2 * radius_ * cross(a, b))) continue;
      is_solid_[edge / 3] = 1;
      area_ += cross(a, b) / 2;
    }
  }

  bool is_solid(Id edge) const { return is_solid_[edge / 3] != 0; }

  // Whether the edge stops the disc.
  bool is_wall(Id edge) const {
    if (is_solid(edge) || is_solid(mesh_.twin(edge))) return true;
    if (Delaunay::is_infinite(mesh_.from(edge)) || Delaunay::is_infinite(mesh_.to(edge))) {
      return false;
    }
    const auto faces_acute = [&](Id own) {
      return mesh_.is_outer(own) ||
             dot(along(Delaunay::next(own)), along(Delaunay::previous(own))) < 0;
    };
    return squared_length(along(edge)) <= square(2 * radius_) && faces_acute(edge) &&
           faces_acute(mesh_.twin(edge));
  }

  // Half the angle that the edge takes up, seen from the centre of the disc that rests on it.
  double half_angle(Id edge) const {
    return std::asin(std::min(1.0, length(along(edge)) / (2 * radius_)));
  }

  // The area between a chord and its arc.
  double bite(double angle) const { return square(radius_) * (angle - std::sin(angle)) / 2; }

  // Follows each wall that has the disc on its right.
  void roll() {
    std::vector<char> is_done(mesh_.edges(), 0);
    std::vector<char> is_held(places(), 0);
    std::vector<char> is_touched(places(), 0);
    for (Id first = 0; first < mesh_.edges(); ++first) {
      if (first % 65536 == 0) execution_.checkpoint();
      if (!is_wall(first)) continue;
      is_held[mesh_.from(first)] = 1;
      if (is_done[first] != 0 || is_solid(mesh_.twin(first))) continue;
      Lap lap;
      for (Id edge = first; is_done[edge] == 0;) {
        is_done[edge] = 1;
        Id onward = mesh_.twin(edge);
        do {
          onward = mesh_.twin(Delaunay::previous(onward));
        } while (!is_wall(onward));
        lap.push_back(pivot_between(edge, onward));
        lap.back().is_first = std::exchange(is_touched[mesh_.to(edge)], 1) == 0;
        edge = onward;
      }
      laps_.push_back(std::move(lap));
    }
    for (Id i = 0; i < places(); ++i) {
      if (is_held[i] == 0) laps_.push_back({{mesh_.point(i), kPi / 4, 2 * kPi, 2 * kPi}});
    }
  }

  Pivot pivot_between(Id edge, Id onward) const {
    const Point in = along(edge);
    const double bend = onward == mesh_.twin(edge) ? kPi : angle_between(in, along(onward));
    const double half = half_angle(edge);
    const double turn = std::max(0.0, bend + half + half_angle(onward));
    double bitten = is_solid(edge) ? bite(2 * half) : 0;
    // At a sharp corner the bites from its two sides overlap.
    if (turn > kPi && is_solid(edge) && is_solid(onward)) bitten -= 2 * bite(turn - kPi);
    return {mesh_.point(mesh_.to(edge)), std::atan2(in.y, in.x) - kPi / 2 - half, turn, bend,
            bitten};
  }

  // A turn of less than `blunt` gets one spoke, in its middle.
  static std::vector<Spoke> spokes_of(const Lap& lap, double blunt) {
    std::vector<Spoke> spokes;
    for (const Pivot& pivot : lap) {
      if (pivot.turn < blunt) {
        spokes.push_back({pivot.point, unit_vector(pivot.start + pivot.turn / 2)});
        continue;
      }
      const int pieces = static_cast<int>(std::ceil(pivot.turn / kBluntTurn));
      for (int i = 0; i < pieces + static_cast<int>(lap.size() > 1); ++i) {
        spokes.push_back({pivot.point, unit_vector(pivot.start + pivot.turn * i / pieces)});
      }
    }
    return spokes;
  }

  std::vector<Ring> rings_with(double margin, double blunt) const {
    std::vector<Ring> result(laps_.size());
    for (std::size_t i = 0; i < laps_.size(); ++i) {
      if (i % 4096 == 0) execution_.checkpoint();
      for (const Spoke& spoke : spokes_of(laps_[i], blunt)) {
        result[i].push_back(spoke.point + margin * spoke.direction);
      }
    }
    return result;
  }

  // No edges cross, and no ring is turned inside out.
  bool is_valid(const std::vector<Ring>& rings) const {
    for (std::size_t i = 0; i < rings.size(); ++i) {
      // A lap's bends add up to a whole turn, which is clockwise round a hole.
      double bends = 0;
      for (const Pivot& pivot : laps_[i]) bends += pivot.bend;
      if (!(bends * signed_area(rings[i]) > 0)) return false;
    }
    return !is_tangled(rings, execution_);
  }

  const Execution& execution_;
  Box box_;
  // It, and all that follows, are measured in steps of the grid.
  Delaunay mesh_;
  double radius_ = 0;
  std::vector<char> is_solid_;
  std::vector<Lap> laps_;
  double area_ = 0;
};

// Adds the points' mirror images in the edges within `reach`, so that an outline does not stop
// short of an edge that merely cuts the points off.
inline std::vector<Point> with_reflections(std::vector<Point> points, const Window& window,
                                           double reach, const Execution& execution) {
  const std::size_t count = points.size();
  for (std::size_t i = 0; i < count; ++i) {
    if (i % 256 == 0) execution.checkpoint();
    const Point point = points[i];
    window.tree().visit_near(Box::around(point, reach), [&](const Segment& edge) {
      const bool is_abreast = dot(point - edge.from, edge.direction()) >= 0 &&
                              dot(point - edge.to, edge.direction()) <= 0;
      if (!is_abreast || cross(edge.direction(), point - edge.from) <= 0) return;
      const Point step = edge.step_from(point);
      const Point image = point + 2 * step;
      if (length(step) <= reach && !window.contains(image)) points.push_back(image);
    });
  }
  return points;
}

}  // namespace nearstat

#endif
