// The statistics of one pattern that look at its empty space.
#ifndef NEARSTAT_CORE_EMPTY_SPACE_STATISTIC_H
#define NEARSTAT_CORE_EMPTY_SPACE_STATISTIC_H

#include <cstddef>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "../g/estimator.h"
#include "../measure/statistic.h"
#include "empty_space.h"

namespace nearstat {

template <class Space>
class FCurves final : public StatisticIn<Space> {
  using Region = typename Space::Region;
  using Specimen = SpecimenIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;

 public:
  FCurves(const Region& window, double places, GSettings settings, const Execution& execution)
      : settings_(std::move(settings)), space_(window, places, settings_, execution) {}

  std::size_t width() const override { return settings_.width(); }

  Measurer make_measurer(std::size_t, std::size_t threads) const override {
    GEstimator<Space> own(settings_, threads);
    own.reserve(1, space_.blank_field().w.size());
    return [this, estimator = std::move(own), field = space_.blank_field()](
               Specimen& specimen, Replicate& replicate, double* out) mutable {
      space_.measure(specimen.search(replicate.execution), field, replicate.execution);
      estimator.estimate({&field, 1}, out, replicate.execution);
    };
  }

 private:
  GSettings settings_;
  EmptySpace<Space> space_;
};

// J = (1 - G) / (1 - F), of van Lieshout and Baddeley (1996). It is undefined past `largest_f`.
template <class Space>
class JCurves final : public StatisticIn<Space> {
  using Statistic = StatisticIn<Space>;
  using Specimen = SpecimenIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;

 public:
  JCurves(std::unique_ptr<Statistic> g, std::unique_ptr<Statistic> f, double largest_f)
      : g_(std::move(g)), f_(std::move(f)), largest_f_(largest_f) {}

  std::size_t width() const override { return g_->width(); }

  Measurer make_measurer(std::size_t capacity, std::size_t threads) const override {
    return [this, measure_g = g_->make_measurer(capacity, threads),
            measure_f = f_->make_measurer(capacity, threads), f = std::vector<double>(width())](
               Specimen& specimen, Replicate& replicate, double* out) mutable {
      measure_g(specimen, replicate, out);
      measure_f(specimen, replicate, f.data());
      for (std::size_t k = 0; k < f.size(); ++k) {
        out[k] = f[k] <= largest_f_ ? (1 - out[k]) / (1 - f[k]) : kUndefined;
      }
    };
  }

 private:
  std::unique_ptr<Statistic> g_;
  std::unique_ptr<Statistic> f_;
  double largest_f_;
};

// Hopkins and Skellam (1954): the mean squared distance to the nearest point, from the points over
// that from the test places.
class HopkinsSkellam final : public Statistic {
 public:
  HopkinsSkellam(const Window& window, double places) : places_(test_places(window, places)) {}

  std::size_t width() const override { return 1; }

  Measurer make_measurer(std::size_t, std::size_t) const override {
    return [this, empty = std::vector<double>(places_.size())](
               Specimen& specimen, Replicate& replicate, double* out) mutable {
      const Execution& execution = replicate.execution;
      specimen.search(execution).distances_from(places_.view(), kInfinity, empty.data(), execution);
      *out = specimen.size() < 2 ? kUndefined
                                 : mean_square(specimen.nearest(execution)) / mean_square(empty);
    };
  }

 private:
  static double mean_square(View<double> values) {
    return std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
           real(values.size());
  }

  Points places_;
};

}  // namespace nearstat

#endif
