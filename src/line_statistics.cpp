#include <algorithm>
#include <functional>

#include "core/line/chain_counts.h"
#include "core/line/mean_distance.h"
#include "core/scan/clusters.h"
#include "core/scan/windows.h"
#include "core/simulate/line_gaps.h"
#include "jobs.h"
#include "line_processes.h"
#include "statistics.h"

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
LineStatistic as_window_scan(Input statistic, const Axis& axis) {
  return run_statistic(axis,
                       [size = statistic["size"].number()](const Places& places, const Execution&) {
                         return find(places, size);
                       });
}

ClusterSearch as_search(Input statistic) {
  return {statistic["min_count"].number(), statistic["reach"].number()};
}

LineStatistic as_cluster_scan(Input statistic, const Axis& axis) {
  return run_statistic(axis, [search = as_search(statistic)](const Places& places,
                                                             const Execution& execution) mutable {
    return search.best(places, execution);
  });
}

LineStatistic as_mean_distances(Input statistic, const Axis& axis) {
  const std::vector<LineCorrection> corrections = as_line_corrections(statistic["correction"]);
  return {corrections.size(),
          [corrections, &axis](const Events& events, Replicate& replicate, double* out) {
            if (events.total() < 2 && !axis.ends_are_events)
              std::fill_n(out, corrections.size(), kUndefined);
            if (events.at.size() < 2) return;  // Otherwise all the distances are 0.
            corrected_means(summarise(events, axis), corrections, replicate.random, out);
          }};
}

LineStatistic as_chain_counts(Input statistic, const Axis& axis) {
  return {Chains::kClasses, LineChainCounts(axis, statistic["fuzz"].number())};
}

// Several statistics, and for each a matrix with a column for each replicate.
class LineResults {
 public:
  LineResults(Input statistics, const Axis& axis, std::size_t replicates)
      : matrices(statistics.size()) {
    const Choices<LineStatistic (*)(Input, const Axis&)> makers{
        {"mean_distance", as_mean_distances},
        {"chain_counts", as_chain_counts},
        {"densest_run", as_window_scan<densest_run>},
        {"likeliest_window", as_window_scan<likeliest_window>},
        {"shortest_run", as_window_scan<shortest_run>},
        {"best_cluster", as_cluster_scan},
    };
    R_xlen_t next = 0;
    for (const Input statistic : statistics.elements()) {
      statistics_.push_back(statistic["kind"].choice(makers)(statistic, axis));
      Rcpp::NumericMatrix values = new_matrix(statistics_.back().width, replicates);
      matrices[next++] = values;
      values_.push_back(values.begin());
    }
    matrices.names() = Rf_getAttrib(statistics.sexp(), R_NamesSymbol);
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
Rcpp::List cpp_measure_line(Input tally, Input axis, Input statistics, Input seed, Input control) {
  const Session session(control);
  const Axis line = as_axis(axis);
  const LineResults results(statistics, line, 1);
  Replicate only{Random(seed.count(0, 0x1p53), 0), 0, 0, session.execution()};
  results.make_measurer()(as_events(tally), only);
  return results.matrices;
}

// The `statistics` of each replicate of a `recipe`, on an `axis`.
Job nearstat::as_line_simulation(Input description, const Execution& execution) {
  const Input statistics = description["statistics"];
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
Rcpp::NumericVector cpp_rnnmean(Input n, Input statistic, Input schedule, Input control) {
  const Session session(control);
  const std::vector<LineCorrection> corrections = as_line_corrections(statistic["correction"]);
  const auto make_statistic = [&] {
    return [&](const std::vector<double>& gaps, Replicate& replicate, double* out) {
      corrected_means(summarise(gaps), corrections, replicate.random, out);
    };
  };
  return collect_replicates(UniformGaps{n.count(2)}, corrections.size(), make_statistic, schedule,
                            session.execution());
}

// A column for the best cluster, and for each further one whose ratio is above `least`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_scan_clusters(Input tally, Input axis, Input statistic, double least,
                                      Input control) {
  const Session session(control);
  const Axis line = as_axis(axis);
  Places places(line);
  places.load(as_events(tally));
  const std::vector<Run> runs = as_search(statistic).all(places, least, session.execution());
  Rcpp::NumericMatrix result = new_matrix(kRunValues, runs.size());
  for (std::size_t i = 0; i < runs.size(); ++i) {
    write_run(runs[i], places, result.begin() + kRunValues * i);
  }
  return result;
}
