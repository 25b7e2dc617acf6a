// Finds the step to which the values of one coordinate were rounded, in any space. They may have
// been printed short since, or stored in single precision, so they need only be near their nodes.
#ifndef NEARSTAT_CORE_SIMULATE_AXIS_LATTICE_H
#define NEARSTAT_CORE_SIMULATE_AXIS_LATTICE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/numeric.h"
#include "../base/parallel.h"

namespace nearstat {

// How many points differ in some coordinate, counted no further than `most`.
inline std::size_t count_places(const std::vector<View<double>>& axes, std::size_t most) {
  std::vector<std::size_t> firsts;
  for (std::size_t i = 0; i < axes[0].size() && firsts.size() < most; ++i) {
    const auto is_same = [&](std::size_t j) {
      return std::all_of(axes.begin(), axes.end(), [&](auto axis) { return axis[i] == axis[j]; });
    };
    if (std::none_of(firsts.begin(), firsts.end(), is_same)) firsts.push_back(i);
  }
  return firsts.size();
}

// The distinct values of a coordinate, of which there is at least one.
class AxisValues {
 public:
  AxisValues(View<double> coordinates, const Execution& execution)
      : values_(coordinates.begin(), coordinates.end()) {
    sort_watched(values_.begin(), values_.end(), execution);
    noise_ = 64 * kEpsilon * std::max(-values_.front(), values_.back());
    const auto are_same = [this](double a, double b) { return b - a <= noise_; };
    for (std::size_t i = 1; i < size(); ++i) {
      const bool is_new = repeated_.empty() || !are_same(repeated_.back(), values_[i]);
      if (is_new && are_same(values_[i - 1], values_[i])) repeated_.push_back(values_[i - 1]);
    }
    values_.erase(std::unique(values_.begin(), values_.end(), are_same), values_.end());
    for (std::size_t i = 1; i < size(); ++i) gaps_.push_back(values_[i] - values_[i - 1]);
    const auto few = static_cast<std::ptrdiff_t>(std::min(kFewGaps, gaps_.size()));
    std::partial_sort(gaps_.begin(), gaps_.begin() + few, gaps_.end());
  }

  std::size_t size() const { return values_.size(); }
  double least() const { return values_.front(); }
  // Those that occur more than once.
  const std::vector<double>& repeated() const { return repeated_; }

  // The coarsest step that has every value within `slack` steps of a node, or 0. Chance must be
  // unable to have put them there: neither so near, nor on multiples of their last digit. Of the
  // distinct `places` that have these values, two are spent on fitting the origin and the step.
  double find_step(double slack, std::size_t places, const Execution& execution) {
    if (size() < 2) return 0;
    // A step divides the least gap. One below a thousandth of the mean gap cannot matter.
    const double mean_gap = (values_.back() - least()) / real(gaps_.size());
    const double most_parts = std::max(12.0, 1000 * gaps_[0] / mean_gap);
    const double digit = last_digit();
    for (std::size_t parts = 1; real(parts) <= most_parts && size() > 2; ++parts) {
      if (gaps_[0] / real(parts) < std::max(1.2 * digit, 1000 * noise_)) break;
      const double step = refine(gaps_[0] / real(parts), execution);
      if (step == 0) continue;
      const double worst = farthest_from_nodes(step) / step;
      if (worst <= slack && most_parts * std::pow(2 * worst, real(size() - 2)) < 1e-6 &&
          std::pow(digit / step, real(std::max(places, size()) - 2)) < kChance) {
        return step;
      }
    }
    return digit * most_parts >= gaps_[0] ? digit : 0;
  }

 private:
  static constexpr double kChance = 5e-4;
  static constexpr std::size_t kFewGaps = 64;

  // The largest power of ten that divides every value, or 0. A few whole numbers may end in zeros
  // by chance.
  double last_digit() const {
    for (int power = static_cast<int>(std::floor(std::log10(gaps_[0] + noise_)));; --power) {
      const double digit = std::pow(10.0, power);
      if (digit <= 1000 * noise_) return 0;
      const auto divides = [&](double x) { return std::abs(std::remainder(x, digit)) <= noise_; };
      const bool is_credible = power <= 0 || std::pow(digit, -real(size())) < kChance;
      if (is_credible && std::all_of(values_.begin(), values_.end(), divides)) return digit;
    }
  }

  // The step that fits the gaps, or 0. They are taken in rising order, so that the step is known
  // ever better as the multiples grow. Most guesses fail before the first few are passed.
  double refine(double step, const Execution& execution) {
    double length = 0;
    double steps = 0;
    for (std::size_t i = 0; i < gaps_.size(); ++i) {
      if (i == kFewGaps) sort_watched(gaps_.begin(), gaps_.end(), execution);
      const double multiple = std::round(gaps_[i] / step);
      if (std::abs(gaps_[i] / step - multiple) > 0.2) return 0;
      length += gaps_[i];
      steps += multiple;
      step = length / steps;
    }
    return step;
  }

  double farthest_from_nodes(double step) const {
    double worst = 0;
    for (const double x : values_) {
      worst = std::max(worst, std::abs(std::remainder(x - least(), step)));
    }
    return worst;
  }

  std::vector<double> values_;
  std::vector<double> repeated_;
  std::vector<double> gaps_;  // The least few come first, in order.
  double noise_;              // The error of floating point.
};

struct AxisLattice {
  double origin;
  double step;  // 0 if there is none.
  std::size_t values;
};

// A few values that were not rounded would hide the step. So it is also sought in the values that
// repeat, and is accepted if no more than a share `strays` of all the points are then off it.
inline AxisLattice find_axis_lattice(View<double> coordinates, double slack, double strays,
                                     std::size_t places, const Execution& execution) {
  AxisValues all(coordinates, execution);
  const AxisLattice found{all.least(), all.find_step(slack, places, execution), all.size()};
  const std::size_t singles = all.size() - all.repeated().size();
  if (strays == 0 || singles == 0 || all.repeated().size() < 3) return found;
  AxisValues repeated(all.repeated(), execution);
  const double step = repeated.find_step(slack, places - std::min(places, singles), execution);
  if (step <= 1.2 * found.step) return found;
  const auto off = std::count_if(coordinates.begin(), coordinates.end(), [&](double x) {
    return std::abs(std::remainder(x - repeated.least(), step)) > slack * step;
  });
  const bool is_bulk = static_cast<double>(off) <= strays * real(coordinates.size());
  return is_bulk ? AxisLattice{repeated.least(), step, all.size()} : found;
}

}  // namespace nearstat

#endif
