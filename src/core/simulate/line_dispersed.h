// Counts that vary more than Poisson counts. Each period gets a gamma weight, of shape its expected
// count over (dispersion - 1), and the events of its stretch are shared out by those weights.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_DISPERSED_H
#define NEARSTAT_CORE_SIMULATE_LINE_DISPERSED_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "line_independent.h"

namespace nearstat {

// Marsaglia and Tsang (2000). A shape below 1 is raised by 1, and a power of a uniform undoes that.
class Gamma {
 public:
  explicit Gamma(double shape)
      : power_(shape < 1 ? 1 / shape : 0),
        scale_(shape + (shape < 1 ? 1 : 0) - 1.0 / 3),
        spread_(1 / std::sqrt(9 * scale_)) {}

  // `normal` is a standard normal, for the first try.
  double draw(double normal, Random& random) const {
    for (;; normal = random.normal_pair().x) {
      const double root = 1 + spread_ * normal;
      if (root <= 0) continue;
      const double cube = root * square(root);
      const double u = random.uniform();
      if (u < 1 - 0.0331 * square(square(normal)) ||
          std::log(u) < square(normal) / 2 + scale_ * (1 - cube + std::log(cube))) {
        return scale_ * cube * (power_ > 0 ? std::exp(-power_ * random.exponential()) : 1);
      }
    }
  }

 private:
  double power_;
  double scale_;
  double spread_;
};

class DispersedEvents final : public IndependentEvents {
 public:
  // The line has bins, and the `dispersion` is above 1.
  DispersedEvents(std::vector<Stretch> stretches, const Interval& line, double dispersion)
      : IndependentEvents(std::move(stretches), line) {
    for (const Stretch& stretch : stretches_) {
      std::vector<Period>& periods = periods_.emplace_back();
      std::size_t bin = line.bins.holding(line.baseline.position(stretch.from));
      for (; bin < line.bins.size() && line.share_before(bin) < stretch.to; ++bin) {
        const double share = std::min(stretch.to, line.share_before(bin + 1)) -
                             std::max(stretch.from, line.share_before(bin));
        const double expected = stretch.count.mean * share / (stretch.to - stretch.from);
        if (share > 0)
          periods.push_back({line.bins.value(bin), Gamma(expected / (dispersion - 1))});
      }
    }
  }

  std::size_t size() const override { return line_.bins.size(); }

  Drawer make_drawer() const override {
    return [this, onward = std::vector<double>(size() + 1)](Replicate& replicate,
                                                            Events& events) mutable {
      events.clear();
      for (std::size_t i = 0; i < stretches_.size(); ++i) {
        draw(stretches_[i], periods_[i], onward, replicate.random, events);
      }
    };
  }

 private:
  struct Period {
    double value;
    Gamma weight;
  };

  // `onward` is scratch space, for the weight of each period and those after it.
  void draw(const Stretch& stretch, const std::vector<Period>& periods, std::vector<double>& onward,
            Random& random, Events& events) const {
    onward[periods.size()] = 0;
    Point normals{};
    for (std::size_t drawn = 0; drawn < periods.size(); ++drawn) {
      if (drawn % 2 == 0) normals = random.normal_pair();
      const std::size_t i = periods.size() - 1 - drawn;
      onward[i] = onward[i + 1] + periods[i].weight.draw(normals[drawn % 2], random);
    }
    double left = stretch.count.mean;
    // All the weights underflow only when one period would take nearly every event.
    if (!(onward[0] > 0)) {
      const double share = stretch.from + random.uniform() * (stretch.to - stretch.from);
      events.add({line_.bins.value(line_.bins.holding(line_.baseline.position(share)))}, left);
      return;
    }
    for (std::size_t i = 0; left > 0; ++i) {
      const double count = binomial(left, 1 - onward[i + 1] / onward[i], random);
      if (count > 0) events.add({periods[i].value}, count);
      left -= count;
    }
  }

  std::vector<std::vector<Period>> periods_;  // Of each stretch.
};

}  // namespace nearstat

#endif
