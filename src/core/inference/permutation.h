// A process that gives labels to units: at random, or in every distinct way in turn.
#ifndef NEARSTAT_CORE_INFERENCE_PERMUTATION_H
#define NEARSTAT_CORE_INFERENCE_PERMUTATION_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../simulate/runner.h"

namespace nearstat {

using Labels = std::vector<std::size_t>;

// Labels move only within blocks of consecutive units.
struct Arrangements {
  using Sample = Labels;

  Labels labels;
  std::vector<std::size_t> blocks;  // Their sizes, each at least 1.
  std::vector<std::size_t> ways;    // Each block's arrangements, if they are enumerated.

  std::size_t size() const { return labels.size(); }
  Sample make_sample() const { return labels; }
  auto make_drawer() const {
    return [this](Replicate& replicate, Sample& sample) {
      sample = labels;
      std::size_t rank = replicate.index;
      std::size_t* units = sample.data();
      for (std::size_t i = 0; i < blocks.size(); units += blocks[i++]) {
        if (ways.empty()) {
          replicate.random.shuffle(units, blocks[i], blocks[i] - 1);
        } else {
          arrange(units, units + blocks[i], ways[i], rank % ways[i]);
          rank /= ways[i];
        }
      }
    };
  }

 private:
  // The arrangement that has this rank in dictionary order.
  static void arrange(std::size_t* units, std::size_t* end, std::size_t ways, std::size_t rank) {
    std::sort(units, end);
    for (; units != end; ++units) {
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
