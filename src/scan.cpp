// RcppArmadillo must come before any other Rcpp header.
#include "core/scan/enumerate.h"
//
#include <numeric>

#include "convert.h"
#include "core/scan/exact.h"
#include "core/scan/statistic.h"
#include "core/simulate/line_process.h"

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

// The run of `k` events, or if `k` is 0 the densest within `width`: c(first, count, length).
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_scan_run(const Rcpp::NumericVector& sorted, double period, double k,
                                 double width) {
  const Scanner scanner(as_view(sorted), period);
  const Run run = k > 0 ? scanner.shortest(as_size(k)) : scanner.densest(width);
  return {real(run.first + 1), real(run.count), run.length};
}

// For each pattern on [0, 1]: the most events within `width`, and the shortest run of `k`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_simulate_scan(double n, bool circular, double k, double width,
                                      const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  const auto make_statistic = [&] {
    return [&](Gaps& gaps, Replicate&, double* out) {
      std::partial_sum(gaps.begin(), gaps.end(), gaps.begin());
      const Scanner scanner({gaps.data(), gaps.size() - 1}, circular ? 1 : kInfinity);
      out[0] = real(scanner.densest(width).count);
      out[1] = scanner.shortest(as_size(k)).length;
    };
  };
  return collect_replicates(LineProcess({n}), 2, make_statistic, plan, session.execution());
}
