// Neighbours in a rectangle whose opposite sides are joined.
#ifndef NEARSTAT_CORE_NEIGHBOURS_TORUS_H
#define NEARSTAT_CORE_NEIGHBOURS_TORUS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "candidates.h"
#include "search.h"

namespace nearstat {

class TorusSearch {
 public:
  TorusSearch(const Box& box, std::size_t k) : box_(box), k_(k) {
    candidates_.reserve(k);
    found_.reserve(9 * k);
  }

  // `plain` holds the point's k neighbours without wrapping. Each true
  // neighbour is among the k nearest to one of the point's images.
  View<Neighbour> wrap(const Search& search, Point point, PointId id, View<Neighbour> plain) {
    const double bound = plain.back().squared_distance;
    if (bound < square(box_.depth(point))) return plain;
    found_.assign(plain.begin(), plain.end());
    for (const double up : {-1, 0, 1}) {
      for (const double across : {-1, 0, 1}) {
        const Point image = point + Point{across * box_.width(), up * box_.height()};
        if ((across == 0 && up == 0) || box_.squared_distance(image) > bound) continue;
        const View<Neighbour> near_image = search.nearest(image, id, k_, candidates_);
        found_.insert(found_.end(), near_image.begin(), near_image.end());
      }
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

}  // namespace nearstat

#endif
