// First, so that it sets Armadillo up for R before the core includes it.
#define RCPP_NO_MODULES
#include <RcppArmadillo.h>

#include "convert.h"
#include "core/types/moments.h"

using namespace nearstat;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_type_moments(Input graph, Input labelling, Input control) {
  const Session session(control);
  const Labelling data = as_labelling(labelling);
  const TableMoments moments(as_graph(graph, data.size()), data, session.execution());
  const Precision& inverse = moments.precision;
  return Rcpp::List::create(
      Rcpp::Named("expected") = Rcpp::NumericVector(moments.mean.begin(), moments.mean.end()),
      Rcpp::Named("sd") = Rcpp::NumericVector(moments.sd.begin(), moments.sd.end()),
      Rcpp::Named("precision") = Rcpp::List::create(
          Rcpp::Named("rows") = inverse.rows,
          Rcpp::Named("rows_by_columns") = inverse.rows_by_columns,
          Rcpp::Named("columns") = inverse.columns, Rcpp::Named("symmetric") = inverse.symmetric,
          Rcpp::Named("antisymmetric") = inverse.antisymmetric),
      Rcpp::Named("df") = moments.rank);
}
