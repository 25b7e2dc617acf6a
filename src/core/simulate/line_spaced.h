// A hard core on bins, for a calendar with closed days: independent events, given that no two
// values are nearer than a distance. With w(c) the share of bin c, and next(c) the first bin far
// enough beyond it, the placings of k events from bin c on weigh
//   W(k, c) = W(k, c + 1) + w(c) W(k - 1, next(c)).
#ifndef NEARSTAT_CORE_SIMULATE_LINE_SPACED_H
#define NEARSTAT_CORE_SIMULATE_LINE_SPACED_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "line_hard_core.h"

namespace nearstat {

class SpacedEvents final : public LineProcess {
 public:
  SpacedEvents(HardCore model, const Interval& line, const Execution& execution)
      : model_(model), line_(line), next_(line.bins.size()) {
    const Bins& bins = line.bins;
    log_weights_.assign(model.count + 1, std::vector<double>(bins.size() + 1, -kInfinity));
    std::fill(log_weights_[0].begin(), log_weights_[0].end(), 0);
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
      next_[bin] = bins.recorded_by(bins.value(bin) + model.distance) + 1;
    }
    for (std::size_t k = 1; k <= model.count; ++k) {
      execution.checkpoint();
      for (std::size_t bin = bins.size(); bin-- > 0;) {
        const double here = log_share(bin) + log_weights_[k - 1][next_[bin]];
        log_weights_[k][bin] = log_sum(here, log_weights_[k][bin + 1]);
      }
    }
    if (log_weights_.back()[0] == -kInfinity) throw std::invalid_argument("The events cannot fit.");
  }

  std::size_t size() const override { return model_.count; }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      draw(replicate.random, events);
      while (line_.is_loop && ends_clash(events)) {
        replicate.execution.checkpoint();
        draw(replicate.random, events);
      }
    };
  }

 private:
  static double log_sum(double a, double b) {
    const double larger = std::max(a, b);
    return larger == -kInfinity ? larger : larger + std::log1p(std::exp(-std::abs(a - b)));
  }

  double log_share(std::size_t bin) const {
    const double value = line_.bins.value(bin);
    if (value < model_.from || value > model_.to) return -kInfinity;
    return std::log(line_.share_before(bin + 1) - line_.share_before(bin));
  }

  bool ends_clash(const Events& events) const {
    return events.x.front() + (line_.to - line_.from) - events.x.back() <= model_.distance;
  }

  void draw(Random& random, Events& events) const {
    events.clear();
    std::size_t first = 0;
    for (std::size_t k = model_.count; k > 0; --k) {
      const double* const weights = log_weights_[k].data();
      const double level = weights[first] - random.exponential();
      const double* const beyond = std::partition_point(
          weights + first, weights + next_.size(), [level](double own) { return own >= level; });
      const auto bin = static_cast<std::size_t>(beyond - weights) - 1;
      events.x.push_back(line_.bins.value(bin));
      first = next_[bin];
    }
  }

  HardCore model_;  // Values must differ by more than its distance.
  const Interval& line_;
  std::vector<std::size_t> next_;
  std::vector<std::vector<double>> log_weights_;
};

}  // namespace nearstat

#endif
