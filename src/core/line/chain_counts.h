// Counts the chains of each size among events on a line, with tied gaps ordered at random.
#ifndef NEARSTAT_CORE_LINE_CHAIN_COUNTS_H
#define NEARSTAT_CORE_LINE_CHAIN_COUNTS_H

#include <cstddef>
#include <vector>

#include "../neighbours/chains.h"
#include "../simulate/line_process.h"

namespace nearstat {

class LineChainCounts {
 public:
  // `fuzz` is far above the error of a gap, and far below any real difference.
  LineChainCounts(const Axis& axis, double fuzz) : axis_(axis), fuzz_(fuzz) {}

  void operator()(const Events& events, Replicate& replicate, double* out) {
    gaps_.clear();
    if (events.total() < 2) return;
    if (events.total() > kCheckEvery) replicate.execution.checkpoint();
    if (axis_.ends_are_events) gaps_.push_back(events.at[0] - axis_.from);
    for (std::size_t i = 0; i < events.at.size(); ++i) {
      if (i > 0) gaps_.push_back(events.at[i] - events.at[i - 1]);
      gaps_.insert(gaps_.end(), static_cast<std::size_t>(events.count(i)) - 1, 0);
    }
    if (axis_.ends_are_events) gaps_.push_back(axis_.to - events.at.back());
    chains_.resize(gaps_.size() + 1);
    if (axis_.is_loop) gaps_.push_back(events.at[0] + (axis_.to - axis_.from) - events.at.back());
    for (double& gap : gaps_) gap += fuzz_ * replicate.random.uniform();
    chains_.link_on_line(gaps_);
    chains_.add_counts(out);
  }

 private:
  const Axis& axis_;
  double fuzz_;
  std::vector<double> gaps_;
  Chains chains_{0};
};

}  // namespace nearstat

#endif
