// The long steps of the tests. R's thread builds each job from the list that describes it, and any
// thread may then run it, so the jobs of many patterns can run side by side. jobs.cpp has the table
// of their kinds.
#ifndef NEARSTAT_JOBS_H
#define NEARSTAT_JOBS_H

#include <cstddef>
#include <functional>
#include <utility>

#include "convert.h"

namespace nearstat {

struct Job {
  Rcpp::RObject result;
  std::function<void(const Execution&)> run;  // Fills the result, and never calls R.
};

// The job whose result has `width` numbers for each batch of replicates, at first zero. Each thread
// gets its own `measure(sample, replicate, out)` from `make_measure()`, to fill them in at `out`.
template <class Process, class MakeMeasure>
Job replicate_job(const Schedule& schedule, Process process, std::size_t width,
                  MakeMeasure make_measure) {
  Rcpp::NumericVector values(static_cast<R_xlen_t>(width * schedule.batches));
  auto make_collector = [width, make = std::move(make_measure), out = values.begin()] {
    return [width, out, measure = make()](const auto& sample, Replicate& replicate) mutable {
      measure(sample, replicate, out + width * replicate.slot);
    };
  };
  auto run = [schedule, process = std::move(process),
              make = std::move(make_collector)](const Execution& execution) {
    run_replicates(schedule, process, make, execution);
  };
  return {Rcpp::RObject(values), std::move(run)};
}

// The job borrows R's vectors.
using JobMaker = Job(Input description, const Execution& execution);

JobMaker as_gap_shuffle, as_type_shuffle, as_case_shuffle, as_mark_shuffle, as_group_shuffle;
JobMaker as_residual_shuffle, as_residual_flips, as_subsample_means, as_uniform_means, as_g_study,
    as_global_test;

}  // namespace nearstat

#endif
