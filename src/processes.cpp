#include "processes.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/simulate/even_process.h"
#include "core/simulate/given_process.h"
#include "core/simulate/hard_core_process.h"
#include "core/simulate/line_distinct.h"
#include "core/simulate/line_hard_core.h"
#include "core/simulate/line_independent.h"
#include "core/simulate/local_process.h"
#include "core/simulate/rounded_process.h"
#include "core/simulate/shuffle.h"
#include "core/simulate/site_process.h"
#include "core/simulate/weighted_process.h"

namespace nearstat {

ClusterModel as_cluster_model(Input process) {
  ClusterModel model{process["intensity"].number(0), process["sigma"].number(0),
                     process["mean_size"].number(0)};
  if (process.has("probs")) {
    model.sizes = process["sizes"].copy_numbers();
    model.probs = process["probs"].copy_numbers();
    require(model.sizes.size() == model.probs.size(), "process");
    for (const double size : model.sizes) require(size >= 0 && size < 0x1p53, "process");
  }
  return model;
}

GridModel as_grid_model(Input process) {
  return {process["intensity"].number(0), process["sigma"].number(0),
          process["spacing"].number(1e-300)};
}

namespace {

PolynomialMap as_map(Input map) {
  const PolynomialMap result{as_point(map["centre"]), as_point(map["scale"]), map["degree"].count(),
                             as_points(map)};
  require(2 * result.terms.size() == (result.degree + 1) * (result.degree + 2), "pattern");
  return result;
}

template <class Space>
ProcessPointerIn<Space> as_even(Input recipe, const typename Space::Region& window) {
  const PointCount count = recipe.has("n")
                               ? PointCount{real(recipe["n"].count())}
                               : PointCount{recipe["intensity"].number(0) * window.size(), false};
  require(count.mean < 0x1p32, "process");
  return std::make_unique<EvenProcess<Space>>(count, window);
}

ProcessPointer as_local(Input recipe, const Window& window, const Execution& execution) {
  const PointView points = as_points(recipe);
  const PointView corners = as_points(recipe["corners"]);
  return std::make_unique<LocalProcess>(points,
                                        recipe["tile"].indices(0, corners.size(), points.size()),
                                        corners, as_point(recipe["side"]), window, execution);
}

ProcessPointerIn<Solid> as_local(Input recipe, const SolidRegion& region, const Execution&) {
  const View<double> side = recipe["side"].numbers(3);
  const PointView3 points = points_in(Solid(), recipe);
  const PointView3 corners = points_in(Solid(), recipe["corners"]);
  return std::make_unique<SolidLocalProcess>(
      points, recipe["tile"].indices(0, corners.size(), points.size()), corners,
      Point3{side[0], side[1], side[2]}, region);
}

template <class Space>
ProcessPointerIn<Space> as_sites(Input recipe) {
  const auto sites = points_in(Space(), recipe);
  const bool replace = recipe["replace"].flag();
  const std::size_t count = recipe["n"].count();
  require(sites.size() >= (replace ? std::min<std::size_t>(count, 1) : count), "process");
  return std::make_unique<SiteProcess<Space>>(count, sites, replace);
}

template <class Space>
ProcessPointerIn<Space> as_hard_core(Input recipe, const typename Space::Region& window) {
  std::optional<PlanarLattice> lattice;
  if constexpr (Space::kAxes == 2) {
    if (recipe.has("lattice")) lattice.emplace(as_planar_lattice(recipe["lattice"], window));
  }
  return std::make_unique<HardCoreProcess<Space>>(
      points_in(Space(), recipe), recipe["distance"].number(), window, std::move(lattice));
}

template <class Space>
ProcessPointerIn<Space> as_shuffled(Input recipe, const Execution& execution) {
  const auto points = points_in(Space(), recipe);
  const std::vector<double> values = as_values(recipe);
  const View<int> given = as_blocks(recipe["blocks"], points.size());
  require(values.size() == points.size(), "pattern");
  std::vector<std::size_t> rows(points.size());
  std::iota(rows.begin(), rows.end(), 0);
  if constexpr (std::is_same_v<Space, Line>) rows = rows_in_order(points.x, execution);
  SampleIn<Space> data;
  std::vector<int> blocks;
  for (const std::size_t row : rows) {
    data.push_back(points[row]);
    data.values.push_back(values[row]);
    if (!given.empty()) blocks.push_back(given[row]);
  }
  return std::make_unique<ShuffledProcess<Space>>(std::move(data), blocks);
}

// On a line a pattern may be just its positions.
template <class Space>
ProcessPointerIn<Space> as_given(Input recipe) {
  std::vector<typename Space::PointView> views;
  for (const Input pattern : recipe["patterns"].elements()) {
    views.push_back(points_in(Space(), pattern));
    if (std::is_same_v<Space, Line>) require(are_usable(views.back().x) && !pattern.has("counts"));
  }
  return std::make_unique<GivenProcess<Space>>(std::move(views));
}

// The kinds that the plane shares with solid regions.
template <class Space>
ProcessPointerIn<Space> as_shared(Input recipe, const typename Space::Region& window,
                                  const Execution& execution) {
  const Input kind = recipe["kind"];
  if (kind.is("uniform") || kind.is("poisson")) return as_even<Space>(recipe, window);
  if (kind.is("local")) return as_local(recipe, window, execution);
  if (kind.is("site")) return as_sites<Space>(recipe);
  if (kind.is("hard_core")) return as_hard_core<Space>(recipe, window);
  if (kind.is("given")) return as_given<Space>(recipe);
  require(kind.is("shuffled"), "process");
  return as_shuffled<Space>(recipe, execution);
}

ProcessPointerIn<Line> rounded(ProcessPointerIn<Line> process, const Interval& line) {
  if (line.bins.empty()) return process;
  return std::make_unique<RoundedEvents>(std::move(process), line.bins);
}

std::vector<Stretch> as_stretches(Input recipe, const Interval& line) {
  const View<double> counts = recipe["counts"].numbers();
  const View<double> edges = recipe["edges"].numbers(counts.size() + 1);
  const bool is_fixed = recipe["fixed"].flag();
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    require(counts[i] >= 0 && counts[i] < 0x1p53 && are_usable({&edges[i], 2}), "process");
    if (counts[i] == 0) continue;
    stretches.push_back(
        {line.baseline.share(edges[i]), line.baseline.share(edges[i + 1]), {counts[i], is_fixed}});
  }
  return stretches;
}

HardCore as_hard_core_model(Input recipe, const Interval& line) {
  const auto end = [&](const char* name) {
    return recipe[name].number(-kLargestCoordinate, kLargestCoordinate);
  };
  return {recipe["n"].count(line.is_loop ? 1 : 0), recipe["distance"].number(0, kLargestCoordinate),
          end("from"), end("to")};
}

ProcessPointerIn<Line> as_independent(Input recipe, const Interval& line) {
  // A count costs about as much as this many events.
  constexpr std::size_t kEventsPerCount = 4;
  auto process = std::make_unique<IndependentEvents>(as_stretches(recipe, line), line);
  if (line.bins.empty() || process->size() <= kEventsPerCount * line.bins.size()) {
    return rounded(std::move(process), line);
  }
  return std::make_unique<CountedEvents>(as_stretches(recipe, line), line);
}

}  // namespace

