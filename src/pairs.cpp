#include <memory>
#include <utility>

#include "core/pairs/statistic.h"
#include "statistics.h"

using namespace nearstat;

namespace {

// `correction` and `output` count from 0 along their enumerations.
template <class Space, class Tally>
StatisticPointerIn<Space> as_pair_curve(Tally tally, Input statistic,
                                        const typename Space::Region& window,
                                        const Execution& execution) {
  auto curve = std::make_unique<PairCurve<Space, Tally>>(
      window, std::move(tally), static_cast<PairCorrection>(statistic["correction"].count(0, 3)),
      static_cast<PairOutput>(statistic["output"].count(0, 2)), as_roles(statistic), execution);
  if constexpr (Space::kAxes == 2) {
    if (statistic.has("places")) {
      curve->fix_places(as_points(statistic["places"]), execution);
    }
  }
  return curve;
}

}  // namespace

template <class Space>
StatisticPointerIn<Space> nearstat::as_pair_counts(Input statistic,
                                                   const typename Space::Region& window,
                                                   const Execution& execution) {
  StepTally tally(statistic["r"].increasing(), window.tolerance(), window.metric());
  return as_pair_curve<Space>(std::move(tally), statistic, window, execution);
}
template StatisticMakerIn<Plane> nearstat::as_pair_counts<Plane>;
template StatisticMakerIn<Solid> nearstat::as_pair_counts<Solid>;

StatisticPointer nearstat::as_pair_density(Input statistic, const Window& window,
                                           const Execution& execution) {
  KernelTally tally(statistic["r"].increasing(), statistic["bandwidth"].number(0),
                    window.tolerance());
  return as_pair_curve<Plane>(std::move(tally), statistic, window, execution);
}
