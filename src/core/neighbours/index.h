// The spatial index: a k-d tree whose leaves are grids. It splits at a median
// only until the points are even enough for a grid, so even data get a grid's
// speed and any data get a tree's O(n log n). With small leaves alone, a Monte
// Carlo test of 1,000 points takes nearly five times as long.
#ifndef NEARSTAT_CORE_NEIGHBOURS_INDEX_H
#define NEARSTAT_CORE_NEIGHBOURS_INDEX_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "../base/parallel.h"
#include "candidates.h"
#include "disc_search.h"
#include "grid.h"
#include "point_store.h"

namespace nearstat {

// Searches go in passes over this many points, so that a mispredicted branch of one pass stalls no
// other.
constexpr std::size_t kLongestRun = 256;

template <class Space>
class IndexIn {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;
  using Box = typename Space::Box;
  using Leaf = GridIn<Space>;
  using Store = StoreIn<Space>;

 public:
  // In preorder: the first child follows its parent. Links are relative, so
  // that subtrees built apart can be joined.
  struct Node {
    Leaf grid;   // Above the leaves, only its box and range are used.
    Box region;  // No point of another node lies strictly inside.
    PointId to_second = 0;
    PointId to_parent = 0;

    bool is_leaf() const { return to_second == 0; }
    bool holds_disc(Point centre, double squared_radius) const {
      return squared_radius < square(region.depth(centre));
    }
  };

  // Lets later builds of this size, and of ordinary shape, run without allocating.
  void reserve(std::size_t size) {
    store_.resize(size);
    scratch_.resize(std::min(size, Leaf::kLargest));
    nodes_.reserve(size / 8 + 1);
  }

  void build(PointView points, Metric, const Execution& execution) {
    size_ = points.size();
    store_.resize(size_);
    nodes_.clear();
    if (size_ == 0) return;
    parallel_chunks(size_, 1 << 16, execution.nested(execution.threads), [&] {
      return [&](std::size_t begin, std::size_t end) { store_.load(points, begin, end); };
    });
    const Box everywhere = Box::around({}, kInfinity);
    grow({0, size_, everywhere, Leaf::kLargest}, nodes_, scratch_, execution);
  }

  std::size_t size() const { return size_; }
  const Store& store() const { return store_; }

  // The leaf whose region holds the query. The index is not empty.
  const Node& leaf_of(Point query) const {
    const Node* node = nodes_.data();
    while (!node->is_leaf()) node += node[1].region.depth(query) >= 0 ? 1 : node->to_second;
    return *node;
  }

  // Offers `candidates` every point within its bound(), which may shrink as it takes them.
  template <class Best>
  void search(Point query, Best& candidates) const {
    if (size_ > 0) search_from(leaf_of(query), query, candidates);
  }

  // The same for a query in the region of `leaf`, which saves the way down.
  template <class Best>
  void search_from(const Node& leaf, Point query, Best& candidates) const {
    bool is_done = false;
    if constexpr (std::is_same_v<Space, Plane> && std::is_same_v<Best, Candidates>) {
      is_done = DiscSearch(leaf.grid, store_, query).run(candidates);
    }
    if (!is_done) leaf.grid.search(store_, query, candidates);
    search_beyond(leaf, query, candidates);
  }

  // Searches the other leaves, as far as they could hold a better candidate.
  template <class Best>
  void search_beyond(const Node& leaf, Point query, Best& candidates) const {
    for (const Node* node = &leaf;
         node->to_parent != 0 && !node->holds_disc(query, candidates.bound());
         node -= node->to_parent) {
      const Node* const parent = node - node->to_parent;
      const Node& sibling = parent[node->to_parent == 1 ? parent->to_second : 1];
      if (sibling.grid.box.squared_distance(query) <= candidates.bound()) {
        descend(sibling, query, candidates);
      }
    }
  }

  // Calls `visit(leaf, first, count)` for runs that cover the store's [begin, end), each in one
  // leaf.
  template <class Visit>
  void visit_leaves(std::size_t begin, std::size_t end, const Visit& visit) const {
    while (begin < end) {
      const Node* node = nodes_.data();
      while (!node->is_leaf()) node += begin < node[1].grid.end ? 1 : node->to_second;
      for (const std::size_t last = std::min<std::size_t>(end, node->grid.end); begin < last;) {
        const std::size_t count = std::min(kLongestRun, last - begin);
        visit(*node, begin, count);
        begin += count;
      }
    }
  }

  template <class Visit>
  void visit_runs(Point centre, double radius, std::size_t first, const Visit& visit) const {
    if (size_ > 0) visit_runs_below(nodes_.data(), centre, radius, first, visit);
  }

 private:
  struct Part {
    std::size_t begin;
    std::size_t end;
    Box region;
    std::size_t largest_grid;
  };

