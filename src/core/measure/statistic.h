// A statistic turns a pattern into a fixed number of values. Any statistic runs under any process,
// and several share each replicate.
#ifndef NEARSTAT_CORE_MEASURE_STATISTIC_H
#define NEARSTAT_CORE_MEASURE_STATISTIC_H

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "../base/task.h"
#include "../simulate/process.h"
#include "indexed_sample.h"

namespace nearstat {

template <class Space>
class StatisticIn {
 public:
  // Adds its values to those at the pointer, or writes them there; NaN where one is undefined.
  // It must cope with any number of points, and may use `replicate.execution`'s threads.
  using Measurer = Task<IndexedSampleIn<Space>&, Replicate&, double*>;

  virtual ~StatisticIn() = default;

  virtual std::size_t width() const = 0;
  // One for each of the runner's threads. It owns scratch space for patterns of `capacity` points,
  // each measured on `threads` threads.
  virtual Measurer make_measurer(std::size_t capacity, std::size_t threads) const = 0;
};

// The statistic whose measurers are copies of `measure`, each with its own scratch space.
template <class Space, class Measure>
std::unique_ptr<StatisticIn<Space>> statistic_from(std::size_t width, Measure measure) {
  class Copied final : public StatisticIn<Space> {
   public:
    Copied(std::size_t own_width, Measure own) : width_(own_width), measure_(std::move(own)) {}
    std::size_t width() const override { return width_; }
    typename StatisticIn<Space>::Measurer make_measurer(std::size_t, std::size_t) const override {
      return measure_;
    }

   private:
    std::size_t width_;
    Measure measure_;
  };
  return std::make_unique<Copied>(width, std::move(measure));
}

// A statistic, and where its values go: `width()` of them for each batch, at first zero.
template <class Space>
struct MeasurementIn {
  std::unique_ptr<StatisticIn<Space>> statistic;
  double* values;
};

// One thread's measurers of several statistics, which share the indexed sample.
template <class Space>
class MeasurersIn {
  using Region = typename Space::Region;
  using Measurement = MeasurementIn<Space>;

 public:
  MeasurersIn(View<Measurement> measurements, const Region& region, std::size_t capacity,
              std::size_t threads)
      : measurements_(measurements), region_(region), sample_(capacity) {
    for (const Measurement& wanted : measurements) {
      measurers_.push_back(wanted.statistic->make_measurer(capacity, threads));
    }
  }

  void operator()(const SampleIn<Space>& sample, Replicate& replicate) {
    sample_.hold(sample, region_);
    measure(replicate);
  }
  // Spares a copy of the data, but the statistics that only a line has need the other form.
  void operator()(typename Space::PointView points, View<double> values, Replicate& replicate) {
    sample_.hold(points, region_.metric(), values);
    measure(replicate);
  }

 private:
  void measure(Replicate& replicate) {
    for (std::size_t i = 0; i < measurers_.size(); ++i) {
      const Measurement& wanted = measurements_[i];
      measurers_[i](sample_, replicate, wanted.values + wanted.statistic->width() * replicate.slot);
    }
  }

  View<Measurement> measurements_;
  const Region& region_;
  IndexedSampleIn<Space> sample_;
  std::vector<typename StatisticIn<Space>::Measurer> measurers_;
};

template <class Space>
void measure_replicates(const Schedule& schedule, const ProcessIn<Space>& process,
                        View<MeasurementIn<Space>> measurements,
                        const typename Space::Region& region, const Execution& execution) {
  const auto make = [&] { return MeasurersIn<Space>(measurements, region, process.capacity(), 1); };
  run_replicates(schedule, process, make, execution);
}

using Statistic = StatisticIn<Plane>;

}  // namespace nearstat

#endif
