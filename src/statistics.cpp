#include "statistics.h"

#include "core/distances/mean_distance.h"
#include "core/line/mean_distance.h"

using namespace nearstat;

namespace {

template <class Space>
StatisticPointerIn<Space> as_mean_distance(Input statistic, const typename Space::Region& window,
                                           const Execution&) {
  const auto correction =
      statistic["correction"].choice<PlanarCorrection>({{"none", PlanarCorrection::none},
                                                        {"boundary", PlanarCorrection::boundary},
                                                        {"mirror", PlanarCorrection::mirror},
                                                        {"torus", PlanarCorrection::torus}});
  return std::make_unique<MeanDistance<Space>>(window, correction, statistic["squared"].flag());
}

}  // namespace

StatisticPointer nearstat::as_statistic(Input statistic, const Window& window,
                                        const Execution& execution) {
  const Choices<StatisticMaker*> makers{
      {"mean_distance", as_mean_distance<Plane>},
      {"quadrat_counts", as_quadrat_counts},
      {"quadrat_pearson", as_quadrat_pearson},
      {"chain_counts", as_chain_counts},
      {"g", as_g_curves<Plane>},
      {"f", as_f_curves<Plane>},
      {"j", as_j_curves<Plane>},
      {"hopkins_skellam", as_hopkins_skellam},
      {"pair_counts", as_pair_counts<Plane>},
      {"pair_density", as_pair_density},
  };
  return statistic["kind"].choice(makers)(statistic, window, execution);
}

StatisticPointerIn<Solid> nearstat::as_statistic(Input statistic, const SolidRegion& window,
                                                 const Execution& execution) {
  const Choices<StatisticMakerIn<Solid>*> makers{
      {"mean_distance", as_mean_distance<Solid>},
      {"g", as_g_curves<Solid>},
      {"f", as_f_curves<Solid>},
      {"j", as_j_curves<Solid>},
      {"pair_counts", as_pair_counts<Solid>},
  };
  return statistic["kind"].choice(makers)(statistic, window, execution);
}

Roles nearstat::as_roles(Input statistic) {
  Roles roles;
  if (!statistic.has("from")) return roles;
  const View<int> from = statistic["from"].flags();
  const View<int> to = statistic["to"].flags();
  require(from.size() == to.size());
  for (std::size_t i = 0; i < from.size(); ++i) roles.add_row(from[i] == 1, to[i] == 1);
  return roles;
}

std::vector<LineCorrection> nearstat::as_line_corrections(Input names) {
  return names.choices<LineCorrection>({{"none", LineCorrection::none},
                                        {"circle", LineCorrection::circle},
                                        {"boundary", LineCorrection::boundary},
                                        {"mirror", LineCorrection::mirror},
                                        {"expected", LineCorrection::expected},
                                        {"random", LineCorrection::random}});
}
