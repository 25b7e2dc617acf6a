#include <cmath>
#include <deque>
#include <memory>

#include "convert.h"
#include "core/empty_space/statistic.h"
#include "core/g/statistic.h"
#include "core/g/study.h"
#include "core/g/true_g.h"
#include "processes.h"
#include "statistics.h"

using namespace nearstat;

namespace {

// `codes` count from 0 along Estimator.
GSettings as_settings(SEXP r, const Rcpp::List& settings) {
  GSettings result;
  result.r = as_view(r);
  for (const int code : Rcpp::as<std::vector<int>>(settings["codes"])) {
    result.estimators.push_back(static_cast<Estimator>(code));
  }
  const double rotations = settings["rotations"];
  result.rotations = std::isinf(rotations) ? GSettings::kEveryAngle : as_size(rotations);
  result.prior = settings["prior"];
  return result;
}

// A window with its erosion, if the estimators need one.
struct Region {
  Region(const Rcpp::List& description, bool erode, const Execution& execution)
      : window(as_window(description)),
        erosion(erode ? std::make_unique<Erosion>(window, execution) : nullptr) {}

  Window window;
  std::unique_ptr<Erosion> erosion;
};

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_g_estimate(const Rcpp::List& patterns, const Rcpp::List& distances,
                                   const Rcpp::NumericVector& r, const Rcpp::List& settings,
                                   const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const GSettings wanted = as_settings(r, settings);
  std::deque<Region> regions;
  std::vector<Field> fields;
  for (R_xlen_t i = 0; i < patterns.size(); ++i) {
    execution.checkpoint();
    const Rcpp::List pattern = patterns[i];
    const Region& region =
        regions.emplace_back(pattern["window"], wanted.needs_erosion(), execution);
    fields.push_back({&region.window, region.erosion.get()});
    fields.back().measure(as_points(pattern), as_view(distances[i]).begin(), wanted, execution);
  }
  Rcpp::NumericVector result = new_vector(wanted.width());
  GEstimator(wanted, execution.threads).estimate(fields, result.begin(), execution);
  return result;
}

StatisticPointer nearstat::as_g_curves(const Rcpp::List& statistic, const Window& window,
                                       const Execution& execution) {
  return std::make_unique<GCurves>(window, as_settings(statistic["r"], statistic),
                                   as_roles(statistic), execution);
}

// `density` is the number of test places in a unit of area.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_f_estimate(const Rcpp::List& patterns, double density,
                                   const Rcpp::NumericVector& r, const Rcpp::List& settings,
                                   const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const GSettings wanted = as_settings(r, settings);
  std::deque<Window> windows;
  std::deque<EmptySpace> spaces;
  std::vector<Field> fields;
  NeighbourIndex index;
  for (R_xlen_t i = 0; i < patterns.size(); ++i) {
    execution.checkpoint();
    const Rcpp::List pattern = patterns[i];
    const Window& window = windows.emplace_back(as_window(pattern["window"]));
    const EmptySpace& space =
        spaces.emplace_back(window, density * window.area(), wanted, execution);
    index.build(as_points(pattern), execution);
    space.measure(index, fields.emplace_back(space.blank_field()), execution);
  }
  Rcpp::NumericVector result = new_vector(wanted.width());
  GEstimator(wanted, execution.threads).estimate(fields, result.begin(), execution);
  return result;
}

StatisticPointer nearstat::as_f_curves(const Rcpp::List& statistic, const Window& window,
                                       const Execution& execution) {
  return std::make_unique<FCurves>(window, Rcpp::as<double>(statistic["places"]),
                                   as_settings(statistic["r"], statistic), execution);
}

StatisticPointer nearstat::as_j_curves(const Rcpp::List& statistic, const Window& window,
                                       const Execution& execution) {
  return std::make_unique<JCurves>(as_g_curves(statistic, window, execution),
                                   as_f_curves(statistic, window, execution),
                                   Rcpp::as<double>(statistic["largest_f"]));
}

StatisticPointer nearstat::as_hopkins_skellam(const Rcpp::List& statistic, const Window& window,
                                              const Execution&) {
  return std::make_unique<HopkinsSkellam>(window, Rcpp::as<double>(statistic["places"]));
}

// `windows` is increasing.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_g_study(const Rcpp::List& process, const Rcpp::List& window,
                                const Rcpp::NumericVector& windows, const Rcpp::NumericVector& r,
                                const Rcpp::NumericVector& truth, const Rcpp::List& settings,
                                const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  const GSettings wanted = as_settings(r, settings);
  const View<double> counts = as_view(windows);
  const View<double> true_g = as_view(truth);
  const Region region(window, wanted.needs_erosion(), session.execution());
  const ProcessPointer planar = as_process(process, region.window, session.execution());
  const RepeatedProcess repeated{*planar, region.window, as_size(counts.back())};
  const auto make_statistic = [&] {
    return StudySums(repeated, region.erosion.get(), wanted, counts, true_g);
  };
  return collect_replicates(repeated, StudySums::kSums * wanted.width() * counts.size(),
                            make_statistic, plan, session.execution());
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_g_true(const Rcpp::List& process, const std::vector<double>& r,
                               const Rcpp::List& control) {
  const Session session(control);
  std::unique_ptr<TrueG> g;
  if (Rcpp::as<std::string>(process["kind"]) == "neyman_scott") {
    g = std::make_unique<ClusterG>(as_cluster_model(process));
  } else {
    g = std::make_unique<GridG>(as_grid_model(process));
  }
  std::vector<double> result(r.size());
  parallel_for(r.size(), 1, session.execution(), [&](std::size_t k) { result[k] = (*g)(r[k]); });
  return result;
}

// For the tests, which check the weights of Hanisch's estimator directly.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_eroded_area(const Rcpp::List& window, std::vector<double> depths,
                                    const Rcpp::List& control) {
  const Session session(control);
  const Region region(window, true, session.execution());
  for (double& depth : depths) depth = region.erosion->area(depth);
  return depths;
}
