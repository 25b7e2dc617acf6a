// Neighbours in a rectangle whose opposite sides are joined, or an interval whose ends are.
#ifndef NEARSTAT_CORE_NEIGHBOURS_TORUS_H
#define NEARSTAT_CORE_NEIGHBOURS_TORUS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "candidates.h"
#include "search.h"

namespace nearstat {

template <class Space>
class TorusSearchIn {
  using Point = typename Space::Point;
  using Box = typename Space::Box;
  static constexpr std::size_t kImages = Space::kAxes == 1 ? 3 : Space::kAxes == 2 ? 9 : 27;

 public:
  TorusSearchIn(const Box& box, std::size_t k) : box_(box), k_(k) {
    candidates_.reserve(k);
    found_.reserve(kImages * k);
  }

  // `plain` holds the point's k neighbours without wrapping. Each true
  // neighbour is among the k nearest to one of the point's images.
  View<Neighbour> wrap(const SearchIn<Space>& search, Point point, PointId id,
                       View<Neighbour> plain) {
    const double bound = plain.back().squared_distance;
    if (bound < square(box_.depth(point))) return plain;
    found_.assign(plain.begin(), plain.end());
    for (std::size_t number = 0; number < kImages; ++number) {
      Point image = point;
      for (std::size_t axis = 0, digits = number; axis < Space::kAxes; ++axis, digits /= 3) {
        image[axis] += (real(digits % 3) - 1) * box_.sides()[axis];
      }
      if (number == kImages / 2 || box_.squared_distance(image) > bound) continue;
      const View<Neighbour> near_image = search.nearest(image, id, k_, candidates_);
      found_.insert(found_.end(), near_image.begin(), near_image.end());
    }
    std::sort(found_.begin(), found_.end(), [](const Neighbour& a, const Neighbour& b) {
      return a.id < b.id || (a.id == b.id && a < b);
    });
    const auto same = [](const Neighbour& a, const Neighbour& b) { return a.id == b.id; };
    std::sort(found_.begin(), std::unique(found_.begin(), found_.end(), same));
    return {found_.data(), k_};
  }

 private:
  Box box_;
  std::size_t k_;
  Candidates candidates_;
  std::vector<Neighbour> found_;
};

using TorusSearch = TorusSearchIn<Plane>;

}  // namespace nearstat

#endif
