// The statistics of one pattern that look at its empty space.
#ifndef NEARSTAT_CORE_EMPTY_SPACE_STATISTIC_H
#define NEARSTAT_CORE_EMPTY_SPACE_STATISTIC_H

#include <algorithm>
#include <cstddef>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "../g/estimator.h"
#include "../measure/roles.h"
#include "../measure/statistic.h"
#include "empty_space.h"

namespace nearstat {

// Between types, F is that of the targets.
template <class Space>
class FCurves final : public StatisticIn<Space> {
  using Region = typename Space::Region;
  using IndexedSample = IndexedSampleIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;

 public:
  FCurves(const Region& window, double places, GSettings settings, bool is_between,
          const Execution& execution)
      : settings_(std::move(settings)),
        is_between_(is_between),
        space_(window, places, settings_, execution) {}

  std::size_t width() const override { return settings_.width(); }

  Measurer make_measurer(std::size_t capacity, std::size_t threads) const override {
    GEstimator<Space> own(settings_, threads);
    own.reserve(1, space_.blank_field().w.size());
    return [this, estimator = std::move(own), field = space_.blank_field(),
            roles = RolesIn<Space>(is_between_, capacity)](
               IndexedSample& sample, Replicate& replicate, double* out) mutable {
      if (!roles.hold(sample)) {
        std::fill_n(out, width(), kUndefined);
        return;
      }
      space_.measure(roles.targets().search(replicate.execution), field, replicate.execution);
      estimator.estimate({&field, 1}, out, replicate.execution);
    };
  }

 private:
  GSettings settings_;
  bool is_between_;
  EmptySpace<Space> space_;
};

// J = (1 - G) / (1 - F), of van Lieshout and Baddeley (1996). It is undefined past `largest_f`.
template <class Space>
class JCurves final : public StatisticIn<Space> {
  using Statistic = StatisticIn<Space>;
  using IndexedSample = IndexedSampleIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;

 public:
  JCurves(std::unique_ptr<Statistic> g, std::unique_ptr<Statistic> f, double largest_f)
      : g_(std::move(g)), f_(std::move(f)), largest_f_(largest_f) {}

  std::size_t width() const override { return g_->width(); }

  Measurer make_measurer(std::size_t capacity, std::size_t threads) const override {
    return [this, measure_g = g_->make_measurer(capacity, threads),
            measure_f = f_->make_measurer(capacity, threads), f = std::vector<double>(width())](
               IndexedSample& sample, Replicate& replicate, double* out) mutable {
      measure_g(sample, replicate, out);
      measure_f(sample, replicate, f.data());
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

inline double mean_square(View<double> values) {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
         real(values.size());
}

// Hopkins and Skellam (1954): the mean squared distance to the nearest point, from the points over
// that from the test places.
inline std::unique_ptr<Statistic> hopkins_skellam(const Window& window, double count,
                                                  const Execution& execution) {
  const auto places = std::make_shared<const Points>(test_places(window, count, execution));
  return statistic_from<Plane>(1, [places, gaps = std::vector<double>(places->size())](
                                      IndexedSample& sample, Replicate& replicate,
                                      double* out) mutable {
    const Execution& own = replicate.execution;
    sample.search(own).distances_from(places->view(), kInfinity, gaps.data(), own);
    *out = sample.size() < 2 ? kUndefined : mean_square(sample.nearest(own)) / mean_square(gaps);
  });
}

}  // namespace nearstat

#endif
