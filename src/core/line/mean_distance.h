// The mean nearest-neighbour distance on a line. The edge corrections of Weingart and Selvin
// (1995) cap the two outer points' distances.
#ifndef NEARSTAT_CORE_LINE_MEAN_DISTANCE_H
#define NEARSTAT_CORE_LINE_MEAN_DISTANCE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/random.h"
#include "../geometry/interval.h"
#include "../simulate/sample.h"

namespace nearstat {

enum class LineCorrection { none, circle, boundary, mirror, expected, random };

// For the outer point whose gap to its end is `own`; `other` is that at the far end.
inline double end_cap(LineCorrection correction, double own, double other, double n, double length,
                      Random& random) {
  switch (correction) {
    case LineCorrection::circle:
      return own + other;
    case LineCorrection::boundary:
      return own;
    case LineCorrection::mirror:
      return 2 * own;
    case LineCorrection::expected:
      return 0.5 * length / (n + 1);
    case LineCorrection::random:
      return own - length * std::expm1(-random.exponential() / n);  // The least of n uniforms.
    default:
      return kInfinity;
  }
}

// The sum of the distances, but for the first and last positions.
inline double inner_distances(const Events& events) {
  const double* const at = events.x.data();
  const std::size_t last = events.x.size() - 1;
  const auto distance = [at](std::size_t i) {
    return std::min(at[i] - at[i - 1], at[i + 1] - at[i]);
  };
  double sum = 0;
  if (!events.counts.empty()) {
    for (std::size_t i = 1; i < last; ++i) sum += events.counts[i] == 1 ? distance(i) : 0;
    return sum;
  }
  std::size_t i = 1;
  // Two at a time halves the chain of additions.
  for (; i + 1 < last; i += 2) sum += distance(i) + distance(i + 1);
  return i < last ? sum + distance(i) : sum;
}

// What the corrections need of a pattern.
struct LineSummary {
  double n;
  double length;
  double inner;  // As inner_distances() gives it.
  // Each outer position's gap to its end, and its distance to its neighbour.
  double head;
  double tail;
  double first;
  double last;
};

// Writes one mean for each correction.
inline void corrected_means(const LineSummary& line, View<LineCorrection> corrections,
                            Random& random, double* out) {
  const auto& [n, length, inner, head, tail, first, last] = line;
  for (const LineCorrection correction : corrections) {
    const double first_cap = std::max(0.0, end_cap(correction, head, tail, n, length, random));
    const double last_cap = std::max(0.0, end_cap(correction, tail, head, n, length, random));
    *out++ = (inner + std::min(first, first_cap) + std::min(last, last_cap)) / n;
  }
}

// The events are at two positions or more.
inline LineSummary summarise(const Events& events, const Interval& line) {
  const std::vector<double>& at = events.x;
  const std::size_t last = at.size() - 1;
  return {events.total(),
          line.size(),
          inner_distances(events),
          at[0] - line.from,
          line.to - at[last],
          events.count(0) == 1 ? at[1] - at[0] : 0,
          events.count(last) == 1 ? at[last] - at[last - 1] : 0};
}

// The same on the unit interval, from its n + 1 gaps on any scale.
inline LineSummary summarise(View<double> gaps) {
  const std::size_t n = gaps.size() - 1;
  double inner = n % 2 == 1 ? std::min(gaps[1], gaps[2]) : 0;
  for (std::size_t i = 2 + n % 2; i < n; i += 2) {
    inner += std::min(gaps[i - 1], gaps[i]) + std::min(gaps[i], gaps[i + 1]);
  }
  const double unit = 1 / sum_of(gaps);
  return {real(n),           1, unit * inner, unit * gaps[0], unit * gaps[n], unit * gaps[1],
          unit * gaps[n - 1]};
}

}  // namespace nearstat

#endif
