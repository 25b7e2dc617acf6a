#include "statistics.h"

#include "core/distances/least_distance.h"
#include "core/distances/mean_distance.h"

using namespace nearstat;

namespace {

template <class Space>
StatisticPointerIn<Space> as_mean_distance(Input statistic, const typename Space::Region& window,
                                           const Execution&) {
  using C = DistanceCorrection;
  const C correction = statistic["correction"].choice<C>(
      {{"none", C::none}, {"boundary", C::boundary}, {"mirror", C::mirror}, {"torus", C::torus}});
  require(Space::kAxes == 2 || correction != C::torus, "statistic");
  return std::make_unique<MeanDistance<Space>>(window, correction, statistic["squared"].flag());
}

template <class Space>
StatisticPointerIn<Space> as_least_distance(Input, const typename Space::Region&,
                                            const Execution&) {
  return least_distance<Space>();
}

}  // namespace

StatisticPointer nearstat::as_statistic(Input statistic, const Window& window,
                                        const Execution& execution) {
  const Choices<StatisticMaker<Plane>*> makers{
      {"mean_distance", as_mean_distance<Plane>},
      {"quadrat_counts", as_quadrat_statistic},
      {"quadrat_pearson", as_quadrat_statistic},
      {"chain_counts", as_chain_counts},
      {"g", as_distance_curves<Plane>},
      {"f", as_distance_curves<Plane>},
      {"j", as_distance_curves<Plane>},
      {"hopkins_skellam", as_hopkins_skellam},
      {"pair_counts", as_pair_counts<Plane>},
      {"pair_density", as_pair_density<Plane>},
      {"least_distance", as_least_distance<Plane>},
      {"type_table", as_moving_table<Plane>},
      {"mark_curve", as_mark_curve<Plane>},
  };
  return statistic["kind"].choice(makers)(statistic, window, execution);
}

StatisticPointerIn<Solid> nearstat::as_statistic(Input statistic, const SolidRegion& window,
                                                 const Execution& execution) {
  const Choices<StatisticMaker<Solid>*> makers{
      {"mean_distance", as_mean_distance<Solid>},
      {"g", as_distance_curves<Solid>},
      {"f", as_distance_curves<Solid>},
      {"j", as_distance_curves<Solid>},
      {"pair_counts", as_pair_counts<Solid>},
      {"pair_density", as_pair_density<Solid>},
      {"least_distance", as_least_distance<Solid>},
      {"mark_curve", as_mark_curve<Solid>},
  };
  return statistic["kind"].choice(makers)(statistic, window, execution);
}

StatisticPointerIn<Line> nearstat::as_statistic(Input statistic, const Interval& window,
                                                const Execution& execution) {
  const Choices<StatisticMaker<Line>*> makers{
      {"mean_distance", as_line_mean_distance}, {"chain_counts", as_line_chain_counts},
      {"g", as_distance_curves<Line>},          {"f", as_distance_curves<Line>},
      {"j", as_distance_curves<Line>},          {"pair_counts", as_pair_counts<Line>},
      {"densest_run", as_window_scan},          {"likeliest_window", as_window_scan},
      {"shortest_run", as_window_scan},         {"best_cluster", as_cluster_scan},
      {"dispersion_scan", as_dispersion_scan},  {"type_table", as_moving_table<Line>},
      {"mark_curve", as_mark_curve<Line>},
  };
  return statistic["kind"].choice(makers)(statistic, window, execution);
}
