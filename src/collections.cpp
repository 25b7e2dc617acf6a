#include <algorithm>
#include <memory>
#include <vector>

#include "convert.h"
#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

// One pattern, its null model, and a statistic of one value.
struct Job {
  std::shared_ptr<const Window> window;
  PointView points;
  ReplicatePlan plan;
  ProcessPointer process;
  std::vector<Measurement> measurements;

  void run(double* observed, double* simulated, const Execution& execution) {
    Replicate only{Random(0, 0), 0, 0, execution};
    measurements[0].values = observed;
    Workbench(measurements, 0, execution.threads).measure(points, only);
    measurements[0].values = simulated;
    measure_replicates<Plane>(plan, *process, measurements, execution);
  }
};

StatisticPointer as_single_value(const Rcpp::List& statistic, const Window& window,
                                 const Execution& execution) {
  const Makers<StatisticMaker> makers{{"mean_distance", as_mean_distance},
                                      {"hopkins_skellam", as_hopkins_skellam}};
  return find_maker(makers, statistic)(statistic, window, execution);
}

std::vector<Job> as_jobs(const Rcpp::List& descriptions, const Execution& execution) {
  std::vector<Job> jobs;
  SEXP last_window = nullptr;
  std::shared_ptr<const Window> window;
  for (const Rcpp::List description : descriptions) {
    const Rcpp::List pattern = description["pattern"];
    if (const SEXP own = pattern["window"]; own != last_window) {
      window = std::make_shared<const Window>(as_window(own));
      last_window = own;
    }
    std::vector<Measurement> measurements;
    measurements.push_back(
        {as_single_value(description["statistic"], *window, execution), nullptr});
    jobs.push_back({window, as_points(pattern), as_plan(description["plan"]),
                    as_process(description["recipe"], *window, execution),
                    std::move(measurements)});
  }
  return jobs;
}

}  // namespace

// The `observed` value of each job, and a column of its `nsim` `simulated` ones.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_measure_patterns(const Rcpp::List& descriptions, int nsim,
                                const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  std::vector<Job> jobs = as_jobs(descriptions, execution);
  Rcpp::NumericVector observed(descriptions.size());
  Rcpp::NumericMatrix simulated(nsim, static_cast<int>(descriptions.size()));
  double* const observed_at = observed.begin();
  double* const simulated_at = simulated.begin();
  const Execution each =
      execution.nested(std::max<std::size_t>(1, execution.threads / jobs.size()));
  parallel_for(jobs.size(), 1, execution, [&](std::size_t i) {
    jobs[i].run(observed_at + i, simulated_at + i * as_size(nsim), each);
  });
  return Rcpp::List::create(Rcpp::Named("observed") = observed,
                            Rcpp::Named("simulated") = simulated);
}
