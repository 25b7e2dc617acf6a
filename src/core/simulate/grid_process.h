// A square grid, shifted and turned at random, with each point displaced, seen through a window.
#ifndef NEARSTAT_CORE_SIMULATE_GRID_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_GRID_PROCESS_H

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "../geometry/window.h"
#include "process.h"

namespace nearstat {

struct GridModel {
  double intensity;
  double sigma;
  double spacing;
};

class GridProcess final : public PlanarProcess {
 public:
  GridProcess(GridModel model, const Window& window)
      : model_(model), count_{model.intensity * window.area(), false}, window_(window) {}

  std::size_t size() const override { return count_.size(); }
  std::size_t capacity() const override { return count_.capacity(); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points& points) { draw(replicate, points); };
  }

 private:
  void draw(Replicate& replicate, Points& points) const {
    constexpr double kReach = 8;  // A site this many sigmas out comes in once in 10^15.
    Random& random = replicate.random;
    const Point turn = unit_vector(2 * kPi * random.uniform());
    const Point shift{random.uniform(), random.uniform()};
    const Box& box = window_.box();
    const Point half{box.width() / 2 + kReach * model_.sigma,
                     box.height() / 2 + kReach * model_.sigma};
    const Box reach{-1 * half, half};
    const auto sites = [&](double across, double along) {
      return 1 + static_cast<std::int64_t>((std::abs(across) * half.x + std::abs(along) * half.y) /
                                           model_.spacing);
    };
    const std::int64_t columns = sites(turn.x, turn.y);
    const std::int64_t rows = sites(turn.y, turn.x);
    points.resize(0);
    for (std::int64_t row = -rows; row <= rows; ++row) {
      if ((row + rows) % 64 == 63) replicate.execution.checkpoint();
      for (std::int64_t column = -columns; column <= columns; ++column) {
        const Point node{static_cast<double>(column), static_cast<double>(row)};
        const Point site = model_.spacing * rotate(node + shift, turn);
        if (reach.depth(site) < 0) continue;
        const Point point = box.centre() + (site + model_.sigma * random.normal_pair());
        if (window_.contains(point)) points.push_back(point);
      }
    }
  }

  GridModel model_;
  PointCount count_;
  const Window& window_;
};

}  // namespace nearstat

#endif
