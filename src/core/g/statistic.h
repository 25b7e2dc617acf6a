// The estimates of G of one pattern, as a statistic.
#ifndef NEARSTAT_CORE_G_STATISTIC_H
#define NEARSTAT_CORE_G_STATISTIC_H

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "../measure/roles.h"
#include "../measure/statistic.h"
#include "estimator.h"

namespace nearstat {

template <class Space>
class GCurves final : public StatisticIn<Space> {
  using Region = typename Space::Region;
  using IndexedSample = IndexedSampleIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;

 public:
  GCurves(const Region& window, GSettings settings, bool is_between, const Execution& execution)
      : window_(window),
        settings_(std::move(settings)),
        is_between_(is_between),
        erosion_(settings_.needs_erosion() ? std::make_unique<ErosionIn<Space>>(window, execution)
                                           : nullptr) {}

  std::size_t width() const override { return settings_.width(); }

  Measurer make_measurer(std::size_t capacity, std::size_t threads) const override {
    GEstimator<Space> own(settings_, threads);
    own.reserve(1, capacity);
    FieldIn<Space> blank{&window_, erosion_.get()};
    blank.reserve(capacity);
    return [this, estimator = std::move(own), field = std::move(blank),
            roles = RolesIn<Space>(is_between_, capacity)](
               IndexedSample& sample, Replicate& replicate, double* out) mutable {
      const Execution& execution = replicate.execution;
      if (!roles.hold(sample)) {
        std::fill_n(out, width(), kUndefined);
        return;
      }
      field.measure(roles.sources(), roles.nearest(execution).begin(), settings_, execution);
      execution.checkpoint();
      estimator.estimate({&field, 1}, out, execution);
    };
  }

 private:
  const Region& window_;
  GSettings settings_;
  bool is_between_;
  std::unique_ptr<ErosionIn<Space>> erosion_;
};

}  // namespace nearstat

#endif
