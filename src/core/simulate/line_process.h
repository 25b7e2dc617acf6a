// Uniform points on [0, 1], drawn in order as their n + 1 gaps: exponentials over their sum.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_LINE_PROCESS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "point_count.h"
#include "process.h"

namespace nearstat {

// The first and last reach the ends of the interval.
using Gaps = std::vector<double>;

// The values that records can take: first + step * (0, 1, ... last). A step of 0 means any.
struct Lattice {
  double first = 0;
  double step = 0;
  double last = 0;
};

class LineProcess final : public Process<Gaps> {
 public:
  explicit LineProcess(PointCount count, Lattice lattice = {}) : count_(count), lattice_(lattice) {}

  std::size_t size() const override { return count_.size(); }
  std::size_t capacity() const override { return count_.capacity(); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Gaps& gaps) { draw(replicate, gaps); };
  }

 private:
  void draw(Replicate& replicate, Gaps& gaps) const {
    gaps.resize(count_.draw(replicate.random) + 1);
    Random random = replicate.random;  // A local copy stays in registers.
    for (double& gap : gaps) gap = random.exponential();
    replicate.random = random;
    const double scale = 1 / sum_of(gaps);
    for (double& gap : gaps) gap *= scale;
    if (lattice_.step > 0) round(gaps);
  }

  void round(Gaps& gaps) const {
    double position = 0;
    double previous = 0;
    for (std::size_t i = 0; i + 1 < gaps.size(); ++i) {
      position += gaps[i];
      const double site = std::floor((position - lattice_.first) / lattice_.step + 0.5);
      const double recorded = lattice_.first + lattice_.step * std::clamp(site, 0.0, lattice_.last);
      gaps[i] = recorded - previous;
      previous = recorded;
    }
    gaps.back() = std::max(0.0, 1 - previous);
  }

  PointCount count_;
  Lattice lattice_;
};

}  // namespace nearstat

#endif
