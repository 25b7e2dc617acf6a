// The window of events on a line or a loop, with their expected rate and their rounding.
#ifndef NEARSTAT_CORE_GEOMETRY_INTERVAL_H
#define NEARSTAT_CORE_GEOMETRY_INTERVAL_H

#include <algorithm>
#include <cstddef>

#include "../base/breaks.h"
#include "../base/spaces.h"

namespace nearstat {

// The share of the events that is expected up to each position: linear between knots.
class Baseline {
 public:
  // An even rate.
  Baseline(double from, double to) : origin_(from), length_(to - from) {}
  // Both are borrowed, and rise from 0. The shares end at 1.
  Baseline(View<double> knots, View<double> shares) : Baseline(0, knots.back()) {
    knots_.assign(knots);
    shares_.assign(shares);
  }

  bool is_even() const { return knots_.size() <= 2; }
  double origin() const { return origin_; }
  double length() const { return length_; }

  double share(double position) const {
    position -= origin_;
    if (position <= 0) return 0;
    if (position >= length()) return 1;
    return is_even() ? position / length() : interpolate(knots_, shares_, position);
  }

  // The inverse, which passes over stretches where no event is expected.
  double position(double share) const {
    share = std::clamp(share, 0.0, 1 - kEpsilon);
    return is_even() ? origin_ + length_ * share : interpolate(shares_, knots_, share);
  }

 private:
  static double interpolate(const Breaks& from, const Breaks& to, double value) {
    const std::size_t i = from.count_up_to(value);
    return to[i - 1] + (to[i] - to[i - 1]) * ((value - from[i - 1]) / (from[i] - from[i - 1]));
  }

  double origin_;
  double length_;
  Breaks knots_;
  Breaks shares_;
};

// How positions are recorded: the line is cut into bins, and each has one value.
class Bins {
 public:
  // None: positions are exact.
  Bins() = default;
  // A lattice.
  Bins(double first_start, double first_value, double step, std::size_t size)
      : first_start_(first_start), first_value_(first_value), step_(step), size_(size) {}
  // A calendar, or any other table. Both are borrowed.
  Bins(View<double> starts, View<double> values) : size_(values.size()) {
    starts_.assign(starts);
    values_.assign(values);
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  double value(std::size_t bin) const {
    return step_ > 0 ? first_value_ + step_ * real(bin) : values_[bin];
  }

  // The outer bins reach the ends of the line.
  double start(std::size_t bin) const {
    if (bin == 0) return -kInfinity;
    if (bin == size_) return kInfinity;
    return step_ > 0 ? first_start_ + step_ * real(bin) : starts_[bin];
  }

  std::size_t holding(double position) const {
    return clamp(step_ > 0 ? (position - first_start_) / step_
                           : starts_.count_up_to(position) - 1.0);
  }

  // The last bin whose value is at most this.
  std::size_t recorded_by(double value) const {
    return clamp(step_ > 0 ? (value - first_value_) / step_ + 1e-6
                           : values_.count_up_to(value) - 1.0);
  }

 private:
  std::size_t clamp(double bin) const {
    return static_cast<std::size_t>(std::clamp(bin, 0.0, real(size_ - 1)));
  }

  double first_start_ = 0;
  double first_value_ = 0;
  double step_ = 0;
  std::size_t size_ = 0;
  Breaks starts_;
  Breaks values_;
};

class Interval {
 public:
  // What the statistics ask of a region in any space.
  Line::Box box() const { return {{from}, {to}}; }
  double size() const { return to - from; }
  Metric metric() const { return is_loop ? Metric{0, size()} : Metric(); }
  double tolerance() const { return std::max(least_tolerance, box().rounding()); }
  static double ball_radius(double length) { return length / 2; }
  // A loop has no boundary.
  double boundary_distance(Point1 point, double = kInfinity) const {
    if (is_loop) return kInfinity;
    return std::max(0.0, box().depth(point));
  }
  // Of the part that is at least this far from the boundary.
  double eroded_size(double depth) const {
    return is_loop ? size() : std::max(0.0, size() - 2 * depth);
  }

  // The baseline's share before a bin.
  double share_before(std::size_t bin) const { return baseline.share(bins.start(bin)); }

  Baseline baseline;
  Bins bins;
  // The ends of the interval observed. The baseline's differ where they cut a bin.
  double from;
  double to;
  bool is_loop;
  // An event stands at each end, beside those of a sample.
  bool ends_are_events;
  // Positions that were shifted towards 0 keep the rounding error that they had before.
  double least_tolerance = 0;
};

}  // namespace nearstat

#endif
