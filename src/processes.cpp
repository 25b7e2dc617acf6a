#include "processes.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/simulate/even_process.h"
#include "core/simulate/given_process.h"
#include "core/simulate/globe_process.h"
#include "core/simulate/hard_core_process.h"
#include "core/simulate/joined_process.h"
#include "core/simulate/line_dispersed.h"
#include "core/simulate/line_distinct.h"
#include "core/simulate/line_hard_core.h"
#include "core/simulate/line_independent.h"
#include "core/simulate/local_process.h"
#include "core/simulate/rounded_process.h"
#include "core/simulate/shift_process.h"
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

template <class Space>
Lattice<Space> as_lattice_in(const typename Lattice<Space>::Chart& chart, Input lattice,
                             const typename Space::Region& window) {
  const View<double> leads = lattice["lead"].numbers();
  const View<int> is_rounded = lattice["is_rounded"].flags();
  const View<int> has_whole_edges = lattice["has_whole_edges"].flags();
  require(leads.size() <= Space::kAxes && is_rounded.size() == leads.size() &&
              has_whole_edges.size() == leads.size(),
          "pattern");
  typename Lattice<Space>::Axes axes;
  for (std::size_t axis = 0; axis < leads.size(); ++axis) {
    axes[axis] = {is_rounded[axis] != 0, leads[axis], has_whole_edges[axis] != 0};
  }
  std::vector<typename Lattice<Space>::Adjoining> adjoining;
  for (const Input part : lattice["adjoining"].elements()) {
    adjoining.push_back({region_in(Space(), part["window"]), part["takes_border"].flag()});
  }
  return {chart, axes, window, lattice["slack"].number(), std::move(adjoining)};
}

template <class Space>
Tiling<Space> as_tiling(Input recipe) {
  const auto points = points_in(Space(), recipe);
  const auto lows = points_in(Space(), recipe["lows"]);
  const auto highs = points_in(Space(), recipe["highs"]);
  require(lows.size() == highs.size(), "process");
  Tiling<Space> tiling{points,
                       recipe["tile"].indices(0, lows.size(), points.size()),
                       {},
                       recipe["margin"].number(0)};
  for (std::size_t i = 0; i < lows.size(); ++i) tiling.boxes.push_back({lows[i], highs[i]});
  return tiling;
}

// The local or the weighted model, whose points are drawn in the `source`.
std::unique_ptr<Scatter> as_scatter(Input recipe, const Window& source,
                                    const Execution& execution) {
  if (recipe["kind"].is("local")) {
    return std::make_unique<LocalProcess>(as_tiling<Plane>(recipe), source, execution);
  }
  return std::make_unique<WeightedProcess>(recipe["n"].count(),
                                           as_mosaic(recipe["density"], source, execution));
}

// On the globe, the recipe is one for a window `in_degrees`.
ProcessPointerIn<Solid> as_scatter(Input recipe, const SolidRegion& source,
                                   const Execution& execution) {
  if (recipe.has("in_degrees")) {
    return std::make_unique<GlobeScatter>(
        as_scatter(recipe, as_window(recipe["in_degrees"]), execution), source.metric().radius);
  }
  if (recipe["kind"].is("local")) {
    return std::make_unique<SolidLocalProcess>(as_tiling<Solid>(recipe), source, execution);
  }
  const Input density = recipe["density"];
  return std::make_unique<SolidWeightedProcess>(
      recipe["n"].count(), density["values"].copy_numbers(), density["values"].dimensions(3),
      as_point3(density["origin"]), as_point3(density["step"]), source);
}

template <class Space>
ProcessPointerIn<Space> as_sites(Input recipe) {
  const auto sites = points_in(Space(), recipe);
  const bool replace = recipe["replace"].flag();
  const std::size_t count = recipe["n"].count();
  if (recipe.has("place")) {
    const View<int> places = recipe["place"].indices(0, sites.size(), sites.size());
    std::vector<bool> is_used(sites.size());
    for (const int place : places) is_used[static_cast<std::size_t>(place)] = true;
    require(static_cast<std::size_t>(std::count(is_used.begin(), is_used.end(), true)) >= count,
            "process");
    return std::make_unique<DistinctSiteProcess<Space>>(count, sites, places);
  }
  require(sites.size() >= (replace ? std::min<std::size_t>(count, 1) : count), "process");
  return std::make_unique<SiteProcess<Space>>(count, sites, replace);
}

