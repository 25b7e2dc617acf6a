// One pattern, as a process draws it: its places, and what they carry.
#ifndef NEARSTAT_CORE_SIMULATE_SAMPLE_H
#define NEARSTAT_CORE_SIMULATE_SAMPLE_H

#include <cstddef>
#include <vector>

#include "../base/spaces.h"

namespace nearstat {

template <class Space>
struct SampleIn : Space::Points {
  std::vector<double> counts{};  // The number of points at each place; empty if each has one.
  std::vector<double> values{};  // A type, mark or time for each point, or none. Never with counts.

  double count(std::size_t i) const { return counts.empty() ? 1 : counts[i]; }
  double total() const { return counts.empty() ? real(this->size()) : sum_of(counts); }

  void clear() {
    this->resize(0);
    counts.clear();
  }

  // For a sample with counts. A place that repeats the last one is merged with it.
  void add(typename Space::Point place, double count) {
    if (!counts.empty() && this->view()[counts.size() - 1] == place) {
      counts.back() += count;
    } else {
      this->push_back(place);
      counts.push_back(count);
    }
  }

  // Appends each place once for each of its points.
  void append_points_to(typename Space::Points& points) const {
    std::size_t next = points.size();
    points.resize(next + static_cast<std::size_t>(total()));
    for (std::size_t i = 0; i < this->size(); ++i) {
      const std::size_t end = next + static_cast<std::size_t>(count(i));
      while (next < end) points.set(next++, this->view()[i]);
    }
  }
};

// On a line the places are always in increasing order.
using Events = SampleIn<Line>;

}  // namespace nearstat

#endif
