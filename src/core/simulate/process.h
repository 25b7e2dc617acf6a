// What every random process offers the runner. No statistic knows more of one than this.
#ifndef NEARSTAT_CORE_SIMULATE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_PROCESS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

#include "../base/task.h"
#include "runner.h"
#include "sample.h"

namespace nearstat {

template <class Space>
class ProcessIn {
 public:
  using Sample = SampleIn<Space>;
  // Overwrites the sample, from `replicate.random` alone.
  using Drawer = Task<Replicate&, Sample&>;

  virtual ~ProcessIn() = default;

  // The points to expect, and a number that a sample hardly ever exceeds.
  virtual std::size_t size() const = 0;
  virtual std::size_t capacity() const { return size(); }
  // One for each thread. It owns whatever scratch space a draw needs.
  virtual Drawer make_drawer() const = 0;

  virtual Sample make_sample() const {
    Sample sample;
    sample.reserve(capacity() + 1);
    return sample;
  }

  // Keeps the region that it draws in, where that is not the window of the data.
  void own(std::shared_ptr<const void> region) { region_ = std::move(region); }

 private:
  std::shared_ptr<const void> region_;
};

using PlanarProcess = ProcessIn<Plane>;
using LineProcess = ProcessIn<Line>;

// Steps of a draw between checkpoints.
constexpr std::size_t kCheckEvery = 1 << 14;

// Sets `points` to `place(i, random)` for each i below `count`.
template <class Sample, class Place>
void fill_points(Sample& points, std::size_t count, Replicate& replicate, const Place& place) {
  points.resize(count);
  Random random = replicate.random;  // A local copy stays in registers.
  for (std::size_t begin = 0; begin < count; begin += kCheckEvery) {
    if (begin > 0) replicate.execution.checkpoint();
    for (std::size_t i = begin; i < std::min(count, begin + kCheckEvery); ++i) {
      points.set(i, place(i, random));
    }
  }
  replicate.random = random;
}

// How many points a sample has: a fixed number, or a Poisson one.
struct PointCount {
  double mean;
  bool is_fixed = true;

  std::size_t size() const { return static_cast<std::size_t>(mean); }
  // Points that come in clusters of this mean size vary more in number.
  std::size_t capacity(double cluster_size = 0) const {
    if (is_fixed) return size();
    return static_cast<std::size_t>(mean + 6 * std::sqrt(mean * (1 + cluster_size)) + 16);
  }
  std::size_t draw(Random& random) const { return is_fixed ? size() : random.poisson(mean); }
};

// A process whose points are independent, so that one of them can be drawn again by itself.
template <class Space>
class ScatterIn : public ProcessIn<Space> {
 public:
  // A new place for point i of a sample.
  virtual typename Space::Point place(std::size_t i, Random& random) const = 0;
  virtual bool has_fixed_count() const { return true; }
  // Whether point i may be recorded there.
  virtual bool admits(std::size_t, typename Space::Point) const { return true; }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    return [this](Replicate& replicate, SampleIn<Space>& points) {
      fill_points(points, this->size(), replicate,
                  [&](std::size_t i, Random& random) { return place(i, random); });
    };
  }
};

using Scatter = ScatterIn<Plane>;

}  // namespace nearstat

#endif
