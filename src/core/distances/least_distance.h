// The least distance between two points, which is the best test of a hard core.
#ifndef NEARSTAT_CORE_DISTANCES_LEAST_DISTANCE_H
#define NEARSTAT_CORE_DISTANCES_LEAST_DISTANCE_H

#include <algorithm>
#include <memory>

#include "../measure/statistic.h"

namespace nearstat {

template <class Space>
std::unique_ptr<StatisticIn<Space>> least_distance() {
  const auto measure = [](IndexedSampleIn<Space>& sample, Replicate& replicate, double* out) {
    const View<double> nearest = sample.nearest(replicate.execution);
    *out = nearest.size() < 2 ? kUndefined : *std::min_element(nearest.begin(), nearest.end());
  };
  return statistic_from<Space>(1, measure);
}

}  // namespace nearstat

#endif
