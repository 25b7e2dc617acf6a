// The table of neighbours' types: T_ab = sum of w_ij [i is a] [j is b] (Dixon, 1994).
// Tables of m types are stored as R's matrices are, with T_ab at a + m b.
#ifndef NEARSTAT_CORE_TYPES_TABLE_H
#define NEARSTAT_CORE_TYPES_TABLE_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../neighbours/graph.h"
#include "labelling.h"

namespace nearstat {

// Owns its scratch space, so each thread needs its own.
class TypeTable {
 public:
  TypeTable(const NeighbourGraph& graph, std::size_t types)
      : graph_(graph), types_(types), whole_(types * types), table_(types * types), seen_(types) {
    for (std::size_t i = 0; i < graph.size(); ++i) {
      if (graph.stack[i] > 1) stacks_.push_back(i);
    }
    if (!stacks_.empty()) portions_.resize(graph.size());
  }

  View<double> count(View<Label> labels) {
    count_whole(graph_.mutual, labels);
    for (std::size_t b = 0; b < types_; ++b) {
      for (std::size_t a = 0; a < types_; ++a)
        table_[at(a, b)] = whole_[at(a, b)] + whole_[at(b, a)];
    }
    count_whole(graph_.one_way, labels);
    for (std::size_t entry = 0; entry < table_.size(); ++entry) table_[entry] += whole_[entry];
    for (const std::size_t first : stacks_) survey(first, labels);
    graph_.visit_weighted([&](const Link& link) { add(link, labels); });
    return table_;
  }

 private:
  // The points of one type in a stack. A stack's portions stand in the places of its points.
  struct Portion {
    Label type;
    bool is_last;
    int points;
  };

  std::size_t at(std::size_t a, std::size_t b) const { return a + types_ * b; }

  void count_whole(View<int> pairs, View<Label> labels) {
    std::fill(whole_.begin(), whole_.end(), 0);
    NeighbourGraph::visit_pairs(
        pairs, [&](std::size_t from, std::size_t to) { ++whole_[at(labels[from], labels[to])]; });
  }

  void survey(std::size_t first, View<Label> labels) {
    Portion* const begin = portions_.data() + first;
    Portion* end = begin;
    for (const Label type :
         View<Label>(&labels[first], static_cast<std::size_t>(graph_.stack[first]))) {
      if (seen_[type]++ == 0) (end++)->type = type;
    }
    // In order of type, so that sums round alike for any order of the points.
    std::sort(begin, end, [](const Portion& a, const Portion& b) { return a.type < b.type; });
    for (Portion* portion = begin; portion != end; ++portion) {
      *portion = {portion->type, portion + 1 == end, seen_[portion->type]};
      seen_[portion->type] = 0;
    }
  }

  template <class Visit>
  void visit_portions(std::size_t first, View<Label> labels, const Visit& visit) const {
    if (graph_.stack[first] == 1) {
      visit(labels[first], 1.0);
      return;
    }
    const Portion* portion = portions_.data() + first;
    do visit(portion->type, portion->points);
    while (!(portion++)->is_last);
  }

  void add(const Link& link, View<Label> labels) {
    visit_portions(link.from, labels, [&](Label a, double of_a) {
      visit_portions(link.to, labels, [&](Label b, double of_b) {
        if (link.from == link.to) {
          table_[at(a, b)] += link.forward * of_a * (a == b ? of_b - 1 : of_b);
        } else {
          table_[at(a, b)] += link.forward * of_a * of_b;
          table_[at(b, a)] += link.backward * of_a * of_b;
        }
      });
    });
  }

  NeighbourGraph graph_;
  std::size_t types_;
  std::vector<std::uint32_t> whole_;
  std::vector<double> table_;
  std::vector<int> seen_;
  std::vector<std::size_t> stacks_;
  std::vector<Portion> portions_;
};

}  // namespace nearstat

#endif
