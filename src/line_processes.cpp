// The processes of a line.

#include "core/simulate/given_process.h"
#include "core/simulate/line_counted.h"
#include "core/simulate/line_distinct.h"

#include "core/simulate/line_hard_core.h"
#include "core/simulate/line_independent.h"
#include "core/simulate/line_rounded.h"
#include "core/simulate/line_sites.h"
#include "core/simulate/line_spaced.h"
#include "core/simulate/shuffle.h"
#include "processes.h"

namespace nearstat {

namespace {

using LineProcessPointer = ProcessPointerIn<Line>;

LineProcessPointer rounded(LineProcessPointer process, const Interval& line) {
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

HardCore as_hard_core_model(Input recipe) {
  return {recipe["n"].count(), recipe["distance"].number(0), recipe["from"].number(),
          recipe["to"].number()};
}

LineProcessPointer as_independent(Input recipe, const Interval& line, const Execution&) {
  // A count costs about as much as this many events.
  constexpr std::size_t kEventsPerCount = 4;
  auto process = std::make_unique<IndependentEvents>(as_stretches(recipe, line), line);
  if (line.bins.empty() || process->size() <= kEventsPerCount * line.bins.size()) {
    return rounded(std::move(process), line);
  }
  return std::make_unique<CountedEvents>(as_stretches(recipe, line), line);
}

LineProcessPointer as_distinct(Input recipe, const Interval& line, const Execution&) {
  require(!line.bins.empty(), "process");
  return std::make_unique<DistinctEvents>(as_stretches(recipe, line), line);
}

LineProcessPointer as_sites(Input recipe, const Interval&, const Execution&) {
  const View<double> sites = recipe["sites"].increasing();
  return std::make_unique<SiteEvents>(sites, recipe["n"].count(0, real(sites.size())));
}

LineProcessPointer as_hard_core(Input recipe, const Interval& line, const Execution&) {
  require(!line.is_loop || recipe["n"].count() > 0, "process");
  return rounded(std::make_unique<HardCoreEvents>(as_hard_core_model(recipe), line.is_loop), line);
}

LineProcessPointer as_spaced(Input recipe, const Interval& line, const Execution& execution) {
  require(!line.bins.empty() && (!line.is_loop || recipe["n"].count() > 0), "process");
  return std::make_unique<SpacedEvents>(as_hard_core_model(recipe), line, execution);
}

// Each pattern is points without counts, or just their `x`.
LineProcessPointer as_given(Input recipe, const Interval&, const Execution&) {
  std::vector<PointView1> patterns;
  for (const Input pattern : recipe["patterns"].elements()) {
    patterns.push_back({(pattern.has("x") ? pattern["x"] : pattern).numbers()});
    require(are_usable(patterns.back().x) && pattern["counts"].size() == 0, "pattern");
  }
  return std::make_unique<GivenProcess<Line>>(std::move(patterns));
}

LineProcessPointer as_shuffled(Input recipe, const Interval&, const Execution& execution) {
  const View<int> given = as_blocks(recipe["blocks"], recipe["x"].size());
  require(recipe.has("values"), "pattern");
  Events events = as_events(recipe, execution);
  std::vector<int> blocks;
  if (!given.empty()) {
    for (const std::size_t row : rows_in_order(recipe["x"].numbers(), execution))
      blocks.push_back(given[row]);
  }
  return std::make_unique<ShuffledProcess<Line>>(std::move(events), blocks);
}

}  // namespace

LineProcessPointer as_process(Input recipe, const Interval& line, const Execution& execution) {
  const Choices<ProcessMaker<Line>*> makers{
      {"independent", as_independent}, {"distinct", as_distinct}, {"sites", as_sites},
      {"hard_core", as_hard_core},     {"spaced", as_spaced},     {"given", as_given},
      {"shuffled", as_shuffled},
  };
  return recipe["kind"].choice(makers)(recipe, line, execution);
}

}  // namespace nearstat
