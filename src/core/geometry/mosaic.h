// A density in a window, as pieces on each of which it is constant: whole cells of a grid, then
// triangles.
#ifndef NEARSTAT_CORE_GEOMETRY_MOSAIC_H
#define NEARSTAT_CORE_GEOMETRY_MOSAIC_H

#include <cstddef>
#include <vector>

#include "../base/parallel.h"
#include "cell_grid.h"
#include "clipper.h"

namespace nearstat {

struct Mosaic {
  CellGrid grid{{0, 0}, {0, 0}, 0, 0};
  std::vector<Triangle> triangles;
  std::vector<double> masses;  // Of every cell, then of every triangle.

  // Adds the part of a box or a triangle that is in the window.
  template <class Shape>
  void add(const Shape& shape, double density, const WindowClipper& clipper) {
    const std::size_t first = triangles.size();
    clipper.clip(shape, triangles);
    for (std::size_t i = first; i < triangles.size(); ++i) {
      masses.push_back(density * triangles[i].area());
    }
  }
};

// A cell whose value is NaN holds nothing.
inline Mosaic cut_raster(const CellGrid& grid, View<double> values, const Window& window,
                         const Execution& execution) {
  Mosaic mosaic{grid, {}, std::vector<double>(grid.size(), 0.0)};
  const WindowClipper clipper(window);
  const std::vector<Overlap> overlaps = grid.survey(window);
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    if (!(values[cell] > 0)) continue;
    if (overlaps[cell] == Overlap::inside) {
      mosaic.masses[cell] = values[cell] * grid.step.x * grid.step.y;
    } else if (overlaps[cell] == Overlap::partly) {
      execution.checkpoint();
      mosaic.add(grid.box(cell), values[cell], clipper);
    }
  }
  return mosaic;
}

}  // namespace nearstat

#endif
