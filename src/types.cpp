#include <cstddef>
#include <vector>

#include "core/types/scores.h"
#include "core/types/table.h"
#include "graph.h"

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
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_shuffle_types(const Rcpp::List& graph, const Rcpp::List& labelling,
                                      const Rcpp::List& moments, const std::vector<double>& bar,
                                      const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  const Labelling data = as_labelling(labelling);
  const TypeTable blank(as_graph(graph), data.type_count());
  const TableScores scoring = as_scores(moments, data);
  const std::size_t batch_size = as_plan(plan).batch_size;
  const auto make_statistic = [&] {
    return [&, table = blank, scores = scoring](View<Label> labels, Replicate& replicate,
                                                double* out) mutable {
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
  return collect_replicates(Shuffling(data), bar.size() + 2 * batch_size, make_statistic, plan,
                            session.execution());
}

// For each shuffle, the first type's own cell in each graph.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_shuffle_cases(const Rcpp::List& graphs, const Rcpp::List& labelling,
                                      const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  const Labelling data = as_labelling(labelling);
  std::vector<TypeTable> blanks;
  for (R_xlen_t i = 0; i < graphs.size(); ++i) {
    blanks.emplace_back(as_graph(graphs[i]), data.type_count());
  }
  const auto make_statistic = [&] {
    return [tables = blanks](View<Label> labels, Replicate&, double* out) mutable {
      for (TypeTable& table : tables) *out++ = table.count(labels)[0];
    };
  };
  return collect_replicates(Shuffling(data), blanks.size(), make_statistic, plan,
                            session.execution());
}
