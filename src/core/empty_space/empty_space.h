// The empty-space function F is G with test places for its points: w is a place's distance to the
// pattern, and b that to the boundary, which is the same for every pattern.
#ifndef NEARSTAT_CORE_EMPTY_SPACE_EMPTY_SPACE_H
#define NEARSTAT_CORE_EMPTY_SPACE_EMPTY_SPACE_H

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "../g/field.h"
#include "../neighbours/search.h"
#include "test_places.h"

namespace nearstat {

template <class Space>
class EmptySpace {
  using Region = typename Space::Region;
  using Field = FieldIn<Space>;

 public:
  EmptySpace(const Region& window, double places, const GSettings& settings,
             const Execution& execution)
      : places_(test_places(window, places, execution)),
        reach_(settings.r.back() + 4 * window.tolerance()),
        blank_{&window, nullptr} {
    blank_.w.resize(places_.size());
    if (!settings.needs_boundary()) return;
    blank_.b.resize(places_.size());
    parallel_for(places_.size(), 8192, execution, [&](std::size_t i) {
      blank_.b[i] = window.boundary_distance(places_.view()[i], reach_) + window.tolerance();
    });
  }

  // It lacks only the values of w.
  const Field& blank_field() const { return blank_; }

  // Distances beyond the last radius are cut short, which changes no estimate.
  void measure(const SearchIn<Space>& pattern, Field& field, const Execution& execution) const {
    pattern.distances_from(places_.view(), reach_, field.w.data(), execution);
    // On a line a test place can be exactly r from a rounded event. That must count as w <= r.
    if constexpr (std::is_same_v<Space, Line>) {
      for (double& w : field.w) w = std::max(0.0, w - field.window->tolerance());
    }
  }

 private:
  typename Space::Points places_;
  double reach_;
  Field blank_;
};

}  // namespace nearstat

#endif
