// Gauss-Legendre quadrature.
#ifndef NEARSTAT_CORE_BASE_QUADRATURE_H
#define NEARSTAT_CORE_BASE_QUADRATURE_H

#include <cmath>
#include <vector>

#include "numeric.h"

namespace nearstat {

class Quadrature {
 public:
  // The nodes are the roots of the Legendre polynomial, found by Newton's method.
  explicit Quadrature(int order) {
    for (int i = 0; i < order; ++i) {
      double x = std::cos(kPi * (i + 0.75) / (order + 0.5));
      double slope = 1;
      for (int iteration = 0; iteration < 8; ++iteration) {
        double value = 1;
        double previous = 0;
        for (int degree = 1; degree <= order; ++degree) {
          const double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
          previous = value;
          value = next;
        }
        slope = order * (x * value - previous) / (x * x - 1);
        x -= value / slope;
      }
      nodes_.push_back({(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)});
    }
  }

  template <class Function>
  double integrate(double from, double to, const Function& function, int panels = 1) const {
    const double width = (to - from) / panels;
    double total = 0;
    for (int panel = 0; panel < panels; ++panel) {
      for (const Node& node : nodes_) {
        total += node.weight * function(from + (panel + node.place) * width);
      }
    }
    return total * width;
  }

 private:
  struct Node {
    double place;
    double weight;
  };
  std::vector<Node> nodes_;
};

}  // namespace nearstat

#endif
