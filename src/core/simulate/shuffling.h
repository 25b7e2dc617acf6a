// Shuffles within blocks, and the process that shuffles a pattern's rows. A statistic
// that gives roles by row then sees the pattern's types shuffled over its places.
#ifndef NEARSTAT_CORE_SIMULATE_SHUFFLING_H
#define NEARSTAT_CORE_SIMULATE_SHUFFLING_H

#include <cstddef>
#include <utility>
#include <vector>

#include "process.h"

namespace nearstat {

// Fisher and Yates's shuffle, from the inside out. `start` has where each block
// begins, and then the end.
template <class Values, class T>
void shuffle_blocks(const Values& values, View<std::size_t> start, Random random, T* shuffled) {
  for (std::size_t block = 0; block + 1 < start.size(); ++block) {
    for (std::size_t i = start[block]; i < start[block + 1]; ++i) {
      const std::size_t other = start[block] + random.below(i + 1 - start[block]);
      shuffled[i] = shuffled[other];
      shuffled[other] = values[i];
    }
  }
}

template <class Space>
class ShuffledRows final : public ProcessIn<Space> {
  using PointView = typename Space::PointView;
  using Points = typename Space::Points;

 public:
  ShuffledRows(PointView points, std::vector<std::size_t> start)
      : points_(points), start_(std::move(start)) {}

  std::size_t size() const override { return points_.size(); }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points& sample) {
      sample.resize(size());
      // Each gets a copy of the stream, and so the same order.
      shuffle_blocks(points_.x, start_, replicate.random, sample.x.data());
      shuffle_blocks(points_.y, start_, replicate.random, sample.y.data());
      if constexpr (Space::kAxes == 3) {
        shuffle_blocks(points_.z, start_, replicate.random, sample.z.data());
      }
    };
  }

 private:
  PointView points_;
  std::vector<std::size_t> start_;
};

}  // namespace nearstat

#endif
