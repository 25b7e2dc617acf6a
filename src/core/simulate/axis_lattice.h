// Finds the step to which the values of one coordinate were rounded. They may have been printed
// short since, or stored in single precision, so they need only be near their sites.
#ifndef NEARSTAT_CORE_SIMULATE_AXIS_LATTICE_H
#define NEARSTAT_CORE_SIMULATE_AXIS_LATTICE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "../base/numeric.h"
#include "../base/parallel.h"

namespace nearstat {

struct AxisLattice {
  double origin;
  double step;
};

// The gaps come in rising order, so the step is known ever better as the multiples grow.
inline std::optional<double> refine_step(double step, const std::vector<double>& gaps) {
  double length = 0;
  double steps = 0;
  for (const double gap : gaps) {
    const double multiple = std::round(gap / step);
    if (std::abs(gap / step - multiple) > 0.2) return std::nullopt;
    length += gap;
    steps += multiple;
    step = length / steps;
  }
  return step;
}

// A lattice that is coarse enough to matter has two values at most a few steps apart. It is
// accepted only if chance could not have put the values so near its sites.
inline std::optional<AxisLattice> find_axis_lattice(View<double> coordinates,
                                                    const Execution& execution) {
  constexpr int kMostSteps = 12;
  constexpr double kChance = 1e-6;
  std::vector<double> values(coordinates.begin(), coordinates.end());
  if (values.empty()) return std::nullopt;
  sort_watched(values.begin(), values.end(), execution);
  const double noise = 64 * kEpsilon * std::max(-values.front(), values.back());
  const auto are_same = [noise](double a, double b) { return b - a <= noise; };
  values.erase(std::unique(values.begin(), values.end(), are_same), values.end());
  if (values.size() < 3) return std::nullopt;

  std::vector<double> gaps(values.size() - 1);
  for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = values[i + 1] - values[i];
  sort_watched(gaps.begin(), gaps.end(), execution);
  for (int parts = 1; parts <= kMostSteps; ++parts) {
    execution.checkpoint();
    const std::optional<double> step = refine_step(gaps.front() / parts, gaps);
    if (!step || *step < 1000 * noise) continue;
    double worst = 0;
    for (const double value : values) {
      worst = std::max(worst, std::abs(std::remainder(value - values.front(), *step)) / *step);
    }
    if (worst <= 0.15 && kMostSteps * std::pow(2 * worst, real(values.size() - 2)) < kChance) {
      return AxisLattice{values.front(), *step};
    }
  }
  return std::nullopt;
}

}  // namespace nearstat

#endif
