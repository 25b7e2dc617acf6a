#include "convert.h"
#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

StatisticMaker& maker_of(Plane, const Rcpp::List& statistic) {
  const Makers<StatisticMaker> makers{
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
  return find_maker(makers, statistic);
}

StatisticMakerIn<Solid>& maker_of(Solid, const Rcpp::List& statistic) {
  const Makers<StatisticMakerIn<Solid>> makers{
      {"mean_distance", as_mean_distance<Solid>},
      {"g", as_g_curves<Solid>},
      {"f", as_f_curves<Solid>},
      {"j", as_j_curves<Solid>},
      {"pair_counts", as_pair_counts<Solid>},
  };
  return find_maker(makers, statistic);
}

// Several statistics, and for each a matrix with a column for each batch.
template <class Space>
struct Results {
  Results(const Rcpp::List& statistics, const typename Space::Region& window, std::size_t batches,
          const Execution& execution)
      : matrices(statistics.size()) {
    for (R_xlen_t i = 0; i < statistics.size(); ++i) {
      auto statistic = maker_of(Space(), statistics[i])(statistics[i], window, execution);
      Rcpp::NumericMatrix values(static_cast<int>(statistic->width()), static_cast<int>(batches));
      matrices[i] = values;
      measurements.push_back({std::move(statistic), values.begin()});
    }
  }

  Rcpp::List matrices;
  std::vector<MeasurementIn<Space>> measurements;
};

}  // namespace

Roles nearstat::as_roles(const Rcpp::List& statistic) {
  Roles roles;
  if (!statistic.containsElementNamed("from")) return roles;
  const Rcpp::LogicalVector from = statistic["from"];
  const Rcpp::LogicalVector to = statistic["to"];
  if (from.size() != to.size()) damaged("object");
  for (R_xlen_t i = 0; i < from.size(); ++i) roles.add_row(from[i] == TRUE, to[i] == TRUE);
  return roles;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_measure(const Rcpp::List& pattern, const Rcpp::List& statistics,
                       const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  return in_space_of(pattern, [&](auto space) {
    using Space = decltype(space);
    const auto region = region_in(space, pattern["window"]);
    const Results<Space> results(statistics, *region, 1, execution);
    Replicate only{Random(0, 0), 0, 0, execution};
    WorkbenchIn<Space>(results.measurements, 0, execution.threads, region->metric())
        .measure(points_in(space, pattern), only);
    return results.matrices;
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_measure_replicates(const Rcpp::List& process, const Rcpp::List& window,
                                  const Rcpp::List& statistics, const Rcpp::List& plan,
                                  const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const ReplicatePlan replicates = as_plan(plan);
  return in_space_of(window, [&](auto space) {
    using Space = decltype(space);
    const auto region = region_in(space, window);
    const Results<Space> results(statistics, *region, replicates.batches, execution);
    measure_replicates<Space>(replicates, *as_process(process, *region, execution),
                              results.measurements, execution, region->metric());
    return results.matrices;
  });
}
