// The planar statistics. Each is built, in its own topic's binding, from the list that R describes
// it by; measure.cpp has the table of their kinds.
#ifndef NEARSTAT_STATISTICS_H
#define NEARSTAT_STATISTICS_H

#include <memory>

#include "convert.h"
#include "core/measure/roles.h"
#include "core/measure/statistic.h"

namespace nearstat {

using StatisticPointer = std::unique_ptr<Statistic>;
// The statistic borrows the window, and R's vectors.
using StatisticMaker = StatisticPointer(const Rcpp::List& statistic, const Window& window,
                                        const Execution& execution);

StatisticMaker as_mean_distance;
StatisticMaker as_quadrat_counts;
StatisticMaker as_quadrat_pearson;
StatisticMaker as_chain_counts;
StatisticMaker as_g_curves;
StatisticMaker as_f_curves;
StatisticMaker as_j_curves;
StatisticMaker as_hopkins_skellam;
StatisticMaker as_pair_counts;
StatisticMaker as_pair_density;

// From the statistic's logical `from` and `to`, if it has them.
Roles as_roles(const Rcpp::List& statistic);

}  // namespace nearstat

#endif
