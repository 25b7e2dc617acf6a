

#include <cstddef>
#include <limits>
#include <vector>

#include "core/types/scores.h"
#include "core/types/table.h"

#include "jobs.h"

using namespace nearstat;

namespace {

TableScores as_scores(Input moments, const Labelling& labelling) {
  const auto part = [&](const char* name) { return moments["precision"][name].number(); };
  const std::size_t entries = labelling.type_count() * labelling.type_count();
  const Precision precision{part("rows"), part("rows_by_columns"), part("columns"),
                            part("symmetric"), part("antisymmetric")};
  return {moments["expected"].numbers(entries),
          moments["sd"].numbers(entries),
          {precision, labelling.counts}};
}

}  // namespace

Labelling nearstat::as_labelling(Input labelling) {
  const View<int> types = labelling["types"].indices(1, std::numeric_limits<Label>::max());
  return {types, as_blocks(labelling["tiles"], types.size())};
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

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_type_table(Input graph, Input labelling, Input moments) {
  const Labelling data = as_labelling(labelling);
  TypeTable table(as_graph(graph, data.size()), data.type_count());
  const View<double> observed = table.count(data.labels);
  TableScores scores = as_scores(moments, data);
  scores.score(observed);
  return new_list({{"observed", Rcpp::NumericVector(observed.begin(), observed.end())},
                   {"overall", scores.overall()}});
}

// For each batch: how often each entry's |z| reached its `bar`, and then for each shuffle the
// overall statistic and the largest |z|.
Job nearstat::as_type_shuffle(Input description, const Execution&) {
  const Schedule schedule = as_schedule(description["schedule"]);

  Job job;
  const Labelling& data = job.make<Labelling>(as_labelling(description["labelling"]));
  const View<double> bar = description["bar"].numbers(data.type_count() * data.type_count());
  const TypeTable& blank =
      job.make<TypeTable>(as_graph(description["graph"], data.size()), data.type_count());
  const TableScores& scoring = job.make<TableScores>(as_scores(description["moments"], data));
  const auto make_statistic = [&blank, &scoring, bar, batch_size = schedule.batch_size] {
    return [bar, batch_size, table = blank, scores = scoring](
               View<Label> labels, Replicate& replicate, double* out) mutable {
      scores.score(table.count(labels));
      const View<double> sizes = scores.sizes();
      for (std::size_t entry = 0; entry < bar.size(); ++entry) {
        out[entry] += static_cast<double>(sizes[entry] >= bar[entry]);
      }
      double* const own = out + bar.size() + 2 * (replicate.index % batch_size);
      own[0] = scores.overall();
      own[1] = scores.largest();
    };
  };
  job.collect(job.make<Shuffle<Label>>(data.shuffle()), bar.size() + 2 * schedule.batch_size,
              make_statistic, schedule);
  return job;
}

// For each shuffle, the first type's own entry in each of the `graphs`.
Job nearstat::as_case_shuffle(Input description, const Execution&) {
  Job job;
  const Labelling& data = job.make<Labelling>(as_labelling(description["labelling"]));
  std::vector<TypeTable> blanks;
  for (const Input graph : description["graphs"].elements()) {
    blanks.emplace_back(as_graph(graph, data.size()), data.type_count());
  }
  const std::size_t width = blanks.size();
  const auto make_statistic = [&kept = job.make<std::vector<TypeTable>>(std::move(blanks))] {
    return [tables = kept](View<Label> labels, Replicate&, double* out) mutable {
      for (TypeTable& table : tables) *out++ = table.count(labels)[0];
    };
  };
  job.collect(job.make<Shuffle<Label>>(data.shuffle()), width, make_statistic,
              as_schedule(description["schedule"]));
  return job;
}
