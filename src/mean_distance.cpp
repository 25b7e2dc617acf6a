#include "core/distances/mean_distance.h"

#include <numeric>

#include "convert.h"
#include "core/simulate/resampling.h"
#include "statistics.h"

using namespace nearstat;

// `correction` counts from 0 along PlanarCorrection.
template <class Space>
StatisticPointerIn<Space> nearstat::as_mean_distance(Input statistic,
                                                     const typename Space::Region& window,
                                                     const Execution&) {
  const auto correction = static_cast<PlanarCorrection>(statistic["correction"].count(0, 3));
  return std::make_unique<MeanDistance<Space>>(window, correction, statistic["squared"].flag());
}
template StatisticMakerIn<Plane> nearstat::as_mean_distance<Plane>;
template StatisticMakerIn<Solid> nearstat::as_mean_distance<Solid>;

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_subsample_means(const Rcpp::NumericVector& values, double m, Input schedule,
                                        Input control) {
  const Session session(control);
  require(m >= 1 && m <= real(as_view(values).size()));
  const auto make_statistic = [m] {
    return [m](const std::vector<double>& sample, Replicate&, double* out) {
      *out = std::accumulate(sample.begin(), sample.end(), 0.0) / m;
    };
  };
  return collect_replicates(Resampling{as_view(values), as_size(m)}, 1, make_statistic, schedule,
                            session.execution());
}
