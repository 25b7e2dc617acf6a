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
template <class Space>
struct ErodedRegion {
  ErodedRegion(const Rcpp::List& description, bool erode, const Execution& execution)
      : window(region_in(Space(), description)),
        erosion(erode ? std::make_unique<ErosionIn<Space>>(*window, execution) : nullptr) {}

  std::unique_ptr<typename Space::Region> window;
  std::unique_ptr<ErosionIn<Space>> erosion;
};

template <class Space>
Rcpp::NumericVector pool(const std::vector<FieldIn<Space>>& fields, const GSettings& wanted,
                         const Execution& execution) {
  Rcpp::NumericVector result = new_vector(wanted.width());
  GEstimator<Space>(wanted, execution.threads).estimate(fields, result.begin(), execution);
  return result;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_g_estimate(const Rcpp::List& patterns, const Rcpp::List& distances,
                                   const Rcpp::NumericVector& r, const Rcpp::List& settings,
                                   const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const GSettings wanted = as_settings(r, settings);
  return in_space_of(patterns[0], [&](auto space) {
    using Space = decltype(space);
    std::vector<ErodedRegion<Space>> regions;
    std::vector<FieldIn<Space>> fields;
    for (R_xlen_t i = 0; i < patterns.size(); ++i) {
      execution.checkpoint();
      const Rcpp::List pattern = patterns[i];
      const auto& region =
          regions.emplace_back(pattern["window"], wanted.needs_erosion(), execution);
      fields.push_back({region.window.get(), region.erosion.get()});
      fields.back().measure(points_in(space, pattern), as_view(distances[i]).begin(), wanted,
                            execution);
    }
    return pool(fields, wanted, execution);
  });
}

template <class Space>
StatisticPointerIn<Space> nearstat::as_g_curves(const Rcpp::List& statistic,
                                                const typename Space::Region& window,
                                                const Execution& execution) {
  return std::make_unique<GCurves<Space>>(window, as_settings(statistic["r"], statistic),
                                          as_roles(statistic), execution);
}
template StatisticMakerIn<Plane> nearstat::as_g_curves<Plane>;
template StatisticMakerIn<Solid> nearstat::as_g_curves<Solid>;

// `density` is the number of test places in a unit of area or volume.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_f_estimate(const Rcpp::List& patterns, double density,
                                   const Rcpp::NumericVector& r, const Rcpp::List& settings,
                                   const Rcpp::List& control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const GSettings wanted = as_settings(r, settings);
  return in_space_of(patterns[0], [&](auto space) {
    using Space = decltype(space);
    std::vector<std::unique_ptr<typename Space::Region>> windows;
    std::deque<EmptySpace<Space>> gaps;
    std::vector<FieldIn<Space>> fields;
    SearchIn<Space> search;
    for (R_xlen_t i = 0; i < patterns.size(); ++i) {
      execution.checkpoint();
      const Rcpp::List pattern = patterns[i];
      const auto& window = *windows.emplace_back(region_in(space, pattern["window"]));
      const auto& empty = gaps.emplace_back(window, density * window.size(), wanted, execution);
      search.hold(points_in(space, pattern));
      empty.measure(search.build(execution), fields.emplace_back(empty.blank_field()), execution);
    }
    return pool(fields, wanted, execution);
  });
}

template <class Space>
StatisticPointerIn<Space> nearstat::as_f_curves(const Rcpp::List& statistic,
                                                const typename Space::Region& window,
                                                const Execution& execution) {
  return std::make_unique<FCurves<Space>>(window, Rcpp::as<double>(statistic["places"]),
                                          as_settings(statistic["r"], statistic), execution);
}
template StatisticMakerIn<Plane> nearstat::as_f_curves<Plane>;
template StatisticMakerIn<Solid> nearstat::as_f_curves<Solid>;

template <class Space>
StatisticPointerIn<Space> nearstat::as_j_curves(const Rcpp::List& statistic,
                                                const typename Space::Region& window,
                                                const Execution& execution) {
  return std::make_unique<JCurves<Space>>(as_g_curves<Space>(statistic, window, execution),
                                          as_f_curves<Space>(statistic, window, execution),
                                          Rcpp::as<double>(statistic["largest_f"]));
}
template StatisticMakerIn<Plane> nearstat::as_j_curves<Plane>;
template StatisticMakerIn<Solid> nearstat::as_j_curves<Solid>;

StatisticPointer nearstat::as_hopkins_skellam(const Rcpp::List& statistic, const Window& window,
                                              const Execution&) {
  return std::make_unique<HopkinsSkellam>(window, Rcpp::as<double>(statistic["places"]));
}

// `windows` is increasing.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_g_study(const Rcpp::List& process, const Rcpp::List& window,
                                const Rcpp::NumericVector& windows, const Rcpp::NumericVector& r,
                                const Rcpp::NumericVector& truth, const Rcpp::List& settings,
                                const Rcpp::List& schedule, const Rcpp::List& control) {
  const Session session(control);
  const GSettings wanted = as_settings(r, settings);
  const View<double> counts = as_view(windows);
  const View<double> true_g = as_view(truth);
  const ErodedRegion<Plane> region(window, wanted.needs_erosion(), session.execution());
  const ProcessPointer planar = as_process(process, *region.window, session.execution());
  const RepeatedProcess repeated{*planar, *region.window, as_size(counts.back())};
  const auto make_statistic = [&] {
    return StudySums(repeated, region.erosion.get(), wanted, counts, true_g);
  };
  return collect_replicates(repeated, StudySums::kSums * wanted.width() * counts.size(),
                            make_statistic, schedule, session.execution());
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
  const ErodedRegion<Plane> region(window, true, session.execution());
  for (double& depth : depths) depth = region.erosion->area(depth);
  return depths;
}
