// A region made of some of the voxels into which a box is cut.
#ifndef NEARSTAT_CORE_NEIGHBOURS_VOXEL_MASK_H
#define NEARSTAT_CORE_NEIGHBOURS_VOXEL_MASK_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <utility>
#include <vector>

#include "../geometry/solid_region.h"
#include "search.h"

namespace nearstat {

class VoxelMask final : public SolidRegion {
 public:
  using Counts = std::array<std::size_t, 3>;

  // `filled` is borrowed, and runs along x first. `inside` has the positions in it that are not 0.
  VoxelMask(const Box3& box, Counts counts, View<int> filled, std::vector<std::uint32_t> inside)
      : SolidRegion(box, box.volume() * real(inside.size()) / real(filled.size())),
        counts_(counts),
        step_{box.sides().x / real(counts[0]), box.sides().y / real(counts[1]),
              box.sides().z / real(counts[2])},
        filled_(filled),
        inside_(std::move(inside)) {}

  bool holds(Point3 point, double slack) const override {
    if (box().depth(point) < -slack) return false;
    if (is_filled(voxel_of(point))) return true;
    // On a face, edge or corner of a filled voxel?
    for (unsigned corner = 0; slack > 0 && corner < 8; ++corner) {
      const auto side = [&](unsigned bit) { return (corner & bit) != 0 ? slack : -slack; };
      if (is_filled(voxel_of(point + Point3{side(1), side(2), side(4)}))) return true;
    }
    return false;
  }

  // The nearest place outside is on the box, or on an empty voxel beside a filled one.
  double boundary_distance(Point3 point, double limit) const override {
    std::call_once(has_shell_, [this] { find_shell(); });
    const double to_box = std::max(0.0, box().depth(point));
    NearestVoxel nearest{shell_.view(), 0.5 * step_, point, std::min(to_box, 2 * limit)};
    shell_search_.offer_to(point, nearest);
    return nearest.distance;
  }

  Point3 draw(Random& random) const override {
    const Point3 corner = corner_of(voxel_at(inside_[random.below(inside_.size())]));
    return draw_in_box({corner, corner + step_}, random);
  }

  // Each run of filled voxels along x is a box.
  void cover(const Box3& range, std::vector<Box3>& boxes) const override {
    const Counts first = voxel_of(range.low);
    const Counts last = voxel_of(range.high);
    for (std::size_t z = first[2]; z <= last[2]; ++z) {
      for (std::size_t y = first[1]; y <= last[1]; ++y) {
        for (std::size_t x = first[0]; x <= last[0]; ++x) {
          const std::size_t start = x;
          while (x <= last[0] && is_filled({x, y, z})) ++x;
          const Box3 run{greater(range.low, corner_of({start, y, z})),
                         lesser(range.high, corner_of({x, y + 1, z + 1}))};
          if (least_of(run.sides()) > 0) boxes.push_back(run);
        }
      }
    }
  }

 private:
  // The index offers voxels by their centres, which are up to half a diagonal further away.
  struct NearestVoxel {
    PointView3 centres;
    Point3 half;
    Point3 query;
    double distance;
    double diagonal = std::sqrt(squared_length(half));

    static std::size_t size() { return 1; }
    double bound() const { return square(distance + diagonal); }
    void offer(Neighbour voxel) {
      const Box3 box{centres[voxel.id] - half, centres[voxel.id] + half};
      distance = std::min(distance, std::sqrt(box.squared_distance(query)));
    }
  };

  Counts voxel_of(Point3 point) const {
    Counts voxel{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double position = (point[axis] - box().low[axis]) / step_[axis];
      voxel[axis] = static_cast<std::size_t>(std::clamp(position, 0.0, real(counts_[axis] - 1)));
    }
    return voxel;
  }
  Counts voxel_at(std::size_t at) const {
    return {at % counts_[0], at / counts_[0] % counts_[1], at / (counts_[0] * counts_[1])};
  }
  std::size_t position_of(Counts voxel) const {
    return voxel[0] + counts_[0] * (voxel[1] + counts_[1] * voxel[2]);
  }
  bool is_filled(Counts voxel) const { return filled_[position_of(voxel)] != 0; }
  Point3 corner_of(Counts voxel) const {
    return box().low + stretch({real(voxel[0]), real(voxel[1]), real(voxel[2])}, step_);
  }

  void find_shell() const {
    std::vector<bool> is_listed(filled_.size());
    for (const std::uint32_t at : inside_) {
      const Counts own = voxel_at(at);
      for (std::size_t face = 0; face < 6; ++face) {
        Counts voxel = own;
        std::size_t& moved = voxel[face / 2];
        moved = face % 2 == 0 ? moved + 1 : moved - 1;  // Below 0 it wraps, to beyond the count.
        if (moved >= counts_[face / 2] || is_filled(voxel) || is_listed[position_of(voxel)])
          continue;
        is_listed[position_of(voxel)] = true;
        shell_.push_back(corner_of(voxel) + 0.5 * step_);
      }
    }
    Monitor unwatched([](double) {});
    shell_search_.hold(shell_.view());
    shell_search_.build({&unwatched, 1});
  }

  Counts counts_;
  Point3 step_;
  View<int> filled_;
  std::vector<std::uint32_t> inside_;
  // Most tests never ask for the boundary.
  mutable std::once_flag has_shell_;
  mutable Points3 shell_;
  mutable SearchIn<Solid> shell_search_;
};

}  // namespace nearstat

#endif
