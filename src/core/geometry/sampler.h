// Uniform points in a window, at a cost that does not depend on its shape.
#ifndef NEARSTAT_CORE_GEOMETRY_SAMPLER_H
#define NEARSTAT_CORE_GEOMETRY_SAMPLER_H

#include <cmath>
#include <stdexcept>
#include <vector>

#include "alias_table.h"
#include "triangles.h"
#include "window.h"

namespace nearstat {

class WindowSampler {
 public:
  explicit WindowSampler(const Window& window) : box_(window.box()) {
    if (window.is_rectangle()) return;
    triangles_ = TriangleSweep(window.edges()).run();
    std::vector<double> areas;
    for (const Triangle& triangle : triangles_) areas.push_back(triangle.area());
    const double slack = 1e-8 * window.area() + window.tolerance() * window.perimeter();
    if (triangles_.empty() || !(std::abs(sum_of(areas) - window.area()) <= slack)) {
      throw std::invalid_argument(
          "The window's boundary crosses itself. Build it again with study_window().");
    }
    table_ = AliasTable(areas);
  }

  template <class Generator>
  Point draw(Generator& random) const {
    const double u = random.uniform();
    const double v = random.uniform();
    if (triangles_.empty()) return box_.low + Point{u * box_.width(), v * box_.height()};
    return triangles_[table_.pick(random.uniform())].at(u, v);
  }

 private:
  Box box_;
  std::vector<Triangle> triangles_;
  AliasTable table_;
};

}  // namespace nearstat

#endif
