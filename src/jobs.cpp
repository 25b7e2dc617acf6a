#include "jobs.h"

#include <algorithm>

using namespace nearstat;

// The result of each job. A lone job has all the threads, and several have a share each.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_run_jobs(Input descriptions, Input control) {
  const Choices<JobMaker*> makers{
      {"measure", as_measuring},
      {"simulate", as_simulation},
      {"simulate_line", as_line_simulation},
      {"shuffle_gaps", as_gap_shuffle},
      {"shuffle_types", as_type_shuffle},
      {"shuffle_cases", as_case_shuffle},
      {"global_test", as_global_test},
  };
  const Session session(control);
  const Execution& execution = session.execution();
  std::vector<Job> jobs;
  jobs.reserve(descriptions.size());
  Rcpp::List results(descriptions.size());
  R_xlen_t next = 0;
  for (const Input description : descriptions.elements()) {
    execution.checkpoint();
    jobs.push_back(description["kind"].choice(makers)(description, execution));
    results[next++] = jobs.back().result;
  }
  if (jobs.size() == 1) {
    jobs[0].run(execution);
  } else {
    parallel_for(jobs.size(), 1, execution, [&](std::size_t i) {
      jobs[i].run(execution.nested(std::max<std::size_t>(1, execution.threads / jobs.size())));
    });
  }
  return results;
}
