#include <numeric>

#include "convert.h"
#include "core/counts/quadrats.h"
#include "core/distances/mean_distance.h"
#include "core/simulate/planar_process.h"
#include "core/simulate/resampling.h"

using namespace nearstat;

// `correction` counts from 0 along PlanarCorrection.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_simulate_mean_distance(double n, const Rcpp::List& window, int correction,
                                               bool squared, const Rcpp::List& plan,
                                               const Rcpp::List& control) {
  const Session session(control);
  const Window region = as_window(window);
  const auto make_statistic = [&] {
    return [mean = MeanDistance(region, static_cast<PlanarCorrection>(correction), squared,
                                as_size(n))](const Points& points, Replicate& replicate,
                                             double* out) mutable {
      *out = mean(points.view(), replicate.execution);
    };
  };
  return collect_replicates(PlanarProcess(Model::uniform(as_size(n)), region), 1, make_statistic,
                            plan, session.execution());
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_subsample_means(const Rcpp::NumericVector& values, double m,
                                        const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  const auto make_statistic = [m] {
    return [m](const std::vector<double>& sample, Replicate&, double* out) {
      *out = std::accumulate(sample.begin(), sample.end(), 0.0) / m;
    };
  };
  return collect_replicates(Resampling{as_view(values), as_size(m)}, 1, make_statistic, plan,
                            session.execution());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_quadrat_count(const Rcpp::List& pattern, int nx, int ny) {
  const PointView points = as_points(pattern);
  const Quadrats quadrats(as_window(pattern["window"]), nx, ny);
  std::vector<double> counts;
  quadrats.count(points, counts);
  return Rcpp::List::create(Rcpp::Named("counts") = counts, Rcpp::Named("areas") = quadrats.areas(),
                            Rcpp::Named("pearson") = quadrats.pearson(counts, points.size()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_simulate_quadrats(double n, const Rcpp::List& window, int nx, int ny,
                                          const Rcpp::List& plan, const Rcpp::List& control) {
  const Session session(control);
  const Window region = as_window(window);
  const Quadrats quadrats(region, nx, ny);
  const auto make_statistic = [&] {
    return [&, counts = quadrats.areas()](const Points& points, Replicate& replicate,
                                          double* out) mutable {
      if (counts.size() > 4096) replicate.execution.checkpoint();
      quadrats.count(points.view(), counts);
      *out = quadrats.pearson(counts, points.size());
    };
  };
  return collect_replicates(PlanarProcess(Model::uniform(as_size(n)), region), 1, make_statistic,
                            plan, session.execution());
}
