// The product-limit estimate of G, with w censored by b (Baddeley and Gill, 1997).
// Between censorings the product telescopes to a ratio of numbers at risk, so
// only the few censored points need sorting, and ties need no care.
#ifndef NEARSTAT_CORE_G_KAPLAN_MEIER_H
#define NEARSTAT_CORE_G_KAPLAN_MEIER_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/breaks.h"
#include "field.h"

namespace nearstat {

class KaplanMeier {
 public:
  void reserve(std::size_t points, std::size_t radii) {
    censored_.reserve(points);
    censorings_.reserve(points);
    events_.reserve(points + radii + 1);
  }

  template <class Space>
  void estimate(View<FieldIn<Space>> fields, std::size_t size, const Breaks& r, double* out) {
    censored_.clear();
    visit_distances(fields, [&](double w, double b) {
      if (b < w) censored_.push_back(b);
    });
    std::sort(censored_.begin(), censored_.end());
    censorings_.assign(censored_);

    // One slot for each stretch between the radii and censorings, merged.
    events_.assign(r.size() + censored_.size() + 1, 0);
    visit_distances(fields, [&](double w, double b) {
      if (w <= b) ++events_[r.count_below(w) + censorings_.count_below(w)];
    });

    double at_risk = real(size);
    double share = 1 / at_risk;  // Of the survival, for each point at risk.
    double survival = 1;
    for (std::size_t k = 0, c = 0; k < r.size();) {
      if (events_[k + c] > 0) {
        at_risk -= events_[k + c];
        survival = share * at_risk;
      }
      if (c < censored_.size() && censored_[c] < r[k]) {
        at_risk -= 1;
        share = survival / std::max(1.0, at_risk);
        ++c;
      } else {
        out[k++] = 1 - survival;
      }
    }
  }

 private:
  std::vector<double> censored_;
  Breaks censorings_;
  std::vector<std::uint32_t> events_;
};

}  // namespace nearstat

#endif
