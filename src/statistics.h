// The statistics. Each is built, in its own topic's binding, from the list that R describes
// it by; statistics.cpp has each space's table of their kinds.
#ifndef NEARSTAT_STATISTICS_H
#define NEARSTAT_STATISTICS_H

#include <memory>

#include "core/measure/statistic.h"
#include "regions.h"

namespace nearstat {

template <class Space>
using StatisticPointerIn = std::unique_ptr<StatisticIn<Space>>;
using StatisticPointer = StatisticPointerIn<Plane>;
// The statistic borrows the window, and R's vectors.
template <class Space>
using StatisticMaker = StatisticPointerIn<Space>(Input statistic,
                                                 const typename Space::Region& window,
                                                 const Execution& execution);

StatisticMaker<Plane> as_statistic;
StatisticMaker<Solid> as_statistic;
StatisticMaker<Line> as_statistic;

// For any space. Their bindings instantiate them.
template <class Space>
StatisticPointerIn<Space> as_distance_curves(Input, const typename Space::Region&,
                                             const Execution&);
template <class Space>
StatisticPointerIn<Space> as_pair_counts(Input, const typename Space::Region&, const Execution&);
template <class Space>
StatisticPointerIn<Space> as_pair_density(Input, const typename Space::Region&, const Execution&);
template <class Space>
StatisticPointerIn<Space> as_moving_table(Input, const typename Space::Region&, const Execution&);
template <class Space>
StatisticPointerIn<Space> as_mark_curve(Input, const typename Space::Region&, const Execution&);

StatisticMaker<Plane> as_quadrat_statistic;
StatisticMaker<Plane> as_chain_counts;
StatisticMaker<Plane> as_hopkins_skellam;

StatisticMaker<Line> as_line_mean_distance;
StatisticMaker<Line> as_line_chain_counts;
StatisticMaker<Line> as_window_scan;
StatisticMaker<Line> as_cluster_scan;
StatisticMaker<Line> as_dispersion_scan;

// Does it read each point's role from the sample's values?
inline bool is_between(Input statistic) {
  return statistic.has("between") && statistic["between"].flag();
}

}  // namespace nearstat

#endif
