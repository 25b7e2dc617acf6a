// First, so that it sets Armadillo up for R before the core includes it.
#include <RcppArmadillo.h>

#include "convert.h"
#include "core/scan/enumerate.h"
#include "core/scan/exact.h"

using namespace nearstat;

namespace {

ExactScan exact_scan(Input k, Input n, Input w) {
  return {static_cast<ExactScan::Index>(k.count(1, 0x1p53)),
          static_cast<ExactScan::Index>(n.count(1, 0x1p53)), w.number(1e-18, 1)};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
double cpp_scan_work(Input k, Input n, Input w) { return exact_scan(k, n, w).work(); }

// [[Rcpp::export(rng = false)]]
double cpp_scan_exact(Input k, Input n, Input w, Input control) {
  const Session session(control);
  return exact_scan(k, n, w).probability(session.execution());
}

// NA if there are too many terms.
// [[Rcpp::export(rng = false)]]
double cpp_scan_enumerate(int k, int n, int run, int cells, Input control) {
  const Session session(control);
  require(k >= 1 && n >= 0 && run >= 1 && cells >= run && std::max({k, n, cells}) <= 10000);
  EnumeratedScan scan(k, n, run, cells);
  return scan.is_feasible() ? scan.probability(session.execution()) : NA_REAL;
}
