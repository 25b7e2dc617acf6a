// The long steps of the tests. R's thread builds each job from the list that describes it, and any
// thread may then run it, so the jobs of many patterns can run side by side. jobs.cpp has the table
// of their kinds.
#ifndef NEARSTAT_JOBS_H
#define NEARSTAT_JOBS_H

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "convert.h"

namespace nearstat {

class Job {
 public:
  Rcpp::RObject result;
  std::function<void(const Execution&)> run;  // Fills the result, and never calls R.

  // These hold something that `run` borrows.
  template <class T>
  const T& keep(std::unique_ptr<T> pointer) {
    const T& kept = *pointer;
    kept_.emplace_back(std::move(pointer));
    return kept;
  }
  template <class T, class... Arguments>
  const T& make(Arguments&&... arguments) {
    return keep(std::make_unique<T>(std::forward<Arguments>(arguments)...));
  }

  // Makes this the job of collect_replicates(). The process is borrowed.
  template <class Process, class MakeStatistic>
  void collect(const Process& process, std::size_t width, MakeStatistic make_statistic,
               const Schedule& schedule) {
    Rcpp::NumericVector values(static_cast<R_xlen_t>(width * schedule.batches));
    result = values;
    run = [=, &process, out = values.begin()](const Execution& execution) {
      collect_into(out, process, width, make_statistic, schedule, execution);
    };
  }

 private:
  std::vector<std::shared_ptr<const void>> kept_;
};

// The job borrows R's vectors.
using JobMaker = Job(Input description, const Execution& execution);

JobMaker as_gap_shuffle;
JobMaker as_type_shuffle;
JobMaker as_case_shuffle;
JobMaker as_global_test;

}  // namespace nearstat

#endif