  template <class Visit>
  void visit_runs_below(const Node* node, Point centre, double radius, std::size_t first,
                        const Visit& visit) const {
    for (; node->grid.end > first && node->grid.box.squared_distance(centre) <= square(radius);
         node += node->to_second) {
      if (node->is_leaf()) return node->grid.visit_runs(store_, centre, radius, first, visit);
      visit_runs_below(node + 1, centre, radius, first, visit);
    }
  }

  template <class Best>
  void descend(const Node& node, Point query, Best& candidates) const {
    if (node.is_leaf()) {
      node.grid.search(store_, query, candidates);
      return;
    }
    const Node* first = &node + 1;
    const Node* second = &node + node.to_second;
    double to_first = first->grid.box.squared_distance(query);
    double to_second = second->grid.box.squared_distance(query);
    if (to_second < to_first) {
      std::swap(first, second);
      std::swap(to_first, to_second);
    }
    if (to_first <= candidates.bound()) descend(*first, query, candidates);
    if (to_second <= candidates.bound()) descend(*second, query, candidates);
  }

  // Halves a part across its longest side, judging by some of its points. Equal
  // coordinates stay together. Returns false if all the points coincide.
  bool split(const Part& part, std::array<Part, 2>& halves) {
    constexpr std::size_t kMostChosen = 255;
    constexpr double kGoldenStep = 0.6180339887498949;  // In step with no lattice.
    const std::size_t size = part.end - part.begin;
    const std::size_t count = std::clamp<std::size_t>(size / 64, 7, kMostChosen);
    std::array<Point, kMostChosen> chosen;
    Box spread;
    double position = 0;
    for (std::size_t i = 0; i < count; ++i) {
      position += kGoldenStep - static_cast<double>(position + kGoldenStep >= 1);
      const std::size_t step = std::min(size - 1, static_cast<std::size_t>(position * real(size)));
      chosen[i] = store_[part.begin + step];
      spread.include(chosen[i]);
    }
    if (spread.low == spread.high) spread = store_.bounds(part.begin, part.end);
    if (spread.low == spread.high) return false;

    const Point sides = spread.sides();
    std::size_t axis = 0;
    for (std::size_t other = 1; other < Space::kAxes; ++other) {
      if (sides[other] >= sides[axis]) axis = other;
    }
    std::nth_element(chosen.data(), chosen.data() + count / 2, chosen.data() + count,
                     [axis](Point a, Point b) { return a[axis] < b[axis]; });
    const double median = chosen[count / 2][axis];
    const double pivot = median > spread.low[axis] ? median : std::nextafter(median, kInfinity);
    halves = {part, part};
    halves[0].end = halves[1].begin = store_.partition(part.begin, part.end, axis, pivot);
    halves[0].region.high[axis] = halves[1].region.low[axis] = median;
    return true;
  }

  void grow(Part part, std::vector<Node>& nodes, Store& scratch, const Execution& execution) {
    const std::size_t size = part.end - part.begin;
    const std::size_t at = nodes.size();
    Node node;
    node.grid.begin = static_cast<PointId>(part.begin);
    node.grid.end = static_cast<PointId>(part.end);
    node.region = part.region;
    nodes.push_back(node);
    if (size <= part.largest_grid) {
      if (nodes[at].grid.arrange(store_, scratch)) return;
      part.largest_grid = std::max(Leaf::kSmall, size / 3);
    }
    std::array<Part, 2> halves{};
    if (!split(part, halves)) {
      nodes[at].grid.arrange(store_, scratch);
      return;
    }
    if (size > Leaf::kLargest) execution.checkpoint();
    if (size > Leaf::kLargest && execution.threads > 1) {
      grow_apart(halves, nodes, at, execution);
    } else {
      grow(halves[0], nodes, scratch, execution);
      nodes[at].to_second = static_cast<PointId>(nodes.size() - at);
      grow(halves[1], nodes, scratch, execution);
    }
    nodes[at].grid.box = Box();
    for (const PointId step : {PointId{1}, nodes[at].to_second}) {
      nodes[at + step].to_parent = step;
      nodes[at].grid.box.include(nodes[at + step].grid.box);
    }
  }

  void grow_apart(const std::array<Part, 2>& halves, std::vector<Node>& nodes, std::size_t parent,
                  const Execution& execution) {
    std::vector<Node> second;
    parallel_for(2, 1, execution.nested(2), [&](std::size_t half) {
      Store scratch;
      grow(halves[half], half == 0 ? nodes : second, scratch,
           execution.nested((execution.threads + half) / 2));
    });
    nodes[parent].to_second = static_cast<PointId>(nodes.size() - parent);
    nodes.insert(nodes.end(), second.begin(), second.end());
  }

  std::size_t size_ = 0;
  Store store_;
  Store scratch_;
  std::vector<Node> nodes_;
};

}  // namespace nearstat

#endif
