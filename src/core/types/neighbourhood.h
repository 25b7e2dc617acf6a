// One block and the blocks that it has links with: their types, and the weights between
// it and each of them. The block itself is number 0.
#ifndef NEARSTAT_CORE_TYPES_NEIGHBOURHOOD_H
#define NEARSTAT_CORE_TYPES_NEIGHBOURHOOD_H

#include <algorithm>
#include <armadillo>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "block_sums.h"

namespace nearstat {

struct Neighbourhood {
  arma::uvec types;  // Those that occur.
  arma::mat counts;  // Of each of them (rows) in each block (columns).
  arma::vec sizes;
  // For each block: the weight given to it and got from it, and the sums of products.
  arma::vec given;
  arma::vec got;
  arma::vec squared;
  arma::vec mutual;
  // The columns have the inner products of the points' centred degrees, to and from each block.
  arma::mat out;
  arma::mat in;

  Neighbourhood(std::size_t block, const NeighbourGraph& graph, const Labelling& labelling,
                const BlockSums& sums) {
    std::vector<std::uint32_t> blocks{static_cast<std::uint32_t>(block)};
    for (const BlockSums::Crossing& crossing : sums.crossings[block])
      blocks.push_back(crossing.block);
    std::sort(blocks.begin() + 1, blocks.end());
    blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());
    count_types(blocks, labelling);
    sum_weights(blocks, graph, labelling.members_of(block), sums);
  }

 private:
  static arma::uword word(std::size_t index) { return static_cast<arma::uword>(index); }

  void count_types(View<std::uint32_t> blocks, const Labelling& labelling) {
    arma::mat all(word(labelling.type_count()), word(blocks.size()), arma::fill::zeros);
    for (arma::uword h = 0; h < blocks.size(); ++h) {
      for (const std::uint32_t point : labelling.members_of(blocks[h])) {
        ++all.at(labelling.labels[point], h);
      }
    }
    types = arma::find(arma::sum(all, 1));
    counts.set_size(types.n_elem, all.n_cols);
    for (arma::uword row = 0; row < types.n_elem; ++row) counts.row(row) = all.row(types[row]);
    sizes = arma::sum(counts, 0).t();
  }

  void sum_weights(View<std::uint32_t> blocks, const NeighbourGraph& graph,
                   View<std::uint32_t> members, const BlockSums& sums) {
    const arma::uword width = word(blocks.size());
    arma::mat degrees(word(members.size()), 2 * width, arma::fill::zeros);
    arma::vec stack(degrees.n_rows);
    for (arma::uword row = 0; row < degrees.n_rows; ++row) {
      stack[row] = graph.stack[members[row]];
      degrees.at(row, 0) = sums.degrees[members[row]].out;
      degrees.at(row, width) = sums.degrees[members[row]].in;
    }
    squared.zeros(width);
    mutual.zeros(width);
    squared[0] = sums.products[blocks[0]].squared;
    mutual[0] = sums.products[blocks[0]].mutual;
    for (const BlockSums::Crossing& link : sums.crossings[blocks[0]]) {
      const auto row = static_cast<arma::uword>(
          std::lower_bound(members.begin(), members.end(), link.point) - members.begin());
      const auto h = static_cast<arma::uword>(
          std::lower_bound(blocks.begin() + 1, blocks.end(), link.block) - blocks.begin());
      degrees.at(row, h) += link.size * link.forward;
      degrees.at(row, width + h) += link.size * link.backward;
      squared[h] += stack[row] * link.size * square(link.forward);
      mutual[h] += stack[row] * link.size * link.forward * link.backward;
    }

    const arma::vec totals = degrees.t() * stack;
    given = totals.head(width);
    got = totals.tail(width);
    for (arma::uword row = 0; row < degrees.n_rows; ++row) {
      const double weight = std::sqrt(stack[row]);
      for (arma::uword h = 0; h < degrees.n_cols; ++h) {
        degrees.at(row, h) = weight * (degrees.at(row, h) - totals[h] / sizes[0]);
      }
    }
    if (degrees.n_rows > degrees.n_cols) degrees = square_root(degrees.t() * degrees);
    out = degrees.head_cols(width);
    in = degrees.tail_cols(width);
  }

  static arma::mat square_root(const arma::mat& products) {
    arma::vec values;
    arma::mat vectors;
    arma::eig_sym(values, vectors, products);
    return arma::diagmat(arma::sqrt(arma::abs(values))) * vectors.t();
  }
};

}  // namespace nearstat

#endif
