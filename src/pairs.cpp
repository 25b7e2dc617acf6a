#include <memory>
#include <utility>

#include "convert.h"
#include "core/pairs/statistic.h"
#include "statistics.h"

using namespace nearstat;

namespace {

// `correction` and `output` count from 0 along their enumerations.
template <class Tally>
StatisticPointer as_pair_curve(Tally tally, const Rcpp::List& statistic, const Window& window,
                               const Execution& execution) {
  auto curve = std::make_unique<PairCurve<Tally>>(
      window, std::move(tally), static_cast<PairCorrection>(size_field(statistic, "correction")),
      static_cast<PairOutput>(size_field(statistic, "output")), as_roles(statistic), execution);
  if (statistic.containsElementNamed("places")) {
    curve->fix_places(as_points(statistic["places"]), execution);
  }
  return curve;
}

}  // namespace

StatisticPointer nearstat::as_pair_counts(const Rcpp::List& statistic, const Window& window,
                                          const Execution& execution) {
  StepTally tally(as_view(statistic["r"]), window.tolerance());
  return as_pair_curve(std::move(tally), statistic, window, execution);
}

StatisticPointer nearstat::as_pair_density(const Rcpp::List& statistic, const Window& window,
                                           const Execution& execution) {
  KernelTally tally(as_view(statistic["r"]), Rcpp::as<double>(statistic["bandwidth"]),
                    window.tolerance());
  return as_pair_curve(std::move(tally), statistic, window, execution);
}
