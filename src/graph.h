// The neighbour graph as R holds it, for the bindings that read it.
#ifndef NEARSTAT_GRAPH_H
#define NEARSTAT_GRAPH_H

#include "convert.h"
#include "core/neighbours/graph.h"
#include "core/types/labelling.h"

namespace nearstat {

NeighbourGraph as_graph(const Rcpp::List& graph);

// From a list of `types`, a factor, and `tiles`, numbered from 1 or empty if there is one.
Labelling as_labelling(const Rcpp::List& labelling);

}  // namespace nearstat

#endif
