// The squared distance from each of some places to the nearest of a few points, by meeting them
// all.
#ifndef NEARSTAT_CORE_NEIGHBOURS_FEW_SCAN_H
#define NEARSTAT_CORE_NEIGHBOURS_FEW_SCAN_H

#include <cstddef>
#include <cstring>

#include "../base/lanes.h"
#include "../base/shapes.h"

namespace nearstat {

// A kernel for run_on_lanes(). The number of places is a multiple of kLaneStep.
struct FewScan {
  PointView points;
  PointView places;
  double* squared;

  template <class Lanes>
  [[gnu::always_inline]] void run() const {
    constexpr std::size_t kLanes = sizeof(Lanes) / sizeof(double);
    constexpr std::size_t kParts = 2;  // So that one minimum need not wait for the last.
    for (std::size_t first = 0; first < places.size(); first += kParts * kLanes) {
      Lanes x[kParts];
      Lanes y[kParts];
      Lanes best[kParts]{Lanes{} + kInfinity, Lanes{} + kInfinity};
      std::memcpy(x, &places.x[first], sizeof x);
      std::memcpy(y, &places.y[first], sizeof y);
      for (std::size_t i = 0; i < points.size(); ++i) {
#pragma GCC unroll 2
        for (std::size_t part = 0; part < kParts; ++part) {
          Lanes across = x[part] - points.x[i];
          Lanes up = y[part] - points.y[i];
          square_lanes(across);
          square_lanes(up);
          const Lanes sum = across + up;
          best[part] = sum < best[part] ? sum : best[part];
        }
      }
      std::memcpy(squared + first, best, sizeof best);
    }
  }
};

}  // namespace nearstat

#endif
