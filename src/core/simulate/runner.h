// The replicate runner. Every test, envelope and study goes through it.
//
// A process has a type `Sample`, and `size()` (the points to expect),
// `make_sample()` and `make_drawer()`: see process.h. `make_statistic()` returns a
// callable `(sample, replicate)`. Each thread has one sample, drawer and statistic,
// which own all scratch space, so that a replicate need not allocate.
#ifndef NEARSTAT_CORE_SIMULATE_RUNNER_H
#define NEARSTAT_CORE_SIMULATE_RUNNER_H

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "../base/parallel.h"
#include "../base/random.h"

namespace nearstat {

// Replicates come in batches, each with its own slot in the output. One thread
// runs a whole batch in order, so sums over a batch do not depend on the threads.
struct Schedule {
  std::uint64_t seed;
  std::size_t replicates;  // In the whole job, of which this run may be a part.
  std::size_t batch_size;
  std::size_t first_batch;
  std::size_t batches;
};

struct Replicate {
  Random random;
  std::size_t index;  // In the whole job.
  std::size_t slot;   // Its batch, counted from the first of this run.
  Execution execution;
};

template <class Process, class MakeStatistic>
void run_replicates(const Schedule& schedule, const Process& process,
                    const MakeStatistic& make_statistic, const Execution& execution) {
  constexpr std::size_t kPointsPerChunk = 2048;
  const std::size_t grain = 1 + kPointsPerChunk / (process.size() + 1) / schedule.batch_size;
  parallel_chunks(schedule.batches, grain, execution, [&] {
    return [&, sample = process.make_sample(), draw = process.make_drawer(),
            statistic = make_statistic()](std::size_t begin, std::size_t end) mutable {
      for (std::size_t slot = begin; slot < end; ++slot) {
        const std::size_t first = (schedule.first_batch + slot) * schedule.batch_size;
        const std::size_t last = std::min(schedule.replicates, first + schedule.batch_size);
        for (std::size_t index = first; index < last; ++index) {
          if (index > first) execution.checkpoint();
          Replicate replicate{Random(schedule.seed, index), index, slot, execution.nested()};
          draw(replicate, sample);
          statistic(sample, replicate);
        }
      }
    };
  });
}

}  // namespace nearstat

#endif
