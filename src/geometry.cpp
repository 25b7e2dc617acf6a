// Coordinates and windows: checks, containment and boundaries.
#include <cmath>

#include "convert.h"
#include "core/base/pair.h"
#include "core/geometry/degrees.h"
#include "core/geometry/ring_survey.h"

using namespace nearstat;

// Several times faster than R's own checks, which would cost a tenth of a search.
// [[Rcpp::export(rng = false)]]
bool cpp_are_usable(const Rcpp::NumericVector& values) { return are_usable(as_view(values)); }

// For values that are not NA. R's min() and max() would cost a fifth of a search.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_extremes(const Rcpp::NumericVector& values) {
  const auto [low, high] = extremes_of(as_view(values));
  return {low, high};
}

// R's own subsetting would cost half as much as a search.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_matrix_columns(const Rcpp::NumericMatrix& matrix) {
  const auto rows = static_cast<std::size_t>(matrix.nrow());
  Rcpp::List columns(matrix.ncol());
  const double* values = as_view(matrix).begin();
  for (R_xlen_t j = 0; j < columns.size(); ++j, values += rows) {
    Rcpp::NumericVector column = new_vector(rows);
    std::copy_n(values, rows, column.begin());
    columns[j] = column;
  }
  return columns;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_survey_rings(Input rings, Input control) {
  const Session session(control);
  const RingSurvey survey = survey_rings(as_rings(rings), session.execution());
  return new_list({{"tangled", survey.tangled}, {"depth", survey.depth}});
}

// The points that are not in the window, and the nearest boundary point to each.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_outsiders(Input pattern, Input window, Input control) {
  const Session session(control);
  const PointView points = as_points(pattern);
  const Window region = as_window(window);
  std::vector<char> inside(points.size());
  parallel_for(points.size(), 4096, session.execution(),
               [&](std::size_t i) { inside[i] = static_cast<char>(region.contains(points[i])); });
  std::vector<int> index;
  Points nearest;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (inside[i] != 0) continue;
    session.execution().checkpoint();
    index.push_back(static_cast<int>(i + 1));
    const EdgeTree::Edge* const edge = region.tree().nearest(points[i]).edge;
    require(edge != nullptr, "pattern");
    nearest.push_back(points[i] + edge->step_from(points[i]));
  }
  return new_list({{"index", index}, {"x", nearest.x}, {"y", nearest.y}});
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_boundary_dist(Input pattern, Input control) {
  const Session session(control);
  return in_space_of(pattern, [&](auto space) {
    const auto points = points_in(space, pattern);
    const auto region = region_in(space, pattern["window"]);
    Rcpp::NumericVector result = new_vector(points.size());
    double* const out = result.begin();
    parallel_for(points.size(), 4096, session.execution(),
                 [&](std::size_t i) { out[i] = region->boundary_distance(points[i], kInfinity); });
    return result;
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector cpp_solid_holds(Input pattern, Input window, double slack, Input control) {
  const Session session(control);
  const PointView3 points = points_in(Solid(), pattern);
  const auto region = region_in(Solid(), window);
  Rcpp::LogicalVector result = Rcpp::no_init(static_cast<R_xlen_t>(points.size()));
  int* const out = result.begin();
  parallel_for(points.size(), 4096, session.execution(),
               [&](std::size_t i) { out[i] = static_cast<int>(region->holds(points[i], slack)); });
  return result;
}

// From finite longitudes and latitudes, as x and y, to places on a sphere about the origin.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_place_on_globe(Input degrees, double radius, Input control) {
  const Session session(control);
  const PointView given = as_points(degrees);
  require(are_usable(given.x) && are_usable(given.y), "pattern");
  Points3 places;
  places.resize(given.size());
  parallel_for(given.size(), 1 << 14, session.execution(),
               [&](std::size_t i) { places.set(i, place_on_sphere(given[i], radius)); });
  return as_coordinates<Solid>(places);
}
