// The processes of a line, each under the mean distances and the scans; and its curves.
#ifndef NEARSTAT_TOOLS_CORE_CHECK_LINE_H
#define NEARSTAT_TOOLS_CORE_CHECK_LINE_H

#include <memory>
#include <string>
#include <vector>

#include "core/line/mean_distance.h"
#include "core/scan/clusters.h"
#include "core/scan/windows.h"
#include "core/simulate/line_dispersed.h"
#include "core/simulate/line_distinct.h"
#include "core/simulate/line_hard_core.h"
#include "patterns.h"

namespace nearstat {

inline void expect_sound_line(const std::string& what, const LineProcess& process,
                              const Interval& line) {
  constexpr std::size_t kWidth = 5;
  const std::vector<LineCorrection> corrections{LineCorrection::mirror};
  expect_sound_replicates(what, process, kWidth, Scratch::grown, [&](std::vector<double>& values) {
    return [&, places = Places(line), search = ClusterSearch(2, 100)](
               const Events& events, Replicate& replicate) mutable {
      double* const out = &values[kWidth * replicate.slot];
      corrected_means(summarise(events, line), corrections, replicate.random, out);
      places.load(events);
      out[1] = densest_run(places, 10).count;
      out[2] = likeliest_window(places, 10).llr;
      out[3] = shortest_run(places, 5).expected;
      out[4] = search.best(places, replicate.execution).llr;
    };
  });
}

inline void check_line() {
  const std::vector<double> knots{0, 100, 365};
  const std::vector<double> shares{0, 0.5, 1};
  const Interval line{{knots, shares}, {}, 0, 365, false, false};
  const Interval loop{{knots, shares}, {}, 0, 365, true, false};
  const Interval days{{knots, shares}, {0, 0.5, 1, 365}, 0, 365, false, false};
  const std::vector<Stretch> halves{{0, 0.5, {40}}, {0.5, 1, {60}}};
  std::vector<double> sites(300);
  for (std::size_t i = 0; i < sites.size(); ++i) sites[i] = real(i + 1);

  expect_sound_line("events", IndependentEvents(halves, line), line);
  expect_sound_line("events on a loop", IndependentEvents(halves, loop), loop);
  expect_sound_line("rounded events",
                    RoundedEvents(std::make_unique<IndependentEvents>(halves, days), days.bins),
                    days);
  expect_sound_line("counted events", CountedEvents({{0, 1, {5000}}}, days), days);
  expect_sound_line("dispersed events", DispersedEvents({{0, 1, {5000}}}, days, 3), days);
  expect_sound_line("distinct events", DistinctEvents(halves, days), days);
  expect_sound_line("events at sites", SiteEvents(sites, 100), line);
  expect_sound_line("hard core on a line", HardCoreEvents({100, 1, 0, 365}, false), line);
  expect_sound_line("hard core on days", SpacedEvents({50, 2, 0, 365}, days, alone()), days);
}

inline void check_line_curves() {
  const std::vector<double> r{1, 3, 10};
  const GSettings settings{r, {Estimator::rs, Estimator::km, Estimator::han}};
  const Interval days{{0, 365}, {0, 0.5, 1, 365}, 0, 365, false, true};
  const auto check = [&](const std::string& what, const LineProcess& process, bool is_between) {
    expect_sound("G of " + what, days, process, GCurves<Line>(days, settings, is_between, alone()),
                 Scratch::grown);
    expect_sound("F of " + what, days, process,
                 FCurves<Line>(days, 200, {r, {Estimator::km}}, is_between, alone()),
                 Scratch::grown);
    expect_sound("K of " + what, days, process,
                 PairCurve<Line, StepTally>(days, {r, days.tolerance()}, PairCorrection::isotropic,
                                            PairOutput::ratio, is_between, alone()),
                 Scratch::grown);
  };
  check("counted events", CountedEvents({{0, 1, {500}}}, days), false);
  Events typed;
  for (std::size_t i = 0; i < 300; ++i) {
    typed.push_back({real(i + i % 2)});
    typed.values.push_back(real(i % 4));
  }
  check("shuffled events", ShuffledProcess<Line>(typed, {}), true);
}

}  // namespace nearstat

#endif
