// The estimators of the nearest-neighbour distribution G, pooled over fields.
// With w the distance to the neighbour and b that to the boundary:
//   raw       #{w <= r} / n
//   rs        #{w <= r <= b} / #{r <= b}                           (Ripley, 1977)
//   han       the share with w <= r among points with w <= b, each
//             weighted by area / area eroded by w                  (Hanisch, 1984)
//   combined  the last two's numerators over their denominators    (Floresroux and Stein, 1994)
//   du, fs    (#{w <= r} + the censored points' H) / n                      (see imputation.h)
#ifndef NEARSTAT_CORE_G_ESTIMATOR_H
#define NEARSTAT_CORE_G_ESTIMATOR_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "../base/breaks.h"
#include "box_imputation.h"
#include "field.h"
#include "imputation.h"
#include "kaplan_meier.h"

namespace nearstat {

// The estimators du and fs move points about, which needs the geometry of a plane or a box.
struct NoImputation {
  NoImputation(const GSettings&, std::size_t threads) {
    if (threads > 0) throw std::domain_error("This estimator of G is not offered in this space.");
  }
  static void reserve(std::size_t, std::size_t) {}
  template <class... Arguments>
  static void impute(const Arguments&...) {}
  static double du(std::size_t) { return kUndefined; }
  static double fs(std::size_t) { return kUndefined; }
};

template <class Space>
class GEstimator {
  using Field = FieldIn<Space>;
  using Imputer = std::conditional_t<
      std::is_same_v<Space, Plane>, Imputation,
      std::conditional_t<std::is_same_v<Space, Solid>, BoxImputation, NoImputation>>;

 public:
  GEstimator(const GSettings& settings, std::size_t threads)
      : settings_(settings),
        imputes_(settings.wants(Estimator::du) || settings.wants(Estimator::fs)),
        imputation_(settings, imputes_ ? threads : 0) {
    r_.assign(settings.r);
    for (std::vector<double>* curve : curves()) curve->resize(r_.size() + 1);
  }

  void reserve(std::size_t fields, std::size_t points) {
    if (settings_.wants(Estimator::km)) kaplan_meier_.reserve(fields * points, r_.size());
    if (imputes_) imputation_.reserve(fields, points);
  }

  // Writes the curves one after another; NaN where an estimate is undefined.
  void estimate(View<Field> fields, double* out, const Execution& execution) {
    std::size_t size = 0;
    double area = 0;
    for (const Field& field : fields) {
      size += field.w.size();
      area += field.window->size();
    }
    if (size == 0) {
      std::fill_n(out, settings_.width(), kUndefined);
      return;
    }
    tally(fields, size, area, execution);
    if (imputes_) imputation_.impute(fields, size, real(size) / area, r_, alone_, execution);
    for (const Estimator estimator : settings_.estimators) {
      if (estimator == Estimator::km) {
        kaplan_meier_.estimate(fields, size, r_, out);
      } else {
        for (std::size_t k = 0; k < r_.size(); ++k) out[k] = value(estimator, k, real(size));
      }
      out += r_.size();
    }
  }

 private:
  std::array<std::vector<double>*, 5> curves() {
    return {&near_, &inner_, &inner_near_, &weighted_, &alone_};
  }

  // Each point adds steps to the curves, which are then summed.
  void tally(View<Field> fields, std::size_t size, double area, const Execution& execution) {
    if (settings_.wants_only(Estimator::km)) return;
    if (settings_.wants_only(Estimator::raw)) {
      tally_near(fields);
      return;
    }
    for (std::vector<double>* curve : curves()) std::fill(curve->begin(), curve->end(), 0.0);
    const bool weighs = settings_.needs_erosion();
    inner_[0] = real(size);
    std::size_t seen = 0;
    visit_distances(fields, [&](double w, double b) {
      if (++seen % 4096 == 0 || (weighs && fields.size() > 256)) execution.checkpoint();
      const std::size_t from = r_.count_below(w);
      const std::size_t stop = r_.count_up_to(b);
      near_[from] += 1;
      if (stop < r_.size()) inner_[stop] -= 1;
      if (w > b) return;
      inner_near_[from] += 1;
      if (stop < r_.size()) inner_near_[stop] -= 1;
      if (!weighs) return;
      double eroded = 0;
      for (const Field& field : fields) eroded += field.erosion->area(w);
      // A point at the very centre of the window would weigh infinitely.
      weighted_[from] += area / std::max(eroded, 1e-12 * area);
    });
    for (std::vector<double>* curve : curves()) {
      std::partial_sum(curve->begin(), curve->end(), curve->begin());
    }
    total_weight_ = weighted_.back();
    for (std::size_t k = 0; k < r_.size(); ++k) alone_[k] = inner_[k] - inner_near_[k];
  }

  void tally_near(View<Field> fields) {
    std::fill(near_.begin(), near_.end(), 0.0);
    for (const Field& field : fields) {
      for (const double w : field.w) near_[r_.count_below(w)] += 1;
    }
    std::partial_sum(near_.begin(), near_.end(), near_.begin());
  }

  static double ratio(double part, double whole) { return whole > 0 ? part / whole : kUndefined; }

  double value(Estimator estimator, std::size_t k, double size) const {
    switch (estimator) {
      case Estimator::rs:
        return ratio(inner_near_[k], inner_[k]);
      case Estimator::han:
        return ratio(weighted_[k], total_weight_);
      case Estimator::combined:
        return ratio(inner_near_[k] + weighted_[k], inner_[k] + total_weight_);
      case Estimator::du:
        return (near_[k] + imputation_.du(k)) / size;
      case Estimator::fs:
        return (near_[k] + imputation_.fs(k)) / size;
      default:
        return near_[k] / size;
    }
  }

  const GSettings& settings_;
  bool imputes_;
  Breaks r_;
  std::vector<double> near_;        // w <= r
  std::vector<double> inner_;       // r <= b
  std::vector<double> inner_near_;  // w <= r <= b
  std::vector<double> alone_;       // r <= b and r < w
  std::vector<double> weighted_;    // Hanisch's weights, for w <= r and w <= b
  double total_weight_ = 0;
  KaplanMeier kaplan_meier_;
  Imputer imputation_;
};

}  // namespace nearstat

#endif
