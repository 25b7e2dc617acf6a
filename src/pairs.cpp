#include <memory>
#include <utility>

#include "core/pairs/statistic.h"
#include "statistics.h"

using namespace nearstat;

namespace {

template <class Space, class Tally>
StatisticPointerIn<Space> as_pair_curve(Tally tally, Input statistic,
                                        const typename Space::Region& window,
                                        const Execution& execution) {
  const Choices<PairCorrection> corrections{{"none", PairCorrection::none},
                                            {"border", PairCorrection::border},
                                            {"translation", PairCorrection::translation},
                                            {"isotropic", PairCorrection::isotropic}};
  const Choices<PairOutput> outputs{
      {"ratio", PairOutput::ratio}, {"radius", PairOutput::radius}, {"parts", PairOutput::parts}};
  auto curve = std::make_unique<PairCurve<Space, Tally>>(
      window, std::move(tally), statistic["correction"].choice(corrections),
      statistic["output"].choice(outputs), is_between(statistic), execution);
  if constexpr (std::is_same_v<Space, Plane>) {
    if (statistic.has("places")) {
      curve->expect_places(as_points(statistic["places"]), as_values(statistic["places"]),
                           execution);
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
template StatisticMaker<Plane> nearstat::as_pair_counts<Plane>;
template StatisticMaker<Solid> nearstat::as_pair_counts<Solid>;
template StatisticMaker<Line> nearstat::as_pair_counts<Line>;

template <class Space>
StatisticPointerIn<Space> nearstat::as_pair_density(Input statistic,
                                                    const typename Space::Region& window,
                                                    const Execution& execution) {
  require(window.metric().radius == 0, "statistic");
  KernelTally tally(statistic["r"].increasing(), statistic["bandwidth"].number(0),
                    window.tolerance(), Space::kAxes == 3);
  return as_pair_curve<Space>(std::move(tally), statistic, window, execution);
}
template StatisticMaker<Plane> nearstat::as_pair_density<Plane>;
template StatisticMaker<Solid> nearstat::as_pair_density<Solid>;
