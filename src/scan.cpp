// First, so that it sets Armadillo up for R before the core includes it.
#include <RcppArmadillo.h>

#include "convert.h"
#include "core/scan/enumerate.h"
#include "core/scan/exact.h"

using namespace nearstat;

namespace {

ExactScan exact_scan(double k, double n, double w) {
  return {static_cast<ExactScan::Index>(k), static_cast<ExactScan::Index>(n), w};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
double cpp_scan_work(double k, double n, double w) { return exact_scan(k, n, w).work(); }

// [[Rcpp::export(rng = false)]]
double cpp_scan_exact(double k, double n, double w, const Rcpp::List& control) {
  const Session session(control);
  return exact_scan(k, n, w).probability(session.execution());
}

// NA if there are too many terms.
// [[Rcpp::export(rng = false)]]
double cpp_scan_enumerate(int k, int n, int run, int cells, const Rcpp::List& control) {
  const Session session(control);
  EnumeratedScan scan(k, n, run, cells);
  return scan.is_feasible() ? scan.probability(session.execution()) : NA_REAL;
}
