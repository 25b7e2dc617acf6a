// The places to which coordinates were rounded. In the lattice's own coordinates they are the
// whole numbers; a lattice of degrees is bent on its way into the plane.
#ifndef NEARSTAT_CORE_SIMULATE_PLANAR_LATTICE_H
#define NEARSTAT_CORE_SIMULATE_PLANAR_LATTICE_H

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "../geometry/pixel_grid.h"

namespace nearstat {

// Each coordinate is a polynomial in the two of (point - centre) * scale.
struct PolynomialMap {
  Point centre;
  Point scale;
  std::size_t degree;
  PointView terms;  // Of u^i v^j with i + j <= degree: i falls, and within it j falls.

  Point operator()(Point point) const {
    const double u = (point.x - centre.x) * scale.x;
    const double v = (point.y - centre.y) * scale.y;
    if (degree == 1) return u * terms[0] + (v * terms[1] + terms[2]);
    Point sum{0, 0};
    for (std::size_t length = 1, term = 0; length <= degree + 1; ++length) {
      Point inner{0, 0};
      for (std::size_t j = 0; j < length; ++j) inner = v * inner + terms[term++];
      sum = u * sum + inner;
    }
    return sum;
  }
};

class PlanarLattice {
 public:
  struct Site {
    Point place;
    std::uint64_t key;
  };

  // A site up to `slack` outside the window is moved onto its boundary, as the data were.
  PlanarLattice(const PolynomialMap& to_lattice, const PolynomialMap& to_plane,
                const Window& window, double slack)
      : to_lattice_(to_lattice),
        to_plane_(to_plane),
        window_(window),
        mask_(window),
        slack_(slack) {}

  // Nothing, if the site is outside the window: no such record is among the data.
  std::optional<Site> record(Point point) const {
    const Point exact = to_lattice_(point);
    const std::int64_t column = nearest_whole(exact.x);
    const std::int64_t row = nearest_whole(exact.y);
    Site site{to_plane_({static_cast<double>(column), static_cast<double>(row)}),
              (static_cast<std::uint64_t>(row) << 32) + static_cast<std::uint64_t>(column)};
    if (mask_.contains(site.place)) return site;
    const EdgeTree::Edge* const edge = window_.tree().nearest(site.place, slack_).edge;
    if (edge == nullptr) return std::nullopt;
    site.place = site.place + edge->step_from(site.place);
    return site;
  }

 private:
  static std::int64_t nearest_whole(double value) {
    return static_cast<std::int64_t>(value + std::copysign(0.5, value));
  }

  PolynomialMap to_lattice_;
  PolynomialMap to_plane_;
  const Window& window_;
  WindowMask mask_;
  double slack_;
};

}  // namespace nearstat

#endif
