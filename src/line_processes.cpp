#include "line_processes.h"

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

Cells as_cells(const Rcpp::List& cells) {
  if (cells.size() == 0) return {};
  const View<double> starts = as_view(cells["starts"]);
  const View<double> values = as_view(cells["values"]);
  if (!cells.containsElementNamed("size")) return {starts, values};
  return {starts[0], values[0], cells["step"], size_field(cells, "size")};
}

LineProcessPointer rounded(LineProcessPointer process, const Axis& axis) {
  if (axis.cells.empty()) return process;
  return std::make_unique<RoundedEvents>(std::move(process), axis.cells);
}

std::vector<Stretch> as_stretches(const Rcpp::List& recipe, const Axis& axis) {
  const View<double> edges = as_view(recipe["edges"]);
  const View<double> counts = as_view(recipe["counts"]);
  const bool is_fixed = recipe["fixed"];
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    stretches.push_back(
        {axis.baseline.share(edges[i]), axis.baseline.share(edges[i + 1]), {counts[i], is_fixed}});
  }
  return stretches;
}

HardCore as_hard_core_model(const Rcpp::List& recipe) {
  return {size_field(recipe, "n"), recipe["distance"], recipe["from"], recipe["to"]};
}

using Maker = LineProcessPointer(const Rcpp::List&, const Axis&, const Execution&);

LineProcessPointer as_independent(const Rcpp::List& recipe, const Axis& axis, const Execution&) {
  // A count costs about as much as this many events.
  constexpr std::size_t kEventsPerCount = 4;
  auto process = std::make_unique<IndependentEvents>(as_stretches(recipe, axis), axis);
  if (axis.cells.empty() || process->size() <= kEventsPerCount * axis.cells.size()) {
    return rounded(std::move(process), axis);
  }
  return std::make_unique<CountedEvents>(as_stretches(recipe, axis), axis);
}

LineProcessPointer as_distinct(const Rcpp::List& recipe, const Axis& axis, const Execution&) {
  return std::make_unique<DistinctEvents>(as_stretches(recipe, axis), axis);
}

LineProcessPointer as_sites(const Rcpp::List& recipe, const Axis&, const Execution&) {
  return std::make_unique<SiteEvents>(as_view(recipe["sites"]), size_field(recipe, "n"));
}

LineProcessPointer as_hard_core(const Rcpp::List& recipe, const Axis& axis, const Execution&) {
  return rounded(std::make_unique<HardCoreEvents>(as_hard_core_model(recipe), axis.is_loop), axis);
}

LineProcessPointer as_spaced(const Rcpp::List& recipe, const Axis& axis,
                             const Execution& execution) {
  return std::make_unique<SpacedEvents>(as_hard_core_model(recipe), axis, execution);
}

LineProcessPointer as_given(const Rcpp::List& recipe, const Axis&, const Execution&) {
  std::vector<View<double>> patterns;
  for (SEXP pattern : Rcpp::as<Rcpp::List>(recipe["patterns"])) {
    patterns.push_back(as_view(pattern));
  }
  return std::make_unique<GivenEvents>(std::move(patterns));
}

}  // namespace

Axis as_axis(const Rcpp::List& axis) {
  const View<double> ends = as_view(axis["ends"]);
  return {Baseline(as_view(axis["knots"]), as_view(axis["shares"])),
          as_cells(axis["cells"]),
          ends[0],
          ends[1],
          axis["circular"],
          axis["ends_are_events"]};
}

LineProcessPointer as_line_process(const Rcpp::List& recipe, const Axis& axis,
                                   const Execution& execution) {
  const Makers<Maker> makers{
      {"independent", as_independent}, {"distinct", as_distinct}, {"sites", as_sites},
      {"hard_core", as_hard_core},     {"spaced", as_spaced},     {"given", as_given},
  };
  return find_maker(makers, recipe)(recipe, axis, execution);
}

Events as_events(const Rcpp::List& tally) { return {tally["at"], tally["counts"]}; }

}  // namespace nearstat

// The positions of each replicate's events.
// [[Rcpp::export(rng = false)]]
std::vector<std::vector<double>> cpp_simulate_line(const Rcpp::List& recipe, const Rcpp::List& axis,
                                                   const Rcpp::List& schedule,
                                                   const Rcpp::List& control) {
  using namespace nearstat;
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
