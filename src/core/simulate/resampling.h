// A process that draws from given values, without replacement.
#ifndef NEARSTAT_CORE_SIMULATE_RESAMPLING_H
#define NEARSTAT_CORE_SIMULATE_RESAMPLING_H

#include <cstddef>
#include <vector>

#include "../base/numeric.h"
#include "runner.h"

namespace nearstat {

// `count` of the values in random order: a subsample, or a permutation of all.
struct Resampling {
  using Sample = std::vector<double>;

  View<double> values;
  std::size_t count;

  std::size_t size() const { return values.size(); }
  Sample make_sample() const { return Sample(values.size()); }
  auto make_drawer() const {
    return [this](Replicate& replicate, Sample& sample) {
      sample.assign(values.begin(), values.end());
      replicate.random.shuffle(sample.data(), sample.size(), count);
      sample.resize(count);
    };
  }
};

}  // namespace nearstat

#endif
