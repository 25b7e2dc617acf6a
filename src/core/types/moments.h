// The exact mean and variance of the table of neighbours' types, when the types are
// shuffled within blocks, and for one block the inverse of its covariance.
//
// The weights from a block to itself, and to each other block, are split into a mean, effects
// of rows and columns, and a remainder (Hoeffding, 1948). Their parts of an entry are
// uncorrelated, so its variance is a sum of squares, and the squared mean never has to be
// subtracted. For one block the result is Dixon's (1994) and Cuzick and Edwards's (1990).
#ifndef NEARSTAT_CORE_TYPES_MOMENTS_H
#define NEARSTAT_CORE_TYPES_MOMENTS_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "../base/parallel.h"
#include "neighbourhood.h"
#include "scores.h"

namespace nearstat {

// A sum of squares below this share of the terms that made it is rounding error.
constexpr double kNegligible = 1e-10;

// The mean squares of the remainders within a block.
struct Remainders {
  double symmetric = 0;
  double antisymmetric = 0;

  explicit Remainders(const Neighbourhood& near) {
    const double n = near.sizes[0];
    const auto mean_square = [&](double sum, double freedom) {
      return freedom > 0 && sum > kNegligible * near.squared[0] ? sum / freedom : 0;
    };
    if (n < 3) return;
    const arma::vec common = near.out.col(0) + near.in.col(0);
    const arma::vec apart = near.out.col(0) - near.in.col(0);
    symmetric =
        mean_square((near.squared[0] + near.mutual[0]) / 2 - square(near.given[0]) / (n * (n - 1)) -
                        arma::dot(common, common) / (2 * (n - 2)),
                    n * (n - 3) / 2);
    antisymmetric =
        mean_square((near.squared[0] - near.mutual[0]) / 2 - arma::dot(apart, apart) / (2 * n),
                    (n - 1) * (n - 2) / 2);
  }
};

// One block's terms in the moments, for the types that occur around it.
class BlockMoments {
 public:
  arma::mat mean;
  arma::mat variance;

  explicit BlockMoments(const Neighbourhood& near)
      : near_(near), n_(near.sizes[0]), own_(near.counts.col(0)) {
    mean.zeros(own_.n_elem, own_.n_elem);
    variance.zeros(own_.n_elem, own_.n_elem);
    if (n_ > 1) {
      mean += near.given[0] / (n_ * (n_ - 1)) * (own_ * own_.t() - arma::diagmat(own_));
      add_effects();
    }
    if (n_ > 2) add_remainders();
    for (arma::uword h = 1; h < near.sizes.n_elem; ++h) add_between(h);
  }

 private:
  // Sums over block h of centred numbers times [i is a], and times [i is b], have this
  // covariance for each unit of the numbers' inner product.
  arma::mat spread(arma::uword h) const {
    const double size = near_.sizes[h];
    const arma::vec counts = near_.counts.col(h);
    return (size * arma::diagmat(counts) - counts * counts.t()) / (size * std::max(1.0, size - 1));
  }

  // What each point adds to T_ab on average by being an a, and by being a b.
  void add_effects() {
    const arma::vec common = (near_.out.col(0) + near_.in.col(0)) / (2 * std::max(1.0, n_ - 2));
    const arma::vec apart = (near_.out.col(0) - near_.in.col(0)) / (2 * n_);
    const arma::mat as_a = near_.out * near_.shares + (common + apart) * own_.t();
    const arma::mat as_b = near_.in * near_.shares + (common - apart) * own_.t();
    arma::mat as_both = as_a + as_b;
    for (arma::uword a = 0; a < as_both.n_cols; ++a) as_both.col(a) -= 2 * common;

    const arma::mat covariance = spread(0);
    const arma::vec variances = covariance.diag();
    arma::mat effects = variances * sums_of_squares(as_a).t() +
                        sums_of_squares(as_b) * variances.t() + 2 * covariance % (as_b.t() * as_a);
    effects.diag() = variances % sums_of_squares(as_both);
    variance += effects;
  }

