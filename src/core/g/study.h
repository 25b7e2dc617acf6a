// The statistics that the runner computes for studies of G.
#ifndef NEARSTAT_CORE_G_STUDY_H
#define NEARSTAT_CORE_G_STUDY_H

#include <cmath>
#include <cstddef>
#include <vector>

#include "../measure/indexed_sample.h"
#include "../simulate/process.h"
#include "estimator.h"

namespace nearstat {

// One process, seen through several far-apart copies of its window.
struct RepeatedProcess {
  using Sample = std::vector<SampleIn<Plane>>;

  const PlanarProcess& process;
  const Window& window;
  std::size_t copies;

  std::size_t size() const { return copies * (process.size() + 16); }
  Sample make_sample() const {
    Sample sample(copies);
    for (Points& points : sample) points.reserve(process.capacity());
    return sample;
  }
  auto make_drawer() const {
    return [draw = process.make_drawer()](Replicate& replicate, Sample& sample) mutable {
      for (SampleIn<Plane>& points : sample) draw(replicate, points);
    };
  }
};

// Adds one replicate to the sums behind bias, squared error and DAE (Floresroux
// and Stein, 1994). The settings' last estimator is the one that DAE compares with.
class StudySums {
 public:
  // Of the error e: count, e, e^2, e^4. Of d = |e| - |e of the last|: d, d^2.
  static constexpr std::size_t kSums = 6;

  StudySums(const RepeatedProcess& repeated, const Erosion* erosion, const GSettings& settings,
            View<double> windows, View<double> truth)
      : settings_(settings),
        windows_(windows),
        truth_(truth),
        indexed_(repeated.process.capacity()),
        estimator_(settings, 1),
        estimates_(settings.width()) {
    for (std::size_t i = 0; i < repeated.copies; ++i) {
      fields_.push_back({&repeated.window, erosion});
      fields_.back().reserve(repeated.process.capacity());
    }
    estimator_.reserve(repeated.copies, repeated.process.capacity());
  }

  // The curves are pooled over the sample's first few windows, for each number in `windows`.
  void operator()(const RepeatedProcess::Sample& sample, Replicate& replicate, double* sums) {
    const Execution& execution = replicate.execution;
    for (std::size_t i = 0; i < sample.size(); ++i) {
      indexed_.hold(sample[i].view());
      fields_[i].measure(sample[i].view(), indexed_.nearest(execution).begin(), settings_,
                         execution);
    }
    const double* const reference = estimates_.data() + estimates_.size() - truth_.size();
    for (const double windows : windows_) {
      execution.checkpoint();
      const View<Field> pooled(fields_.data(), static_cast<std::size_t>(windows));
      estimator_.estimate(pooled, estimates_.data(), execution);
      for (const double* curve = estimates_.data(); curve <= reference; curve += truth_.size()) {
        for (std::size_t k = 0; k < truth_.size(); ++k, sums += kSums) {
          add(curve[k] - truth_[k], reference[k] - truth_[k], sums);
        }
      }
    }
  }

 private:
  static void add(double error, double reference_error, double* sums) {
    if (std::isnan(error)) return;
    sums[0] += 1;
    sums[1] += error;
    sums[2] += square(error);
    sums[3] += square(square(error));
    // The reference, fs, is defined whenever any estimator is.
    const double difference = std::abs(error) - std::abs(reference_error);
    sums[4] += difference;
    sums[5] += square(difference);
  }

  const GSettings& settings_;
  View<double> windows_;
  View<double> truth_;
  IndexedSample indexed_;
  std::vector<Field> fields_;
  GEstimator<Plane> estimator_;
  std::vector<double> estimates_;
};

}  // namespace nearstat

#endif
