// Under which rotations is a donor still an analogue of a censored point? Each of its neighbours
// rules out the rotations that bring that neighbour into the part of the disc inside the window.
// Weights are whole numbers, so that sums of them are exact.
#ifndef NEARSTAT_CORE_G_ROTATIONS_H
#define NEARSTAT_CORE_G_ROTATIONS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../geometry/edges_by_direction.h"

namespace nearstat {

// The rotations by 2 pi k / count.
class SomeRotations {
 public:
  explicit SomeRotations(std::size_t count) {
    for (std::size_t k = 0; k < count; ++k)
      all_.push_back(unit_vector(2 * kPi * real(k) / real(count)));
    hidden_ = all_;
  }

  double full_weight() const { return real(all_.size()); }
  void reset() { hidden_ = all_; }

  std::int64_t rule_out(Point offset, EdgesByDirection& boundary) {
    const auto shows = [&](Point turn) { return !boundary.hides(rotate(offset, turn)); };
    hidden_.erase(std::remove_if(hidden_.begin(), hidden_.end(), shows), hidden_.end());
    return static_cast<std::int64_t>(hidden_.size());
  }

 private:
  std::vector<Point> all_;
  std::vector<Point> hidden_;
};

// Every angle: the rotations that remain are arcs.
class EveryRotation {
 public:
  EveryRotation() {
    hidden_.reserve(64);
    kept_.reserve(64);
    cuts_.reserve(64);
  }

  // A weight for each of 10^8 donors must fit in 63 bits.
  static double full_weight() { return 0x1p35; }
  void reset() { hidden_.assign(1, {-kPi, kPi}); }

  std::int64_t rule_out(Point offset, EdgesByDirection& boundary) {
    cuts_.assign(1, kPi);
    boundary.view().visit_crossings(
        length(offset), [&](Point crossing) { cuts_.push_back(angle_between(offset, crossing)); });
    std::sort(cuts_.begin(), cuts_.end());
    kept_.clear();
    double total = 0;
    for (Arc arc : hidden_) {
      for (const double cut : cuts_) {
        const Arc piece{arc.from, std::min(arc.to, cut)};
        const double span = piece.to - piece.from;
        if (span <= 0) continue;
        arc.from = piece.to;
        // Probed off centre, as symmetry can put a mere touch at the centre.
        if (span < kSliver ||
            !boundary.hides(rotate(offset, unit_vector(piece.from + 0.4142 * span)))) {
          continue;
        }
        kept_.push_back(piece);
        total += span;
      }
    }
    hidden_.swap(kept_);
    return std::llround(total / (2 * kPi) * full_weight());
  }

 private:
  static constexpr double kSliver = 1e-9;

  struct Arc {
    double from;
    double to;
  };

  std::vector<Arc> hidden_;
  std::vector<Arc> kept_;
  std::vector<double> cuts_;
};

}  // namespace nearstat

#endif
