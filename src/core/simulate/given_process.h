// Patterns that were made elsewhere: replicate i is pattern i.
#ifndef NEARSTAT_CORE_SIMULATE_GIVEN_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_GIVEN_PROCESS_H

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "process.h"

namespace nearstat {

template <class Space>
class GivenProcess final : public ProcessIn<Space> {
  using PointView = typename Space::PointView;

 public:
  explicit GivenProcess(std::vector<PointView> patterns) : patterns_(std::move(patterns)) {
    for (const PointView& pattern : patterns_) largest_ = std::max(largest_, pattern.size());
  }

  std::size_t size() const override { return largest_; }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    return [this](Replicate& replicate, SampleIn<Space>& points) {
      const PointView pattern = patterns_.at(replicate.index);
      fill_points(points, pattern.size(), replicate,
                  [&](std::size_t i, Random&) { return pattern[i]; });
      if constexpr (std::is_same_v<Space, Line>) {
        if (std::is_sorted(points.x.begin(), points.x.end())) return;
        sort_watched(points.x.begin(), points.x.end(), replicate.execution);
      }
    };
  }

 private:
  std::vector<PointView> patterns_;
  std::size_t largest_ = 0;
};

}  // namespace nearstat

#endif
