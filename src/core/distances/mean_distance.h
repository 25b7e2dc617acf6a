// The statistics of Clark and Evans (1954) and Skellam (1952): the mean of the
// nearest-neighbour distances, and the mean of their squares.
#ifndef NEARSTAT_CORE_DISTANCES_MEAN_DISTANCE_H
#define NEARSTAT_CORE_DISTANCES_MEAN_DISTANCE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "../geometry/window.h"
#include "../measure/statistic.h"
#include "../neighbours/torus.h"

namespace nearstat {

enum class DistanceCorrection { none, boundary, mirror, torus };

template <class Space>
class MeanDistance final : public StatisticIn<Space> {
  using Region = typename Space::Region;
  using PointView = typename Space::PointView;
  using IndexedSample = IndexedSampleIn<Space>;

 public:
  MeanDistance(const Region& window, DistanceCorrection correction, bool squared)
      : window_(window), correction_(correction), squared_(squared) {}

  std::size_t width() const override { return 1; }

  typename StatisticIn<Space>::Measurer make_measurer(std::size_t capacity,
                                                      std::size_t) const override {
    Scratch own;
    if constexpr (Space::kAxes == 2) own.torus.emplace(window_.box(), 1);
    own.distances.reserve(capacity);
    own.candidates.reserve(1);
    return [this, scratch = std::move(own)](IndexedSample& sample, Replicate& replicate,
                                            double* out) mutable {
      *out = sample.size() < 2 ? kUndefined : mean(sample, scratch, replicate.execution);
    };
  }

 private:
  struct Scratch {
    std::vector<double> distances;
    Candidates candidates;
    std::optional<TorusSearch> torus;  // Only the plane has one.
  };

  double mean(IndexedSample& sample, Scratch& scratch, const Execution& execution) const {
    const double size = real(sample.size());
    std::vector<double>& distances = scratch.distances;
    if (correction_ == DistanceCorrection::torus) {
      if constexpr (Space::kAxes == 2) wrap(sample, scratch, execution);
    } else {
      const View<double> nearest = sample.nearest(execution);
      if (correction_ == DistanceCorrection::none && !squared_) return sum_of(nearest) / size;
      distances.assign(nearest.begin(), nearest.end());
      if (correction_ != DistanceCorrection::none) cap(sample.points(), distances, execution);
    }
    if (squared_) std::transform(distances.begin(), distances.end(), distances.begin(), square);
    return sum_of(distances) / size;
  }

  void cap(PointView points, std::vector<double>& distances, const Execution& execution) const {
    const double factor = correction_ == DistanceCorrection::mirror ? 2 : 1;
    parallel_for(points.size(), 4096, execution, [&](std::size_t i) {
      const double to_boundary = window_.boundary_distance(points[i], distances[i] / factor);
      distances[i] = std::min(distances[i], factor * to_boundary);
    });
  }

  static void wrap(IndexedSample& sample, Scratch& scratch, const Execution& execution) {
    const Search& search = sample.search(execution);
    scratch.distances.resize(sample.size());
    const auto keep = [&](PointId id, View<Neighbour> plain) {
      const Neighbour nearest = scratch.torus->wrap(search, sample.points()[id], id, plain)[0];
      scratch.distances[id] = std::sqrt(nearest.squared_distance);
    };
    search.for_each_nearest(1, scratch.candidates, execution.nested(), keep);
  }

  const Region& window_;
  DistanceCorrection correction_;
  bool squared_;
};

}  // namespace nearstat

#endif
