#include <cstddef>
#include <vector>

#include "core/types/scores.h"
#include "core/types/table.h"
#include "graph.h"
#include "jobs.h"

using namespace nearstat;

namespace {

TableScores as_scores(const Rcpp::List& moments, const Labelling& labelling) {
  const View<double> blocks = as_view(moments["precision"]);
  const Precision precision{blocks[0], blocks[1], blocks[2], blocks[3], blocks[4]};
  return {as_view(moments["expected"]), as_view(moments["sd"]), {precision, labelling.counts}};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_type_table(const Rcpp::List& graph, const Rcpp::List& labelling,
                          const Rcpp::List& moments) {
  const Labelling data = as_labelling(labelling);
  TypeTable table(as_graph(graph), data.type_count());
  const View<double> observed = table.count(data.labels);
  TableScores scores = as_scores(moments, data);
  scores.score(observed);
  return Rcpp::List::create(
      Rcpp::Named("observed") = Rcpp::NumericVector(observed.begin(), observed.end()),
      Rcpp::Named("overall") = scores.overall());
}

// For each batch: how often each cell's |z| reached its `bar`, and then for each shuffle the
// overall statistic and the largest |z|.
Job nearstat::as_type_shuffle(const Rcpp::List& description, const Execution&) {
  const Schedule schedule = as_schedule(description["schedule"]);
  const View<double> bar = as_view(description["bar"]);
  Job job;
  const Labelling& data = job.make<Labelling>(as_labelling(description["labelling"]));
  const TypeTable& blank = job.make<TypeTable>(as_graph(description["graph"]), data.type_count());
  const TableScores& scoring = job.make<TableScores>(as_scores(description["moments"], data));
  const auto make_statistic = [&blank, &scoring, bar, batch_size = schedule.batch_size] {
    return [bar, batch_size, table = blank, scores = scoring](
               View<Label> labels, Replicate& replicate, double* out) mutable {
      scores.score(table.count(labels));
      const View<double> sizes = scores.sizes();
      for (std::size_t cell = 0; cell < bar.size(); ++cell) {
        out[cell] += static_cast<double>(sizes[cell] >= bar[cell]);
      }
      double* const own = out + bar.size() + 2 * (replicate.index % batch_size);
      own[0] = scores.overall();
      own[1] = scores.largest();
    };
  };
  job.collect(job.make<Shuffling>(data), bar.size() + 2 * schedule.batch_size, make_statistic,
              schedule);
  return job;
}

// For each shuffle, the first type's own cell in each of the `graphs`.
Job nearstat::as_case_shuffle(const Rcpp::List& description, const Execution&) {
  Job job;
  const Labelling& data = job.make<Labelling>(as_labelling(description["labelling"]));
  std::vector<TypeTable> blanks;
  for (const Rcpp::List graph : Rcpp::List(description["graphs"])) {
    blanks.emplace_back(as_graph(graph), data.type_count());
  }
  const std::size_t width = blanks.size();
  const auto make_statistic = [&kept = job.make<std::vector<TypeTable>>(std::move(blanks))] {
    return [tables = kept](View<Label> labels, Replicate&, double* out) mutable {
      for (TypeTable& table : tables) *out++ = table.count(labels)[0];
    };
  };
  job.collect(job.make<Shuffling>(data), width, make_statistic,
              as_schedule(description["schedule"]));
  return job;
}
