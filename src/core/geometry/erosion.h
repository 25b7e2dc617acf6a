// The area of a window eroded by z, for any z.
//
// Every point inside lies on one ray from its nearest boundary point: square to
// an edge, or in the fan at a reflex vertex. A ray ends where another boundary
// point becomes nearer, at its reach p. So the eroded area is
//   the integral of (p - z)+ along the edges + that of (p^2 - z^2)+ / 2 over the fans,
// which one set of rays gives for every z.
#ifndef NEARSTAT_CORE_GEOMETRY_EROSION_H
#define NEARSTAT_CORE_GEOMETRY_EROSION_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "../base/parallel.h"
#include "window.h"

namespace nearstat {

class Erosion {
 public:
  Erosion(const Window& window, const Execution& execution) : window_(&window) {
    if (window.is_rectangle()) return;
    const std::vector<Sweep> sweeps = list_sweeps();
    // Rays can miss a narrow opening. Then they miss area too, which is known.
    for (int attempt = 0; attempt < 4; ++attempt, density_ *= 4) {
      cast_rays(sweeps, execution);
      if (missed_share() < kDoubt / 2) return;
    }
    if (missed_share() <= kPromised) return;
    throw std::domain_error(
        "This window has parts too fine for its eroded areas to be found to 1 part in 10,000. "
        "Simplify its boundary, or use a correction that needs no such areas, such as \"km\".");
  }

  double area(double depth) const {
    const Box& box = window_->box();
    if (window_->is_rectangle()) {
      return std::max(0.0, box.width() - 2 * depth) * std::max(0.0, box.height() - 2 * depth);
    }
    const auto end = std::partition_point(strips_.begin(), strips_.end(),
                                          [&](const Strip& strip) { return strip.reach > depth; });
    if (end == strips_.begin()) return 0;
    const Strip& sum = end[-1];
    return std::max(0.0, sum.area - sum.width * depth - sum.angle * square(depth) / 2);
  }

 private:
  // The share of the area that may be in doubt, divided among the edges.
  static constexpr double kDoubt = 6e-5;
  static constexpr double kPromised = 1e-4;
  static constexpr double kFirstStrips = 1024;
  static constexpr std::size_t kSweepsPerChunk = 16;

  // The rays of one edge (`width` > 0) or one fan (`angle` > 0), for t from 0 to 1.
  struct Sweep {
    Point origin;
    Point along;
    Point normal;
    double width;
    double angle;
  };
  // After sorting, the last three are sums over the strips that reach this far.
  struct Strip {
    double reach;
    double area;
    double width;
    double angle;
  };

  // The edge that stopped one ray probably stops the next.
  struct Survey {
    std::vector<Strip> strips;
    const Segment* stopper = nullptr;
  };

  double missed_share() const { return std::abs(area(0) / window_->area() - 1); }

  void cast_rays(const std::vector<Sweep>& sweeps, const Execution& execution) {
    strips_.clear();
    std::vector<Survey> found(sweeps.size() / kSweepsPerChunk + 1);
    parallel_chunks(sweeps.size(), kSweepsPerChunk, execution, [&] {
      return [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) cover(sweeps[i], found[begin / kSweepsPerChunk]);
      };
    });
    for (const Survey& survey : found) {
      strips_.insert(strips_.end(), survey.strips.begin(), survey.strips.end());
    }
    std::stable_sort(strips_.begin(), strips_.end(),
                     [](const Strip& a, const Strip& b) { return a.reach > b.reach; });
    for (std::size_t i = 1; i < strips_.size(); ++i) {
      strips_[i].area += strips_[i - 1].area;
      strips_[i].width += strips_[i - 1].width;
      strips_[i].angle += strips_[i - 1].angle;
    }
  }