template <class Space>
ProcessPointerIn<Space> as_hard_core(Input recipe, const typename Space::Region& source,
                                     const typename Space::Region& window) {
  std::optional<Lattice<Space>> lattice;
  if (recipe.has("lattice")) lattice.emplace(as_lattice(recipe["lattice"], window));
  const double distance = recipe["distance"].number(0);
  return std::make_unique<HardCoreProcess<Space>>(points_in(Space(), recipe), distance, source,
                                                  std::move(lattice),
                                                  recipe["recorded_distance"].number(0, distance));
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

// The points that stay, with their `values`; and `parts`, each with a `recipe` in its own `window`.
template <class Space>
ProcessPointerIn<Space> as_joined(Input recipe, const typename Space::Region& window,
                                  const Execution& execution) {
  const auto points = finite_points(Space(), recipe);
  SampleIn<Space> fixed;
  for (std::size_t i = 0; i < points.size(); ++i) fixed.push_back(points[i]);
  fixed.values = as_values(recipe);
  require(fixed.values.size() == points.size(), "pattern");
  std::vector<typename JoinedProcess<Space>::Part> parts;
  for (const Input part : recipe["parts"].elements()) {
    auto region = region_in(Space(), part["window"]);
    auto process = as_process(part["recipe"], *region, execution);
    parts.push_back({std::move(region), std::move(process), part["value"].number(),
                     part["origin"].number(-kLargestCoordinate, kLargestCoordinate)});
  }
  return std::make_unique<JoinedProcess<Space>>(std::move(fixed), std::move(parts),
                                                recipe["drops_ties"].flag(), window.tolerance());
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

// The points are drawn in the `source`, and those that are rounded end up in the `window`.
template <class Space>
ProcessPointerIn<Space> as_drawn(Input recipe, const typename Space::Region& source,
                                 const typename Space::Region& window, const Execution& execution) {
  const Input kind = recipe["kind"];
  if (kind.is("rounded")) {
    const Ties ties = recipe["ties"].choice<Ties>(
        {{"none", Ties::none}, {"some", Ties::some}, {"any", Ties::any}});
    return std::make_unique<RoundedProcess<Space>>(as_process(recipe["exact"], window, execution),
                                                   as_lattice(recipe["lattice"], window), ties);
  }
  if (kind.is("uniform") || kind.is("poisson")) return as_even<Space>(recipe, source);
  if (kind.is("local") || kind.is("weighted")) return as_scatter(recipe, source, execution);
  if (kind.is("site")) return as_sites<Space>(recipe);
  if (kind.is("hard_core")) return as_hard_core<Space>(recipe, source, window);
  if (kind.is("given")) return as_given<Space>(recipe);
  if (kind.is("joined")) return as_joined<Space>(recipe, window, execution);
  if constexpr (std::is_same_v<Space, Plane>) {
    if (kind.is("shift")) {
      return std::make_unique<ShiftProcess>(finite_points(Plane(), recipe),
                                            as_point(recipe["reach"]), source);
    }
    if (kind.is("neyman_scott"))
      return std::make_unique<ClusterProcess>(as_cluster_model(recipe), source);
    if (kind.is("perturbed_grid"))
      return std::make_unique<GridProcess>(as_grid_model(recipe), source);
  }
  require(kind.is("shuffled"), "process");
  return as_shuffled<Space>(recipe, execution);
}

// A recipe has a `source` if its points may lie outside the window until they are rounded.
template <class Space>
ProcessPointerIn<Space> as_process_in(Input recipe, const typename Space::Region& window,
                                      const Execution& execution) {
  std::shared_ptr<const typename Space::Region> source;
  if (recipe.has("source")) source = region_in(Space(), recipe["source"]);
  auto process = as_drawn<Space>(recipe, source ? *source : window, window, execution);
  process->own(source);
  return process;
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
  if (recipe.has("drops_ties") && recipe["drops_ties"].flag() && !line.bins.empty()) {
    return std::make_unique<RoundedEvents>(std::move(process), line.bins, true);
  }
  if (line.bins.empty() || process->size() <= kEventsPerCount * line.bins.size()) {
    return rounded(std::move(process), line);
  }
  return std::make_unique<CountedEvents>(as_stretches(recipe, line), line);
}

}  // namespace

Lattice<Plane> as_lattice(Input lattice, const Window& window) {
  return as_lattice_in<Plane>({as_map(lattice["to_steps"]), as_map(lattice["to_place"])}, lattice,
                              window);
}

Lattice<Solid> as_lattice(Input lattice, const SolidRegion& region) {
  const SolidChart chart{as_point3(lattice["origin"]), as_point3(lattice["step"]),
                         region.metric().radius};
  require(least_of(chart.step) > 0, "pattern");
  return as_lattice_in<Solid>(chart, lattice, region);
}

ProcessPointer as_process(Input recipe, const Window& window, const Execution& execution) {
  return as_process_in<Plane>(recipe, window, execution);
}

ProcessPointerIn<Solid> as_process(Input recipe, const SolidRegion& region,
                                   const Execution& execution) {
  return as_process_in<Solid>(recipe, region, execution);
}

ProcessPointerIn<Line> as_process(Input recipe, const Interval& line, const Execution& execution) {
  const Input kind = recipe["kind"];
  if (kind.is("independent")) return as_independent(recipe, line);
  if (kind.is("given")) return as_given<Line>(recipe);
  if (kind.is("shuffled")) return as_shuffled<Line>(recipe, execution);
  if (kind.is("joined")) return as_joined<Line>(recipe, line, execution);
  if (kind.is("shift")) {
    const double reach = recipe["reach"].number(0, kLargestCoordinate);
    require(line.baseline.length() > 0, "window");
    return rounded(std::make_unique<ShiftedEvents>(recipe["x"].increasing(), reach, line), line);
  }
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
  if (kind.is("dispersed")) {
    require(line.bins.size() < std::size_t{1} << 31, "process");
    return std::make_unique<DispersedEvents>(as_stretches(recipe, line), line,
                                             recipe["dispersion"].number(1 + kEpsilon, 1e300));
  }
  require(kind.is("spaced"), "process");
  return std::make_unique<SpacedEvents>(as_hard_core_model(recipe, line), line, execution);
}

}  // namespace nearstat
