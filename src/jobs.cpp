#include "jobs.h"

#include <algorithm>
#include <memory>

#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

// Makes the job's result a matrix for each statistic, with so many columns.
template <class Space>
auto as_measurements(Input statistics, const typename Space::Region& window, std::size_t columns,
                     Job& job, const Execution& execution) {
  Rcpp::List matrices(statistics.size());
  auto measurements = std::make_shared<std::vector<MeasurementIn<Space>>>();
  R_xlen_t next = 0;
  for (const Input description : statistics.elements()) {
    auto statistic = as_statistic(description, window, execution);
    Rcpp::NumericMatrix values = new_matrix(statistic->width(), columns);
    matrices[next++] = values;
    measurements->push_back({std::move(statistic), values.begin()});
  }
  matrices.names() = Rf_getAttrib(statistics.sexp(), R_NamesSymbol);
  job.result = matrices;
  return measurements;
}

// The `statistics` of a `pattern`. A `seed` is for those that break ties.
Job as_measuring(Input description, const Execution& execution) {
  const Input pattern = description["pattern"];
  return in_space_of(pattern, [&](auto space) {
    using Space = decltype(space);
    Job job;
    const std::shared_ptr region = region_in(space, pattern["window"]);
    const auto wanted =
        as_measurements<Space>(description["statistics"], *region, 1, job, execution);
    const std::size_t seed = description.has("seed") ? description["seed"].count(0, 0x1p53) : 0;
    const auto measure = [wanted, region, seed](const Execution& own, const auto&... data) {
      Replicate only{Random(seed, 0), 0, 0, own};
      MeasurersIn<Space>(*wanted, *region, 0, own.threads)(data..., only);
    };
    if constexpr (std::is_same_v<Space, Line>) {
      job.run = [measure, events = as_events(pattern, execution)](const Execution& own) {
        measure(own, events);
      };
    } else {
      job.run = [measure, points = points_in(space, pattern), values = as_values(pattern)](
                    const Execution& own) { measure(own, points, values); };
    }
    return job;
  });
}

// The `statistics` of each replicate of a `recipe`, in a `window`.
Job as_simulation(Input description, const Execution& execution) {
  const Input window = description["window"];
  const Schedule schedule = as_schedule(description["schedule"]);
  return in_space_of(window, [&](auto space) {
    using Space = decltype(space);
    Job job;
    const std::shared_ptr region = region_in(space, window);
    const auto wanted = as_measurements<Space>(description["statistics"], *region, schedule.batches,
                                               job, execution);
    const std::shared_ptr process = as_process(description["recipe"], *region, execution);
    job.run = [schedule, process, wanted, region](const Execution& own) {
      measure_replicates<Space>(schedule, *process, *wanted, *region, own);
    };
    return job;
  });
}

}  // namespace

// The result of each job. A lone job has all the threads, and several have a share each.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_run_jobs(Input descriptions, Input control) {
  const Choices<JobMaker*> makers{
      {"measure", as_measuring},
      {"simulate", as_simulation},
      {"shuffle_gaps", as_gap_shuffle},
      {"shuffle_types", as_type_shuffle},
      {"shuffle_cases", as_case_shuffle},
      {"shuffle_marks", as_mark_shuffle},
      {"shuffle_groups", as_group_shuffle},
      {"shuffle_residuals", as_residual_shuffle},
      {"flip_residuals", as_residual_flips},
      {"subsample_means", as_subsample_means},
      {"uniform_means", as_uniform_means},
      {"g_study", as_g_study},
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

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_simulate_points(Input process, Input window, Input schedule, Input control) {
  const Session session(control);
  return in_space_of(window, [&](auto space) {
    const auto region = region_in(space, window);
    const auto drawn = as_process(process, *region, session.execution());
    const Schedule replicates = as_schedule(schedule);
    std::vector<SampleIn<decltype(space)>> samples(replicates.batches);
    const auto make_keeper = [&] {
      return [&](const auto& sample, Replicate& replicate) {
        if (sample.counts.empty()) {
          samples[replicate.slot] = sample;
        } else {
          sample.append_points_to(samples[replicate.slot]);
        }
      };
    };
    run_replicates(replicates, *drawn, make_keeper, session.execution());
    Rcpp::List result(samples.size());
    R_xlen_t i = 0;
    for (auto& sample : samples) {
      Rcpp::List points = as_coordinates<decltype(space)>(sample);
      if (!sample.values.empty()) points.attr("values") = sample.values;
      result[i++] = points;
      sample = {};
    }
    return result;
  });
}
