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

struct Band {
  std::vector<double> low;
  std::vector<double> high;
  double p_value;  // By this statistic alone.
};

struct GlobalTest {
  double p_value;
  std::vector<Band> bands;
};

namespace detail {

// The band is open on a side that is not tested.
inline Band band_of(const CurveSet& curves, const std::vector<std::size_t>& kept, double p_value) {
  const std::size_t length = curves.length();
  Band band{std::vector<double>(length, kInfinity), std::vector<double>(length, -kInfinity),
            p_value};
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
  return band;
}

struct Decision {
  double p_value;
  std::vector<std::size_t> kept;  // The patterns whose own p-value would be above alpha.
};

template <class MoreExtreme>
Decision decide(std::size_t count, double alpha, const Execution& execution,
                const MoreExtreme& precedes) {
  std::size_t compared = 0;
  const auto is_more_extreme = watched(precedes, compared, execution);
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  const std::size_t cut = std::min(count - 1, static_cast<std::size_t>(alpha * real(count) + 1e-9));
  std::nth_element(order.data(), order.data() + cut, order.data() + count, is_more_extreme);
  Decision decision{0, {}};
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_more_extreme(0, i)) ++decision.p_value;
    if (!is_more_extreme(i, order[cut])) decision.kept.push_back(i);
  }
  decision.p_value /= real(count);
  return decision;
}

}  // namespace detail

inline GlobalTest global_test(View<CurveSet> statistics, double alpha, const Execution& execution) {
  const std::size_t count = statistics[0].count();
  const std::size_t width = statistics.size();
  if (width == 1) {  // Only the most extreme curves need be put in order.
    CurveRanks ranks(statistics[0], execution);
    const detail::Decision decision =
        detail::decide(count, alpha, execution,
                       [&](std::size_t a, std::size_t b) { return ranks.is_more_extreme(a, b); });
    return {decision.p_value, {detail::band_of(statistics[0], decision.kept, decision.p_value)}};
  }

  std::vector<std::size_t> scores(count * width);
  for (std::size_t j = 0; j < width; ++j) {
    const std::vector<std::size_t> standings = CurveRanks(statistics[j], execution).standings();
    for (std::size_t i = 0; i < count; ++i) scores[i * width + j] = standings[i];
  }
  const auto score = [&](std::size_t i) { return scores.data() + i * width; };
  const std::vector<std::size_t> own(score(0), score(1));
  for (std::size_t i = 0; i < count; ++i) std::sort(score(i), score(i + 1));
  const detail::Decision decision =
      detail::decide(count, alpha, execution, [&](std::size_t a, std::size_t b) {
        return std::lexicographical_compare(score(a), score(a + 1), score(b), score(b + 1));
      });
  GlobalTest result{decision.p_value, {}};
  for (std::size_t j = 0; j < width; ++j) {
    result.bands.push_back(
        detail::band_of(statistics[j], decision.kept, real(own[j]) / real(count)));
  }
  return result;
}

}  // namespace nearstat

#endif
