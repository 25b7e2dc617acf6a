// The numbers of analogues with a neighbour (see analogues.h), without rotations, for many censored
// points whose discs are cut by the same straight edge. A donor's neighbour is outside the window
// for such a point just when its offset, at right angles to the edge, exceeds the point's b. So a
// donor is an analogue of the points with the least b, up to some rank, and one pass over the
// donors serves them all, where analogues.h needs a pass for each.
#ifndef NEARSTAT_CORE_G_EDGE_ANALOGUES_H
#define NEARSTAT_CORE_G_EDGE_ANALOGUES_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "../base/breaks.h"
#include "analogues.h"

namespace nearstat {

class EdgeAnalogues {
 public:
  static constexpr std::size_t kLargestTable = 1 << 21;

  void reserve(std::size_t points, std::size_t radii) {
    const std::size_t rows = std::min(points, kLargestTable / (radii + 1)) + 1;
    depths_.reserve(rows);
    reach_.reserve(rows);
    ranks_.reserve(rows);
    steps_.reserve(rows * (radii + 1));
    candidates_.reserve(256);
  }

  // The group shares its edge, and is sorted by b.
  void count(View<CensoredPoint> group, const Donors& donors, const Breaks& r,
             const Execution& execution) {
    const Point along = group[0].edge->direction();
    const Point outwards = 1 / length(along) * Point{along.y, -along.x};
    depths_.clear();
    reach_.assign(1, 0);
    for (const CensoredPoint& censored : group) {
      depths_.push_back(censored.field->b[censored.id]);
      reach_.push_back(std::max(reach_.back(), censored.last));
    }
    ranks_.assign(depths_);
    width_ = reach_.back() + 1;
    steps_.assign((group.size() + 1) * width_, 0);

    const PointView offsets = donors.first_offsets().view();
    const std::size_t end = donors.count_up_to(r[reach_.back() - 1]);
    for (std::size_t j = donors.count_up_to(depths_[0]); j < end; ++j) {
      if (j % 65536 == 65535) execution.checkpoint();
      if (dot(offsets[j], outwards) > depths_[0]) add_donor(donors, j, outwards);
    }
    // Row i + 1 becomes censored point i's curve.
    for (std::size_t at = steps_.size() - width_; at-- > width_;) steps_[at] += steps_[at + width_];
    for (std::size_t row = 1; row <= group.size(); ++row) {
      std::int32_t* const curve = &steps_[row * width_];
      std::partial_sum(curve, curve + width_, curve);
    }
  }

  double with_neighbour(std::size_t i, std::size_t k) const { return steps_[(i + 1) * width_ + k]; }

 private:
  // A step in row c is for the first c censored points.
  void add_donor(const Donors& donors, std::size_t j, Point outwards) {
    std::uint32_t served = 0;
    auto most = static_cast<std::uint32_t>(depths_.size());
    donors.walk(j, candidates_, [&](const DonorNeighbour& neighbour) {
      const std::uint32_t stop = std::min(donors[j].stop, reach_[most]);
      const std::uint32_t from = std::min(neighbour.from, stop);
      most = from < stop ? std::min(most, ranks_.count_below(dot(neighbour.offset, outwards))) : 0;
      --steps_[served * width_ + from];
      ++steps_[most * width_ + from];
      served = most;
      return served > 0;
    });
  }

  std::vector<double> depths_;
  std::vector<std::uint32_t> reach_;  // The largest `last` of the first c censored points.
  Breaks ranks_;
  std::size_t width_ = 0;
  std::vector<std::int32_t> steps_;
  Candidates candidates_;
};

}  // namespace nearstat

#endif
