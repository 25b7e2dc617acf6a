// How many points a sample has: a fixed number, or a Poisson one.
#ifndef NEARSTAT_CORE_SIMULATE_POINT_COUNT_H
#define NEARSTAT_CORE_SIMULATE_POINT_COUNT_H

#include <cmath>
#include <cstddef>

#include "../base/random.h"

namespace nearstat {

struct PointCount {
  double mean;
  bool is_fixed = true;

  std::size_t size() const { return static_cast<std::size_t>(mean); }
  // Points that come in clusters of this mean size vary more in number.
  std::size_t capacity(double cluster_size = 0) const {
    if (is_fixed) return size();
    return static_cast<std::size_t>(mean + 6 * std::sqrt(mean * (1 + cluster_size)) + 16);
  }
  std::size_t draw(Random& random) const { return is_fixed ? size() : random.poisson(mean); }
};

}  // namespace nearstat

#endif
