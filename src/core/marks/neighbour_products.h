// The numerator of Moran's I: the sum of w_ij z_i z_j over a neighbour graph.
#ifndef NEARSTAT_CORE_MARKS_NEIGHBOUR_PRODUCTS_H
#define NEARSTAT_CORE_MARKS_NEIGHBOUR_PRODUCTS_H

#include <cstddef>
#include <vector>

#include "../neighbours/graph.h"

namespace nearstat {

// Owns its scratch space, so each thread needs its own.
class NeighbourProducts {
 public:
  explicit NeighbourProducts(const NeighbourGraph& graph) : graph_(graph), totals_(graph.size()) {}

  // `value(i)` is z for the graph's point i.
  template <class Value>
  double sum(const Value& value) {
    for (std::size_t first = 0; first < graph_.size(); ++first) {
      totals_[first] = 0;
      for (std::size_t i = first; i < end_of(first); ++i) totals_[first] += value(i);
    }
    double sum = 2 * sum_over(graph_.mutual) + sum_over(graph_.one_way);
    graph_.visit_weighted([&](const Link& link) {
      double products = totals_[link.from] * totals_[link.to];
      if (link.from == link.to) {  // No point is its own neighbour, and each pair is met twice.
        for (std::size_t i = link.from; i < end_of(link.from); ++i) products -= square(value(i));
        products /= 2;
      }
      sum += (link.forward + link.backward) * products;
    });
    return sum;
  }

 private:
  std::size_t end_of(std::size_t first) const {
    return first + static_cast<std::size_t>(graph_.stack[first]);
  }

  double sum_over(View<int> pairs) const {
    double sum = 0;
    NeighbourGraph::visit_pairs(
        pairs, [&](std::size_t from, std::size_t to) { sum += totals_[from] * totals_[to]; });
    return sum;
  }

  NeighbourGraph graph_;
  std::vector<double> totals_;  // Of each stack.
};

}  // namespace nearstat

#endif
