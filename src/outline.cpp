// The outline of a pattern's points.
#include "core/geometry/outline.h"

#include "convert.h"

using namespace nearstat;

namespace {

Rcpp::List as_matrices(const std::vector<Ring>& rings) {
  Rcpp::List matrices(rings.size());
  R_xlen_t at = 0;
  for (const Ring& ring : rings) {
    Rcpp::NumericMatrix matrix = new_matrix(ring.size(), 2);
    double* const out = matrix.begin();
    for (std::size_t i = 0; i < ring.size(); ++i) {
      out[i] = ring[i].x;
      out[ring.size() + i] = ring[i].y;
    }
    matrices[at++] = matrix;
  }
  return matrices;
}

}  // namespace

// The `rings`, their `area` and `perimeter`, and the `spacing` of the points in them; or a `fault`.
// With a `window`, the rings run past the edges that the points come near, and are still to be cut.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_outline(Input pattern, double gap, SEXP window, double most_rings, Input control) {
  const Session session(control);
  const Execution& execution = session.execution();
  const PointView given = as_points(pattern);
  require(given.size() > 0 && are_usable(given.x) && are_usable(given.y), "pattern");
  require(gap > 0, "gap");
  std::vector<Point> points(given.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = given[i];

  const Outline own(points, gap, execution);
  if (own.is_flat()) return new_list({{"fault", "flat"}});
  if (own.is_too_fine()) return new_list({{"fault", "fine"}});
  if (own.ring_count() > as_size(most_rings)) {
    return new_list({{"fault", "dust"}, {"count", static_cast<double>(own.ring_count())}});
  }
  const double each = own.area_per_point();
  std::vector<Ring> rings = own.rings(own.fair_margin(each));
  double area = 0;
  double perimeter = 0;
  for (const Ring& ring : rings) area += signed_area(ring);
  for (const Segment& edge : edges_of(rings)) perimeter += length(edge.direction());
  if (Rf_isNull(window) == FALSE) {
    const Window view = as_window(Input(window));
    const Outline wider(with_reflections(points, view, gap, execution), gap, execution);
    if (wider.ring_count() > 0) rings = wider.rings(wider.fair_margin(each, &view));
  }
  return new_list({{"rings", as_matrices(rings)},
                   {"area", area},
                   {"perimeter", perimeter},
                   {"spacing", std::sqrt(area / static_cast<double>(own.places()))}});
}
