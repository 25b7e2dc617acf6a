// A hard core on cells, for a calendar with closed days: independent events, given that no two
// values are nearer than a distance. With w(c) the share of cell c, and next(c) the first cell far
// enough beyond it, the placings of k events from cell c on weigh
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
  SpacedEvents(HardCore model, const Axis& axis, const Execution& execution)
      : model_(model), axis_(axis), next_(axis.cells.size()) {
    const Cells& cells = axis.cells;
    log_weights_.assign(model.count + 1, std::vector<double>(cells.size() + 1, -kInfinity));
    std::fill(log_weights_[0].begin(), log_weights_[0].end(), 0);
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      next_[cell] = cells.recorded_by(cells.value(cell) + model.distance) + 1;
    }
    for (std::size_t k = 1; k <= model.count; ++k) {
      execution.checkpoint();
      for (std::size_t cell = cells.size(); cell-- > 0;) {
        const double here = log_share(cell) + log_weights_[k - 1][next_[cell]];
        log_weights_[k][cell] = log_sum(here, log_weights_[k][cell + 1]);
      }
    }
    if (log_weights_.back()[0] == -kInfinity) throw std::invalid_argument("The events cannot fit.");
  }

  std::size_t size() const override { return model_.count; }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      draw(replicate.random, events);
      while (axis_.is_loop && ends_clash(events)) {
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

  double log_share(std::size_t cell) const {
    const double value = axis_.cells.value(cell);
    if (value < model_.from || value > model_.to) return -kInfinity;
    return std::log(axis_.share_before(cell + 1) - axis_.share_before(cell));
  }

  bool ends_clash(const Events& events) const {
    return events.at.front() + (axis_.to - axis_.from) - events.at.back() <= model_.distance;
  }

  void draw(Random& random, Events& events) const {
    events.clear();
    std::size_t first = 0;
    for (std::size_t k = model_.count; k > 0; --k) {
      const double* const weights = log_weights_[k].data();
      const double level = weights[first] - random.exponential();
      const double* const beyond = std::partition_point(
          weights + first, weights + next_.size(), [level](double own) { return own >= level; });
      const auto cell = static_cast<std::size_t>(beyond - weights) - 1;
      events.at.push_back(axis_.cells.value(cell));
      first = next_[cell];
    }
  }

  HardCore model_;  // Values must differ by more than its distance.
  const Axis& axis_;
  std::vector<std::size_t> next_;
  std::vector<std::vector<double>> log_weights_;
};

}  // namespace nearstat

#endif
