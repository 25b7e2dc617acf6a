#include <algorithm>
#include <functional>

#include "core/line/chain_counts.h"
#include "core/line/mean_distance.h"
#include "core/scan/clusters.h"
#include "core/scan/windows.h"
#include "core/simulate/line_gaps.h"
#include "jobs.h"
#include "line_processes.h"

using namespace nearstat;

namespace {

// Each thread takes a copy of `measure`, with its scratch space. It writes `width` values.
struct LineStatistic {
  std::size_t width;
  std::function<void(const Events&, Replicate&, double*)> measure;
};

// Its places count from 1.
constexpr std::size_t kRunValues = 5;
void write_run(const Run& run, const Places& places, double* out) {
  out[0] = real(run.first % places.size() + 1);
  out[1] = real(run.last % places.size() + 1);
  out[2] = run.count;
  out[3] = run.expected / places.total();
  out[4] = run.llr;
}

template <class Find>
LineStatistic run_statistic(const Axis& axis, Find find) {
  return {kRunValues, [places = Places(axis), find](const Events& events, Replicate& replicate,
                                                    double* out) mutable {
            places.load(events);
            if (places.size() > 0) write_run(find(places, replicate.execution), places, out);
          }};
}

template <Run (*find)(const Places&, double)>
LineStatistic as_window_scan(const Rcpp::List& statistic, const Axis& axis) {
  return run_statistic(
      axis, [size = Rcpp::as<double>(statistic["size"])](const Places& places, const Execution&) {
        return find(places, size);
      });
}

ClusterSearch as_search(const Rcpp::List& statistic) {
  return {statistic["min_count"], statistic["reach"]};
}

LineStatistic as_cluster_scan(const Rcpp::List& statistic, const Axis& axis) {
  return run_statistic(axis, [search = as_search(statistic)](const Places& places,
                                                             const Execution& execution) mutable {
    return search.best(places, execution);
  });
}

// They count from 0 along LineCorrection.
std::vector<LineCorrection> as_corrections(const Rcpp::List& statistic) {
  std::vector<LineCorrection> corrections;
  for (const int code : Rcpp::as<std::vector<int>>(statistic["corrections"])) {
    corrections.push_back(static_cast<LineCorrection>(code));
  }
  return corrections;
}

LineStatistic as_mean_distances(const Rcpp::List& statistic, const Axis& axis) {
  const std::vector<LineCorrection> corrections = as_corrections(statistic);
  return {corrections.size(),
          [corrections, &axis](const Events& events, Replicate& replicate, double* out) {
            if (events.total() < 2 && !axis.ends_are_events)
              std::fill_n(out, corrections.size(), kUndefined);
            if (events.at.size() < 2) return;  // Otherwise all the distances are 0.
            corrected_means(summarise(events, axis), corrections, replicate.random, out);
          }};
}

LineStatistic as_chain_counts(const Rcpp::List& statistic, const Axis& axis) {
  return {Chains::kClasses, LineChainCounts(axis, statistic["fuzz"])};
}

// Several statistics, and for each a matrix with a column for each replicate.
class LineResults {
 public:
  LineResults(const Rcpp::List& statistics, const Axis& axis, std::size_t replicates)
      : matrices(statistics.size()) {
    const Makers<LineStatistic(const Rcpp::List&, const Axis&)> makers{
        {"mean_distance", as_mean_distances},
        {"chain_counts", as_chain_counts},
        {"densest_run", as_window_scan<densest_run>},
        {"likeliest_window", as_window_scan<likeliest_window>},
        {"shortest_run", as_window_scan<shortest_run>},
        {"best_cluster", as_cluster_scan},
    };
    for (R_xlen_t i = 0; i < statistics.size(); ++i) {
      statistics_.push_back(find_maker(makers, statistics[i])(statistics[i], axis));
      Rcpp::NumericMatrix values(static_cast<int>(statistics_.back().width),
                                 static_cast<int>(replicates));
      matrices[i] = values;
      values_.push_back(values.begin());
    }
    matrices.names() = statistics.names();
  }

  auto make_measurer() const {
    return [this, own = statistics_](const Events& events, Replicate& replicate) {
      for (std::size_t i = 0; i < own.size(); ++i) {
        own[i].measure(events, replicate, values_[i] + own[i].width * replicate.slot);
      }
    };
  }

  Rcpp::List matrices;

 private:
  std::vector<LineStatistic> statistics_;
  std::vector<double*> values_;
};

}  // namespace

// `seed` is for statistics that break ties.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_measure_line(const Rcpp::List& tally, const Rcpp::List& axis,
                            const Rcpp::List& statistics, double seed, const Rcpp::List& control) {
  const Session session(control);
  const Axis line = as_axis(axis);
  const LineResults results(statistics, line, 1);
  Replicate only{Random(as_size(seed), 0), 0, 0, session.execution()};
  results.make_measurer()(as_events(tally), only);
  return results.matrices;
}

// The `statistics` of each replicate of a `recipe`, on an `axis`.
Job nearstat::as_line_simulation(const Rcpp::List& description, const Execution& execution) {
  const Rcpp::List statistics = description["statistics"];
  const Schedule schedule = as_schedule(description["schedule"]);
  Job job;
  const Axis& axis = job.make<Axis>(as_axis(description["axis"]));
  const LineResults& results = job.make<LineResults>(statistics, axis, schedule.batches);
  const LineProcess& process = job.keep(as_line_process(description["recipe"], axis, execution));
  job.result = results.matrices;
  job.run = [schedule, &process, &results](const Execution& own) {
    run_replicates(
        schedule, process, [&] { return results.make_measurer(); }, own);
  };
  return job;
}

// The means of n uniform events, which need no positions.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_rnnmean(double n, const Rcpp::List& statistic, const Rcpp::List& schedule,
                                const Rcpp::List& control) {
  const Session session(control);
  const std::vector<LineCorrection> corrections = as_corrections(statistic);
  const auto make_statistic = [&] {
    return [&](const std::vector<double>& gaps, Replicate& replicate, double* out) {
      corrected_means(summarise(gaps), corrections, replicate.random, out);
    };
  };
  return collect_replicates(UniformGaps{as_size(n)}, corrections.size(), make_statistic, schedule,
                            session.execution());
}

// A column for the best cluster, and for each further one whose ratio is above `least`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_scan_clusters(const Rcpp::List& tally, const Rcpp::List& axis,
                                      const Rcpp::List& statistic, double least,
                                      const Rcpp::List& control) {
  const Session session(control);
  const Axis line = as_axis(axis);
  Places places(line);
  places.load(as_events(tally));
  const std::vector<Run> runs = as_search(statistic).all(places, least, session.execution());
  Rcpp::NumericMatrix result(kRunValues, static_cast<int>(runs.size()));
  for (std::size_t i = 0; i < runs.size(); ++i) {
    write_run(runs[i], places, result.begin() + kRunValues * i);
  }
  return result;
}
