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
  return new_list({{"expected", Rcpp::NumericVector(moments.mean.begin(), moments.mean.end())},
                   {"sd", Rcpp::NumericVector(moments.sd.begin(), moments.sd.end())},
                   {"precision", new_list({{"rows", inverse.rows},
                                           {"rows_by_columns", inverse.rows_by_columns},
                                           {"columns", inverse.columns},
                                           {"symmetric", inverse.symmetric},
                                           {"antisymmetric", inverse.antisymmetric}})},
                   {"df", moments.rank}});
}
