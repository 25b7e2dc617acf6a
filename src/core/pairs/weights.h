// The edge corrections of K. A pair's weight makes up for the pairs like it that the window hides:
//   isotropic    1 / the share of the circle about one point, through the other, that is inside
//                (Ripley, 1977)
//   translation  the window's size / the size it shares with its copy, shifted by the pair's step
//                (Ohser, 1983)
// The other corrections weigh every pair 1. A weight is infinite if the share is 0.
#ifndef NEARSTAT_CORE_PAIRS_WEIGHTS_H
#define NEARSTAT_CORE_PAIRS_WEIGHTS_H

#include "../base/parallel.h"
#include "../geometry/interval.h"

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

}  // namespace nearstat

#endif
