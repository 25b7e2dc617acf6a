// The statistics. Each is built, in its own topic's binding, from the list that R describes
// it by; statistics.cpp has the table of their kinds.
#ifndef NEARSTAT_STATISTICS_H
#define NEARSTAT_STATISTICS_H

#include <memory>

#include "core/measure/roles.h"
#include "core/measure/statistic.h"
#include "regions.h"

namespace nearstat {

template <class Space>
using StatisticPointerIn = std::unique_ptr<StatisticIn<Space>>;
using StatisticPointer = StatisticPointerIn<Plane>;
// The statistic borrows the window, and R's vectors.
template <class Space>
using StatisticMakerIn = StatisticPointerIn<Space>(Input statistic,
                                                   const typename Space::Region& window,
                                                   const Execution& execution);
using StatisticMaker = StatisticMakerIn<Plane>;

StatisticPointer as_statistic(Input, const Window&, const Execution&);
StatisticPointerIn<Solid> as_statistic(Input, const SolidRegion&, const Execution&);

StatisticMaker as_quadrat_counts;
StatisticMaker as_quadrat_pearson;
StatisticMaker as_chain_counts;
StatisticMaker as_hopkins_skellam;
StatisticMaker as_pair_density;

// These are for either space, and instantiated in their bindings.

template <class Space>
StatisticPointerIn<Space> as_g_curves(Input, const typename Space::Region&, const Execution&);
template <class Space>
StatisticPointerIn<Space> as_f_curves(Input, const typename Space::Region&, const Execution&);
template <class Space>
StatisticPointerIn<Space> as_j_curves(Input, const typename Space::Region&, const Execution&);
template <class Space>
StatisticPointerIn<Space> as_pair_counts(Input, const typename Space::Region&, const Execution&);

enum class LineCorrection;
std::vector<LineCorrection> as_line_corrections(Input names);

// From the statistic's logical `from` and `to`, if it has them.
Roles as_roles(Input statistic);

}  // namespace nearstat

#endif
