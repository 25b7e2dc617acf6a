// The edge corrections of K. A pair's weight makes up for the pairs like it that the window hides:
//   isotropic    1 / the share of the circle about one point, through the other, that is inside
//                (Ripley, 1977)
//   translation  the window's size / the size it shares with its copy, shifted by the pair's step
//                (Ohser, 1983)
// The other corrections weigh every pair 1. A weight is infinite if the share is 0.
#ifndef NEARSTAT_CORE_PAIRS_WEIGHTS_H
#define NEARSTAT_CORE_PAIRS_WEIGHTS_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "../base/parallel.h"
#include "../geometry/interval.h"
#include "../geometry/solid_region.h"
#include "pair_batch.h"

namespace nearstat {

enum class PairCorrection { none, border, translation, isotropic };

// Each space has its own, made from (region, correction, reach, execution). Each thread has a copy.
template <class Space>
class PairWeights;

template <>
class PairWeights<Line> {
 public:
  PairWeights(const Interval& line, PairCorrection correction, double, const Execution&)
      : line_(line), correction_(line.is_loop ? PairCorrection::none : correction) {}

  // On a line a circle is two places. One is the other point, so at most one lies outside.
  double operator()(Point1 centre, double distance) const {
    if (correction_ == PairCorrection::isotropic) {
      return distance > line_.boundary_distance(centre) + line_.tolerance() ? 2 : 1;
    }
    if (correction_ != PairCorrection::translation) return 1;
    const double shared = line_.size() - distance;
    return shared > line_.tolerance() ? line_.size() / shared : kInfinity;
  }

 private:
  const Interval& line_;
  PairCorrection correction_;
};

// In three dimensions the only weight is that of translation, in a box.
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
      const bool fits = least_of(shared) > tolerance_;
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
