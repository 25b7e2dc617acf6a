// Places spread evenly over a window: a square lattice, turned to the golden slope so that it is
// in step with no wall, planted row or rounding. The cost does not depend on the window's box.
#ifndef NEARSTAT_CORE_EMPTY_SPACE_TEST_PLACES_H
#define NEARSTAT_CORE_EMPTY_SPACE_TEST_PLACES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "../geometry/window.h"

namespace nearstat {

// About `count` of them, row by row.
inline Points test_places(const Window& window, double count) {
  // In a hair-thin window most rows would be empty, so there are fewer of them.
  const double row_gap =
      std::max(std::sqrt(window.area() / count), window.perimeter() / (16 * count));
  const double step = window.area() / (count * row_gap);
  const Point along = unit_vector(std::atan(0.6180339887498949));
  const Point up{-along.y, along.x};
  const Point origin = window.box().low;
  // The lattice is at whole numbers here. The offsets keep it off the window's corner.
  const auto to_lattice = [&](Point point) {
    return Point{dot(point - origin, along) / step + 0.41421356,
                 dot(point - origin, up) / row_gap + 0.73205081};
  };
  const auto next_whole = [](double value) { return static_cast<std::int64_t>(std::ceil(value)); };

  std::vector<std::pair<std::int64_t, double>> crossings;
  for (const Segment& edge : window.edges()) {
    const Segment turned{to_lattice(edge.from), to_lattice(edge.to)};
    const Box box = turned.box();
    for (std::int64_t row = next_whole(box.low.y); row < next_whole(box.high.y); ++row) {
      crossings.emplace_back(row, turned.x_at(static_cast<double>(row), 0));
    }
  }
  std::sort(crossings.begin(), crossings.end());

  Points places;
  places.reserve(static_cast<std::size_t>(1.05 * count));
  const Point zero = to_lattice(origin);
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const Point start = (static_cast<double>(crossings[i].first) - zero.y) * row_gap * up;
    const std::int64_t end = next_whole(crossings[i + 1].second);
    for (std::int64_t column = next_whole(crossings[i].second); column < end; ++column) {
      places.push_back(origin + (start + (static_cast<double>(column) - zero.x) * step * along));
    }
  }
  return places;
}

}  // namespace nearstat

#endif