  std::vector<Sweep> list_sweeps() const {
    std::vector<Sweep> sweeps;
    for (const Ring& ring : window_->rings()) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point before = ring[i] - ring[(i + ring.size() - 1) % ring.size()];
        const Point along = ring[(i + 1) % ring.size()] - ring[i];
        const Point normal = 1 / length(along) * Point{-along.y, along.x};
        sweeps.push_back({ring[i], along, normal, length(along), 0});
        const double reflex = angle_between(along, before);
        if (reflex > 1e-12) sweeps.push_back({ring[i], {0, 0}, normal, 0, reflex});
      }
    }
    return sweeps;
  }

  // The radius at which a disc that grows from `origin` along `normal` touches the edge.
  static double touching_radius(Point origin, Point normal, const Segment& edge) {
    double radius = kInfinity;
    for (const Point end : {edge.from - origin, edge.to - origin}) {
      if (dot(end, normal) > 0) radius = std::min(radius, dot(end, end) / (2 * dot(end, normal)));
    }
    const Point along = 1 / length(edge.direction()) * edge.direction();
    const Point start = edge.from - origin;
    const double height = cross(start, along);
    const double closing = 1 - (height > 0 ? 1 : -1) * cross(along, normal);
    if (closing <= 0) return radius;
    const double tangent = std::abs(height) / closing;
    const double foot = dot(tangent * normal - start, along);
    return foot >= 0 && foot <= length(edge.direction()) ? std::min(radius, tangent) : radius;
  }

  // Shrinks a disc that touches the boundary at the ray's origin until no edge cuts it.
  double reach(const Sweep& sweep, double t, Survey& survey) const {
    const Point origin = sweep.origin + t * sweep.along;
    const Point normal = rotate(sweep.normal, unit_vector(t * sweep.angle));
    double radius = least_of(window_->box().sides()) / 2;
    if (survey.stopper != nullptr) {
      // An edge through the origin itself says nothing.
      const bool is_apart = length(survey.stopper->step_from(origin)) > 4 * window_->tolerance();
      if (is_apart) radius = std::min(radius, touching_radius(origin, normal, *survey.stopper));
    }
    // It takes a few steps; the bound is against rounding.
    for (int step = 0; step < 100; ++step) {
      const double clear = radius * (1 - 1e-9) - 2 * window_->tolerance();
      if (clear <= 0) return radius;
      const Segment* const cutting = window_->tree().nearest(origin + radius * normal, clear).edge;
      if (cutting == nullptr) return radius;
      survey.stopper = cutting;
      radius = std::min(clear, touching_radius(origin, normal, *cutting));
    }
    return radius;
  }

  void cover(const Sweep& sweep, Survey& survey) const {
    const double span = sweep.width / window_->perimeter() * kFirstStrips + sweep.angle * 8;
    const int count = static_cast<int>(std::ceil(span) * density_);
    // Just inside the ends, where a ray belongs to this sweep alone.
    double before = reach(sweep, 1e-6 / count, survey);
    for (int i = 1; i <= count; ++i) {
      const double after = reach(sweep, (i - 1e-6) / count, survey);
      refine(sweep, (i - 1.0) / count, 1.0 / count, before, after, survey);
      before = after;
    }
  }

  void refine(const Sweep& sweep, double start, double share, double first, double last,
              Survey& survey) const {
    std::vector<Strip>& strips = survey.strips;
    const double middle = reach(sweep, start + share / 2, survey);
    const auto area_to = [&](double depth) {
      return share * (sweep.width * depth + sweep.angle * square(depth) / 2);
    };
    // An edge's strips have a sloping reach, and a fan's a level one.
    const double bend = std::abs(area_to(first) + area_to(last) - 2 * area_to(middle));
    const double slope = sweep.angle > 0 ? std::abs(area_to(first) - area_to(last)) : 0;
    const double allowed = kDoubt * window_->area() / real(window_->edges().size() + 32);
    if (std::max(bend, slope / 2) > allowed) {
      refine(sweep, start, share / 2, first, middle, survey);
      refine(sweep, start + share / 2, share / 2, middle, last, survey);
    } else if (sweep.angle > 0) {
      strips.push_back({middle, area_to(middle), 0, share * sweep.angle});
    } else {
      add_sloping(share / 2 * sweep.width, first, middle, strips);
      add_sloping(share / 2 * sweep.width, middle, last, strips);
    }
  }

  // With a reach that runs straight from p to q, the strip's eroded area is
  // width * ((q - z)+^2 - (p - z)+^2) / (2 (q - p)).
  static void add_sloping(double width, double p, double q, std::vector<Strip>& strips) {
    if (std::abs(q - p) <= 1e-5 * p) {
      strips.push_back({(p + q) / 2, width * (p + q) / 2, width, 0});
      return;
    }
    const double c = width / (2 * (q - p));
    strips.push_back({q, c * q * q, 2 * c * q, -2 * c});
    strips.push_back({p, -c * p * p, -2 * c * p, 2 * c});
  }

  const Window* window_;
  double density_ = 1;
  std::vector<Strip> strips_;
};

}  // namespace nearstat

#endif
