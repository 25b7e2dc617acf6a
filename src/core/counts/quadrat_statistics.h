// The counts in quadrats, and their Pearson's X^2 for an even density.
#ifndef NEARSTAT_CORE_COUNTS_QUADRAT_STATISTICS_H
#define NEARSTAT_CORE_COUNTS_QUADRAT_STATISTICS_H

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "../measure/statistic.h"
#include "quadrats.h"

namespace nearstat {

class QuadratCounts final : public Statistic {
 public:
  explicit QuadratCounts(Quadrats quadrats) : quadrats_(std::move(quadrats)) {}

  std::size_t width() const override { return quadrats_.areas().size(); }

  Measurer make_measurer(std::size_t, std::size_t) const override {
    return
        [this, counts = quadrats_.areas()](IndexedSample& sample, Replicate&, double* out) mutable {
          quadrats_.count(sample.points(), counts);
          std::copy(counts.begin(), counts.end(), out);
        };
  }

 private:
  Quadrats quadrats_;
};

class QuadratPearson final : public Statistic {
 public:
  explicit QuadratPearson(Quadrats quadrats) : quadrats_(std::move(quadrats)) {}

  std::size_t width() const override { return 1; }

  Measurer make_measurer(std::size_t, std::size_t) const override {
    return [this, counts = quadrats_.areas()](IndexedSample& sample, Replicate& replicate,
                                              double* out) mutable {
      if (counts.size() > 4096) replicate.execution.checkpoint();
      quadrats_.count(sample.points(), counts);
      *out = quadrats_.pearson(counts, sample.size());
    };
  }

 private:
  Quadrats quadrats_;
};

}  // namespace nearstat

#endif
