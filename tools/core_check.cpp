// Checks the core with no R in the process: every threaded path (for
// ThreadSanitizer), failure in a worker, and that replicates do not allocate.
// It prints sums that the vector and scalar builds must agree on to the last bit.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <numeric>
#include <stdexcept>

#include "core/distances/mean_distance.h"
#include "core/g/statistic.h"
#include "core/g/study.h"
#include "core/inference/global_test.h"
#include "core/line/mean_distribution.h"
#include "core/scan/exact.h"
#include "core/simulate/even_process.h"

using namespace nearstat;

namespace {

std::atomic<std::size_t> allocations{0};
int failures = 0;
constexpr std::size_t kReplicates = 300;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::printf("FAILED: %s\n", what);
  ++failures;
}

// The sum of what `compute(execution)` returns must not depend on the threads.
template <class Compute>
void expect_same_on_threads(const char* what, const Compute& compute) {
  Monitor monitor([](double) {});
  const std::vector<double> alone = compute(Execution{&monitor, 1});
  expect(alone == compute(Execution{&monitor, 4}), what);
  std::printf("%s: %a\n", what, std::accumulate(alone.begin(), alone.end(), 0.0));
}

template <class Process, class MakeStatistic>
void expect_no_allocation(const char* what, const Process& process, const MakeStatistic& make) {
  Monitor monitor([](double) {});
  const auto count = [&](std::size_t replicates) {
    const std::size_t before = allocations;
    run_replicates({1, replicates, 1, 0, replicates}, process, make, {&monitor, 1});
    return allocations - before;
  };
  expect(count(0) == count(kReplicates), what);
}

void check_threads(const Window& window, const GSettings& settings) {
  expect_same_on_threads("G of a large pattern", [&](const Execution& execution) {
    Replicate replicate{Random(1, 0), 0, 0, execution};
    Points points;
    EvenProcess<Plane>({120000}, window).make_drawer()(replicate, points);
    std::vector<double> values(points.size());
    NearestDistances::compute(points.view(), values.data(), execution);
    const Erosion erosion(window, execution);
    std::vector<Field> fields{{&window, &erosion}};
    fields[0].measure(points.view(), values.data(), settings, execution);
    GEstimator<Plane>(settings, execution.threads).estimate(fields, values.data(), execution);
    return values;
  });
  expect_same_on_threads("replicates and their envelope", [&](const Execution& execution) {
    constexpr std::size_t kLength = 200;
    const EvenProcess<Plane> process({35}, window);
    std::vector<double> means(100 * kLength);
    const Measurement mean{
        std::make_unique<MeanDistance<Plane>>(window, PlanarCorrection::mirror, false),
        means.data()};
    measure_replicates<Plane>({1, means.size(), 1, 0, means.size()}, process, {&mean, 1},
                              execution);
    const std::vector<CurveSet> twice(2, {{means.data(), kLength}, means});
    return global_test(twice, 0.1, execution).bands[0].high;
  });
  expect_same_on_threads("exact distributions", [](const Execution& execution) {
    const MeanDistribution distribution(200, LineCorrection::mirror);
    return std::vector<double>{ExactScan(24, 1000, 0.01).probability(execution),
                               distribution.probability(0.0023, true, execution)};
  });
}

void check_failure() {
  Monitor monitor([](double) {});
  try {
    // It would never end if the other threads went on.
    parallel_for(std::size_t{1} << 60, 16, {&monitor, 4}, [](std::size_t i) {
      if (i == 100000) throw std::range_error("a worker failed");
    });
    expect(false, "a worker's error reaches the caller");
  } catch (const std::range_error& error) {
    std::printf("caught: %s\n", error.what());
  }
}

void check_allocation(const Window& window, const GSettings& settings) {
  for (const std::size_t size : {35U, 1000U}) {
    const EvenProcess<Plane> process({real(size)}, window);
    Monitor monitor([](double) {});
    std::vector<double> values(kReplicates * settings.width());
    std::vector<Measurement> wanted;
    for (const PlanarCorrection correction : {PlanarCorrection::none, PlanarCorrection::torus}) {
      wanted.push_back(
          {std::make_unique<MeanDistance<Plane>>(window, correction, false), values.data()});
    }
    wanted.push_back(
        {std::make_unique<GCurves<Plane>>(window, settings, Roles(), Execution{&monitor, 1}),
         values.data()});
    expect_no_allocation("statistics allocate nothing", process,
                         [&] { return Workbench(wanted, size, 1); });
    const Erosion erosion(window, {&monitor, 1});
    const RepeatedProcess twice{process, window, 2};
    std::vector<double> out(settings.width());
    expect_no_allocation("a study of G allocates nothing", twice, [&] {
      return [&, curves = SimulatedCurves(twice, &erosion, settings)](
                 const RepeatedProcess::Sample& sample, Replicate& replicate) mutable {
        curves.measure(sample, replicate.execution);
        curves.estimate(2, out.data(), replicate.execution);
      };
    });
  }
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* const memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

int main() try {
  const Window window({{{0, 0}, {3, 0}, {3, 3}, {1.5, 1}, {0, 3}}}, false);
  const std::vector<double> r{0.001, 0.003, 0.01, 0.05, 0.3};
  const GSettings settings{r, {Estimator::han, Estimator::km, Estimator::du, Estimator::fs}};
  check_threads(window, settings);
  check_failure();
  check_allocation(window, settings);
  return failures;
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
