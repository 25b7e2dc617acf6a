// A pattern under measurement. What several statistics need of it is worked out once, when the
// first of them asks.
#ifndef NEARSTAT_CORE_MEASURE_SPECIMEN_H
#define NEARSTAT_CORE_MEASURE_SPECIMEN_H

#include <cstddef>
#include <vector>

#include "../neighbours/search.h"

namespace nearstat {

template <class Space>
class SpecimenIn {
  using PointView = typename Space::PointView;

 public:
  // Patterns of up to this many points then cost no allocation.
  explicit SpecimenIn(std::size_t capacity = 0) {
    search_.reserve(capacity);
    nearest_.reserve(capacity);
  }

  // The points are borrowed.
  void hold(PointView points, Metric metric = {}) {
    search_.hold(points, metric);
    has_nearest_ = false;
  }

  PointView points() const { return search_.points(); }
  Metric metric() const { return search_.metric(); }
  std::size_t size() const { return search_.size(); }

  const SearchIn<Space>& search(const Execution& execution) { return search_.build(execution); }

  // Each point's distance to its nearest neighbour; infinity for a point that is alone.
  View<double> nearest(const Execution& execution) {
    if (!has_nearest_) {
      nearest_.resize(size());
      search_.nearest_distances(nearest_.data(), execution);
    }
    has_nearest_ = true;
    return nearest_;
  }

 private:
  SearchIn<Space> search_;
  std::vector<double> nearest_;
  bool has_nearest_ = false;
};

using Specimen = SpecimenIn<Plane>;

}  // namespace nearstat

#endif
