// The sums over a neighbour graph on which the moments of its table depend, by block.
#ifndef NEARSTAT_CORE_TYPES_BLOCK_SUMS_H
#define NEARSTAT_CORE_TYPES_BLOCK_SUMS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../neighbours/graph.h"
#include "../simulate/shuffle.h"

namespace nearstat {

struct BlockSums {
  // The weight that a point gives, and the weight that it gets.
  struct Degree {
    double out = 0;
    double in = 0;
  };
  // Over ordered pairs: the sums of w_ij^2 and of w_ij w_ji.
  struct Products {
    double squared = 0;
    double mutual = 0;
  };
  // A link from a stack to one of `size` points in another block.
  struct Crossing {
    std::uint32_t point;
    std::uint32_t block;
    double size;
    double forward;
    double backward;
  };

  std::vector<Degree> degrees;                   // Of each stack's points, within their block.
  std::vector<Products> products;                // Within each block.
  std::vector<std::vector<Crossing>> crossings;  // From each block.

  BlockSums(const NeighbourGraph& graph, const Blocks& blocks)
      : degrees(graph.size()),
        products(blocks.block_count()),
        crossings(blocks.block_count()),
        block_(blocks.block) {
    NeighbourGraph::visit_pairs(graph.mutual, [&](std::size_t from, std::size_t to) {
      add({from, to, 1, 1}, 1, 1);
    });
    NeighbourGraph::visit_pairs(graph.one_way, [&](std::size_t from, std::size_t to) {
      add({from, to, 1, 0}, 1, 1);
    });
    graph.visit_weighted([&](const Link& link) {
      const double size = graph.stack[link.from];
      if (link.from == link.to) {
        // Half the others, as each is met from both ends.
        add(link, (size - 1) / 2, (size - 1) / 2, size * (size - 1) / 2);
      } else {
        add(link, size, graph.stack[link.to], size * graph.stack[link.to]);
      }
    });
  }

 private:
  [[gnu::always_inline]] void add(const Link& link, double from_size, double to_size,
                                  double pairs = 1) {
    const std::uint32_t block = block_[link.from];
    const std::uint32_t other = block_[link.to];
    if (block != other) {
      crossings[block].push_back(
          {static_cast<std::uint32_t>(link.from), other, to_size, link.forward, link.backward});
      crossings[other].push_back(
          {static_cast<std::uint32_t>(link.to), block, from_size, link.backward, link.forward});
      return;
    }
    degrees[link.from].out += to_size * link.forward;
    degrees[link.from].in += to_size * link.backward;
    degrees[link.to].out += from_size * link.backward;
    degrees[link.to].in += from_size * link.forward;
    products[block].squared += pairs * (square(link.forward) + square(link.backward));
    products[block].mutual += pairs * 2 * link.forward * link.backward;
  }

  View<std::uint32_t> block_;
};

}  // namespace nearstat

#endif
