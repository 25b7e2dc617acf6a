// What the processes and statistics of a line know of it. Positions count from its start.
#ifndef NEARSTAT_CORE_SIMULATE_LINE_AXIS_H
#define NEARSTAT_CORE_SIMULATE_LINE_AXIS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/breaks.h"
#include "../base/numeric.h"

namespace nearstat {

// The share of the events that is expected up to each position: linear between knots.
class Baseline {
 public:
  // Both are borrowed, and rise from 0. The shares end at 1.
  Baseline(View<double> knots, View<double> shares) {
    knots_.assign(knots);
    shares_.assign(shares);
  }

  bool is_even() const { return knots_.size() == 2; }
  double length() const { return knots_.largest(); }

  double share(double position) const {
    if (position <= 0) return 0;
    if (position >= length()) return 1;
    return is_even() ? position / length() : interpolate(knots_, shares_, position);
  }

  // The inverse, which passes over stretches where no event is expected.
  double position(double share) const {
    return interpolate(shares_, knots_, std::clamp(share, 0.0, 1 - kEpsilon));
  }

 private:
  static double interpolate(const Breaks& from, const Breaks& to, double value) {
    const std::size_t i = from.count_up_to(value);
    return to[i - 1] + (to[i] - to[i - 1]) * ((value - from[i - 1]) / (from[i] - from[i - 1]));
  }

  Breaks knots_;
  Breaks shares_;
};

// How positions are recorded: the line is cut into cells, and each has one value.
class Cells {
 public:
  // None: positions are exact.
  Cells() = default;
  // A lattice.
  Cells(double first_start, double first_value, double step, std::size_t size)
      : first_start_(first_start), first_value_(first_value), step_(step), size_(size) {}
  // A calendar, or any other table. Both are borrowed.
  Cells(View<double> starts, View<double> values) : size_(values.size()) {
    starts_.assign(starts);
    values_.assign(values);
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  double value(std::size_t cell) const {
    return step_ > 0 ? first_value_ + step_ * real(cell) : values_[cell];
  }

  // The outer cells reach the ends of the line.
  double start(std::size_t cell) const {
    if (cell == 0) return -kInfinity;
    if (cell == size_) return kInfinity;
    return step_ > 0 ? first_start_ + step_ * real(cell) : starts_[cell];
  }

  std::size_t holding(double position) const {
    return clamp(step_ > 0 ? (position - first_start_) / step_
                           : starts_.count_up_to(position) - 1.0);
  }

  // The last cell whose value is at most this.
  std::size_t recorded_by(double value) const {
    return clamp(step_ > 0 ? (value - first_value_) / step_ + 1e-6
                           : values_.count_up_to(value) - 1.0);
  }

 private:
  std::size_t clamp(double cell) const {
    return static_cast<std::size_t>(std::clamp(cell, 0.0, real(size_ - 1)));
  }

  double first_start_ = 0;
  double first_value_ = 0;
  double step_ = 0;
  std::size_t size_ = 0;
  Breaks starts_;
  Breaks values_;
};

struct Axis {
  // The baseline's share before a cell.
  double share_before(std::size_t cell) const { return baseline.share(cells.start(cell)); }

  Baseline baseline;
  Cells cells;
  // The ends of the interval observed. The baseline's differ where they cut a cell.
  double from;
  double to;
  bool is_loop;
  // An event stands at each end, beside those of a sample.
  bool ends_are_events;
};

}  // namespace nearstat

#endif
