// What the core's check expects of a computation.
#ifndef NEARSTAT_TOOLS_CORE_CHECK_EXPECT_H
#define NEARSTAT_TOOLS_CORE_CHECK_EXPECT_H

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "core/simulate/runner.h"

namespace nearstat {

inline std::atomic<std::size_t> allocations{0};
inline int failures = 0;

inline void expect(bool holds, const std::string& what) {
  if (holds) return;
  std::printf("FAILED: %s\n", what.c_str());
  ++failures;
}

// One thread, that nobody watches.
inline Execution alone() {
  static Monitor monitor([](double) {});
  return {&monitor, 1};
}

// What `compute(execution)` returns must not depend on the threads. Prints its sum.
template <class Compute>
void expect_same_on_threads(const std::string& what, const Compute& compute) {
  const std::vector<double> one = compute(alone());
  const std::vector<double> four = compute(Execution{alone().monitor, 4});
  const auto is_same = [](double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b));
  };
  expect(std::equal(one.begin(), one.end(), four.begin(), four.end(), is_same),
         what + " is the same on threads");
  double sum = 0;
  for (const double value : one) sum += std::isfinite(value) ? value : 0;
  expect(sum != 0, what + " measures something");
  std::printf("%s: %a\n", what.c_str(), sum);
}

// Scratch space is `reserved` before the first replicate, or `grown` to the largest so far.
enum class Scratch { reserved, grown };

// Replicates must be the same on threads, and allocate nothing once there is scratch space.
// `make(values)` returns one thread's statistic, which writes `width` values for each.
template <class Process, class Make>
void expect_sound_replicates(const std::string& what, const Process& process, std::size_t width,
                             Scratch scratch, const Make& make) {
  constexpr std::size_t kReplicates = 100;
  std::vector<double> values(kReplicates * width);
  expect_same_on_threads(what, [&](const Execution& execution) {
    std::fill(values.begin(), values.end(), 0.0);
    const auto make_statistic = [&] { return make(values); };
    run_replicates({1, kReplicates, 1, 0, kReplicates}, process, make_statistic, execution);
    return values;
  });

  auto sample = process.make_sample();
  auto draw = process.make_drawer();
  auto statistic = make(values);
  const auto count_allocations = [&] {
    const std::size_t before = allocations;
    for (std::size_t i = 0; i < kReplicates; ++i) {
      Replicate replicate{Random(1, i), i, i, alone()};
      draw(replicate, sample);
      statistic(sample, replicate);
    }
    return allocations - before;
  };
  if (scratch == Scratch::grown) count_allocations();
  expect(count_allocations() == 0, what + " allocates nothing");
}

}  // namespace nearstat

#endif
