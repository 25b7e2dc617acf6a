// Uniform events on a line, drawn in order through their gaps.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_LINE_PROCESS_H

#include <cstddef>
#include <vector>

#include "../geometry/interval.h"
#include "process.h"

namespace nearstat {

// Appends uniform values between `from` and `to`, in order: their gaps are exponentials over their
// sum.
inline void append_uniforms(std::vector<double>& values, std::size_t count, double from, double to,
                            Random& stream) {
  const std::size_t first = values.size();
  values.resize(first + count);
  double* const added = values.data() + first;
  Random random = stream;  // A local copy stays in registers.
  for (std::size_t i = 0; i < count; ++i) added[i] = random.exponential();
  const double last_gap = random.exponential();
  stream = random;
  const double scale = (to - from) / (sum_of({added, count}) + last_gap);
  std::size_t i = 0;
  for (; i + 1 < count; i += 2) {  // Two at a time halves the chain of additions.
    const double both = scale * (added[i] + added[i + 1]);
    added[i] = from + scale * added[i];
    added[i + 1] = from += both;
  }
  if (i < count) added[i] = from + scale * added[i];
}

// The gaps that uniform events cut their interval into, up to scale: independent exponentials.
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
