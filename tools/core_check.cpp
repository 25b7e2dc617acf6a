// Checks the core with no R in the process: every threaded path (for ThreadSanitizer), failure in a
// worker, and that replicates do not allocate. It prints sums on which other builds must agree:
// the scalar version, and other processors.
#include <cstdio>
#include <cstdlib>
#include <new>
#include <stdexcept>
#include <type_traits>

#include "core/inference/global_test.h"
#include "core/inference/group_tests.h"
#include "core/line/mean_distribution.h"
#include "core/neighbours/duplicates.h"
#include "core/neighbours/graph_builder.h"
#include "core/neighbours/search_definitions.h"
#include "core/scan/exact.h"
#include "core/types/table.h"
#include "core_check/line.h"
#include "core_check/patterns.h"
#include "core_check/searches.h"

using namespace nearstat;

namespace {

void check_threads(const Window& window, const GSettings& settings) {
  const Points points = draw_even<Plane>(120000, window);
  expect_same_on_threads("G of a large pattern", [&](const Execution& execution) {
    std::vector<double> values(points.size());
    Search search;
    search.hold(points.view());
    search.nearest_distances(values.data(), execution);
    const Erosion erosion(window, execution);
    std::vector<Field> fields{{&window, &erosion}};
    fields[0].measure(points.view(), values.data(), settings, execution);
    GEstimator<Plane>(settings, execution.threads).estimate(fields, values.data(), execution);
    return values;
  });
  expect_same_on_threads("K and F of a large pattern", [&](const Execution& execution) {
    const View<double> r{settings.r.begin(), 3};
    std::vector<double> values(2 * r.size());
    std::vector<MeasurementIn<Plane>> wanted;
    wanted.push_back({std::make_unique<PairCurve<Plane, StepTally>>(
                          window, StepTally(r, window.tolerance()), PairCorrection::isotropic,
                          PairOutput::radius, false, execution),
                      values.data()});
    wanted.push_back({std::make_unique<FCurves<Plane>>(window, 40000, GSettings{r, {Estimator::km}},
                                                       false, execution),
                      &values[r.size()]});
    Replicate only{Random(0, 0), 0, 0, execution};
    MeasurersIn<Plane>(wanted, window, 0, execution.threads)(points.view(), {}, only);
    return values;
  });
  expect_same_on_threads("replicates and their envelope", [&](const Execution& execution) {
    constexpr std::size_t kLength = 200;
    const EvenProcess<Plane> process({35}, window);
    std::vector<double> means(100 * kLength);
    const MeasurementIn<Plane> mean{
        std::make_unique<MeanDistance<Plane>>(window, DistanceCorrection::mirror, false),
        means.data()};
    measure_replicates<Plane>({1, means.size(), 1, 0, means.size()}, process, {&mean, 1}, window,
                              execution);
    const std::vector<CurveSet> twice(2, {{means.data(), kLength}, means});
    std::vector<double> low(kLength);
    std::vector<double> high(kLength);
    double p_value = 0;
    const std::vector<Band> bands(2, {&p_value, low.data(), high.data()});
    global_test(twice, bands, 0.1, execution);
    return high;
  });
  expect_same_on_threads("exact distributions", [](const Execution& execution) {
    const MeanDistribution distribution(200, LineCorrection::mirror);
    return std::vector<double>{ExactScan(24, 1000, 0.01).probability(execution),
                               distribution.probability(0.0023, true, execution)};
  });
}

// Rounded points, so that there are ties and coincident points.
Points draw_rounded(std::size_t count, const Window& window) {
  Points points = draw_even<Plane>(count, window);
  for (std::vector<double>* axis : {&points.x, &points.y}) {
    for (double& value : *axis) value = std::round(value * 50) / 50;
  }
  return points;
}

template <int Lanes>
using Width = std::integral_constant<int, Lanes>;

// The package runs only the widest lanes that the processor has; here each width runs.
void check_lanes(const Window& window) {
  IndexIn<Plane> index;
  index.build(draw_rounded(5000, window).view(), {}, alone());
  const auto scan = [&](auto lanes) {
    std::vector<double> values;
    RowResults found;
    for (std::size_t begin = 0; begin < index.size(); begin += 250) {
      index.visit_leaves(begin, begin + 250, [&](auto& leaf, std::size_t first, std::size_t count) {
        run_on_lanes<decltype(lanes)::value>(
            RowScan<true>{index.store(), leaf.grid, first, count, found});
        for (std::size_t i = 0; i < count; ++i) {
          if (found.squared[i] >= leaf.grid.squared_reach()) continue;
          if (!leaf.holds_disc(index.store()[first + i], found.squared[i])) continue;
          values.insert(values.end(), {found.squared[i], found.id[i]});
        }
      });
    }
    return values;
  };
  const std::vector<double> narrow = scan(Width<2>());
  expect(narrow.size() > index.size() && narrow == scan(Width<4>()) && narrow == scan(Width<8>()),
         "lanes of every width agree");
}

void check_duplicates(const Window& window) {
  const Points points = draw_rounded(300000, window);
  expect_same_on_threads("duplicates", [&](const Execution& execution) {
    const std::vector<PointId> found = find_duplicates(points.view(), execution);
    return std::vector<double>(found.begin(), found.end());
  });
}

void check_groups() {
  const Labels labels{0, 0, 0, 1, 1, 1, 1};
  const std::vector<double> units{3, 1, 4, 1, 5, 9, 2};
  const auto make_statistic = [&](std::vector<double>& values) {
    return [&, tests = GroupTests(units, 2)](const Labels& sample, Replicate& replicate) mutable {
      values[replicate.slot] = tests.least_p(sample);
    };
  };
  expect_sound_replicates("shuffled groups", Arrangements{labels, {labels.size()}, {}}, 1,
                          Scratch::reserved, make_statistic);
}

void check_types(const Window& window) {
  const Points points = draw_rounded(5000, window);
  const DistinctPlacesIn<Plane> sites(points.view(), {}, alone());
  GraphPart all;
  expect_same_on_threads("a neighbour graph", [&](const Execution& execution) {
    all = {};
    const auto append = [](auto& to, const auto& from) {
      to.insert(to.end(), from.begin(), from.end());
    };
    for (const GraphPart& part : GraphBuilder(sites, {}, {3, 0}, 1000000).build(execution)) {
      for (const auto list : {&GraphPart::mutual, &GraphPart::one_way, &GraphPart::weighted}) {
        append(all.*list, part.*list);
      }
      append(all.weights, part.weights);
    }
    return all.weights;
  });

  std::vector<int> stack(points.size());
  for (std::size_t site = 0; site < sites.size(); ++site) {
    stack[static_cast<std::size_t>(sites.first[site])] = sites.points_at(site);
  }
  std::vector<int> types;
  std::vector<int> blocks;
  for (int i = 0; i < static_cast<int>(points.size()); ++i) {
    types.push_back(1 + i % 3);
    blocks.push_back(1 + i % 2);
  }
  const Labelling labelling(types, blocks);
  const TypeTable blank({stack, all.mutual, all.one_way, all.weighted, all.weights}, 3);
  const auto make_statistic = [&](std::vector<double>& values) {
    return [&, table = blank](View<Label> labels, Replicate& replicate) mutable {
      values[replicate.slot] = table.count(labels)[1];
    };
  };
  expect_sound_replicates("shuffled types", labelling.shuffle(), 1, Scratch::grown, make_statistic);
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
  check_lanes(window);
  check_searches();
  check_failure();
  check_processes(window);
  for (const std::size_t size : {35U, 500U}) check_statistics(window, settings, size);
  check_solid(settings);
  check_types(window);
  check_duplicates(window);
  check_groups();
  check_line();
  check_line_curves();
  return failures;
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
