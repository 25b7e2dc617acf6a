// The one place where R's description of a null model becomes a process.
#ifndef NEARSTAT_PROCESSES_H
#define NEARSTAT_PROCESSES_H

#include <memory>

#include "convert.h"
#include "core/simulate/cluster_process.h"
#include "core/simulate/grid_process.h"
#include "core/simulate/point_count.h"
#include "core/simulate/process.h"

namespace nearstat {

using ProcessPointer = std::unique_ptr<PlanarProcess>;

// The process borrows the window, and R's vectors.
ProcessPointer as_process(const Rcpp::List& process, const Window& window);

// `measure` is the window's area, or the interval's length.
PointCount as_count(const Rcpp::List& process, double measure);
ClusterModel as_cluster_model(const Rcpp::List& process);
GridModel as_grid_model(const Rcpp::List& process);

}  // namespace nearstat

#endif
