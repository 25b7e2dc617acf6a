// What the estimators of G need to know of one pattern in its window.
#ifndef NEARSTAT_CORE_G_FIELD_H
#define NEARSTAT_CORE_G_FIELD_H

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "../base/parallel.h"
#include "../geometry/erosion.h"
#include "../geometry/interval.h"
#include "../geometry/solid_region.h"

namespace nearstat {

enum class Estimator { raw, rs, han, km, combined, du, fs };

struct GSettings {
  static constexpr std::size_t kEveryAngle = 0;

  View<double> r;  // Increasing.
  std::vector<Estimator> estimators;
  std::size_t rotations = 1;
  double prior = 0;

  bool wants(Estimator estimator) const {
    return std::find(estimators.begin(), estimators.end(), estimator) != estimators.end();
  }
  bool wants_only(Estimator estimator) const { return estimators.size() == 1 && wants(estimator); }
  bool needs_boundary() const { return !wants_only(Estimator::raw); }
  bool needs_erosion() const { return wants(Estimator::han) || wants(Estimator::combined); }
  bool needs_reduced_sample() const {
    return wants(Estimator::rs) || wants(Estimator::combined) || wants(Estimator::fs);
  }
  // Only these three estimate F.
  bool suit_empty_space() const {
    return !needs_erosion() && !wants(Estimator::du) && !wants(Estimator::fs);
  }
  std::size_t width() const { return r.size() * estimators.size(); }
};

// The size of a region less a margin, where the region has a formula for it.
template <class Region>
struct ExactErosion {
  ExactErosion(const Region& own, const Execution&) : region(own) {}
  double area(double depth) const { return region.eroded_size(depth); }

  const Region& region;
};

template <class Space>
using ErosionIn =
    std::conditional_t<std::is_same_v<Space, Plane>, Erosion, ExactErosion<typename Space::Region>>;

// `w` is a little short and `b` a little long, by the window's tolerance. Every
// test of the form w <= r, r <= b or w <= b then holds on a tie, however the
// coordinates were rounded, shifted or scaled.
template <class Space>
struct FieldIn {
  using PointView = typename Space::PointView;

  const typename Space::Region* window;
  const ErosionIn<Space>* erosion;  // Null unless the settings need it.
  PointView points{};               // Only for du and fs.
  std::vector<double> w{};          // To the nearest neighbour.
  std::vector<double> b{};  // To the boundary; infinite if too far to matter, empty if unused.

  void reserve(std::size_t size) {
    w.reserve(size);
    b.reserve(size);
  }

  void measure(PointView pattern, const double* nearest, const GSettings& settings,
               const Execution& execution) {
    points = pattern;
    w.resize(points.size());
    const double tolerance = window->tolerance();
    for (std::size_t i = 0; i < w.size(); ++i) w[i] = std::max(0.0, nearest[i] - tolerance);
    if (!settings.needs_boundary()) return;
    b.resize(points.size());
    const double largest_r = settings.needs_reduced_sample() ? settings.r.back() : 0;
    parallel_for(points.size(), 8192, execution, [&](std::size_t i) {
      b[i] = window->boundary_distance(points[i], std::max(nearest[i], largest_r)) + tolerance;
    });
  }
};

using Field = FieldIn<Plane>;

// Calls `visit(w, b)` for every point of every field.
template <class Space, class Visit>
void visit_distances(View<FieldIn<Space>> fields, const Visit& visit) {
  for (const FieldIn<Space>& field : fields) {
    for (std::size_t i = 0; i < field.w.size(); ++i) visit(field.w[i], field.b[i]);
  }
}

}  // namespace nearstat

#endif
