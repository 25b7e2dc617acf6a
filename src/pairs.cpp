#include <memory>
#include <utility>

#include "convert.h"
#include "core/pairs/statistic.h"
#include "statistics.h"

using namespace nearstat;

namespace {

// `correction` and `output` count from 0 along their enumerations.
template <class Space, class Tally>
StatisticPointerIn<Space> as_pair_curve(Tally tally, const Rcpp::List& statistic,
                                        const typename Space::Region& window,
                                        const Execution& execution) {
  auto curve = std::make_unique<PairCurve<Space, Tally>>(
      window, std::move(tally), static_cast<PairCorrection>(size_field(statistic, "correction")),
      static_cast<PairOutput>(size_field(statistic, "output")), as_roles(statistic), execution);
  if constexpr (Space::kAxes == 2) {
    if (statistic.containsElementNamed("places")) {
      curve->fix_places(as_points(statistic["places"]), execution);
    }
  }
  return curve;
}

}  // namespace

template <class Space>
StatisticPointerIn<Space> nearstat::as_pair_counts(const Rcpp::List& statistic,
                                                   const typename Space::Region& window,
                                                   const Execution& execution) {
  StepTally tally(as_view(statistic["r"]), window.tolerance(), window.metric());
  return as_pair_curve<Space>(std::move(tally), statistic, window, execution);
}
template StatisticMakerIn<Plane> nearstat::as_pair_counts<Plane>;
template StatisticMakerIn<Solid> nearstat::as_pair_counts<Solid>;

StatisticPointer nearstat::as_pair_density(const Rcpp::List& statistic, const Window& window,
                                           const Execution& execution) {
  KernelTally tally(as_view(statistic["r"]), Rcpp::as<double>(statistic["bandwidth"]),
                    window.tolerance());
  return as_pair_curve<Plane>(std::move(tally), statistic, window, execution);
}
