// One test of several statistics measured on the same replicates. Every pattern, the data's
// included, gets a p-value by each statistic; its score is the least of them, with the next least
// breaking ties. The bands hold the patterns that are not rejected, so they agree with the p-value.
#ifndef NEARSTAT_CORE_INFERENCE_GLOBAL_TEST_H
#define NEARSTAT_CORE_INFERENCE_GLOBAL_TEST_H

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "curve_ranks.h"

namespace nearstat {

// Where one statistic's results go: its own p-value, and the limits at each r.
struct Band {
  double* p_value;
  double* low;
  double* high;
};

// The band is open on a side that is not tested.
inline void fill_band(const CurveSet& curves, const std::vector<std::size_t>& kept, Band band) {
  const std::size_t length = curves.length();
  std::fill_n(band.low, length, kInfinity);
  std::fill_n(band.high, length, -kInfinity);
  for (const std::size_t i : kept) {
    const double* const values = curves.curve(i);
    for (std::size_t k = 0; k < length; ++k) {
      // With the new value second, NaN changes nothing.
      band.low[k] = std::min(band.low[k], values[k]);
      band.high[k] = std::max(band.high[k], values[k]);
    }
  }
  for (std::size_t k = 0; k < length; ++k) {
    if (band.low[k] > band.high[k]) {
      band.low[k] = band.high[k] = kUndefined;
    } else if (curves.tail == Tail::lower) {
      band.high[k] = kInfinity;
    } else if (curves.tail == Tail::upper) {
      band.low[k] = -kInfinity;
    }
  }
}

// Returns the data's p-value when patterns are ordered by `precedes`, and fills in the bands'
// limits.
template <class MoreExtreme>
double decide(View<CurveSet> statistics, View<Band> bands, double alpha, const Execution& execution,
              const MoreExtreme& precedes) {
  const std::size_t count = statistics[0].count();
  std::size_t compared = 0;
  const auto is_more_extreme = watched(precedes, compared, execution);
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  const std::size_t cut = std::min(count - 1, static_cast<std::size_t>(alpha * real(count) + 1e-9));
  std::nth_element(order.data(), order.data() + cut, order.data() + count, is_more_extreme);
  std::size_t as_extreme = 0;
  std::vector<std::size_t> kept;  // The patterns whose own p-value would be above alpha.
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_more_extreme(0, i)) ++as_extreme;
    if (!is_more_extreme(i, order[cut])) kept.push_back(i);
  }
  for (std::size_t j = 0; j < bands.size(); ++j) fill_band(statistics[j], kept, bands[j]);
  return real(as_extreme) / real(count);
}

// Returns the p-value, and fills a band for each statistic.
inline double global_test(View<CurveSet> statistics, View<Band> bands, double alpha,
                          const Execution& execution) {
  const std::size_t count = statistics[0].count();
  const std::size_t width = statistics.size();
  if (width == 1) {  // Only the most extreme curves need be put in order.
    CurveRanks ranks(statistics[0], execution);
    const auto precedes = [&](std::size_t a, std::size_t b) { return ranks.is_more_extreme(a, b); };
    *bands[0].p_value = decide(statistics, bands, alpha, execution, precedes);
    return *bands[0].p_value;
  }

  std::vector<std::size_t> scores(count * width);
  for (std::size_t j = 0; j < width; ++j) {
    const std::vector<std::size_t> standings = CurveRanks(statistics[j], execution).standings();
    for (std::size_t i = 0; i < count; ++i) scores[i * width + j] = standings[i];
    *bands[j].p_value = real(standings[0]) / real(count);
  }
  const auto score = [&](std::size_t i) { return scores.data() + i * width; };
  for (std::size_t i = 0; i < count; ++i) std::sort(score(i), score(i + 1));
  return decide(statistics, bands, alpha, execution, [&](std::size_t a, std::size_t b) {
    return std::lexicographical_compare(score(a), score(a + 1), score(b), score(b + 1));
  });
}

}  // namespace nearstat

#endif
