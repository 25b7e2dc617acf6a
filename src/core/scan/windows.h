// The scans of one width, or of one count, each in O(n). Of equal runs the first is taken.
#ifndef NEARSTAT_CORE_SCAN_WINDOWS_H
#define NEARSTAT_CORE_SCAN_WINDOWS_H

#include <algorithm>
#include <cstddef>

#include "places.h"

namespace nearstat {

// Calls `visit(run)` for the longest run from each place whose ends are within `reach`.
template <class Visit>
void each_window(const Places& places, double reach, const Visit& visit) {
  std::size_t last = 0;
  for (std::size_t first = 0; first < places.size(); ++first) {
    last = std::max(first, last);
    while (last + 1 < places.limit(first) && places.at[last + 1] - places.at[first] <= reach)
      ++last;
    visit(places.run(first, last));
  }
}

inline bool is_shorter(const Run& run, const Run& other) {
  return run.expected < other.expected * (1 - 1e-9);
}

// The most events within `reach` of each other; of several such runs, the shortest.
inline Run densest_run(const Places& places, double reach) {
  Run best;
  each_window(places, reach, [&](const Run& run) {
    if (run.count > best.count || (run.count == best.count && is_shorter(run, best))) best = run;
  });
  return best;
}

// The window whose count is least likely, beside what the baseline expects of all its width.
inline Run likeliest_window(const Places& places, double reach) {
  Run best;
  each_window(places, reach, [&](Run run) {
    run.expected = std::max(run.expected, places.expected_within(run.first, reach));
    run.llr = log_likelihood_ratio(run.count, run.expected, places.total());
    if (best.count == 0 || run.llr > best.llr * (1 + 1e-9)) best = run;
  });
  return best;
}

// The run of at least `count` events in which the fewest are expected.
inline Run shortest_run(const Places& places, double count) {
  Run best{0, 0, 0, kInfinity};
  std::size_t last = 0;
  for (std::size_t first = 0; first < places.size(); ++first) {
    last = std::max(first, last);
    while (last < places.limit(first) && places.count(first, last) < count) ++last;
    if (last == places.limit(first)) break;
    if (is_shorter(places.run(first, last), best)) best = places.run(first, last);
  }
  return best;
}

}  // namespace nearstat

#endif
