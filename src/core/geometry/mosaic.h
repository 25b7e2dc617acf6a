// A density in a window, as pieces on each of which it is constant: whole pixels of a grid, then
// triangles.
#ifndef NEARSTAT_CORE_GEOMETRY_MOSAIC_H
#define NEARSTAT_CORE_GEOMETRY_MOSAIC_H

#include <cstddef>
#include <vector>

#include "../base/parallel.h"
#include "clipper.h"
#include "pixel_grid.h"

namespace nearstat {

struct Mosaic {
  PixelGrid grid{{0, 0}, {0, 0}, 0, 0};
  std::vector<Triangle> triangles;
  std::vector<double> masses;  // Of every pixel, then of every triangle.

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

// A pixel whose value is NaN holds nothing.
inline Mosaic cut_raster(const PixelGrid& grid, View<double> values, const Window& window,
                         const Execution& execution) {
  Mosaic mosaic{grid, {}, std::vector<double>(grid.size(), 0.0)};
  const WindowClipper clipper(window);
  const std::vector<Overlap> overlaps = grid.survey(window);
  for (std::size_t pixel = 0; pixel < grid.size(); ++pixel) {
    if (!(values[pixel] > 0)) continue;
    if (overlaps[pixel] == Overlap::inside) {
      mosaic.masses[pixel] = values[pixel] * grid.step.x * grid.step.y;
    } else if (overlaps[pixel] == Overlap::partly) {
      execution.checkpoint();
      mosaic.add(grid.box(pixel), values[pixel], clipper);
    }
  }
  return mosaic;
}

}  // namespace nearstat

#endif
