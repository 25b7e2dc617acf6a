// Test places: about `count` of them, spread evenly over a region.
#ifndef NEARSTAT_CORE_EMPTY_SPACE_TEST_PLACES_H
#define NEARSTAT_CORE_EMPTY_SPACE_TEST_PLACES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "../base/parallel.h"
#include "../geometry/interval.h"
#include "../geometry/solid_region.h"
#include "../geometry/window.h"

namespace nearstat {

// The middles of equal parts.
inline Line::Points test_places(const Interval& line, double count, const Execution&) {
  Line::Points places;
  places.resize(static_cast<std::size_t>(std::max(1.0, std::round(count))));
  const double step = line.size() / real(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) places.x[i] = line.from + (real(i) + 0.5) * step;
  return places;
}

// A square lattice, row by row, turned to the golden slope so that it is in step with no wall,
// planted row or rounding. The cost does not depend on the window's box.
inline Points test_places(const Window& window, double count, const Execution&) {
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

// Those of a Kronecker sequence in the region's box, whose steps are in tune with no axis.
inline Points3 test_places(const SolidRegion& region, double count, const Execution& execution) {
  constexpr double kRoot = 1.2207440846057595;  // Of x^4 = x + 1.
  constexpr Point3 kStep{1 / kRoot, 1 / (kRoot * kRoot), 1 / (kRoot * kRoot * kRoot)};
  const double tries = count * region.box().volume() / region.size();
  Points3 places;
  // A region that fills very little of its box gets places at random, the same each time.
  if (tries > 256 * count) {
    for (Random random(0, 0); real(places.size()) < count;) places.push_back(region.draw(random));
    return places;
  }
  const auto wrap = [](double value) { return value - std::floor(value); };
  for (std::size_t i = 0; real(i) < tries; ++i) {
    if (i % 65536 == 0) execution.checkpoint();
    const Point3 far = (real(i) + 0.5) * kStep;
    const Point3 place = region.box().at({wrap(far.x), wrap(far.y), wrap(far.z)});
    if (region.contains(place)) places.push_back(place);
  }
  return places;
}

}  // namespace nearstat

#endif
