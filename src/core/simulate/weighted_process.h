// Independent points with a known density: a piece by the alias table, then a place in it.
#ifndef NEARSTAT_CORE_SIMULATE_WEIGHTED_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_WEIGHTED_PROCESS_H

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../geometry/alias_table.h"
#include "../geometry/mosaic.h"
#include "process.h"

namespace nearstat {

class WeightedProcess final : public Scatter {
 public:
  WeightedProcess(std::size_t count, Mosaic mosaic)
      : count_(count), grid_(mosaic.grid), triangles_(std::move(mosaic.triangles)) {
    if (!(sum_of(mosaic.masses) > 0)) {
      throw std::domain_error("The density is zero all over the window. Check that they overlap.");
    }
    table_ = AliasTable(mosaic.masses);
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

}  // namespace nearstat

#endif
