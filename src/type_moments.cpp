// First, so that it sets Armadillo up for R before the core includes it.
#include <RcppArmadillo.h>

#include "core/types/moments.h"
#include "graph.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_type_moments(const Rcpp::List& graph, const Rcpp::List& labelling,
                            const Rcpp::List& control) {
  const Session session(control);
  const TableMoments moments(as_graph(graph), as_labelling(labelling), session.execution());
  const Precision& blocks = moments.precision;
  return Rcpp::List::create(
      Rcpp::Named("expected") = Rcpp::NumericVector(moments.mean.begin(), moments.mean.end()),
      Rcpp::Named("sd") = Rcpp::NumericVector(moments.sd.begin(), moments.sd.end()),
      Rcpp::Named("precision") =
          Rcpp::NumericVector{blocks.rows, blocks.rows_by_columns, blocks.columns, blocks.symmetric,
                              blocks.antisymmetric},
      Rcpp::Named("df") = moments.rank);
}
