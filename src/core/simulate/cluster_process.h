// The clusters of Neyman and Scott (1958), seen through a window.
#ifndef NEARSTAT_CORE_SIMULATE_CLUSTER_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_CLUSTER_PROCESS_H

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "../geometry/sampler.h"
#include "process.h"

namespace nearstat {

struct ClusterModel {
  double intensity;
  double sigma;
  double mean_size;
  std::vector<double> sizes{};  // Empty where cluster sizes are Poisson.
  std::vector<double> probs{};
};

class ClusterProcess final : public PlanarProcess {
 public:
  ClusterProcess(ClusterModel model, const Window& window)
      : model_(std::move(model)),
        count_{model_.intensity * window.area(), false},
        window_(window),
        sampler_(window) {
    if (model_.sizes.empty()) return;
    std::vector<double> biased;
    for (std::size_t i = 0; i < model_.sizes.size(); ++i) {
      biased.push_back(model_.sizes[i] * model_.probs[i]);
    }
    size_biased_ = AliasTable(biased);
  }

  std::size_t size() const override { return count_.size(); }
  std::size_t capacity() const override { return count_.capacity(model_.mean_size); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Points& points) { draw(replicate, points); };
  }

 private:
  // Exact, with no guard zone. Put each cluster in random order: the clusters that
  // reach the window are those with a first member inside it. So propose
  // members in the window at the process's intensity, give each a parent and
  // siblings, and keep the cluster if no earlier sibling is inside.
  void draw(Replicate& replicate, Points& points) const {
    Random& random = replicate.random;
    points.resize(0);
    std::size_t steps = 0;
    for (std::size_t left = count_.draw(random); left > 0; --left) {
      if (left % kCheckEvery == 0) replicate.execution.checkpoint();
      const Point member = sampler_.draw(random);
      const Point parent = member + model_.sigma * random.normal_pair();
      const auto sibling = [&] {
        if (++steps % kCheckEvery == 0) replicate.execution.checkpoint();
        return parent + model_.sigma * random.normal_pair();
      };
      // Siblings stand along [0, span): a unit apart, or as Poisson arrivals.
      const bool is_poisson = model_.sizes.empty();
      const double span =
          is_poisson ? model_.mean_size : model_.sizes[size_biased_.pick(random.uniform())];
      const double place =
          is_poisson ? span * random.uniform() : std::floor(span * random.uniform());
      const auto step = [&] { return is_poisson ? random.exponential() : 1.0; };
      double at = place - step();
      while (at >= 0 && !window_.contains(sibling())) at -= step();
      if (at >= 0) continue;
      points.push_back(member);
      at = place + step();
      while (at < span) {
        const Point point = sibling();
        if (window_.contains(point)) points.push_back(point);
        at += step();
      }
    }
  }

  ClusterModel model_;
  PointCount count_;
  const Window& window_;
  WindowSampler sampler_;
  AliasTable size_biased_;
};

}  // namespace nearstat

#endif
