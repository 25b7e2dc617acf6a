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
#include "specimen.h"

namespace nearstat {

template <class Space>
class StatisticIn {
 public:
  // Adds its values to those at the pointer, or writes them there; NaN where one is undefined.
  // It must cope with any number of points, and may use `replicate.execution`'s threads.
  using Measurer = Task<SpecimenIn<Space>&, Replicate&, double*>;

  virtual ~StatisticIn() = default;

  virtual std::size_t width() const = 0;
  // One for each of the runner's threads. It owns scratch space for patterns of `capacity` points,
  // each measured on `threads` threads.
  virtual Measurer make_measurer(std::size_t capacity, std::size_t threads) const = 0;
};

// A statistic, and where its values go: `width()` of them for each batch, at first zero.
template <class Space>
struct MeasurementIn {
  std::unique_ptr<StatisticIn<Space>> statistic;
  double* values;
};

// One thread's measurers of several statistics, around one specimen.
template <class Space>
class WorkbenchIn {
  using PointView = typename Space::PointView;
  using Points = typename Space::Points;
  using Measurement = MeasurementIn<Space>;

 public:
  WorkbenchIn(View<Measurement> measurements, std::size_t capacity, std::size_t threads,
              Metric metric = {})
      : measurements_(measurements), metric_(metric), specimen_(capacity) {
    for (const Measurement& wanted : measurements) {
      measurers_.push_back(wanted.statistic->make_measurer(capacity, threads));
    }
  }

  void measure(PointView points, Replicate& replicate) {
    specimen_.hold(points, metric_);
    for (std::size_t i = 0; i < measurers_.size(); ++i) {
      const Measurement& wanted = measurements_[i];
      measurers_[i](specimen_, replicate,
                    wanted.values + wanted.statistic->width() * replicate.slot);
    }
  }

  void operator()(const Points& points, Replicate& replicate) { measure(points.view(), replicate); }

 private:
  View<Measurement> measurements_;
  Metric metric_;
  SpecimenIn<Space> specimen_;
  std::vector<typename StatisticIn<Space>::Measurer> measurers_;
};

template <class Space>
void measure_replicates(const Schedule& schedule, const ProcessIn<Space>& process,
                        View<MeasurementIn<Space>> measurements, const Execution& execution,
                        Metric metric = {}) {
  const auto make = [&] { return WorkbenchIn<Space>(measurements, process.capacity(), 1, metric); };
  run_replicates(schedule, process, make, execution);
}

using Statistic = StatisticIn<Plane>;
using Measurement = MeasurementIn<Plane>;
using Workbench = WorkbenchIn<Plane>;

}  // namespace nearstat

#endif
