#include "line_processes.h"

#include "convert.h"
#include "core/simulate/line_counted.h"
#include "core/simulate/line_distinct.h"
#include "core/simulate/line_given.h"
#include "core/simulate/line_hard_core.h"
#include "core/simulate/line_independent.h"
#include "core/simulate/line_rounded.h"
#include "core/simulate/line_sites.h"
#include "core/simulate/line_spaced.h"

namespace nearstat {

namespace {

Cells as_cells(Input cells) {
  if (cells.size() == 0) return {};
  const View<double> starts = cells["starts"].increasing();
  const View<double> values = cells["values"].increasing();
  require(starts.size() == values.size(), "pattern");
  if (!cells.has("size")) return {starts, values};
  return {starts[0], values[0], cells["step"].number(1e-300), cells["size"].count(1, 0x1p62)};
}

LineProcessPointer rounded(LineProcessPointer process, const Axis& axis) {
  if (axis.cells.empty()) return process;
  return std::make_unique<RoundedEvents>(std::move(process), axis.cells);
}

std::vector<Stretch> as_stretches(Input recipe, const Axis& axis) {
  const View<double> counts = recipe["counts"].numbers();
  const View<double> edges = recipe["edges"].numbers(counts.size() + 1);
  const bool is_fixed = recipe["fixed"].flag();
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    require(counts[i] >= 0 && counts[i] < 0x1p53 && are_usable({&edges[i], 2}), "process");
    if (counts[i] == 0) continue;
    stretches.push_back(
        {axis.baseline.share(edges[i]), axis.baseline.share(edges[i + 1]), {counts[i], is_fixed}});
  }
  return stretches;
}

HardCore as_hard_core_model(Input recipe) {
  return {recipe["n"].count(), recipe["distance"].number(0), recipe["from"].number(),
          recipe["to"].number()};
}

using Maker = LineProcessPointer(Input, const Axis&, const Execution&);

LineProcessPointer as_independent(Input recipe, const Axis& axis, const Execution&) {
  // A count costs about as much as this many events.
  constexpr std::size_t kEventsPerCount = 4;
  auto process = std::make_unique<IndependentEvents>(as_stretches(recipe, axis), axis);
  if (axis.cells.empty() || process->size() <= kEventsPerCount * axis.cells.size()) {
    return rounded(std::move(process), axis);
  }
  return std::make_unique<CountedEvents>(as_stretches(recipe, axis), axis);
}

LineProcessPointer as_distinct(Input recipe, const Axis& axis, const Execution&) {
  require(!axis.cells.empty(), "process");
  return std::make_unique<DistinctEvents>(as_stretches(recipe, axis), axis);
}

LineProcessPointer as_sites(Input recipe, const Axis&, const Execution&) {
  const View<double> sites = recipe["sites"].increasing();
  return std::make_unique<SiteEvents>(sites, recipe["n"].count(0, real(sites.size())));
}

LineProcessPointer as_hard_core(Input recipe, const Axis& axis, const Execution&) {
  require(!axis.is_loop || recipe["n"].count() > 0, "process");
  return rounded(std::make_unique<HardCoreEvents>(as_hard_core_model(recipe), axis.is_loop), axis);
}

LineProcessPointer as_spaced(Input recipe, const Axis& axis, const Execution& execution) {
  require(!axis.cells.empty() && (!axis.is_loop || recipe["n"].count() > 0), "process");
  return std::make_unique<SpacedEvents>(as_hard_core_model(recipe), axis, execution);
}

LineProcessPointer as_given(Input recipe, const Axis&, const Execution&) {
  std::vector<View<double>> patterns;
  for (const Input pattern : recipe["patterns"].elements())
    patterns.push_back(pattern.increasing(0));
  require(!patterns.empty(), "process");
  return std::make_unique<GivenEvents>(std::move(patterns));
}

}  // namespace

Axis as_axis(Input axis) {
  const View<double> ends = axis["ends"].increasing(2);
  const View<double> knots = axis["knots"].increasing(2);
  const View<double> shares = axis["shares"].increasing(2);
  require(knots.size() == shares.size() && knots[0] == 0 && shares[0] == 0 &&
              shares.back() >= 1 - kEpsilon / 2,
          "window");
  return {Baseline(knots, shares), as_cells(axis["cells"]),       ends[0], ends[1],
          axis["circular"].flag(), axis["ends_are_events"].flag()};
}

LineProcessPointer as_line_process(Input recipe, const Axis& axis, const Execution& execution) {
  const Choices<Maker*> makers{
      {"independent", as_independent}, {"distinct", as_distinct}, {"sites", as_sites},
      {"hard_core", as_hard_core},     {"spaced", as_spaced},     {"given", as_given},
  };
  return recipe["kind"].choice(makers)(recipe, axis, execution);
}

Events as_events(Input tally) {
  const View<double> at = tally["at"].increasing(0);
  const View<double> counts = tally["counts"].numbers(at.size());
  for (const double count : counts) require(count >= 1 && count < 0x1p53, "pattern");
  return {{at.begin(), at.end()}, {counts.begin(), counts.end()}};
}

}  // namespace nearstat

using namespace nearstat;

// The positions of each replicate's events.
// [[Rcpp::export(rng = false)]]
std::vector<std::vector<double>> cpp_simulate_line(Input recipe, Input axis, Input schedule,
                                                   Input control) {
  const Session session(control);
  const Axis line = as_axis(axis);
  std::vector<std::vector<double>> patterns;
  for (Events& events : keep_samples(*as_line_process(recipe, line, session.execution()), schedule,
                                     session.execution())) {
    std::vector<double>& positions = patterns.emplace_back();
    for (std::size_t i = 0; i < events.at.size(); ++i) {
      positions.insert(positions.end(), as_size(events.count(i)), events.at[i]);
    }
    events = {};
  }
  return patterns;
}
