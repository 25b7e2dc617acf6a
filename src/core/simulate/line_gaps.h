// The gaps that uniform events cut their interval into, up to scale: independent exponentials.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_GAPS_H
#define NEARSTAT_CORE_SIMULATE_LINE_GAPS_H

#include <cstddef>
#include <vector>

#include "runner.h"

namespace nearstat {

struct UniformGaps {
  using Sample = std::vector<double>;

  std::size_t events;

  std::size_t size() const { return events; }
  Sample make_sample() const { return Sample(events + 1); }
  static auto make_drawer() {
    return [](Replicate& replicate, Sample& gaps) {
      Random random = replicate.random;  // A local copy stays in registers.
      for (double& gap : gaps) gap = random.exponential();
      replicate.random = random;
    };
  }
};

}  // namespace nearstat

#endif
