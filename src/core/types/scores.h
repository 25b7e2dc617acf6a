// How far a table of neighbours' types lies from its mean: cell by cell, and overall.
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
    for (std::size_t cell = 0; cell < table.size(); ++cell) {
      excess_[cell] = table[cell] - expected_[cell];
      sizes_[cell] = sd_[cell] > 0 ? std::abs(excess_[cell]) / sd_[cell] : 0;
    }
  }

  // Each cell's |z|; 0 for a cell that cannot vary.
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
