// A statistic from some points to others: each is a source, a target, both or neither. Roles go
// by row, so a process that permutes the points shuffles their types.
#ifndef NEARSTAT_CORE_MEASURE_ROLES_H
#define NEARSTAT_CORE_MEASURE_ROLES_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "specimen.h"

namespace nearstat {

// With no rows, every point of any pattern is both source and target.
struct Roles {
  std::size_t rows = 0;
  std::vector<PointId> sources;
  std::vector<PointId> targets;
  std::vector<PointId> twins;  // Each source's place among the targets, or kNoPoint.

  void add_row(bool is_source, bool is_target) {
    const auto row = static_cast<PointId>(rows++);
    if (is_source) {
      sources.push_back(row);
      twins.push_back(is_target ? static_cast<PointId>(targets.size()) : kNoPoint);
    }
    if (is_target) targets.push_back(row);
  }
};

// The sources and targets of one specimen after another.
template <class Space>
class Cast {
  using PointView = typename Space::PointView;
  using Points = typename Space::Points;
  using Specimen = SpecimenIn<Space>;

 public:
  explicit Cast(const Roles& roles) : roles_(roles), own_targets_(roles.targets.size()) {
    sources_.resize(roles.sources.size());
    targets_.resize(roles.targets.size());
    nearest_.resize(roles.sources.size());
  }

  // Returns false if the specimen has other rows than the roles.
  bool hold(Specimen& specimen) {
    whole_ = &specimen;
    if (is_everyone()) return true;
    if (specimen.size() != roles_.rows) return false;
    pick(specimen.points(), roles_.sources, sources_);
    pick(specimen.points(), roles_.targets, targets_);
    own_targets_.hold(targets_.view(), specimen.metric());
    return true;
  }

  bool is_everyone() const { return roles_.rows == 0; }
  PointView sources() const { return is_everyone() ? whole_->points() : sources_.view(); }
  Specimen& targets() { return is_everyone() ? *whole_ : own_targets_; }
  View<PointId> twins() const { return roles_.twins; }

  // Each source's distance to the nearest target other than itself.
  View<double> nearest(const Execution& execution) {
    if (is_everyone()) return whole_->nearest(execution);
    own_targets_.search(execution).distances_from(sources(), kInfinity, nearest_.data(), execution);
    for (std::size_t i = 0; i < nearest_.size(); ++i) {
      if (twins()[i] != kNoPoint) nearest_[i] = own_targets_.nearest(execution)[twins()[i]];
    }
    return nearest_;
  }

 private:
  static void pick(PointView points, const std::vector<PointId>& rows, Points& picked) {
    for (std::size_t i = 0; i < rows.size(); ++i) picked.set(i, points[rows[i]]);
  }

  const Roles& roles_;
  Specimen* whole_ = nullptr;
  Points sources_;
  Points targets_;
  Specimen own_targets_;
  std::vector<double> nearest_;
};

}  // namespace nearstat

#endif
