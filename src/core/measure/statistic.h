// A statistic turns a pattern into a fixed number of values. Any statistic runs under any process,
// and several share each replicate.
#ifndef NEARSTAT_CORE_MEASURE_STATISTIC_H
#define NEARSTAT_CORE_MEASURE_STATISTIC_H

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "../simulate/process.h"
#include "../task.h"
#include "specimen.h"

namespace nearstat {

class Statistic {
 public:
  // Adds its values to those at the pointer, or writes them there; NaN where one is undefined.
  // It must cope with any number of points, and may use `replicate.execution`'s threads.
  using Measurer = Task<Specimen&, Replicate&, double*>;

  virtual ~Statistic() = default;

  virtual std::size_t width() const = 0;
  // One for each of the runner's threads. It owns scratch space for patterns of `capacity` points,
  // each measured on `threads` threads.
  virtual Measurer make_measurer(std::size_t capacity, std::size_t threads) const = 0;
};

// A statistic, and where its values go: `width()` of them for each batch, at first zero.
struct Measurement {
  std::unique_ptr<Statistic> statistic;
  double* values;
};

// One thread's measurers of several statistics, around one specimen.
class Workbench {
 public:
  Workbench(View<Measurement> measurements, std::size_t capacity, std::size_t threads)
      : measurements_(measurements), specimen_(capacity) {
    for (const Measurement& wanted : measurements) {
      measurers_.push_back(wanted.statistic->make_measurer(capacity, threads));
    }
  }

  void measure(PointView points, Replicate& replicate) {
    specimen_.hold(points);
    for (std::size_t i = 0; i < measurers_.size(); ++i) {
      const Measurement& wanted = measurements_[i];
      measurers_[i](specimen_, replicate,
                    wanted.values + wanted.statistic->width() * replicate.slot);
    }
  }

  void operator()(const Points& points, Replicate& replicate) { measure(points.view(), replicate); }

 private:
  View<Measurement> measurements_;
  Specimen specimen_;
  std::vector<Statistic::Measurer> measurers_;
};

inline void measure_replicates(const ReplicatePlan& plan, const PlanarProcess& process,
                               View<Measurement> measurements, const Execution& execution) {
  run_replicates(
      plan, process, [&] { return Workbench(measurements, process.capacity(), 1); }, execution);
}

}  // namespace nearstat

#endif
