// Counts the chains of each size among events on a line, with tied gaps ordered at random.
#ifndef NEARSTAT_CORE_LINE_CHAIN_COUNTS_H
#define NEARSTAT_CORE_LINE_CHAIN_COUNTS_H

#include <cstddef>
#include <vector>

#include "../measure/statistic.h"
#include "../neighbours/chains.h"

namespace nearstat {

class LineChainCounts {
 public:
  // `fuzz` is far above the error of a gap, and far below any real difference.
  LineChainCounts(const Interval& line, double fuzz) : line_(line), fuzz_(fuzz) {}

  void operator()(IndexedSampleIn<Line>& sample, Replicate& replicate, double* out) {
    const Events& events = sample.counted();
    gaps_.clear();
    if (events.total() < 2) return;
    if (events.total() > kCheckEvery) replicate.execution.checkpoint();
    if (line_.ends_are_events) gaps_.push_back(events.x[0] - line_.from);
    for (std::size_t i = 0; i < events.x.size(); ++i) {
      if (i > 0) gaps_.push_back(events.x[i] - events.x[i - 1]);
      gaps_.insert(gaps_.end(), static_cast<std::size_t>(events.count(i)) - 1, 0);
    }
    if (line_.ends_are_events) gaps_.push_back(line_.to - events.x.back());
    chains_.resize(gaps_.size() + 1);
    if (line_.is_loop) gaps_.push_back(events.x[0] + line_.size() - events.x.back());
    for (double& gap : gaps_) gap += fuzz_ * replicate.random.uniform();
    chains_.link_on_line(gaps_);
    chains_.add_counts(out);
  }

 private:
  const Interval& line_;
  double fuzz_;
  std::vector<double> gaps_;
  Chains chains_{0};
};

}  // namespace nearstat

#endif
