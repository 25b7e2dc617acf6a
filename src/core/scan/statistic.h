// The scan statistics of sorted positions, each in O(n).
#ifndef NEARSTAT_CORE_SCAN_STATISTIC_H
#define NEARSTAT_CORE_SCAN_STATISTIC_H

#include <cstddef>

#include "../numeric.h"

namespace nearstat {

// A run of events in order; on a loop it may go on past the last to the first.
struct Run {
  std::size_t first;
  std::size_t count;
  double length;
};

class Scanner {
 public:
  // `period` is the length of a loop, or infinity.
  Scanner(View<double> positions, double period) : positions_(positions), period_(period) {}

  // The most events within `width` of each other; of several such runs, the shortest.
  Run densest(double width) const {
    std::size_t count = 1;
    for (std::size_t first = 0; first < positions_.size(); ++first) {
      while (count < positions_.size() && span(first, count + 1) <= width) ++count;
    }
    return shortest(count);
  }

  Run shortest(std::size_t count) const {
    Run best{0, count, span(0, count)};
    for (std::size_t first = 1; first < positions_.size(); ++first) {
      if (span(first, count) < best.length) best = {first, count, span(first, count)};
    }
    return best;
  }

 private:
  double span(std::size_t first, std::size_t count) const {
    const std::size_t last = first + count - 1;
    return last < positions_.size()
               ? positions_[last] - positions_[first]
               : positions_[last - positions_.size()] - positions_[first] + period_;
  }

  View<double> positions_;
  double period_;
};

}  // namespace nearstat

#endif
