// Each point scattered again in its own tile's part of the window.
#ifndef NEARSTAT_CORE_SIMULATE_LOCAL_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_LOCAL_PROCESS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../geometry/clipper.h"
#include "../geometry/solid_region.h"
#include "process.h"

namespace nearstat {

class LocalProcess final : public Scatter {
 public:
  // Point i is in the tile `tile_of[i]`, whose lower left corner is among `corners`.
  LocalProcess(PointView points, View<int> tile_of, PointView corners, Point side,
               const Window& window, const Execution& execution)
      : points_(points), tile_of_(tile_of), side_(side) {
    const WindowClipper clipper(window);
    tiles_.reserve(corners.size());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if (i % 256 == 0) execution.checkpoint();
      const Box box{corners[i], corners[i] + side};
      Tile tile{box.low, overlap(window, box) == Overlap::inside, pieces_.size(), 0};
      if (!tile.is_whole) clipper.clip(box, pieces_);
      tile.end = pieces_.size();
      double area = 0;
      for (std::size_t piece = tile.begin; piece < tile.end; ++piece) {
        running_areas_.push_back(area += pieces_[piece].area());
      }
      tiles_.push_back(tile);
    }
  }

  std::size_t size() const override { return points_.size(); }

  Point place(std::size_t i, Random& random) const override {
    const Tile& tile = tiles_[static_cast<std::size_t>(tile_of_[i])];
    const double u = random.uniform();
    const double v = random.uniform();
    if (tile.is_whole) return tile.corner + Point{u * side_.x, v * side_.y};
    if (tile.begin == tile.end) return points_[i];  // The window only touches this tile.
    const double* const areas = running_areas_.data();
    const double wanted = random.uniform() * areas[tile.end - 1];
    const double* const found = std::upper_bound(areas + tile.begin, areas + tile.end - 1, wanted);
    return pieces_[static_cast<std::size_t>(found - areas)].at(u, v);
  }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points& points) {
      fill_points(points, size(), replicate,
                  [&](std::size_t i, Random& random) { return place(i, random); });
    };
  }

 private:
  struct Tile {
    Point corner;
    bool is_whole;
    std::size_t begin;  // Its pieces, if it is not whole.
    std::size_t end;
  };

  PointView points_;
  View<int> tile_of_;
  Point side_;
  std::vector<Tile> tiles_;
  std::vector<Triangle> pieces_;
  std::vector<double> running_areas_;
};

// Each point scattered again in its own cube's part of a solid region.
class SolidLocalProcess final : public ProcessIn<Solid> {
 public:
  // Point i is in the cube `tile_of[i]`, whose lowest corner is among `corners`.
  SolidLocalProcess(PointView3 points, View<int> tile_of, PointView3 corners, Point3 side,
                    const SolidRegion& region)
      : points_(points), tile_of_(tile_of), region_(region) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
      Box3& tile = tiles_.emplace_back(Box3{corners[i], corners[i] + side});
      for (std::size_t axis = 0; axis < 3; ++axis) {
        tile.high[axis] = std::min(tile.high[axis], region.box().high[axis]);
      }
    }
  }

  std::size_t size() const override { return points_.size(); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points3& points) {
      fill_points(points, size(), replicate,
                  [&](std::size_t i, Random& random) { return place(i, random); });
    };
  }

 private:
  static constexpr int kMostTries = 4096;

  Point3 place(std::size_t i, Random& random) const {
    const Box3& tile = tiles_[static_cast<std::size_t>(tile_of_[i])];
    for (int tries = 0; tries < kMostTries; ++tries) {
      const Point3 point = draw_in_box(tile, random);
      if (region_.contains(point)) return point;
    }
    return points_[i];  // The region hardly more than touches this cube.
  }

  PointView3 points_;
  View<int> tile_of_;
  const SolidRegion& region_;
  std::vector<Box3> tiles_;
};

}  // namespace nearstat

#endif
