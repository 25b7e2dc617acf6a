// Neighbours' types: each point's, their table, and its shuffles.
#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "core/types/neighbour_counts.h"
#include "core/types/scores.h"
#include "core/types/table.h"
#include "jobs.h"
#include "statistics.h"

using namespace nearstat;

namespace {

TypeTable as_table(Input graph, const Labelling& labelling) {
  return {as_graph(graph, labelling.size()), labelling.type_count()};
}

TableScores as_scores(Input moments, const Labelling& labelling) {
  const auto part = [&](const char* name) { return moments["precision"][name].number(); };
  const std::size_t entries = labelling.type_count() * labelling.type_count();
  const Precision precision{part("rows"), part("rows_by_columns"), part("columns"),
                            part("symmetric"), part("antisymmetric")};
  return {moments["expected"].numbers(entries), moments["sd"].numbers(entries), precision,
          labelling.counts};
}

// Fills the list with vectors of zeros, and returns where each begins.
template <class Vector>
auto new_columns(Rcpp::List& list, std::size_t rows, const Execution& execution) {
  std::vector<typename Vector::stored_type*> columns;
  for (R_xlen_t i = 0; i < list.size(); ++i) {
    Vector column = Rcpp::no_init(static_cast<R_xlen_t>(rows));
    prefer_huge_pages(column.begin(), rows);
    list[i] = column;
    columns.push_back(column.begin());
  }
  parallel_for(columns.size(), 1 + 65536 / (rows + 1), execution.nested(execution.threads),
               [&](std::size_t i) { std::fill_n(columns[i], rows, 0); });
  return columns;
}

}  // namespace

Labelling nearstat::as_labelling(Input labelling) {
  const View<int> types = labelling["types"].indices(1, std::numeric_limits<Label>::max());
  return {types, as_blocks(labelling["blocks"], types.size())};
}

NeighbourGraph nearstat::as_graph(Input graph, std::size_t points) {
  const auto pairs = [&](const char* name) {
    require(graph[name].size() % 2 == 0);
    return graph[name].indices(0, points);
  };
  const NeighbourGraph result{graph["stack"].indices(0, points + 1, points), pairs("mutual"),
                              pairs("one_way"), pairs("weighted"),
                              graph["weights"].numbers(graph["weighted"].size())};
  for (std::size_t i = 0; i < points; ++i) require(as_size(result.stack[i]) <= points - i);
  for (const int first : result.weighted) require(result.stack[as_size(first)] > 0);
  return result;
}

NeighbourRule nearstat::as_rule(Input rule, std::size_t points) {
  if (!rule.has("k")) return {0, rule["radius"].number(0)};
  return {static_cast<int>(rule["k"].count(1, real(points) - 1)), 0};
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_type_table(Input graph, Input labelling, Input moments) {
  const Labelling data = as_labelling(labelling);
  TypeTable table = as_table(graph, data);
  const View<double> observed = table.count(data.labels);
  TableScores scores = as_scores(moments, data);
  scores.score(observed);
  return new_list({{"observed", Rcpp::NumericVector(observed.begin(), observed.end())},
                   {"overall", scores.overall()}});
}

// Of one table, or of several end to end.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_squared_scores(Input tables, Input expected, Input sd) {
  const View<double> counts = tables.numbers();
  const View<double> means = expected.numbers();
  const View<double> spreads = sd.numbers(means.size());
  require(!means.empty());
  Rcpp::NumericVector squares = new_vector(counts.size());
  double* const out = squares.begin();
  for (std::size_t i = 0; i < counts.size(); ++i) {
    out[i] = squared_score(counts[i], means[i % means.size()], spreads[i % means.size()]);
  }
  return squares;
}

// For each batch: how often each entry's squared score reached its `bar`, and then for each shuffle
// the overall statistic and the largest squared score.
Job nearstat::as_type_shuffle(Input description, const Execution&) {
  const Schedule schedule = as_schedule(description["schedule"]);
  const Labelling data = as_labelling(description["labelling"]);
  const View<double> bar = description["bar"].numbers(data.type_count() * data.type_count());
  auto score = [bar, batch_size = schedule.batch_size, table = as_table(description["graph"], data),
                scores = as_scores(description["moments"], data)](
                   View<Label> labels, Replicate& replicate, double* out) mutable {
    scores.score(table.count(labels));
    const View<double> squares = scores.squares();
    for (std::size_t entry = 0; entry < bar.size(); ++entry) {
      out[entry] += static_cast<double>(squares[entry] >= bar[entry]);
    }
    double* const own = out + bar.size() + 2 * (replicate.index % batch_size);
    own[0] = scores.overall();
    own[1] = scores.largest();
  };
  return replicate_job(schedule, data.shuffle(), bar.size() + 2 * schedule.batch_size,
                       [blank = std::move(score)] { return blank; });
}

// For each shuffle, the first type's own entry in each of the `graphs`.
Job nearstat::as_case_shuffle(Input description, const Execution&) {
  const Labelling data = as_labelling(description["labelling"]);
  std::vector<TypeTable> all;
  for (const Input graph : description["graphs"].elements()) all.push_back(as_table(graph, data));
  auto count = [tables = std::move(all)](View<Label> labels, Replicate&, double* out) mutable {
    for (TypeTable& table : tables) *out++ = table.count(labels)[0];
  };
  return replicate_job(as_schedule(description["schedule"]), data.shuffle(),
                       description["graphs"].size(), [blank = std::move(count)] { return blank; });
}

// A column for each of the `count` types, with each point's neighbours of that type.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_neighbour_counts(Input pattern, Input types, Input count, Input rule,
                                Input control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const std::size_t points = pattern["x"].numbers().size();
  const View<int> labels = types.indices(1, count.count(1), points);
  return in_space_of(pattern, [&](auto space) {
    NeighbourCounts<decltype(space)> counts(count.count());
    counts.hold(finite_points(space, pattern), labels, as_metric(pattern), as_rule(rule, points),
                execution);
    // Whole numbers take half the memory, and only ties make fractions.
    Rcpp::List result(count.count());
    if (!counts.fill(new_columns<Rcpp::IntegerVector>(result, points, execution), execution)) {
      counts.fill(new_columns<Rcpp::NumericVector>(result, points, execution), execution);
    }
    return result;
  });
}

template <class Space>
StatisticPointerIn<Space> nearstat::as_moving_table(Input statistic, const typename Space::Region&,
                                                    const Execution&) {
  std::vector<double> counts = statistic["counts"].copy_numbers();
  require(!counts.empty() && counts.size() <= std::numeric_limits<Label>::max(), "statistic");
  const NeighbourRule rule = as_rule(statistic["rule"], as_size(sum_of(counts)));
  return std::make_unique<MovingTable<Space>>(std::move(counts), rule);
}
template StatisticMaker<Plane> nearstat::as_moving_table<Plane>;
template StatisticMaker<Line> nearstat::as_moving_table<Line>;
