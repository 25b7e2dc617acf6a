// Some of a set of sites, without replacement, by Floyd's algorithm (Bentley and Floyd, 1987).
#ifndef NEARSTAT_CORE_SIMULATE_LINE_SITES_H
#define NEARSTAT_CORE_SIMULATE_LINE_SITES_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "line_process.h"

namespace nearstat {

class SiteEvents final : public LineProcess {
 public:
  // The sites are borrowed, and in order.
  SiteEvents(View<double> sites, std::size_t count) : sites_(sites), count_(count) {}

  std::size_t size() const override { return count_; }

  Drawer make_drawer() const override {
    return [this, is_taken = std::vector<bool>(sites_.size()), taken = std::vector<std::size_t>()](
               Replicate& replicate, Events& events) mutable {
      taken.clear();
      for (std::size_t last = sites_.size() - count_; last < sites_.size(); ++last) {
        const std::size_t site = replicate.random.below(last + 1);
        taken.push_back(is_taken[site] ? last : site);
        is_taken[taken.back()] = true;
      }
      sort_watched(taken.begin(), taken.end(), replicate.execution);
      events.clear();
      for (const std::size_t site : taken) {
        events.x.push_back(sites_[site]);
        is_taken[site] = false;
      }
    };
  }

 private:
  View<double> sites_;
  std::size_t count_;
};

}  // namespace nearstat

#endif
