#include "convert.h"
#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

StatisticMaker& maker_of(const Rcpp::List& statistic) {
  const Makers<StatisticMaker> makers{
      {"mean_distance", as_mean_distance},
      {"quadrat_counts", as_quadrat_counts},
      {"quadrat_pearson", as_quadrat_pearson},
      {"chain_counts", as_chain_counts},
      {"g", as_g_curves},
      {"f", as_f_curves},
      {"j", as_j_curves},
      {"hopkins_skellam", as_hopkins_skellam},
      {"pair_counts", as_pair_counts},
      {"pair_density", as_pair_density},
  };
  return find_maker(makers, statistic);
}

// Several statistics, and for each a matrix with a column for each batch.
struct Results {
  Results(const Rcpp::List& statistics, const Window& window, std::size_t batches,
          const Execution& execution)
      : matrices(statistics.size()) {
    for (R_xlen_t i = 0; i < statistics.size(); ++i) {
      StatisticPointer statistic = maker_of(statistics[i])(statistics[i], window, execution);
      Rcpp::NumericMatrix values(static_cast<int>(statistic->width()), static_cast<int>(batches));
      matrices[i] = values;
      measurements.push_back({std::move(statistic), values.begin()});
    }
  }

  Rcpp::List matrices;
  std::vector<Measurement> measurements;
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
  const Window window = as_window(pattern["window"]);
  const Results results(statistics, window, 1, execution);
  Replicate only{Random(0, 0), 0, 0, execution};
  Workbench(results.measurements, 0, execution.threads).measure(as_points(pattern), only);
  return results.matrices;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_measure_replicates(const Rcpp::List& process, const Rcpp::List& window,
                                  const Rcpp::List& statistics, const Rcpp::List& plan,
                                  const Rcpp::List& control) {
  const Session session(control);
  const Window region = as_window(window);
  const ReplicatePlan replicates = as_plan(plan);
  const Results results(statistics, region, replicates.batches, session.execution());
  measure_replicates(replicates, *as_process(process, region, session.execution()),
                     results.measurements, session.execution());
  return results.matrices;
}
