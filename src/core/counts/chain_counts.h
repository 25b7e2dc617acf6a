// How many of a pattern's chains of neighbours fall in each class of size.
#ifndef NEARSTAT_CORE_COUNTS_CHAIN_COUNTS_H
#define NEARSTAT_CORE_COUNTS_CHAIN_COUNTS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../measure/statistic.h"
#include "../neighbours/chains.h"

namespace nearstat {

class ChainCounts final : public Statistic {
 public:
  // Each point is first displaced with this standard deviation, to break ties at random.
  explicit ChainCounts(double jitter = 0) : jitter_(jitter) {}

  std::size_t width() const override { return Chains::kClasses; }

  Measurer make_measurer(std::size_t capacity, std::size_t) const override {
    Candidates own;
    own.reserve(1);
    return [this, chains = Chains(capacity), scratch = std::move(own), moved = Points(),
            jittered = IndexedSample()](IndexedSample& given, Replicate& replicate,
                                        double* out) mutable {
      if (given.size() < 2) {
        std::fill_n(out, Chains::kClasses, kUndefined);
        return;
      }
      if (jitter_ > 0) {
        fill_points(moved, given.size(), replicate, [&](std::size_t i, Random& random) {
          return given.points()[i] + jitter_ * random.normal_pair();
        });
        jittered.hold(moved.view());
      }
      IndexedSample& sample = jitter_ > 0 ? jittered : given;
      chains.resize(sample.size());
      const auto link = [&](PointId id, View<Neighbour> found) {
        chains.neighbour[id] = found[0].id;
      };
      sample.search(replicate.execution).for_each_nearest(1, scratch, replicate.execution, link);
      chains.add_counts(out);
    };
  }

 private:
  double jitter_;
};

// Counts the chains of each size among events on a line, with tied gaps ordered at random.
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
