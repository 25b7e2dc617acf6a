// A study region whose points have three coordinates: a box, a slab, a part of the globe, or the
// voxels of voxel_mask.h. It offers the statistics what a Window does.
#ifndef NEARSTAT_CORE_GEOMETRY_SOLID_REGION_H
#define NEARSTAT_CORE_GEOMETRY_SOLID_REGION_H

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../base/random.h"
#include "../base/spaces.h"
#include "pixel_grid.h"
#include "sampler.h"

namespace nearstat {

class SolidRegion {
 public:
  virtual ~SolidRegion() = default;

  const Box3& box() const { return box_; }
  double size() const { return size_; }  // The volume, or on the globe the area.
  Metric metric() const { return metric_; }
  // Lengths that differ by less than this differ only by the coordinates' rounding.
  double tolerance() const { return tolerance_; }

  // That of the ball of this size. A cap's area is that of a disc with its chord for radius.
  double ball_radius(double size) const {
    return metric_.radius > 0 ? metric_.arc(std::sqrt(size / kPi)) : std::cbrt(0.75 * size / kPi);
  }

  // Of a box, less a margin. No other solid region is eroded.
  double eroded_size(double depth) const {
    const auto left = [&](double side) { return std::max(0.0, side - 2 * depth); };
    return left(box_.sides().x) * left(box_.sides().y) * left(box_.sides().z);
  }

  // The boundary is inside, and so is a point that only `slack` keeps out.
  virtual bool holds(Point3 point, double slack) const = 0;
  bool contains(Point3 point) const { return holds(point, 0); }
  // For a point inside. A distance above `limit` may come back as infinity.
  virtual double boundary_distance(Point3 point, double limit) const = 0;
  virtual Point3 draw(Random& random) const = 0;
  // Appends disjoint boxes that hold the region's part of `range`, and not much else. The range
  // lies within the region's box.
  virtual void cover(const Box3& range, std::vector<Box3>& boxes) const { boxes.push_back(range); }

 protected:
  SolidRegion(const Box3& box, double size, Metric metric = {})
      : box_(box), size_(size), metric_(metric), tolerance_(box.rounding()) {}

 private:
  Box3 box_;
  double size_;
  Metric metric_;
  double tolerance_;
};

inline Point3 draw_in_box(const Box3& box, Random& random) {
  return box.at({random.uniform(), random.uniform(), random.uniform()});
}

inline bool is_near(const Window& window, Point point, double slack) {
  return window.contains(point) ||
         (slack > 0 && window.tree().nearest(point, slack).edge != nullptr);
}

inline bool is_near(const SolidRegion& region, Point3 point, double slack) {
  return region.holds(point, slack);
}

class Cuboid final : public SolidRegion {
 public:
  explicit Cuboid(const Box3& box) : SolidRegion(box, box.volume()) {}

  bool holds(Point3 point, double slack) const override { return box().depth(point) >= -slack; }
  double boundary_distance(Point3 point, double) const override {
    return std::max(0.0, box().depth(point));
  }
  Point3 draw(Random& random) const override { return draw_in_box(box(), random); }
};

// A planar window between two heights.
class Slab final : public SolidRegion {
 public:
  Slab(const Box3& box, Window base)
      : SolidRegion(box, base.area() * box.sides().z), base_(std::move(base)), sampler_(base_) {}

  bool holds(Point3 point, double slack) const override {
    return box().depth(point) >= -slack && is_near(base_, {point.x, point.y}, slack);
  }
  double boundary_distance(Point3 point, double limit) const override {
    const double to_face = std::max(0.0, std::min(point.z - box().low.z, box().high.z - point.z));
    const double to_wall = base_.boundary_distance({point.x, point.y}, std::min(limit, to_face));
    return std::min(to_face, to_wall);
  }
  Point3 draw(Random& random) const override {
    const Point place = sampler_.draw(random);
    return {place.x, place.y, box().low.z + random.uniform() * box().sides().z};
  }
  void cover(const Box3& range, std::vector<Box3>& boxes) const override {
    const Box foot{{range.low.x, range.low.y}, {range.high.x, range.high.y}};
    const std::size_t side = overlap(base_, foot) == Overlap::partly ? 16 : 1;
    const PixelGrid grid{foot.low, (1 / real(side)) * foot.sides(), side, side};
    const std::vector<Overlap> overlaps = grid.survey(base_);
    for (std::size_t pixel = 0; pixel < grid.size(); ++pixel) {
      if (overlaps[pixel] == Overlap::outside) continue;
      const auto [low, high] = grid.box(pixel);
      boxes.push_back({{low.x, low.y, range.low.z}, {high.x, high.y, range.high.z}});
    }
  }

 private:
  Window base_;
  WindowSampler sampler_;
};

// Part of a sphere about the origin. It is held as a window on Lambert's cylindrical map, whose
// axes are longitude in radians and the sine of latitude, and which keeps areas.
class GlobeRegion final : public SolidRegion {
 public:
  GlobeRegion(double radius, Window map)
      : SolidRegion(Box3::around({}, radius), map.area() * square(radius), {radius}),
        map_(std::move(map)),
        sampler_(map_) {}

  bool holds(Point3 point, double slack) const override {
    const Point place{std::atan2(point.y, point.x), point.z / metric().radius};
    const double angle = slack / metric().radius;
    // A pole is a whole side of the map, and the 180th meridian is both of its ends.
    const double from_axis = std::hypot(point.x, point.y);
    if (from_axis <= slack) return map_.box().gap(place).y <= angle;
    return is_near(map_, place, angle) ||
           is_near(map_, {place.x - std::copysign(2 * kPi, place.x), place.y}, angle);
  }
  double boundary_distance(Point3, double) const override {
    throw std::domain_error("Distances to the boundary are not measured on the globe.");
  }
  Point3 draw(Random& random) const override {
    const Point place = sampler_.draw(random);
    const double cosine = std::sqrt(std::max(0.0, (1 - place.y) * (1 + place.y)));
    return metric().radius *
           Point3{cosine * std::cos(place.x), cosine * std::sin(place.x), place.y};
  }

 private:
  Window map_;
  WindowSampler sampler_;
};

}  // namespace nearstat

#endif
