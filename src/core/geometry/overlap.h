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
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/breaks.h"
#include "../base/parallel.h"
#include "ring_overlap.h"
#include "window.h"

namespace nearstat {

// For many shifts in one direction. RingOverlap is quicker for one.
class OverlapsAlong {
 public:
  explicit OverlapsAlong(const Window& window) : window_(window) {}

  void areas(Point direction, View<double> lengths, double* out, const Execution& execution) {
    Breaks shifts;
    shifts.assign(lengths);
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
      : exact_(window), diameter_(length(window.box().sides())) {
    if (is_mostly_rough(window, execution)) return;
    const std::vector<double> shifts = shifts_up_to(reach);
    columns_ = shifts.size();
    areas_.resize(kDirections * columns_);
    is_smooth_.resize(areas_.size());
    parallel_chunks(kDirections, 8, execution, [&] {
      return [&, along = OverlapsAlong(window)](std::size_t begin, std::size_t end) mutable {
        for (std::size_t row = begin; row < end; ++row) {
          along.areas(direction_of(row), shifts, &areas_[row * columns_], execution);
        }
      };
    });
    for (std::size_t row = 0; row < kDirections; ++row) {
      const Rows rows{row_at(row + kDirections - 1), row_at(row), row_at(row + 1)};
      for (std::size_t k = 0; k + 1 < columns_; ++k) {
        is_smooth_[row * columns_ + k] = bends_little(rows, k);
      }
    }
  }

  // For a shift within the reach. Where the table bends too much to be read, it is worked out.
  double area(Point shift, const Execution& execution) const {
    if (areas_.empty()) return exact_.area(shift, execution);
    const double turn = (std::atan2(shift.y, shift.x) / kPi + 2) * kDirections;
    const double column = column_of(std::min(length(shift), diameter_));
    const auto row = static_cast<std::size_t>(turn);
    const auto k = static_cast<std::size_t>(column);
    if (column > 0 && !(is_smooth(row, k) && is_smooth(row + 1, k))) {
      return exact_.area(shift, execution);
    }
    const double outwards = (square(column) - square(real(k))) / real(2 * k + 1);
    const auto along = [&](std::size_t i) {
      return row_at(i)[k] + outwards * (row_at(i)[k + 1] - row_at(i)[k]);
    };
    return along(row) + (turn - real(row)) * (along(row + 1) - along(row));
  }

 private:
  static constexpr std::size_t kDirections = 512;  // In a half turn, after which the areas repeat.
  static constexpr double kLengths = 512;          // Closest together near 0.
  // Interpolation errs by at most half a second difference, so by this share of the area.
  static constexpr double kDoubt = 1e-3;

  using Rows = std::array<const double*, 3>;  // Of a direction, between its two neighbours.

  static Point direction_of(std::size_t row) { return unit_vector(kPi * real(row) / kDirections); }

  static bool bends_little(const Rows& rows, std::size_t k) {
    const double twice = 2 * rows[1][k];
    const double bend = std::abs(rows[0][k] + rows[2][k] - twice) +
                        std::abs(rows[1][k == 0 ? 1 : k - 1] + rows[1][k + 1] - twice);
    return bend < kDoubt * twice;
  }

  // A window of many small parts would make a table that is slow to fill and could seldom be read.
  // A few directions tell, out to K's default reach. Each entry counts by its share of the pairs.
  bool is_mostly_rough(const Window& window, const Execution& execution) const {
    const std::vector<double> shifts = shifts_up_to(least_of(window.box().sides()) / 4);
    std::vector<double> areas(3 * shifts.size());
    const Rows rows{areas.data(), &areas[shifts.size()], &areas[2 * shifts.size()]};
    OverlapsAlong along(window);
    double smooth = 0;
    double all = 0;
    for (std::size_t row = 37; row < kDirections; row += 103) {
      for (std::size_t i = 0; i < 3; ++i) {
        along.areas(direction_of(row + i), shifts, &areas[i * shifts.size()], execution);
      }
      for (std::size_t k = 0; k + 2 < shifts.size(); ++k) {
        const double pairs = rows[1][k] * (square(shifts[k + 1]) - square(shifts[k]));
        all += pairs;
        if (bends_little(rows, k) && bends_little(rows, k + 1)) smooth += pairs;
      }
    }
    return smooth < all / 2;
  }

  std::vector<double> shifts_up_to(double reach) const {
    std::vector<double> lengths(static_cast<std::size_t>(column_of(std::min(reach, diameter_))) +
                                4);
    for (std::size_t k = 0; k < lengths.size(); ++k) {
      lengths[k] = diameter_ * square(real(k) / kLengths);
    }
    return lengths;
  }

  double column_of(double shift) const { return kLengths * std::sqrt(shift / diameter_); }
  const double* row_at(std::size_t row) const { return &areas_[row % kDirections * columns_]; }
  bool is_smooth(std::size_t row, std::size_t k) const {
    const std::size_t first = row % kDirections * columns_ + k;
    return is_smooth_[first] && is_smooth_[first + 1];
  }

  RingOverlap exact_;
  double diameter_;
  std::size_t columns_ = 0;
  std::vector<double> areas_;
  std::vector<bool> is_smooth_;
};

}  // namespace nearstat

#endif
