// Who is whose neighbour: the weights w_ij of ordered pairs of distinct points.
// It holds no coordinates, so what is built on it works in any space.
//
// The points at one place, and in one block of the shuffle, are called a stack. They are numbered
// consecutively, and the first stands for them all. So the graph's size is O(nk), however many
// points coincide.
#ifndef NEARSTAT_CORE_NEIGHBOURS_GRAPH_H
#define NEARSTAT_CORE_NEIGHBOURS_GRAPH_H

#include <cstddef>

#include "../base/numeric.h"

namespace nearstat {

// The weights between each point of one stack and each of another, or of the same.
struct Link {
  std::size_t from;
  std::size_t to;
  double forward;
  double backward;
};

// A pair of stacks is in at most one of the three lists, where it takes two elements: from, to.
// Most pairs are in the first two lists, which need no weights.
struct NeighbourGraph {
  View<int> stack;    // For each point, the size of the stack that it begins, or 0.
  View<int> mutual;   // Stacks of one point, with weight 1 each way.
  View<int> one_way;  // Stacks of one point, with weight 1 forward and 0 backward.
  View<int> weighted;
  View<double> weights;  // Forward and backward, for each of `weighted`.

  std::size_t size() const { return stack.size(); }

  template <class Visit>
  static void visit_pairs(View<int> list, const Visit& visit) {
    for (const int* pair = list.begin(); pair != list.end(); pair += 2) {
      visit(static_cast<std::size_t>(pair[0]), static_cast<std::size_t>(pair[1]));
    }
  }

  template <class Visit>
  void visit_weighted(const Visit& visit) const {
    const double* weight = weights.begin();
    visit_pairs(weighted, [&](std::size_t from, std::size_t to) {
      visit(Link{from, to, weight[0], weight[1]});
      weight += 2;
    });
  }
};

}  // namespace nearstat

#endif
