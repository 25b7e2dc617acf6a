// Events with no two nearer than a distance, uniform over all such placings. Taking that distance
// out of each gap leaves uniform events on a shorter line.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_HARD_CORE_H
#define NEARSTAT_CORE_SIMULATE_LINE_HARD_CORE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "line_process.h"

namespace nearstat {

struct HardCore {
  std::size_t count;
  double distance;
  // The stretch that is open to the events.
  double from;
  double to;
};

class HardCoreEvents final : public LineProcess {
 public:
  HardCoreEvents(HardCore model, bool is_loop) : model_(model), is_loop_(is_loop) {}

  std::size_t size() const override { return model_.count; }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      const auto& [count, distance, from, to] = model_;
      events.clear();
      // A loop is cut open at one of its events, and then turned at random.
      if (is_loop_) events.x.push_back(from);
      const double gaps = real(count) - (is_loop_ ? 0 : 1);
      append_uniforms(events.x, count - events.x.size(), from, to - distance * gaps,
                      replicate.random);
      for (std::size_t i = 0; i < count; ++i) events.x[i] += distance * real(i);
      if (is_loop_) turn(events, (to - from) * replicate.random.uniform());
    };
  }

 private:
  void turn(Events& events, double shift) const {
    for (double& at : events.x) at += shift;
    const auto wrapped = std::lower_bound(events.x.begin(), events.x.end(), model_.to);
    std::for_each(wrapped, events.x.end(), [&](double& at) { at -= model_.to - model_.from; });
    std::rotate(events.x.begin(), wrapped, events.x.end());
  }

  HardCore model_;
  bool is_loop_;
};

// A hard core on bins, for a calendar with closed days: independent events, given that no two
// values are nearer than a distance. With w(c) the share of bin c, and next(c) the first bin far
// enough beyond it, the placings of k events from bin c on weigh
//   W(k, c) = W(k, c + 1) + w(c) W(k - 1, next(c)).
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
