#include <algorithm>
#include <cmath>
#include <vector>

#include "convert.h"
#include "core/geometry/mosaic.h"
#include "processes.h"

using namespace nearstat;

namespace {

// R holds a triangle as six numbers: its corner, and its two sides.
std::vector<Triangle> as_triangles(Input matrix) {
  const View<double> values = matrix.numbers();
  std::vector<Triangle> triangles;
  triangles.reserve(values.size() / 6);
  for (const double* at = values.begin(); values.end() - at >= 6; at += 6) {
    triangles.push_back({{at[0], at[1]}, {at[2], at[3]}, {at[4], at[5]}});
  }
  return triangles;
}

std::vector<double> from_triangles(const std::vector<Triangle>& triangles) {
  std::vector<double> values;
  values.reserve(6 * triangles.size());
  for (const auto& [corner, first, second] : triangles) {
    values.insert(values.end(), {corner.x, corner.y, first.x, first.y, second.x, second.y});
  }
  return values;
}

}  // namespace

Mosaic nearstat::as_mosaic(Input density, const Window& window, const Execution& execution) {
  if (!density.has("values")) {
    Mosaic mosaic;
    mosaic.triangles = as_triangles(density["triangles"]);
    mosaic.masses = density["masses"].copy_numbers();
    require(mosaic.masses.size() == mosaic.triangles.size(), "density");
    return mosaic;
  }
  const Rcpp::NumericMatrix values = density["values"].sexp();  // A row for each x.
  const PixelGrid grid{as_point(density["origin"]), as_point(density["step"]),
                       as_size(values.nrow()), as_size(values.ncol())};
  return cut_raster(grid, as_view(values), window, execution);
}

// [[Rcpp::export(rng = false)]]
double cpp_density_mass(Input density, Input window, Input control) {
  const Session session(control);
  return sum_of(as_mosaic(density, as_window(window), session.execution()).masses);
}

// Spreads each polygon's count over it, and keeps the part in the window. `polygons` has the
// vertices, and for each ring its `size`, its `polygon` (in order, from 1) and whether it is a
// `hole`. `covered` is the area of the window that they cover; `crossed` is the first polygon whose
// boundary crosses itself, or 0.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_cut_polygons(Input polygons, const std::vector<double>& counts, Input window,
                            Input control) {
  const Session session(control);
  const Window region = as_window(window);
  const WindowClipper clipper(region);
  const PointView vertices = as_points(polygons);
  const std::vector<double> sizes = polygons["size"].copy_numbers();
  const std::vector<double> owners = polygons["polygon"].copy_numbers();
  const View<int> holes = polygons["hole"].flags();
  require(owners.size() == sizes.size() && holes.size() == sizes.size(), "density");
  Mosaic mosaic;
  double covered = 0;
  int crossed = 0;
  for (std::size_t ring = 0, vertex = 0; ring < sizes.size() && crossed == 0;) {
    session.execution().checkpoint();
    require(owners[ring] >= 1 && owners[ring] <= real(counts.size()), "density");
    const double owner = owners[ring];
    std::vector<Ring> rings;
    Box box;
    double area = 0;
    for (; ring < sizes.size() && owners[ring] == owner; ++ring) {
      Ring& points = rings.emplace_back();
      require(sizes[ring] >= 0 && sizes[ring] <= real(vertices.size() - vertex), "density");
      for (std::size_t i = 0; i < as_size(sizes[ring]); ++i)
        box.include(points.emplace_back(vertices[vertex++]));
      area += (holes[ring] != 0 ? -1 : 1) * std::abs(signed_area(points));
    }
    if (!box.meets(region.box())) continue;
    const std::vector<Triangle> triangles = TriangleSweep(edges_of(rings)).run();
    const std::size_t first = mosaic.triangles.size();
    const double count = counts[as_size(owner - 1)];
    double swept = 0;
    for (const Triangle& triangle : triangles) swept += triangle.area();
    if (std::abs(swept - area) > 1e-3 * swept) crossed = static_cast<int>(owner);
    for (const Triangle& triangle : triangles) mosaic.add(triangle, count / swept, clipper);
    for (std::size_t i = first; i < mosaic.triangles.size(); ++i) {
      covered += mosaic.triangles[i].area();
    }
    if (count == 0) {
      mosaic.triangles.resize(first);
      mosaic.masses.resize(first);
    }
  }
  return new_list({{"triangles", from_triangles(mosaic.triangles)},
                   {"masses", mosaic.masses},
                   {"covered", covered},
                   {"crossed", crossed}});
}

// Whether each point is within `reach` of a triangle.
// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_near_triangles(Input points, Input triangles, double reach, Input control) {
  const Session session(control);
  const PointView places = as_points(points);
  std::vector<int> found(places.size(), 0);
  if (triangles.size() < 6) return found;
  const TriangleIndex index(as_triangles(triangles));
  parallel_for(places.size(), 4096, session.execution(),
               [&](std::size_t i) { found[i] = index.has_within(places[i], reach) ? 1 : 0; });
  return found;
}

// The missing pixels that have a neighbour with a value, counted from 1, and those values' mean.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_missing_fringe(const Rcpp::NumericMatrix& values, Input control) {
  const Session session(control);
  const int rows = values.nrow();
  const int columns = values.ncol();
  std::vector<double> index;
  std::vector<double> mean;
  for (int column = 0; column < columns; ++column) {
    session.execution().checkpoint();
    for (int row = 0; row < rows; ++row) {
      if (!std::isnan(values(row, column))) continue;
      double sum = 0;
      int count = 0;
      for (int j = std::max(0, column - 1); j < std::min(columns, column + 2); ++j) {
        for (int i = std::max(0, row - 1); i < std::min(rows, row + 2); ++i) {
          if (std::isnan(values(i, j))) continue;
          sum += values(i, j);
          ++count;
        }
      }
      if (count == 0) continue;
      index.push_back(1.0 + row + 1.0 * rows * column);
      mean.push_back(sum / count);
    }
  }
  return new_list({{"index", index}, {"mean", mean}});
}
