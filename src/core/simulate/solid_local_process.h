// Each point scattered again in its own cube's part of a solid region.
#ifndef NEARSTAT_CORE_SIMULATE_SOLID_LOCAL_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_SOLID_LOCAL_PROCESS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../geometry/solid_region.h"
#include "process.h"

namespace nearstat {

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
