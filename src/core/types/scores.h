// How far a table of neighbours' types lies from its mean: entry by entry, and overall.
#ifndef NEARSTAT_CORE_TYPES_SCORES_H
#define NEARSTAT_CORE_TYPES_SCORES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "../base/numeric.h"
#include "overall.h"

namespace nearstat {

class TableScores {
 public:
  TableScores(View<double> expected, View<double> sd, OverallStatistic overall)
      : expected_(expected),
        sd_(sd),
        overall_(std::move(overall)),
        excess_(expected.size()),
        sizes_(expected.size()) {}

  void score(View<double> table) {
    for (std::size_t entry = 0; entry < table.size(); ++entry) {
      excess_[entry] = table[entry] - expected_[entry];
      sizes_[entry] = sd_[entry] > 0 ? std::abs(excess_[entry]) / sd_[entry] : 0;
    }
  }

  // Each entry's |z|; 0 for an entry that cannot vary.
  View<double> sizes() const { return sizes_; }
  double largest() const { return *std::max_element(sizes_.begin(), sizes_.end()); }
  double overall() { return overall_(excess_); }

 private:
  View<double> expected_;
  View<double> sd_;
  OverallStatistic overall_;
  std::vector<double> excess_;
  std::vector<double> sizes_;
};

}  // namespace nearstat

#endif