PlanarLattice as_planar_lattice(Input lattice, const Window& window) {
  return {as_map(lattice["to_lattice"]), as_map(lattice["to_plane"]), window,
          lattice["slack"].number()};
}

ProcessPointer as_process(Input recipe, const Window& window, const Execution& execution) {
  const Input kind = recipe["kind"];
  if (kind.is("neyman_scott"))
    return std::make_unique<ClusterProcess>(as_cluster_model(recipe), window);
  if (kind.is("perturbed_grid"))
    return std::make_unique<GridProcess>(as_grid_model(recipe), window);
  if (kind.is("weighted")) {
    return std::make_unique<WeightedProcess>(recipe["n"].count(),
                                             as_mosaic(recipe["density"], window, execution));
  }
  if (kind.is("rounded")) {
    return std::make_unique<RoundedProcess>(as_process(recipe["exact"], window, execution),
                                            as_planar_lattice(recipe["lattice"], window),
                                            recipe["has_ties"].flag());
  }
  return as_shared<Plane>(recipe, window, execution);
}

ProcessPointerIn<Solid> as_process(Input recipe, const SolidRegion& region,
                                   const Execution& execution) {
  return as_shared<Solid>(recipe, region, execution);
}

ProcessPointerIn<Line> as_process(Input recipe, const Interval& line, const Execution& execution) {
  const Input kind = recipe["kind"];
  if (kind.is("independent")) return as_independent(recipe, line);
  if (kind.is("given")) return as_given<Line>(recipe);
  if (kind.is("shuffled")) return as_shuffled<Line>(recipe, execution);
  if (kind.is("sites")) {
    const View<double> sites = recipe["sites"].increasing();
    return std::make_unique<SiteEvents>(sites, recipe["n"].count(0, real(sites.size())));
  }
  if (kind.is("hard_core")) {
    return rounded(std::make_unique<HardCoreEvents>(as_hard_core_model(recipe, line), line.is_loop),
                   line);
  }
  require(!line.bins.empty(), "process");  // The other kinds choose among the bins.
  if (kind.is("distinct"))
    return std::make_unique<DistinctEvents>(as_stretches(recipe, line), line);
  require(kind.is("spaced"), "process");
  return std::make_unique<SpacedEvents>(as_hard_core_model(recipe, line), line, execution);
}

}  // namespace nearstat
