// The angle of a circle that lies in a rectangle, for many radii about one centre. Nothing branches
// on whether the circle crosses the nearer sides, which is a coin toss.
#ifndef NEARSTAT_CORE_GEOMETRY_RECTANGLE_SHARE_H
#define NEARSTAT_CORE_GEOMETRY_RECTANGLE_SHARE_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "../pair.h"
#include "../shapes.h"

namespace nearstat {

// For 0 <= x <= 1, to within 1e-14: sqrt(1 - x) times the polynomial that meets
// acos(x) / sqrt(1 - x) at 16 Chebyshev nodes. The library's takes three times as long.
[[gnu::always_inline]] inline Pair arc_cosine(Pair x) {
  static constexpr std::array<double, 16> kTerms{
      1.5707963267948886,    -0.2146018365984743,    0.08904862219849122,
      -0.05079280260837022,  0.03368107159446284,    -0.02437196245920367,
      0.018655054153165932,  -0.014798322102481828,  0.011891796255298574,
      -0.009333792391343203, 0.006771905133821364,   -0.004237984673594584,
      0.0021165966268189003, -0.0007696925909019843, 0.00017803435354185558,
      -1.945131302874301e-05};
  const Pair x2 = x * x;
  const Pair x4 = x2 * x2;
  const auto two = [&](std::size_t i) { return both(kTerms[i]) + both(kTerms[i + 1]) * x; };
  const auto four = [&](std::size_t i) { return two(i) + two(i + 2) * x2; };
  const Pair sum = (four(0) + four(4) * x4) + (four(8) + four(12) * x4) * (x4 * x4);
  return roots(both(1) - x) * sum;
}

class RectangleShare {
 public:
  RectangleShare() = default;
  // The centre is inside, and off the boundary.
  RectangleShare(const Box& box, Point centre, double tolerance) : tolerance_(tolerance) {
    const Point below = centre - box.low;
    const Point above = box.high - centre;
    near_ = lesser(Pair{below.x, below.y}, Pair{above.x, above.y});
    far_ = Pair{std::max(below.x, above.x), std::max(below.y, above.y)};
  }

  // Each quarter of the circle loses an arc to each of the two sides that it faces.
  [[gnu::always_inline]] double angle(double radius) const {
    const Pair near = hidden(near_, radius);
    const Pair far = radius > lesser(far_[0], far_[1]) ? hidden(far_, radius) : both(0);
    const Pair across{near[0], far[0]};
    const Pair right = both(kPi / 2);
    const Pair left = (right - lesser(across + both(near[1]), right)) +
                      (right - lesser(across + both(far[1]), right));
    return left[0] + left[1];
  }

 private:
  // Half the arc behind each of two sides. A circle that only touches a side loses nothing.
  [[gnu::always_inline]] Pair hidden(Pair sides, double radius) const {
    const Pair radii = both(radius);
    return arc_cosine(where_below(sides + both(tolerance_), radii, sides, radii) / radii);
  }

  Pair near_{};  // The distances to the nearer side on each axis.
  Pair far_{};
  double tolerance_ = 0;
};

}  // namespace nearstat

#endif
