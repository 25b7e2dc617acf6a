// Events on a line: tallies, routes and mean distances.
#include <algorithm>
#include <vector>

#include "core/line/mean_distribution.h"
#include "core/line/route.h"
#include "core/simulate/line_process.h"
#include "jobs.h"
#include "statistics.h"

using namespace nearstat;

namespace {

std::vector<LineCorrection> as_line_corrections(Input names) {
  return names.choices<LineCorrection>({{"none", LineCorrection::none},
                                        {"circle", LineCorrection::circle},
                                        {"boundary", LineCorrection::boundary},
                                        {"mirror", LineCorrection::mirror},
                                        {"expected", LineCorrection::expected},
                                        {"random", LineCorrection::random}});
}

}  // namespace

// The distinct positions in order, and the count at each. `counts` may be empty.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_tally(const Rcpp::NumericVector& positions, const Rcpp::NumericVector& counts,
                     Input control) {
  const Session session(control);
  const Events events = tally(as_view(positions), as_view(counts), session.execution());
  return new_list({{"at", events.x}, {"counts", events.counts}});
}

// For each point: its segment of the route, its share of that, and its distance from it.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_route_footings(Input points, Input vertices, Input control) {
  const Session session(control);
  const PointView given = as_points(points);
  require(as_points(vertices).size() >= 2, "route");
  const Route route(as_points(vertices));
  std::vector<double> segment(given.size());
  std::vector<double> share(given.size());
  std::vector<double> distance(given.size());
  parallel_for(given.size(), 256, session.execution(), [&](std::size_t i) {
    const RoutePlace place = route.nearest(given[i]);
    segment[i] = real(place.segment + 1);
    share[i] = place.share;
    distance[i] = std::sqrt(place.squared_distance);
  });
  return new_list({{"segment", segment}, {"share", share}, {"distance", distance}});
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

// The means of n uniform events, which need no positions.
Job nearstat::as_uniform_means(Input description, const Execution&) {
  const std::vector<LineCorrection> corrections = as_line_corrections(description["correction"]);
  auto means = [corrections](View<double> gaps, Replicate& replicate, double* out) {
    corrected_means(summarise(gaps), corrections, replicate.random, out);
  };
  return replicate_job(as_schedule(description["schedule"]), UniformGaps{description["n"].count(2)},
                       corrections.size(), [blank = std::move(means)] { return blank; });
}

StatisticPointerIn<Line> nearstat::as_line_mean_distance(Input statistic, const Interval& line,
                                                         const Execution&) {
  const std::vector<LineCorrection> corrections = as_line_corrections(statistic["correction"]);
  return statistic_from<Line>(corrections.size(), [corrections, &line](
                                                      IndexedSampleIn<Line>& sample,
                                                      Replicate& replicate, double* out) {
    const Events& events = sample.counted();
    if (events.size() >= 2) {
      corrected_means(summarise(events, line), corrections, replicate.random, out);
    } else if (events.total() < 2 && !line.ends_are_events) {  // Otherwise all the distances are 0.
      std::fill_n(out, corrections.size(), kUndefined);
    }
  });
}
