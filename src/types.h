// The neighbour graph and the points' types, for the bindings of the tests of types.
#ifndef NEARSTAT_TYPES_INPUT_H
#define NEARSTAT_TYPES_INPUT_H

#include <cstddef>

#include "core/neighbours/graph.h"
#include "core/types/labelling.h"
#include "input.h"

namespace nearstat {

// From a list of `types`, numbered from 1, and their blocks as `tiles`.
Labelling read_labelling(Input labelling);
NeighbourGraph read_graph(Input graph, std::size_t points);

}  // namespace nearstat

#endif
