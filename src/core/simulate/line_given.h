// The user's own patterns, one for each replicate.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_GIVEN_H
#define NEARSTAT_CORE_SIMULATE_LINE_GIVEN_H

#include <cstddef>
#include <utility>
#include <vector>

#include "line_process.h"

namespace nearstat {

class GivenEvents final : public LineProcess {
 public:
  // Each is borrowed, and in order.
  explicit GivenEvents(std::vector<View<double>> patterns) : patterns_(std::move(patterns)) {}

  std::size_t size() const override { return patterns_.at(0).size(); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      const View<double> pattern = patterns_.at(replicate.index);
      events.at.assign(pattern.begin(), pattern.end());
    };
  }

 private:
  std::vector<View<double>> patterns_;
};

}  // namespace nearstat

#endif
