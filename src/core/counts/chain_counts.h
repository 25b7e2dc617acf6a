// How many of a planar pattern's chains of neighbours fall in each class of size.
#ifndef NEARSTAT_CORE_COUNTS_CHAIN_COUNTS_H
#define NEARSTAT_CORE_COUNTS_CHAIN_COUNTS_H

#include <algorithm>
#include <cstddef>

#include "../measure/statistic.h"
#include "../neighbours/chains.h"
#include "../neighbours/search.h"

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

}  // namespace nearstat

#endif
