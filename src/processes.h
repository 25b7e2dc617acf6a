// The one place where R's description of a null model becomes a process.
#ifndef NEARSTAT_PROCESSES_H
#define NEARSTAT_PROCESSES_H

#include <memory>

#include "core/geometry/mosaic.h"
#include "core/simulate/cluster_process.h"
#include "core/simulate/grid_process.h"
#include "core/simulate/lattice.h"
#include "core/simulate/process.h"
#include "regions.h"

namespace nearstat {

template <class Space>
using ProcessPointerIn = std::unique_ptr<ProcessIn<Space>>;
using ProcessPointer = ProcessPointerIn<Plane>;

// The process borrows the window, and R's vectors.
ProcessPointer as_process(Input recipe, const Window& window, const Execution& execution);
ProcessPointerIn<Solid> as_process(Input recipe, const SolidRegion& region,
                                   const Execution& execution);
ProcessPointerIn<Line> as_process(Input recipe, const Interval& line, const Execution& execution);

ClusterModel as_cluster_model(Input process);
GridModel as_grid_model(Input process);
Lattice<Plane> as_lattice(Input lattice, const Window& window);
Lattice<Solid> as_lattice(Input lattice, const SolidRegion& region);
Mosaic as_mosaic(Input density, const Window& window, const Execution& execution);

}  // namespace nearstat

#endif
