// The processes and statistics of points in a region.
#ifndef NEARSTAT_TOOLS_CORE_CHECK_PATTERNS_H
#define NEARSTAT_TOOLS_CORE_CHECK_PATTERNS_H

#include <memory>
#include <string>
#include <vector>

#include "core/counts/chain_counts.h"
#include "core/counts/quadrats.h"
#include "core/distances/mean_distance.h"
#include "core/empty_space/statistic.h"
#include "core/g/statistic.h"
#include "core/g/study.h"
#include "core/neighbours/voxel_mask.h"
#include "core/pairs/statistic.h"
#include "core/simulate/cluster_process.h"
#include "core/simulate/even_process.h"
#include "core/simulate/grid_process.h"
#include "core/simulate/hard_core_process.h"
#include "core/simulate/local_process.h"
#include "core/simulate/rounded_process.h"
#include "core/simulate/shuffle.h"
#include "core/simulate/site_process.h"
#include "core/simulate/weighted_process.h"
#include "expect.h"

namespace nearstat {

template <class Space>
SampleIn<Space> draw_even(std::size_t count, const typename Space::Region& region) {
  Replicate replicate{Random(2, 0), 0, 0, alone()};
  SampleIn<Space> points;
  EvenProcess<Space>({real(count)}, region).make_drawer()(replicate, points);
  return points;
}

template <class Space>
void expect_sound(const std::string& what, const typename Space::Region& region,
                  const ProcessIn<Space>& process, const StatisticIn<Space>& statistic,
                  Scratch scratch = Scratch::reserved) {
  const std::size_t width = statistic.width();
  expect_sound_replicates(what, process, width, scratch, [&](std::vector<double>& values) {
    return [&, indexed = IndexedSampleIn<Space>(process.capacity()),
            measure = statistic.make_measurer(process.capacity(), 1)](
               const SampleIn<Space>& sample, Replicate& replicate) mutable {
      indexed.hold(sample, region);
      measure(indexed, replicate, &values[width * replicate.slot]);
    };
  });
}

inline void check_processes(const Window& window) {
  const MeanDistance<Plane> mean(window, DistanceCorrection::mirror, false);
  const auto check = [&](const char* what, const PlanarProcess& process) {
    expect_sound(what, window, process, mean);
  };
  const Points data = draw_even<Plane>(100, window);
  check("Poisson process", EvenProcess<Plane>({100, false}, window));
  check("cluster process", ClusterProcess({5, 0.1, 3}, window));
  check("grid process", GridProcess({16, 0.02, 0.25}, window));
  const std::vector<double> density{1, 2, 0, 4};
  check("weighted process",
        WeightedProcess(100, cut_raster({{0, 0}, {1.5, 1.5}, 2, 2}, density, window, alone())));
  std::vector<int> tiles;
  for (const double x : data.x) tiles.push_back(x < 1.5 ? 0 : 1);
  const std::vector<Box> halves{{{0, 0}, {1.5, 3}}, {{1.5, 0}, {3, 3}}};
  check("local process", LocalProcess({data.view(), tiles, halves}, window, alone()));
  check("site process", SiteProcess<Plane>(60, data.view(), false));
  check("hard core", HardCoreProcess<Plane>(data.view(), 0.005, window));

  const Points identity{{1, 0, 0}, {0, 1, 0}};
  const PlanarChart eighths{{{0, 0}, {8, 8}, 1, identity.view()},
                            {{0, 0}, {0.125, 0.125}, 1, identity.view()}};
  const Lattice<Plane> lattice(eighths, {{{true}, {true}}}, window, 0);
  check("rounded hard core", HardCoreProcess<Plane>(data.view(), 0.005, window, lattice, 0.005));
  for (const Ties ties : {Ties::some, Ties::none}) {
    auto exact = std::make_unique<EvenProcess<Plane>>(PointCount{100}, window);
    check(ties == Ties::some ? "rounding" : "rounding without ties",
          RoundedProcess<Plane>(std::move(exact), lattice, ties));
  }
}

inline void check_statistics(const Window& window, const GSettings& settings, std::size_t size) {
  const EvenProcess<Plane> process({real(size)}, window);
  const std::string of_size = " of " + std::to_string(size) + " points";
  const auto check = [&](const std::string& what, const Statistic& statistic) {
    expect_sound(what + of_size, window, process, statistic);
  };
  check("mean distance", MeanDistance<Plane>(window, DistanceCorrection::none, false));
  check("torus distance", MeanDistance<Plane>(window, DistanceCorrection::torus, false));
  expect_sound("chains" + of_size, window, process, ChainCounts(0.01), Scratch::grown);
  check("quadrats", *quadrat_statistic({window, 3, 3}, true));
  check("G", GCurves<Plane>(window, settings, false, alone()));
  check("Hopkins and Skellam", *hopkins_skellam(window, 200, alone()));
  const GSettings km{settings.r, {Estimator::km}};
  check("J",
        JCurves<Plane>(std::make_unique<GCurves<Plane>>(window, km, false, alone()),
                       std::make_unique<FCurves<Plane>>(window, 200, km, false, alone()), 0.99));

  const auto steps = [&] { return StepTally(settings.r, window.tolerance()); };
  for (const PairCorrection correction :
       {PairCorrection::border, PairCorrection::translation, PairCorrection::isotropic}) {
    check("K with correction " + std::to_string(static_cast<int>(correction)),
          PairCurve<Plane, StepTally>(window, steps(), correction, PairOutput::ratio, false,
                                      alone()));
  }
  const Window rectangle({{{0, 0}, {3, 0}, {3, 3}, {0, 3}}}, true);
  const std::vector<double> even{0, 0.5, 1, 1.5, 2};
  check("K at even radii in a rectangle",
        PairCurve<Plane, StepTally>(rectangle, {even, rectangle.tolerance()},
                                    PairCorrection::isotropic, PairOutput::ratio, false, alone()));
  check("pair correlation",
        PairCurve<Plane, KernelTally>(window, {settings.r, 0.02, window.tolerance()},
                                      PairCorrection::none, PairOutput::ratio, false, alone()));

  SampleIn<Plane> data = draw_even<Plane>(size, window);
  std::vector<int> blocks;
  for (std::size_t i = 0; i < size; ++i) {
    data.values.push_back(real(i % 4));
    blocks.push_back(2 * i < size ? 1 : 2);
  }
  const ShuffledProcess<Plane> shuffled(data, blocks);
  expect_sound("G between types" + of_size, window, shuffled,
               GCurves<Plane>(window, km, true, alone()));
  expect_sound("K between types" + of_size, window, shuffled,
               PairCurve<Plane, StepTally>(window, steps(), PairCorrection::none, PairOutput::ratio,
                                           true, alone()),
               Scratch::grown);
  PairCurve<Plane, StepTally> stored(window, steps(), PairCorrection::isotropic, PairOutput::ratio,
                                     true, alone());
  stored.expect_places(data.view(), data.values, alone());
  expect_sound("K of stored pairs" + of_size, window, shuffled, stored);

  const Erosion erosion(window, alone());
  expect(std::abs(erosion.area(0) / window.area() - 1) <= 1e-4, "erosion starts at the whole area");
  expect(erosion.area(window.box().width()) == 0, "erosion ends with no area");
  const RepeatedProcess twice{process, window, 2};
  const std::vector<double> windows{2};
  const std::vector<double> truth(settings.r.size());
  const std::size_t width = StudySums::kSums * settings.width();
  const auto make_study = [&](std::vector<double>& values) {
    return [&, sums = StudySums(twice, &erosion, settings, windows, truth)](
               const RepeatedProcess::Sample& sample, Replicate& replicate) mutable {
      sums(sample, replicate, &values[width * replicate.slot]);
    };
  };
  expect_sound_replicates("a study of G" + of_size, twice, width, Scratch::reserved, make_study);
}

inline void check_solid(const GSettings& settings) {
  const Cuboid box({{0, 0, 0}, {1, 1, 2}});
  const EvenProcess<Solid> process({300}, box);
  expect_sound("mean distance in a box", box, process,
               MeanDistance<Solid>(box, DistanceCorrection::mirror, false));
  expect_sound("G in a box", box, process,
               GCurves<Solid>(box, {settings.r, {Estimator::km, Estimator::fs}}, false, alone()));
  const std::vector<int> filled{1, 0, 1, 1, 1, 1, 0, 1};
  const VoxelMask mask(box.box(), {2, 2, 2}, filled, {0, 2, 3, 4, 5, 7});
  expect_sound("mean distance in voxels", mask, EvenProcess<Solid>({300}, mask),
               MeanDistance<Solid>(mask, DistanceCorrection::mirror, false));
}

}  // namespace nearstat

#endif
