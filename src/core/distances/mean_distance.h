// The statistics of Clark and Evans (1954) and Skellam (1952): the mean of the
// nearest-neighbour distances, and the mean of their squares.
#ifndef NEARSTAT_CORE_DISTANCES_MEAN_DISTANCE_H
#define NEARSTAT_CORE_DISTANCES_MEAN_DISTANCE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../geometry/window.h"
#include "../neighbours/nearest_distances.h"
#include "../neighbours/queries.h"
#include "../neighbours/torus.h"

namespace nearstat {

enum class PlanarCorrection { none, boundary, mirror, torus };

class MeanDistance {
 public:
  MeanDistance(const Window& window, PlanarCorrection correction, bool squared, std::size_t size)
      : window_(window), correction_(correction), squared_(squared), torus_(window.box(), 1) {
    distances_.reserve(size);
    candidates_.reserve(1);
    if (correction == PlanarCorrection::torus) {
      index_.reserve(size);
    } else {
      nearest_.reserve(size);
    }
  }

  double operator()(PointView points, const Execution& execution) {
    distances_.resize(points.size());
    if (correction_ == PlanarCorrection::torus) {
      wrap(points, execution);
    } else {
      nearest_.compute(points, distances_.data(), execution);
      if (correction_ != PlanarCorrection::none) cap(points, execution);
    }
    if (squared_) std::transform(distances_.begin(), distances_.end(), distances_.begin(), square);
    return sum_of(distances_) / real(points.size());
  }

 private:
  void cap(PointView points, const Execution& execution) {
    const double factor = correction_ == PlanarCorrection::mirror ? 2 : 1;
    parallel_for(points.size(), 4096, execution, [&](std::size_t i) {
      const double to_boundary = window_.boundary_distance(points[i], distances_[i] / factor);
      distances_[i] = std::min(distances_[i], factor * to_boundary);
    });
  }

  void wrap(PointView points, const Execution& execution) {
    index_.build(points, execution);
    const auto keep = [&](PointId id, View<Neighbour> plain) {
      distances_[id] = std::sqrt(torus_.wrap(index_, points[id], id, plain)[0].squared_distance);
    };
    find_all_neighbours(index_, 1, candidates_, execution.nested(), keep);
  }

  const Window& window_;
  PlanarCorrection correction_;
  bool squared_;
  std::vector<double> distances_;
  NearestDistances nearest_;
  NeighbourIndex index_;
  Candidates candidates_;
  TorusSearch torus_;
};

}  // namespace nearstat

#endif
