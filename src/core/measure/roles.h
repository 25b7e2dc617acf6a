// A statistic between types looks from some points, the sources, to others, the targets. It reads
// each point's role from the sample's values: 0 for neither, 1 for a source, 2 for a target and 3
// for both. In any other statistic every point is both.
#ifndef NEARSTAT_CORE_MEASURE_ROLES_H
#define NEARSTAT_CORE_MEASURE_ROLES_H

#include <cmath>
#include <cstddef>
#include <vector>

#include "indexed_sample.h"

namespace nearstat {

struct Role {
  explicit Role(double value)
      : bits(static_cast<unsigned>(static_cast<int>(lesser(std::abs(value), 4)))) {}

  // As 0 or 1, so that they can be added without a branch.
  unsigned is_source() const { return bits & 1; }
  unsigned is_target() const { return bits >> 1 & 1; }

  unsigned bits;
};

// The sources and targets of one sample after another.
template <class Space>
class RolesIn {
  using PointView = typename Space::PointView;
  using Points = typename Space::Points;
  using IndexedSample = IndexedSampleIn<Space>;

 public:
  RolesIn(bool is_between, std::size_t capacity)
      : is_between_(is_between), own_targets_(is_between ? capacity : 0) {
    if (!is_between) return;
    for (Points* points : {&sources_, &targets_}) points->reserve(capacity);
    for (auto* rows : {&source_rows_, &target_rows_, &as_target_}) rows->reserve(capacity);
    nearest_.reserve(capacity);
  }

  // Returns false if the sample lacks the values.
  bool hold(IndexedSample& sample) {
    whole_ = &sample;
    if (!is_between_) return true;
    const View<double> values = sample.values();
    if (values.size() != sample.size()) return false;
    for (auto* rows : {&source_rows_, &target_rows_, &as_target_}) rows->resize(values.size());
    PointId sources = 0;
    PointId targets = 0;
    for (PointId row = 0; row < values.size(); ++row) {
      const Role role(values[row]);
      source_rows_[sources] = target_rows_[targets] = row;
      as_target_[sources] = targets | (role.is_target() - 1);  // All ones is kNoPoint.
      sources += role.is_source();
      targets += role.is_target();
    }
    pick(sample.points(), {source_rows_.data(), sources}, sources_);
    pick(sample.points(), {target_rows_.data(), targets}, targets_);
    own_targets_.hold(targets_.view(), sample.metric());
    return true;
  }

  bool is_between() const { return is_between_; }
  PointView sources() const { return is_between_ ? sources_.view() : whole_->points(); }
  IndexedSample& targets() { return is_between_ ? own_targets_ : *whole_; }
  // A source's position among the targets, or kNoPoint if it is not one of them.
  PointId as_target(std::size_t source) const {
    return is_between_ ? as_target_[source] : static_cast<PointId>(source);
  }

  // Each source's distance to the nearest target other than itself.
  View<double> nearest(const Execution& execution) {
    if (!is_between_) return whole_->nearest(execution);
    nearest_.resize(sources_.size());
    own_targets_.search(execution).distances_from(sources(), kInfinity, nearest_.data(), execution);
    for (std::size_t i = 0; i < nearest_.size(); ++i) {
      if (as_target_[i] != kNoPoint) nearest_[i] = own_targets_.nearest(execution)[as_target_[i]];
    }
    return nearest_;
  }

 private:
  static void pick(PointView points, View<PointId> rows, Points& picked) {
    picked.resize(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) picked.set(i, points[rows[i]]);
  }

  bool is_between_;
  IndexedSample* whole_ = nullptr;
  std::vector<PointId> source_rows_;
  std::vector<PointId> target_rows_;
  std::vector<PointId> as_target_;
  Points sources_;
  Points targets_;
  IndexedSample own_targets_;
  std::vector<double> nearest_;
};

}  // namespace nearstat

#endif
