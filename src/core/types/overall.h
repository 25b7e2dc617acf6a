// The overall statistic e' V^- e under random labelling (Dixon, 1994), in O(m^2).
//
// Weights split as in an analysis of variance: a mean, effects of rows and columns, and
// symmetric and antisymmetric remainders. Under shuffling the parts of the table that
// they make are uncorrelated. The effects show in the table's margins, whose covariance is
// a 2 by 2 matrix times the multinomial's. Each remainder's is a multiple of the identity,
// once an entry is scaled by its number of pairs of points.
#ifndef NEARSTAT_CORE_TYPES_OVERALL_H
#define NEARSTAT_CORE_TYPES_OVERALL_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../base/numeric.h"

namespace nearstat {

// The parts of V^-; 0 for a part that cannot vary.
struct Precision {
  double rows;
  double rows_by_columns;
  double columns;
  double symmetric;
  double antisymmetric;
};

class OverallStatistic {
 public:
  OverallStatistic(const Precision& precision, View<std::size_t> counts)
      : precision_(precision),
        counts_(counts.begin(), counts.end()),
        n_(sum_of(counts_)),
        rows_(counts.size()),
        columns_(counts.size()) {}

  // `excess` is the table less its mean.
  double operator()(View<double> excess) {
    const double margins = fit_margins(excess);
    const std::size_t m = counts_.size();
    const auto remainder = [&](std::size_t a, std::size_t b) {
      const double own = a == b ? 1 : 0;
      return excess[a + m * b] - rows_[a] * (counts_[b] - own) - columns_[b] * (counts_[a] - own);
    };
    double symmetric = 0;
    double antisymmetric = 0;
    for (std::size_t b = 0; b < m; ++b) {
      if (counts_[b] > 1) symmetric += square(remainder(b, b)) / (counts_[b] * (counts_[b] - 1));
      for (std::size_t a = 0; a < b; ++a) {
        const double scale = 0.5 / (counts_[a] * counts_[b]);
        symmetric += scale * square(remainder(a, b) + remainder(b, a));
        antisymmetric += scale * square(remainder(a, b) - remainder(b, a));
      }
    }
    return margins + precision_.symmetric * symmetric + precision_.antisymmetric * antisymmetric;
  }

 private:
  // Returns the margins' part of the statistic, and leaves each type's summed effects.
  double fit_margins(View<double> excess) {
    const std::size_t m = counts_.size();
    std::fill(rows_.begin(), rows_.end(), 0);
    for (std::size_t b = 0; b < m; ++b) {
      columns_[b] = sum_of({&excess[m * b], m});
      for (std::size_t a = 0; a < m; ++a) rows_[a] += excess[a + m * b];
    }
    double sum = 0;
    for (std::size_t a = 0; a < m; ++a) {
      const double row = rows_[a];
      const double column = columns_[a];
      sum += (precision_.rows * row * row + 2 * precision_.rows_by_columns * row * column +
              precision_.columns * column * column) /
             counts_[a];
      const double common = (row + column) / (2 * (n_ - 2));
      rows_[a] = common + (row - column) / (2 * n_);
      columns_[a] = common - (row - column) / (2 * n_);
    }
    return sum;
  }

  Precision precision_;
  std::vector<double> counts_;
  double n_;
  std::vector<double> rows_;
  std::vector<double> columns_;
};

}  // namespace nearstat

#endif
