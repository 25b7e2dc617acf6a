// Independent points with a known density: a piece by the alias table, then a place in it.
#ifndef NEARSTAT_CORE_SIMULATE_WEIGHTED_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_WEIGHTED_PROCESS_H

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../geometry/alias_table.h"
#include "../geometry/mosaic.h"
#include "../geometry/solid_region.h"
#include "process.h"

namespace nearstat {

[[noreturn]] inline void throw_no_density() {
  throw std::domain_error("The density is zero all over the window. Check that they overlap.");
}

inline AliasTable mass_table(const std::vector<double>& masses) {
  if (!(sum_of(masses) > 0)) throw_no_density();
  return AliasTable(masses);
}

class WeightedProcess final : public Scatter {
 public:
  WeightedProcess(std::size_t count, Mosaic mosaic)
      : count_(count), grid_(mosaic.grid), triangles_(std::move(mosaic.triangles)) {
    table_ = mass_table(mosaic.masses);
  }

  std::size_t size() const override { return count_; }

  Point place(std::size_t, Random& random) const override {
    return place_in(table_.pick(random.uniform()), random);
  }

  // Each point's piece is chosen some points ahead, so that its slot has time to arrive.
  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points& points) {
      constexpr std::size_t kAhead = 32;
      double waiting[kAhead];
      const auto choose = [&](Random& random) {
        const double uniform = random.uniform();
        table_.expect(uniform);
        return uniform;
      };
      for (double& uniform : waiting) uniform = choose(replicate.random);
      fill_points(points, count_, replicate, [&](std::size_t i, Random& random) {
        return place_in(table_.pick(std::exchange(waiting[i % kAhead], choose(random))), random);
      });
    };
  }

 private:
  [[gnu::always_inline]] Point place_in(std::size_t piece, Random& random) const {
    const double u = random.uniform();
    const double v = random.uniform();
    if (piece >= grid_.size()) return triangles_[piece - grid_.size()].at(u, v);
    const int pixel = static_cast<int>(piece);
    const int columns = static_cast<int>(grid_.columns);
    const int row = pixel / columns;
    return grid_.at(pixel % columns + u, row + v);
  }

  std::size_t count_;
  PixelGrid grid_;
  std::vector<Triangle> triangles_;
  AliasTable table_;
};

// The density is constant in each voxel of a grid. A point that falls outside the region is drawn
// again.
class SolidWeightedProcess final : public ScatterIn<Solid> {
 public:
  // The `masses` run along x first, and `counts` has the voxels along x and along y.
  SolidWeightedProcess(std::size_t count, const std::vector<double>& masses, View<int> counts,
                       Point3 origin, Point3 step, const SolidRegion& region)
      : count_(count),
        table_(mass_table(masses)),
        columns_(static_cast<std::size_t>(counts[0])),
        rows_(static_cast<std::size_t>(counts[1])),
        origin_(origin),
        step_(step),
        region_(region) {}

  std::size_t size() const override { return count_; }

  Point3 place(std::size_t, Random& random) const override {
    for (int tries = 0; tries < 1000000; ++tries) {
      const std::size_t voxel = table_.pick(random.uniform());
      const std::size_t row = voxel / columns_;
      const std::size_t layer = row / rows_;
      const Point3 corner =
          origin_ + stretch({real(voxel % columns_), real(row % rows_), real(layer)}, step_);
      const Point3 point = draw_in_box({corner, corner + step_}, random);
      if (region_.contains(point)) return point;
    }
    throw_no_density();
  }

 private:
  std::size_t count_;
  AliasTable table_;
  std::size_t columns_;
  std::size_t rows_;
  Point3 origin_;
  Point3 step_;
  const SolidRegion& region_;
};

}  // namespace nearstat

#endif