  void add_remainders() {
    const Remainders remainders(near_);
    const double symmetric = remainders.symmetric / ((n_ - 1) * (n_ - 2));
    for (arma::uword b = 0; b < own_.n_elem; ++b) {
      for (arma::uword a = 0; a < own_.n_elem; ++a) {
        const double pairs = own_[a] * own_[b];
        const double rest = n_ - own_[a] - own_[b];
        variance.at(a, b) +=
            a == b ? symmetric * own_[a] * (own_[a] - 1) * (n_ - own_[a]) * (n_ - own_[a] - 1)
                   : symmetric * pairs * ((n_ - 1) * (rest - 2) / 2 + pairs) +
                         remainders.antisymmetric * pairs * rest / (2 * n_);
      }
    }
  }

  // The remainders of the weights to block h and back. Each block takes away its own effects.
  void add_between(arma::uword h) {
    const double size = near_.sizes[h];
    const double entries = n_ * size;
    mean += near_.given[h] / entries * own_ * near_.counts.col(h).t();
    const double there =
        near_.squared[h] - square(near_.given[h]) / entries - near_.out_squares[h] / size;
    const double back = -near_.in_squares[h] / size;
    const double both =
        near_.mutual[h] - near_.given[h] * near_.got[h] / entries - 2 * near_.out_by_in[h] / size;
    const arma::mat here = spread(0);
    const arma::mat other = spread(h);
    const arma::mat crossed = here.diag() * other.diag().t();
    variance += there * crossed + back * crossed.t() + both * here % other;
  }

  static arma::vec sums_of_squares(const arma::mat& columns) {
    return arma::sum(arma::square(columns), 0).t();
  }

  const Neighbourhood& near_;
  double n_;
  arma::vec own_;
};

struct TableMoments {
  arma::mat mean;
  arma::mat sd;  // 0 for an entry that cannot vary.
  // Only for one block: the inverse of the covariance, and its rank.
  Precision precision{};
  double rank = 0;

  TableMoments(const NeighbourGraph& graph, const Labelling& labelling,
               const Execution& execution) {
    const auto m = static_cast<arma::uword>(labelling.type_count());
    const BlockSums sums(graph, labelling);
    mean.zeros(m, m);
    arma::mat variance(m, m, arma::fill::zeros);
    for (std::size_t block = 0; block < labelling.block_count(); ++block) {
      execution.checkpoint();
      const Neighbourhood near(block, graph, labelling, sums);
      const BlockMoments terms(near);
      for (arma::uword b = 0; b < near.types.n_elem; ++b) {
        for (arma::uword a = 0; a < near.types.n_elem; ++a) {
          mean.at(near.types[a], near.types[b]) += terms.mean.at(a, b);
          variance.at(near.types[a], near.types[b]) += terms.variance.at(a, b);
        }
      }
      if (labelling.block_count() == 1) invert_covariance(near);
    }
    sd.zeros(m, m);
    for (arma::uword entry = 0; entry < sd.n_elem; ++entry) {
      if (variance[entry] > kNegligible * mean[entry]) sd[entry] = std::sqrt(variance[entry]);
    }
  }

 private:
  void invert_covariance(const Neighbourhood& all) {
    const double n = all.sizes[0];
    const double m = all.counts.n_elem;
    const arma::mat degrees = arma::join_rows(all.out, all.in);
    const arma::mat margins = degrees.t() * degrees / (n - 1);
    const double tolerance = kNegligible * (arma::trace(margins) + all.squared[0] / n);
    const arma::mat inverse = arma::pinv(margins, tolerance);
    const Remainders remainders(all);
    const auto inverse_of = [](double value) { return value > 0 ? 1 / value : 0; };
    precision = {inverse(0, 0), inverse(0, 1), inverse(1, 1), inverse_of(remainders.symmetric),
                 inverse_of(remainders.antisymmetric)};
    rank = arma::rank(margins, tolerance) * (m - 1);
    if (remainders.symmetric > 0) rank += m * (m - 1) / 2 - arma::accu(all.counts == 1);
    if (remainders.antisymmetric > 0) rank += (m - 1) * (m - 2) / 2;
  }
};

}  // namespace nearstat

#endif
