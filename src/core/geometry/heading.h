// The direction and length of an offset, measured on the diamond |x| + |y| = 1, which needs no
// root and no arctangent.
#ifndef NEARSTAT_CORE_GEOMETRY_HEADING_H
#define NEARSTAT_CORE_GEOMETRY_HEADING_H

#include <cmath>
#include <cstdint>
#include <cstring>

#include "../base/shapes.h"

namespace nearstat {

inline double span(Point offset) { return std::abs(offset.x) + std::abs(offset.y); }

// From 0 to 4, anticlockwise from due south.
inline double bearing(Point offset) {
  return 2 - std::copysign(1 - offset.y / (span(offset) + 1e-300), offset.x);
}

// Both, rounded down to fit four bytes.
struct Heading {
  static constexpr int kSectors = 128;

  // Sectors count on past a whole turn.
  static int sector_at(double angle) { return static_cast<int>(angle * (kSectors / 4.0)); }
  static std::uint32_t wrap(int index) { return static_cast<std::uint32_t>(index) % kSectors; }
  // The place on the diamond at which a sector begins.
  static Point start_of(int index) {
    const double from_north = wrap(index) * (4.0 / kSectors) - 2;
    const double y = 1 - std::abs(from_north);
    return {std::copysign(1 - std::abs(y), -from_north), y};
  }
  // The leading bits of a span, which never fall as it grows.
  static std::uint32_t grade_of(double size) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &size, sizeof bits);
    return static_cast<std::uint32_t>(bits >> 38);
  }
  static Heading of(Point offset) {
    return {wrap(sector_at(bearing(offset))), grade_of(span(offset))};
  }

  std::uint32_t sector : 7;
  std::uint32_t grade : 25;
};

}  // namespace nearstat

#endif
