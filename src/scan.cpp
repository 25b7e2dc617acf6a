// Scans of events on a line, and the exact distribution of the scan statistic.
#include "convert.h"
#include "core/scan/clusters.h"
#include "core/scan/dispersion.h"
#include "core/scan/enumerate.h"
#include "core/scan/exact.h"
#include "core/scan/windows.h"
#include "statistics.h"

using namespace nearstat;

namespace {

ExactScan exact_scan(Input k, Input n, Input w) {
  return {static_cast<ExactScan::Index>(k.count(1, 0x1p53)),
          static_cast<ExactScan::Index>(n.count(1, 0x1p53)), w.number(1e-18, 1)};
}

ClusterSearch as_search(Input statistic) {
  const auto now = statistic.has("now") ? std::optional(statistic["now"].number()) : std::nullopt;
  return {statistic["min_count"].number(), statistic["reach"].number(), now};
}

// The statistic whose values describe the run that `find(places, execution)` returns.
template <class Find>
StatisticPointerIn<Line> run_statistic(const Interval& line, Find find) {
  return statistic_from<Line>(
      Places::kRunValues, [places = Places(line), find](IndexedSampleIn<Line>& sample,
                                                        Replicate& replicate, double* out) mutable {
        places.load(sample.counted());
        if (places.size() > 0) places.write(find(places, replicate.execution), out);
      });
}

}  // namespace

StatisticPointerIn<Line> nearstat::as_window_scan(Input statistic, const Interval& line,
                                                  const Execution&) {
  const auto find = statistic["kind"].choice<Run (*)(const Places&, double)>(
      {{"densest_run", densest_run},
       {"likeliest_window", likeliest_window},
       {"shortest_run", shortest_run}});
  return run_statistic(
      line, [find, size = statistic["size"].number()](const Places& places, const Execution&) {
        return find(places, size);
      });
}

StatisticPointerIn<Line> nearstat::as_cluster_scan(Input statistic, const Interval& line,
                                                   const Execution&) {
  return run_statistic(line, [search = as_search(statistic)](const Places& places,
                                                             const Execution& execution) mutable {
    return search.best(places, execution);
  });
}

// The best cluster's ratio, and the Dispersion of the periods outside it.
StatisticPointerIn<Line> nearstat::as_dispersion_scan(Input statistic, const Interval& line,
                                                      const Execution&) {
  require(!line.bins.empty() && line.bins.size() < std::size_t{1} << 31);
  return statistic_from<Line>(
      3, [places = Places(line), search = as_search(statistic),
          meter = DispersionMeter(line, statistic["fitted"].number())](
             IndexedSampleIn<Line>& sample, Replicate& replicate, double* out) mutable {
        places.load(sample.counted());
        const Run best = search.best(places, replicate.execution);
        const Dispersion found = meter.outside(places, best, search.is_ongoing());
        out[0] = best.llr;
        out[1] = found.ratio;
        out[2] = found.freedom;
      });
}

// A column for the best cluster, and for each further one whose ratio is above `least`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_scan_clusters(Input pattern, Input statistic, double least, Input control) {
  const Session session(control);
  const auto line = region_in(Line(), pattern["window"]);
  Places places(*line);
  places.load(as_events(pattern, session.execution()));
  const std::vector<Run> runs = as_search(statistic).all(places, least, session.execution());
  Rcpp::NumericMatrix result = new_matrix(Places::kRunValues, runs.size());
  for (std::size_t i = 0; i < runs.size(); ++i)
    places.write(runs[i], result.begin() + Places::kRunValues * i);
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
double cpp_scan_enumerate(int k, int n, int run, int bins, Input control) {
  const Session session(control);
  require(k >= 1 && n >= 0 && run >= 1 && bins >= run && std::max({k, n, bins}) <= 10000);
  EnumeratedScan scan(k, n, run, bins);
  return scan.is_feasible() ? scan.probability(session.execution()) : NA_REAL;
}
