// The area that a polygon shares with a shifted copy of itself: its set covariance.
//
// A line in the direction of the shift meets the boundary at places x_a, going in (s_a = 1) or out
// (s_a = -1). After a shift of t, the line's chords share with their copies
//   their length - t * their number - sum over a < b of s_a s_b (t - |x_a - x_b|)+.
// Over the band of lines that meet two given edges, |x_a - x_b| is linear, so the integral is
// exact.
#ifndef NEARSTAT_CORE_GEOMETRY_OVERLAP_H
#define NEARSTAT_CORE_GEOMETRY_OVERLAP_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/breaks.h"
#include "../base/parallel.h"
#include "window.h"

namespace nearstat {

class ExactOverlap {
 public:
  explicit ExactOverlap(const Window& window) : window_(window) {}

  void reserve() { walls_.reserve(window_.edges().size()); }

  double area(Point shift, const Execution& execution) {
    const double t = length(shift);
    double regained = 0;
    const double chords =
        visit_bands(1 / t * shift, execution, [&](const Band& band) { regained += band.at(t); });
    return window_.area() - chords * t + regained;
  }

  // The same for many shifts in one direction.
  void areas(Point direction, const Breaks& shifts, double* out, const Execution& execution) {
    // Beyond its widest gap a band adds a straight line. These are the lines' changes.
    std::vector<double> level(shifts.size() + 1);
    std::vector<double> slope(shifts.size() + 1);
    std::fill_n(out, shifts.size(), 0.0);
    const double chords = visit_bands(direction, execution, [&](const Band& band) {
      const std::size_t beyond = shifts.count_below(band.widest);
      for (std::size_t k = shifts.count_up_to(band.narrowest); k < beyond; ++k) {
        out[k] += band.at(shifts[k]);
      }
      level[beyond] -= band.breadth * (band.narrowest + band.widest) / 2;
      slope[beyond] += band.breadth;
    });
    level[0] += window_.area();
    slope[0] -= chords;
    for (std::size_t k = 0; k < shifts.size(); ++k) {
      out[k] += level[k] + slope[k] * shifts[k];
      level[k + 1] += level[k];
      slope[k + 1] += slope[k];
    }
  }

 private:
  // An edge, turned so that the shift is along x, and made to rise.
  struct Wall {
    Segment edge;
    double sign;
  };
  struct Band {
    double breadth;  // Times -s_a s_b.
    double narrowest;
    double widest;

    double at(double t) const {
      if (t >= widest) return breadth * (t - (narrowest + widest) / 2);
      return t > narrowest ? breadth * square(t - narrowest) / (2 * (widest - narrowest)) : 0;
    }
  };

  // Returns the integral of the number of chords.
  template <class Visit>
  double visit_bands(Point direction, const Execution& execution, const Visit& visit) {
    const auto turn = [&](Point point) {
      return rotate(point - window_.box().low, {direction.x, -direction.y});
    };
    walls_.clear();
    double chords = 0;
    for (const Segment& edge : window_.edges()) {
      const Point from = turn(edge.from);
      const Point to = turn(edge.to);
      if (from.y < to.y) walls_.push_back({{from, to}, -1});
      if (from.y > to.y) walls_.push_back({{to, from}, 1});
      chords += std::abs(to.y - from.y) / 2;
    }
    std::sort(walls_.begin(), walls_.end(),
              [](const Wall& a, const Wall& b) { return a.edge.from.y < b.edge.from.y; });
    for (std::size_t a = 0; a < walls_.size(); ++a) {
      if (a % 256 == 0) execution.checkpoint();
      const Segment& one = walls_[a].edge;
      for (std::size_t b = a + 1; b < walls_.size() && walls_[b].edge.from.y < one.to.y; ++b) {
        const Segment& other = walls_[b].edge;
        const double top = std::min(one.to.y, other.to.y);
        const double low_gap = std::abs(one.x_at(other.from.y, other.from.x));
        const double high_gap = std::abs(one.x_at(top, 0) - other.x_at(top, 0));
        visit(Band{-walls_[a].sign * walls_[b].sign * (top - other.from.y),
                   std::min(low_gap, high_gap), std::max(low_gap, high_gap)});
      }
    }
    return chords;
  }

  const Window& window_;
  std::vector<Wall> walls_;
};

// Exact areas on a polar grid, which the window alone fixes. The reach only says how much is
// filled.
class OverlapTable {
 public:
  OverlapTable(const Window& window, double reach, const Execution& execution)
      : diameter_(length(window.box().sides())),
        columns_(static_cast<std::size_t>(column_of(std::min(reach, diameter_))) + 4),
        areas_(kDirections * columns_),
        is_smooth_(areas_.size()) {
    std::vector<double> lengths(columns_);
    for (std::size_t k = 0; k < columns_; ++k) lengths[k] = diameter_ * square(real(k) / kLengths);
    Breaks shifts;
    shifts.assign(lengths);
    parallel_chunks(kDirections, 8, execution, [&] {
      return [&, exact = ExactOverlap(window)](std::size_t begin, std::size_t end) mutable {
        for (std::size_t row = begin; row < end; ++row) {
          exact.areas(unit_vector(kPi * real(row) / kDirections), shifts, &areas_[row * columns_],
                      execution);
        }
      };
    });
    for (std::size_t row = 0; row < kDirections; ++row) {
      for (std::size_t k = 0; k + 1 < columns_; ++k) {
        const double twice = 2 * at(row, k);
        const double bend = std::abs(at(row + kDirections - 1, k) + at(row + 1, k) - twice) +
                            std::abs(at(row, k == 0 ? 1 : k - 1) + at(row, k + 1) - twice);
        is_smooth_[row * columns_ + k] = bend < kDoubt * twice;
      }
    }
  }

  // For a shift within the reach. Where the table bends too much to be read, `exact` answers.
  double area(Point shift, ExactOverlap& exact, const Execution& execution) const {
    const double turn = (std::atan2(shift.y, shift.x) / kPi + 2) * kDirections;
    const double column = column_of(std::min(length(shift), diameter_));
    const auto row = static_cast<std::size_t>(turn);
    const auto k = static_cast<std::size_t>(column);
    if (column > 0 && !(is_smooth(row, k) && is_smooth(row + 1, k))) {
      return exact.area(shift, execution);
    }
    const double outwards = (square(column) - square(real(k))) / real(2 * k + 1);
    const auto along = [&](std::size_t i) {
      return at(i, k) + outwards * (at(i, k + 1) - at(i, k));
    };
    return along(row) + (turn - real(row)) * (along(row + 1) - along(row));
  }

 private:
  static constexpr std::size_t kDirections = 512;  // In a half turn, after which the areas repeat.
  static constexpr double kLengths = 512;          // Closest together near 0.
  // Interpolation errs by at most half a second difference, so by this share of the area.
  static constexpr double kDoubt = 1e-3;

  double column_of(double shift) const { return kLengths * std::sqrt(shift / diameter_); }
  double at(std::size_t row, std::size_t k) const {
    return areas_[row % kDirections * columns_ + k];
  }
  bool is_smooth(std::size_t row, std::size_t k) const {
    const std::size_t first = row % kDirections * columns_ + k;
    return is_smooth_[first] && is_smooth_[first + 1];
  }

  double diameter_;
  std::size_t columns_;
  std::vector<double> areas_;
  std::vector<bool> is_smooth_;
};

}  // namespace nearstat

#endif
