// One block and the blocks that it has links with: their types, and the weights between
// it and each of them. The block itself is number 0.
#ifndef NEARSTAT_CORE_TYPES_NEIGHBOURHOOD_H
#define NEARSTAT_CORE_TYPES_NEIGHBOURHOOD_H

#include <algorithm>
#include <armadillo>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "block_sums.h"
#include "labelling.h"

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
  // For each other block: the inner products of the points' centred degrees, to it and from it.
  arma::vec out_squares;
  arma::vec in_squares;
  arma::vec out_by_in;
  // The columns have the inner products of centred degrees too. Column 0 is for the block itself.
  // The rest are for the other blocks or, if those outnumber the types, for the types that their
  // points are expected to have. `shares` has each type's share (columns) of each of those (rows).
  arma::mat out;
  arma::mat in;
  arma::mat shares;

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

  // The weights between each point of a stack and the whole of another block.
  struct Degree {
    arma::uword row;
    arma::uword block;
    double out;
    double in;
  };

  void sum_weights(View<std::uint32_t> blocks, const NeighbourGraph& graph,
                   View<std::uint32_t> members, const BlockSums& sums) {
    for (arma::vec* sum :
         {&given, &got, &squared, &mutual, &out_squares, &in_squares, &out_by_in}) {
      sum->zeros(word(blocks.size()));
    }
    squared[0] = sums.products[blocks[0]].squared;
    mutual[0] = sums.products[blocks[0]].mutual;
    arma::vec stack(word(members.size()));
    for (arma::uword row = 0; row < stack.n_elem; ++row) stack[row] = graph.stack[members[row]];
    const std::vector<Degree> across = sum_crossings(blocks, members, stack, sums);

    shares = counts.t();
    for (arma::uword h = 1; h < shares.n_rows; ++h) shares.row(h) /= sizes[h];
    shares.row(0).zeros();
    const bool is_by_type = shares.n_rows > shares.n_cols + 1;
    const arma::uword width = is_by_type ? shares.n_cols + 1 : shares.n_rows;
    arma::mat degrees(stack.n_elem, 2 * width, arma::fill::zeros);
    for (arma::uword row = 0; row < degrees.n_rows; ++row) {
      degrees.at(row, 0) = sums.degrees[members[row]].out;
      degrees.at(row, width) = sums.degrees[members[row]].in;
    }
    for (const Degree& degree : across) {
      const auto add = [&](arma::uword column, double share) {
        degrees.at(degree.row, column) += share * degree.out;
        degrees.at(degree.row, width + column) += share * degree.in;
      };
      if (!is_by_type) add(degree.block, 1);
      for (arma::uword a = 0; is_by_type && a < shares.n_cols; ++a) {
        add(1 + a, shares.at(degree.block, a));
      }
    }
    if (is_by_type) {
      shares.zeros(width, width - 1);
      shares.diag(-1).ones();
    }
    centre(std::move(degrees), stack);
  }

  // Fills in the sums for the other blocks.
  std::vector<Degree> sum_crossings(View<std::uint32_t> blocks, View<std::uint32_t> members,
                                    const arma::vec& stack, const BlockSums& sums) {
    std::vector<Degree> links;
    for (const BlockSums::Crossing& link : sums.crossings[blocks[0]]) {
      const auto row = static_cast<arma::uword>(
          std::lower_bound(members.begin(), members.end(), link.point) - members.begin());
      const auto h = static_cast<arma::uword>(
          std::lower_bound(blocks.begin() + 1, blocks.end(), link.block) - blocks.begin());
      links.push_back({row, h, link.size * link.forward, link.size * link.backward});
      squared[h] += stack[row] * link.size * square(link.forward);
      mutual[h] += stack[row] * link.size * link.forward * link.backward;
    }
    const auto key = [](const Degree& degree) { return std::pair(degree.row, degree.block); };
    std::stable_sort(links.begin(), links.end(),
                     [&](const Degree& a, const Degree& b) { return key(a) < key(b); });
    std::vector<Degree> degrees;
    for (const Degree& link : links) {
      if (degrees.empty() || key(degrees.back()) != key(link)) {
        degrees.push_back({link.row, link.block, 0, 0});
      }
      degrees.back().out += link.out;
      degrees.back().in += link.in;
    }
    for (const Degree& degree : degrees) {
      const double points = stack[degree.row];
      given[degree.block] += points * degree.out;
      got[degree.block] += points * degree.in;
      out_squares[degree.block] += points * square(degree.out);
      in_squares[degree.block] += points * square(degree.in);
      out_by_in[degree.block] += points * degree.out * degree.in;
    }
    for (arma::uword h = 1; h < given.n_elem; ++h) {
      out_squares[h] -= square(given[h]) / sizes[0];
      in_squares[h] -= square(got[h]) / sizes[0];
      out_by_in[h] -= given[h] * got[h] / sizes[0];
    }
    return degrees;
  }

  // Makes `out` and `in` of the two halves of `degrees`.
  void centre(arma::mat degrees, const arma::vec& stack) {
    const arma::uword width = degrees.n_cols / 2;
    const arma::vec totals = degrees.t() * stack;
    given[0] = totals[0];
    got[0] = totals[width];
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
