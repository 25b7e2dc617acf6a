#include "convert.h"
#include "core/counts/quadrat_statistics.h"
#include "statistics.h"

using namespace nearstat;

StatisticPointer nearstat::as_quadrat_pearson(const Rcpp::List& statistic, const Window& window,
                                              const Execution&) {
  return std::make_unique<QuadratPearson>(Quadrats(window, statistic["nx"], statistic["ny"]));
}

StatisticPointer nearstat::as_quadrat_counts(const Rcpp::List& statistic, const Window& window,
                                             const Execution&) {
  return std::make_unique<QuadratCounts>(Quadrats(window, statistic["nx"], statistic["ny"]));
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
