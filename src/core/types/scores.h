// How far a table of neighbours' types lies from its mean under random labelling: entry by entry,
// and overall, as e' V^- e (Dixon, 1994), in O(m^2).
//
// Weights split as in an analysis of variance: a mean, effects of rows and columns, and
// symmetric and antisymmetric remainders. Under shuffling the parts of the table that
// they make are uncorrelated. The effects show in the table's margins, whose covariance is
// a 2 by 2 matrix times the multinomial's. Each remainder's is a multiple of the identity,
// once an entry is scaled by its number of pairs of points.
#ifndef NEARSTAT_CORE_TYPES_SCORES_H
#define NEARSTAT_CORE_TYPES_SCORES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../base/numeric.h"

namespace nearstat {

// An entry's squared score: its Poisson deviance, over its variance-to-mean ratio. For large counts
// that is z^2. For small ones z is so skewed that rare types would set the bar for all the others.
inline double squared_score(double observed, double expected, double sd) {
  if (!(sd > 0 && expected > 0)) return 0;
  const double gain = observed > 0 ? observed * std::log(observed / expected) : 0;
  return std::max(0.0, 2 * (gain - (observed - expected)) * expected / square(sd));
}

// The parts of V^-; 0 for a part that cannot vary.
struct Precision {
  double rows;
  double rows_by_columns;
  double columns;
  double symmetric;
  double antisymmetric;
};

class TableScores {
 public:
  // `expected` and `sd` are borrowed. `counts` are those of the types.
  TableScores(View<double> expected, View<double> sd, const Precision& precision,
              View<std::size_t> counts)
      : expected_(expected),
        sd_(sd),
        precision_(precision),
        counts_(counts.begin(), counts.end()),
        n_(sum_of(counts_)),
        excess_(sd.size()),
        squares_(sd.size()),
        rows_(counts.size()),
        columns_(counts.size()) {}

  void score(View<double> table) {
    for (std::size_t entry = 0; entry < table.size(); ++entry) {
      excess_[entry] = table[entry] - expected_[entry];
      squares_[entry] = squared_score(table[entry], expected_[entry], sd_[entry]);
    }
  }

  // Each entry's squared score; 0 for an entry that cannot vary.
  View<double> squares() const { return squares_; }
  double largest() const { return *std::max_element(squares_.begin(), squares_.end()); }

  double overall() {
    const double margins = fit_margins();
    const std::size_t m = counts_.size();
    const auto remainder = [&](std::size_t a, std::size_t b) {
      const double own = a == b ? 1 : 0;
      return excess_[a + m * b] - rows_[a] * (counts_[b] - own) - columns_[b] * (counts_[a] - own);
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
  double fit_margins() {
    const std::size_t m = counts_.size();
    std::fill(rows_.begin(), rows_.end(), 0);
    for (std::size_t b = 0; b < m; ++b) {
      columns_[b] = sum_of({&excess_[m * b], m});
      for (std::size_t a = 0; a < m; ++a) rows_[a] += excess_[a + m * b];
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

  View<double> expected_;
  View<double> sd_;
  Precision precision_;
  std::vector<double> counts_;
  double n_;
  std::vector<double> excess_;  // The table less its mean.
  std::vector<double> squares_;
  std::vector<double> rows_;
  std::vector<double> columns_;
};

}  // namespace nearstat

#endif
