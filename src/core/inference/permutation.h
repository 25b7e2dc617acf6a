// A process that gives labels to units: at random, or in every distinct way in turn.
#ifndef NEARSTAT_CORE_INFERENCE_PERMUTATION_H
#define NEARSTAT_CORE_INFERENCE_PERMUTATION_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../simulate/runner.h"

namespace nearstat {

using Labels = std::vector<std::size_t>;

// Labels move only within blocks of `block` consecutive units.
struct Arrangements {
  using Sample = Labels;

  Labels labels;
  std::size_t block;
  std::size_t per_block;  // A block's arrangements, if they are enumerated; otherwise 0.

  std::size_t size() const { return labels.size(); }
  Sample make_sample() const { return labels; }
  auto make_drawer() const {
    return [this](Replicate& replicate, Sample& sample) {
      sample = labels;
      std::size_t rank = replicate.index;
      for (std::size_t first = 0; first < sample.size(); first += block) {
        if (per_block == 0) {
          replicate.random.shuffle(&sample[first], block, block - 1);
        } else {
          arrange(&sample[first], rank % per_block);
          rank /= per_block;
        }
      }
    };
  }

 private:
  // The arrangement that has this rank in dictionary order.
  void arrange(std::size_t* units, std::size_t rank) const {
    std::size_t* const end = units + block;
    std::sort(units, end);
    for (std::size_t ways = per_block; units != end; ++units) {
      const auto left = static_cast<std::size_t>(end - units);
      for (std::size_t* run = units;;) {
        std::size_t* const after = std::upper_bound(run, end, *run);
        const std::size_t led_by_run = ways * static_cast<std::size_t>(after - run) / left;
        if (rank < led_by_run || after == end) {
          std::rotate(units, run, run + 1);
          ways = led_by_run;
          break;
        }
        rank -= led_by_run;
        run = after;
      }
    }
  }
};

}  // namespace nearstat

#endif
