// The G of the cluster and grid models, by quadrature. With p(d) the chance that
// a point displaced from distance d falls within r, and g the generating
// function of the cluster size:
//   Neyman-Scott:  1 - G = exp(-kappa * integral of 2 pi d (1 - g(1 - p(d))))
//                          * E[g'(1 - p(D))] / g'(1),  D Rayleigh with scale sigma
//   grid:          1 - G = E[product over grid vectors v != 0 of (1 - p(|v - e|))],
//                          e normal with standard deviation sigma
#ifndef NEARSTAT_CORE_G_TRUE_G_H
#define NEARSTAT_CORE_G_TRUE_G_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "../base/quadrature.h"
#include "../base/shapes.h"
#include "../simulate/cluster_process.h"
#include "../simulate/grid_process.h"

namespace nearstat {

// p(d), which falls from 1 to 0 between inner() and outer(), tabulated there.
class LandingChance {
 public:
  static constexpr double kReach = 8;  // In sigmas.

  LandingChance(double r, double sigma, const Quadrature& rule)
      : inner_(std::max(0.0, r - kReach * sigma)), outer_(r + kReach * sigma) {
    step_ = (outer_ - inner_) / kSteps;
    const double widest = std::asin(std::min(1.0, kReach * sigma / r));
    for (int i = -1; i <= kSteps + 2; ++i) {
      const double d = inner_ + i * step_;
      // Across the disc in chords that run towards the point's origin.
      const auto chord = [&](double angle) {
        const double half = r * std::cos(angle);
        const double within = std::erfc((d - half) / sigma / std::sqrt(2.0)) -
                              std::erfc((d + half) / sigma / std::sqrt(2.0));
        return half / sigma * std::exp(-square(r * std::sin(angle) / sigma) / 2) * within;
      };
      table_.push_back(rule.integrate(0, widest, chord) / std::sqrt(2 * kPi));
    }
  }

  double inner() const { return inner_; }
  double outer() const { return outer_; }

  // By cubic interpolation.
  double operator()(double d) const {
    if (d < inner_) return 1;
    if (d >= outer_) return 0;
    const double position = (d - inner_) / step_;
    const double* const p = table_.data() + static_cast<int>(position);
    const double t = position - std::floor(position);
    const double value = t * (t - 1) * ((t + 1) * p[3] - (t - 2) * p[0]) / 6 +
                         (t + 1) * (t - 2) * ((t - 1) * p[1] - t * p[2]) / 2;
    return std::clamp(value, 0.0, 1.0);
  }

 private:
  static constexpr int kSteps = 512;

  double inner_;
  double outer_;
  double step_;
  std::vector<double> table_;
};

class TrueG {
 public:
  explicit TrueG(double sigma) : sigma_(sigma) {}
  virtual ~TrueG() = default;

  double operator()(double r) const { return std::clamp(1 - miss(r), 0.0, 1.0); }

 protected:
  // 1 - G.
  virtual double miss(double r) const = 0;

  // Too small beside r to tell from no displacement at all.
  bool is_rigid(double r) const { return sigma_ <= 1e-12 * r; }

  // The integral over the plane of f(p(d)).
  template <class Function>
  double over_plane(const LandingChance& p, const Function& f) const {
    const auto ring = [&](double d) { return 2 * kPi * d * f(p(d)); };
    const double core = p.inner() > 0 ? kPi * square(p.inner()) * f(1) : 0;
    return core + rule_.integrate(p.inner(), p.outer(), ring, 4);
  }

  // The mean of f(p(D)).
  template <class Function>
  double over_displacement(const LandingChance& p, const Function& f) const {
    const auto ring = [&](double z) { return z * std::exp(-z * z / 2) * f(p(z * sigma_)); };
    return rule_.integrate(0, LandingChance::kReach, ring, 2);
  }

  Quadrature rule_{24};

 private:
  double sigma_;
};

class ClusterG final : public TrueG {
 public:
  explicit ClusterG(ClusterModel model) : TrueG(model.sigma), model_(std::move(model)) {}

 private:
  // 1 - g(1 - p).
  double cluster_hits(double p) const {
    if (model_.sizes.empty()) return -std::expm1(-model_.mean_size * p);
    double total = 0;
    for (std::size_t i = 0; i < model_.sizes.size(); ++i) {
      if (model_.sizes[i] > 0)
        total -= model_.probs[i] * std::expm1(model_.sizes[i] * std::log1p(-p));
    }
    return total;
  }

  // g'(1 - p) / g'(1).
  double siblings_miss(double p) const {
    if (model_.sizes.empty()) return std::exp(-model_.mean_size * p);
    double total = 0;
    for (std::size_t i = 0; i < model_.sizes.size(); ++i) {
      const double size = model_.sizes[i];
      if (size > 0) total += model_.probs[i] * size * std::pow(1 - p, size - 1);
    }
    return total / model_.mean_size;
  }

  double miss(double r) const override {
    const double kappa = model_.intensity / model_.mean_size;
    if (is_rigid(r)) return std::exp(-kappa * kPi * r * r * cluster_hits(1)) * siblings_miss(1);
    if (r == 0) return 1;
    const LandingChance p(r, model_.sigma, rule_);
    return std::exp(-kappa * over_plane(p, [&](double chance) { return cluster_hits(chance); })) *
           over_displacement(p, [&](double chance) { return siblings_miss(chance); });
  }

  ClusterModel model_;
};

class GridG final : public TrueG {
 public:
  explicit GridG(GridModel model) : TrueG(model.sigma), model_(model) {}

 private:
  double miss(double r) const override {
    if (is_rigid(r)) return r < model_.spacing ? 1 : 0;
    if (r == 0) return 1;
    if (r > 4 * model_.spacing) return 0;  // Even a Poisson process misses once in 10^21.
    const LandingChance p(r, model_.sigma, rule_);
    if (model_.sigma > 2 * model_.spacing) {
      // So blurred that the sum over the grid is an integral; divide out the point's own site.
      return std::exp(model_.intensity * over_plane(p, [](double c) { return std::log1p(-c); })) *
             over_displacement(p, [](double chance) { return 1 / (1 - chance); });
    }
    // The trapezium rule over e, on the eighth of the plane that symmetry leaves.
    constexpr double kStep = 0.25;
    constexpr int kSteps = 26;
    double total = 0;
    double weights = 0;
    for (int i = 0; i < kSteps; ++i) {
      for (int j = 0; j <= i; ++j) {
        const Point z = kStep * Point{i + 0.5, j + 0.5};
        const double weight = (i == j ? 1 : 2) * std::exp(-squared_length(z) / 2);
        total += weight * sites_miss(model_.sigma * z, p);
        weights += weight;
      }
    }
    return total / weights;
  }

  double sites_miss(Point centre, const LandingChance& p) const {
    const auto site = [&](double place) {
      return static_cast<int>(std::floor(place / model_.spacing));
    };
    double product = 1;
    for (int i = site(centre.x - p.outer()); i <= site(centre.x + p.outer()); ++i) {
      for (int j = site(centre.y - p.outer()); j <= site(centre.y + p.outer()); ++j) {
        if (i == 0 && j == 0) continue;
        product *= 1 - p(length(Point{i * model_.spacing, j * model_.spacing} - centre));
      }
    }
    return product;
  }

  GridModel model_;
};

}  // namespace nearstat

#endif
