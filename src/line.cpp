// Events on a line: tallies, routes and exact distributions.
#include <algorithm>
#include <numeric>
#include <utility>
#include "convert.h"
#include "core/line/mean_distribution.h"
#include "core/line/route.h"
#include "core/scan/enumerate.h"
#include "core/scan/exact.h"
#include "core/simulate/line_process.h"
#include "statistics.h"

using namespace nearstat;

namespace {

ExactScan exact_scan(Input k, Input n, Input w) {
  return {static_cast<ExactScan::Index>(k.count(1, 0x1p53)),
          static_cast<ExactScan::Index>(n.count(1, 0x1p53)), w.number(1e-18, 1)};
}

}  // namespace

// The distinct positions in order, and the count at each. Runs of equal positions are gathered
// first, so that events made from counts need no sorting. `counts` may be empty.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_tally(const Rcpp::NumericVector& positions, const Rcpp::NumericVector& counts,
                     Input control) {
  const Session session(control);
  require(counts.size() == 0 || counts.size() == positions.size(), "pattern");
  std::vector<std::pair<double, double>> runs;
  for (const double* at = positions.begin(); at != positions.end();) {
    const double* const end =
        std::find_if(at + 1, positions.end(), [at](double other) { return other != *at; });
    require(!std::isnan(*at), "pattern");
    const double* const own = counts.begin() + (counts.size() > 0 ? at - positions.begin() : 0);
    runs.emplace_back(*at, counts.size() > 0 ? std::accumulate(own, own + (end - at), 0.0)
                                             : static_cast<double>(end - at));
    at = end;
  }
  sort_watched(runs.begin(), runs.end(), session.execution());
  Events events;
  for (const auto& [position, count] : runs) events.add(position, count);
  return Rcpp::List::create(Rcpp::Named("at") = events.at, Rcpp::Named("counts") = events.counts);
}

// A column for each point: its segment of the route, its share of that, and its distance from it.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_route_footings(Input points, Input vertices, Input control) {
  const Session session(control);
  const PointView given = as_points(points);
  require(as_points(vertices).size() >= 2, "route");
  const Route route(as_points(vertices));
  Rcpp::NumericMatrix result = new_matrix(3, given.size());
  double* const out = result.begin();
  parallel_for(given.size(), 256, session.execution(), [&](std::size_t i) {
    const Footing footing = route.nearest({given.x[i], given.y[i]});
    out[3 * i] = real(footing.segment + 1);
    out[3 * i + 1] = footing.share;
    out[3 * i + 2] = std::sqrt(footing.squared_distance);
  });
  return result;
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_pnnmean(const std::vector<double>& q, const std::vector<int>& n,
                                Input correction, bool lower_tail, Input control) {
  const Session session(control);
  const Execution& execution = session.execution();
  // The threads share the values, or else the work of the only one.
  const Execution inner = execution.nested(q.size() == 1 ? execution.threads : 1);
  require(n.size() == q.size() &&
          std::all_of(n.begin(), n.end(), [](int own) { return own >= 2; }));
  const std::vector<LineCorrection> chosen = as_line_corrections(correction);
  require(chosen.size() == 1 && chosen[0] <= LineCorrection::mirror);
  std::vector<double> result(q.size());
  parallel_for(q.size(), 1, execution, [&](std::size_t i) {
    const MeanDistribution distribution(n[i], chosen[0]);
    result[i] = distribution.probability(q[i], lower_tail, inner);
  });
  return result;
}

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
