// The angle of a circle that lies in a rectangle. Nothing branches on whether the circle crosses
// the nearer sides, which cannot be predicted.
#ifndef NEARSTAT_CORE_GEOMETRY_RECTANGLE_SHARE_H
#define NEARSTAT_CORE_GEOMETRY_RECTANGLE_SHARE_H

#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>

#include "../base/lanes.h"
#include "../base/shapes.h"

namespace nearstat {

// For 0 <= x <= 1, to within 1e-14: sqrt(1 - x) times the polynomial that meets
// acos(x) / sqrt(1 - x) at 16 Chebyshev nodes. The library's takes three times as long.
template <class Lanes>
[[gnu::always_inline]] inline void take_arc_cosine(Lanes& x) {
  static constexpr std::array<double, 16> kTerms{
      1.5707963267948886,    -0.2146018365984743,    0.08904862219849122,
      -0.05079280260837022,  0.03368107159446284,    -0.02437196245920367,
      0.018655054153165932,  -0.014798322102481828,  0.011891796255298574,
      -0.009333792391343203, 0.006771905133821364,   -0.004237984673594584,
      0.0021165966268189003, -0.0007696925909019843, 0.00017803435354185558,
      -1.945131302874301e-05};
  const Lanes x2 = x * x;
  const Lanes x4 = x2 * x2;
  Lanes sum{};
#pragma GCC unroll 4
  for (std::size_t i = kTerms.size(); i > 0; i -= 4) {
    sum =
        sum * x4 + ((kTerms[i - 4] + kTerms[i - 3] * x) + (kTerms[i - 2] + kTerms[i - 1] * x) * x2);
  }
  x = 1 - x;
  root_lanes(x);
  x *= sum;
}

struct Circles {
  const double* x;
  const double* y;
  double* values;  // Squared radii, which become angles. All three are padded to a multiple of 4.
  std::size_t count;
};

class RectangleShare {
 public:
  // No radius is longer than `reach`.
  RectangleShare(const Box& box, double tolerance, double reach)
      : box_(box),
        tolerance_(tolerance),
        reaches_far_(2 * reach > lesser(box.width(), box.height())) {}

  // Circles up to this size are wholly inside. Negative on the boundary, where none is.
  double squared_clearance(Point centre) const {
    const double depth = box_.depth(centre);
    return std::copysign(square(std::abs(depth) + tolerance_), depth - touch());
  }

  // Eight lanes would fuse the polynomial's products with its sums, and so round otherwise.
  void find_angles(const Circles& circles) const { run_on_lanes<4>(Finding{*this, circles}); }

 private:
  struct Finding {
    const RectangleShare& share;
    Circles circles;

    template <class Lanes>
    void run() const {
      const RectangleShare own = share;  // A local copy stays in registers.
      for (std::size_t i = 0; i < circles.count; i += sizeof(Lanes) / sizeof(double)) {
        own.find_some<Lanes>({circles.x + i, circles.y + i}, circles.values + i);
      }
    }
  };

  // A centre this near a side is on it.
  double touch() const { return 4 * tolerance_; }

  // Each quarter of the circle loses an arc to each of the two sides that it faces.
  template <class Lanes>
  [[gnu::always_inline]] void find_some(std::array<const double*, 2> centres,
                                        double* values) const {
    Lanes radius;
    std::memcpy(&radius, values, sizeof radius);
    root_lanes(radius);
    std::array<std::array<Lanes, 2>, 2>
        arcs{};  // On each axis, of the nearer and the farther side.
#pragma GCC unroll 2
    for (std::size_t axis = 0; axis < 2; ++axis) {
      Lanes centre;
      std::memcpy(&centre, centres[axis], sizeof centre);
      const Lanes below = centre - box_.low[axis];
      const Lanes above = box_.high[axis] - centre;
      find_arc<Lanes>(below < above ? below : above, radius, arcs[axis][0]);
      if (reaches_far_) find_arc<Lanes>(below < above ? above : below, radius, arcs[axis][1]);
    }
    Lanes angle{};
#pragma GCC unroll 4
    for (std::size_t quarter = 0; quarter < 4; ++quarter) {
      const Lanes left = kPi / 2 - (arcs[0][quarter % 2] + arcs[1][quarter / 2]);
      angle += left > 0 ? left : Lanes{};
    }
    std::memcpy(values, &angle, sizeof angle);
  }

  // Half the arc behind a side. A circle that only touches it loses nothing.
  template <class Lanes>
  [[gnu::always_inline]] void find_arc(const Lanes& side, const Lanes& radius, Lanes& arc) const {
    arc = side / radius;
    arc = side + tolerance_ < radius ? arc : 1 - Lanes{};
    arc = side < touch() ? Lanes{} : arc;
    take_arc_cosine(arc);
  }

  Box box_;
  double tolerance_;
  bool reaches_far_;
};

}  // namespace nearstat

#endif
