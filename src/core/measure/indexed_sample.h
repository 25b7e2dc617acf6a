// A sample, with what several statistics need of it: its search and its nearest-neighbour
// distances. Each is worked out once, when the first statistic asks for it.
#ifndef NEARSTAT_CORE_MEASURE_INDEXED_SAMPLE_H
#define NEARSTAT_CORE_MEASURE_INDEXED_SAMPLE_H

#include <cstddef>
#include <type_traits>
#include <vector>

#include "../geometry/interval.h"
#include "../neighbours/search.h"
#include "../simulate/sample.h"

namespace nearstat {

template <class Space>
class IndexedSampleIn {
  using PointView = typename Space::PointView;
  using Region = typename Space::Region;
  static constexpr bool kIsLine = std::is_same_v<Space, Line>;

 public:
  // Samples of up to this many points then cost no allocation. Most statistics of a line need no
  // search, so there it grows on first use.
  explicit IndexedSampleIn(std::size_t capacity = 0) {
    if (kIsLine) return;
    search_.reserve(capacity);
    nearest_.reserve(capacity);
  }

  // Both of these borrow their arguments.
  void hold(PointView points, Metric metric = {}, View<double> values = {}) {
    search_.hold(points, metric);
    values_ = values;
    is_listed_ = true;
    has_nearest_ = false;
  }
  void hold(const SampleIn<Space>& sample, const Region& region) {
    hold(sample.view(), region.metric(), sample.values);
    counted_ = &sample;
    region_ = &region;
    is_listed_ = sample.counts.empty() && !lacks_ends();
  }

  // The sample as it was given to the second hold(). Reading it costs no more for large counts.
  const SampleIn<Space>& counted() const { return *counted_; }

  // Every point, one by one.
  PointView points() { return listed().points(); }
  std::size_t size() { return listed().size(); }
  View<double> values() const { return values_; }
  Metric metric() const { return search_.metric(); }

  const SearchIn<Space>& search(const Execution& execution) { return listed().build(execution); }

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
  // Events that fix the ends of their interval are not drawn. A sample with values has them all.
  bool lacks_ends() const {
    if constexpr (kIsLine) return region_->ends_are_events && values_.empty();
    return false;
  }

  SearchIn<Space>& listed() {
    if (!is_listed_) list_points();
    return search_;
  }

  void list_points() {
    list_.resize(0);
    if constexpr (kIsLine) {
      if (lacks_ends()) list_.push_back({region_->from});
    }
    counted_->append_points_to(list_);
    if constexpr (kIsLine) {
      if (lacks_ends()) list_.push_back({region_->to});
    }
    hold(list_.view(), metric());
  }

  const SampleIn<Space>* counted_ = nullptr;
  const Region* region_ = nullptr;
  typename Space::Points list_;
  View<double> values_;
  SearchIn<Space> search_;
  std::vector<double> nearest_;
  bool is_listed_ = true;
  bool has_nearest_ = false;
};

using IndexedSample = IndexedSampleIn<Plane>;

}  // namespace nearstat

#endif
