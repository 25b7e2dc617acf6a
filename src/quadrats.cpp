#include "convert.h"
#include "core/counts/quadrat_statistics.h"
#include "statistics.h"

using namespace nearstat;

namespace {

Quadrats as_quadrats(const Window& window, Input nx, Input ny) {
  return {window, static_cast<int>(nx.count(1)), static_cast<int>(ny.count(1))};
}

}  // namespace

StatisticPointer nearstat::as_quadrat_pearson(Input statistic, const Window& window,
                                              const Execution&) {
  return std::make_unique<QuadratPearson>(as_quadrats(window, statistic["nx"], statistic["ny"]));
}

StatisticPointer nearstat::as_quadrat_counts(Input statistic, const Window& window,
                                             const Execution&) {
  return std::make_unique<QuadratCounts>(as_quadrats(window, statistic["nx"], statistic["ny"]));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_quadrat_count(Input pattern, Input nx, Input ny) {
  const PointView points = as_points(pattern);
  const Quadrats quadrats = as_quadrats(as_window(pattern["window"]), nx, ny);
  std::vector<double> counts;
  quadrats.count(points, counts);
  return Rcpp::List::create(Rcpp::Named("counts") = counts, Rcpp::Named("areas") = quadrats.areas(),
                            Rcpp::Named("pearson") = quadrats.pearson(counts, points.size()));
}
