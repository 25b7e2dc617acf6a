// Which true places a node stands for. That shows only at the window's edge, where a node's bin may
// have been observed in whole, in part, or not at all. So follow the line of nodes through each
// point to the edge, and compare the points at its last node with those at the three before.
#ifndef NEARSTAT_CORE_SIMULATE_EDGE_CONVENTIONS_H
#define NEARSTAT_CORE_SIMULATE_EDGE_CONVENTIONS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <tuple>

#include "lattice.h"
#include "process.h"

namespace nearstat {

// A log-likelihood for each of: to the nearest, down, up, and whole bins at the edge.
using ConventionFits = std::array<double, 4>;

// Where a point lies, seen from an edge.
struct EdgePlace {
  int depth;      // Steps from the last node.
  int inner;      // How many of the three nodes before that have a node on both sides.
  double beyond;  // How far the window goes on past the last node, in steps.

  bool operator<(const EdgePlace& other) const {
    return std::tie(depth, inner, beyond) < std::tie(other.depth, other.inner, other.beyond);
  }
};

// The number of points at each place near the edge on one `side` of the axis, -1 or 1.
template <class Space>
std::map<EdgePlace, double> count_near_edge(const Lattice<Space>& lattice,
                                            typename Space::PointView points, std::size_t axis,
                                            double side, const Execution& execution) {
  std::map<EdgePlace, double> counts;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i % kCheckEvery == 0) execution.checkpoint();
    const auto is_inside_after = [&](double steps) {
      return lattice.is_inside_after(points[i], axis, side * steps);
    };
    if (is_inside_after(4)) continue;
    EdgePlace place{0, 0, 0};
    while (place.depth < 3 && is_inside_after(place.depth + 1)) ++place.depth;
    if (!is_inside_after(place.depth - 1)) continue;
    while (place.inner < 3 && is_inside_after(place.depth - place.inner - 2)) ++place.inner;
    for (int part = 0; part < 8; ++part) {
      if (is_inside_after(place.depth + (part + 0.5) / 8)) place.beyond += 0.125;
    }
    if (place.depth <= place.inner) ++counts[place];
  }
  return counts;
}

// What else shapes the numbers at the edge.
struct EdgeModel {
  bool has_trend;
  // If duplicates were dropped, the points that a whole bin would have had; or else 0.
  double crowding;

  // The points that so much of a bin holds, over those that a whole one does.
  double relative_count(double share) const {
    return crowding > 0 ? std::expm1(-crowding * share) / std::expm1(-crowding) : share;
  }
};

// The fit of the points' depths, given that they are this near the edge. A trend is a slope in the
// log of the density, with a normal prior of sd 0.15 a step.
inline ConventionFits fit_edge(const std::map<EdgePlace, double>& counts, double side,
                               EdgeModel model) {
  ConventionFits best{-kInfinity, -kInfinity, -kInfinity, -kInfinity};
  const int most = model.has_trend ? 10 : 0;
  for (int twentieths = -most; twentieths <= most; ++twentieths) {
    const double slope = twentieths / 20.0;
    ConventionFits fits{};
    for (const auto& [place, count] : counts) {
      // A bin that lies beyond its node has only what the window holds of it, or a stray.
      const double outward = std::max(0.01, place.beyond);
      const ConventionFits shares{std::min(1.0, 0.5 + place.beyond), side > 0 ? outward : 1,
                                  side > 0 ? 1 : outward, 1};
      double inner = 0;
      for (int depth = 1; depth <= place.inner; ++depth) inner += std::exp(slope * depth);
      for (std::size_t k = 0; k < fits.size(); ++k) {
        const double outer = model.relative_count(shares[k]);
        const double own = place.depth == 0 ? outer : std::exp(slope * place.depth);
        fits[k] += count * std::log(own / (outer + inner));
      }
    }
    for (std::size_t k = 0; k < fits.size(); ++k) {
      best[k] = std::max(best[k], fits[k] - square(slope / 0.15) / 2);
    }
  }
  return best;
}

template <class Space>
ConventionFits fit_conventions(const Lattice<Space>& lattice, typename Space::PointView points,
                               std::size_t axis, EdgeModel model, const Execution& execution) {
  ConventionFits total{};
  for (const double side : {-1.0, 1.0}) {
    const ConventionFits fits =
        fit_edge(count_near_edge(lattice, points, axis, side, execution), side, model);
    for (std::size_t k = 0; k < total.size(); ++k) total[k] += fits[k];
  }
  return total;
}

}  // namespace nearstat

#endif
