// A pattern under measurement. What several statistics need of it is worked out once, when the
// first of them asks.
#ifndef NEARSTAT_CORE_MEASURE_SPECIMEN_H
#define NEARSTAT_CORE_MEASURE_SPECIMEN_H

#include <cstddef>
#include <vector>

#include "../neighbours/index.h"
#include "../neighbours/nearest_distances.h"

namespace nearstat {

template <class Space>
class SpecimenIn {
  using PointView = typename Space::PointView;
  using Nearest = NearestIn<Space>;

 public:
  // Patterns of up to this many points then cost no allocation.
  explicit SpecimenIn(std::size_t capacity = 0) {
    index_.reserve(capacity);
    nearest_.reserve(capacity);
  }

  // The points are borrowed.
  void hold(PointView points, Metric metric = {}) {
    metric_ = metric;
    points_ = points;
    has_index_ = has_nearest_ = false;
  }

  PointView points() const { return points_; }
  Metric metric() const { return metric_; }
  std::size_t size() const { return points_.size(); }

  const IndexIn<Space>& index(const Execution& execution) {
    if (!has_index_) index_.build(points_, execution);
    has_index_ = true;
    return index_;
  }

  // Each point's distance to its nearest neighbour; infinity for a point that is alone.
  View<double> nearest(const Execution& execution) {
    if (!has_nearest_) {
      nearest_.resize(size());
      if (size() <= Nearest::kTiny) {
        Nearest::compare_all_pairs(points_, nearest_.data());
      } else {
        Nearest::search(index(execution), nearest_.data(), execution);
      }
      to_arcs(metric_, nearest_.data(), size(), execution);
    }
    has_nearest_ = true;
    return nearest_;
  }

 private:
  PointView points_;
  Metric metric_;
  IndexIn<Space> index_;
  std::vector<double> nearest_;
  bool has_index_ = false;
  bool has_nearest_ = false;
};

using Specimen = SpecimenIn<Plane>;

}  // namespace nearstat

#endif
