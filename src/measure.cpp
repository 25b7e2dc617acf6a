#include "jobs.h"
#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

StatisticMaker& maker_of(Plane, Input statistic) {
  const Choices<StatisticMaker*> makers{
      {"mean_distance", as_mean_distance<Plane>},
      {"quadrat_counts", as_quadrat_counts},
      {"quadrat_pearson", as_quadrat_pearson},
      {"chain_counts", as_chain_counts},
      {"g", as_g_curves<Plane>},
      {"f", as_f_curves<Plane>},
      {"j", as_j_curves<Plane>},
      {"hopkins_skellam", as_hopkins_skellam},
      {"pair_counts", as_pair_counts<Plane>},
      {"pair_density", as_pair_density},
  };
  return *statistic["kind"].choice(makers);
}

StatisticMakerIn<Solid>& maker_of(Solid, Input statistic) {
  const Choices<StatisticMakerIn<Solid>*> makers{
      {"mean_distance", as_mean_distance<Solid>},
      {"g", as_g_curves<Solid>},
      {"f", as_f_curves<Solid>},
      {"j", as_j_curves<Solid>},
      {"pair_counts", as_pair_counts<Solid>},
  };
  return *statistic["kind"].choice(makers);
}

// Makes the job's result a matrix for each statistic, with so many columns.
template <class Space>
View<MeasurementIn<Space>> as_measurements(Input statistics, const typename Space::Region& window,
                                           std::size_t columns, Job& job,
                                           const Execution& execution) {
  Rcpp::List matrices(statistics.size());
  auto measurements = std::make_unique<std::vector<MeasurementIn<Space>>>();
  R_xlen_t next = 0;
  for (const Input description : statistics.elements()) {
    auto statistic = maker_of(Space(), description)(description, window, execution);
    Rcpp::NumericMatrix values = new_matrix(statistic->width(), columns);
    matrices[next++] = values;
    measurements->push_back({std::move(statistic), values.begin()});
  }
  matrices.names() = Rf_getAttrib(statistics.sexp(), R_NamesSymbol);
  job.result = matrices;
  return job.keep(std::move(measurements));
}

}  // namespace

Roles nearstat::as_roles(Input statistic) {
  Roles roles;
  if (!statistic.has("from")) return roles;
  const View<int> from = statistic["from"].flags();
  const View<int> to = statistic["to"].flags();
  require(from.size() == to.size());
  for (std::size_t i = 0; i < from.size(); ++i) roles.add_row(from[i] == TRUE, to[i] == TRUE);
  return roles;
}

// The `statistics` of a `pattern`.
Job nearstat::as_measuring(Input description, const Execution& execution) {
  const Input pattern = description["pattern"];
  return in_space_of(pattern, [&](auto space) {
    using Space = decltype(space);
    Job job;
    const auto& region = job.keep(region_in(space, pattern["window"]));
    const auto wanted =
        as_measurements<Space>(description["statistics"], region, 1, job, execution);
    job.run = [wanted, metric = region.metric(),
               points = points_in(space, pattern)](const Execution& own) {
      Replicate only{Random(0, 0), 0, 0, own};
      WorkbenchIn<Space>(wanted, 0, own.threads, metric).measure(points, only);
    };
    return job;
  });
}

// The `statistics` of each replicate of a `recipe`, in a `window`.
Job nearstat::as_simulation(Input description, const Execution& execution) {
  const Input window = description["window"];
  const Schedule schedule = as_schedule(description["schedule"]);
  return in_space_of(window, [&](auto space) {
    using Space = decltype(space);
    Job job;
    const auto& region = job.keep(region_in(space, window));
    const auto wanted =
        as_measurements<Space>(description["statistics"], region, schedule.batches, job, execution);
    const auto& process = job.keep(as_process(description["recipe"], region, execution));
    job.run = [schedule, &process, wanted, metric = region.metric()](const Execution& own) {
      measure_replicates<Space>(schedule, process, wanted, own, metric);
    };
    return job;
  });
}
