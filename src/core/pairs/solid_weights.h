// The weights of weights.h in three dimensions, where the only one is translation, in a box.
#ifndef NEARSTAT_CORE_PAIRS_SOLID_WEIGHTS_H
#define NEARSTAT_CORE_PAIRS_SOLID_WEIGHTS_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "../geometry/solid_region.h"
#include "pair_batch.h"
#include "weights.h"

namespace nearstat {

template <>
class PairWeights<Solid> {
 public:
  PairWeights(const SolidRegion& region, PairCorrection correction, double, const Execution&)
      : correction_(correction), sides_(region.box().sides()), tolerance_(region.tolerance()) {}

  static bool goes_by_centre() { return false; }
  static void centre_on(Point3) {}

  void weigh(PairBatch& batch, const Execution&) const {
    std::fill_n(batch.weight.begin(), batch.count, 1.0);
    if (correction_ != PairCorrection::translation) return;
    const double volume = sides_.x * sides_.y * sides_.z;
    for (std::size_t i = 0; i < batch.count; ++i) {
      const Point3 shared =
          sides_ - Point3{std::abs(batch.dx[i]), std::abs(batch.dy[i]), std::abs(batch.dz[i])};
      const bool fits = std::min(shared.x, std::min(shared.y, shared.z)) > tolerance_;
      batch.weight[i] = fits ? volume / (shared.x * shared.y * shared.z) : kInfinity;
    }
  }

 private:
  PairCorrection correction_;
  Point3 sides_;
  double tolerance_;
};

}  // namespace nearstat

#endif
