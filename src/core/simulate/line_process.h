// What the processes on a line draw, and how they draw uniform positions in order.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_LINE_PROCESS_H

#include <cstddef>
#include <vector>

#include "line_axis.h"
#include "point_count.h"
#include "process.h"

namespace nearstat {

// Positions in order. Either each has a count, or `counts` is empty and each is one event.
struct Events {
  std::vector<double> at;
  std::vector<double> counts;

  double count(std::size_t i) const { return counts.empty() ? 1 : counts[i]; }
  double total() const { return counts.empty() ? real(at.size()) : sum_of(counts); }

  void reserve(std::size_t size) { at.reserve(size); }
  void clear() {
    at.clear();
    counts.clear();
  }
  // At or after the last position.
  void add(double position, double count) {
    if (!at.empty() && at.back() == position) {
      counts.back() += count;
    } else {
      at.push_back(position);
      counts.push_back(count);
    }
  }
};

using LineProcess = Process<Events>;

// Appends uniform values between `from` and `to`, in order: their gaps are exponentials over their
// sum.
inline void append_uniforms(std::vector<double>& values, std::size_t count, double from, double to,
                            Random& stream) {
  const std::size_t first = values.size();
  values.resize(first + count);
  double* const added = values.data() + first;
  Random random = stream;  // A local copy stays in registers.
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i) added[i] = sum += random.exponential();
  const double scale = (to - from) / (sum + random.exponential());
  for (std::size_t i = 0; i < count; ++i) added[i] = from + scale * added[i];
  stream = random;
}

}  // namespace nearstat

#endif
