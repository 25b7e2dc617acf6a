// A bounding-box tree over the edges of a boundary.
#ifndef NEARSTAT_CORE_GEOMETRY_EDGE_TREE_H
#define NEARSTAT_CORE_GEOMETRY_EDGE_TREE_H

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "../base/shapes.h"

namespace nearstat {

class EdgeTree {
 public:
  struct Edge : Segment {
    std::size_t id;  // The place in the list that the tree was built from.
  };
  struct Nearest {
    double squared_distance;
    const Edge* edge;  // Null if no edge is within the limit.
  };

  explicit EdgeTree(const std::vector<Segment>& segments) {
    edges_.reserve(segments.size());
    for (const Segment& segment : segments) edges_.push_back({segment, edges_.size()});
    build(0, edges_.size());
  }

  const Box& box() const { return nodes_.front().box; }

  Nearest nearest(Point point, double limit = kInfinity) const {
    Nearest best{square(limit), nullptr};
    descend(0, point, best);
    return best;
  }

  // Calls `visit(edge)` for each edge whose box meets `range`, and a few others.
  template <class Visit>
  void visit_near(const Box& range, const Visit& visit) const {
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      const bool meets = node.box.meets(range);
      if (meets && is_leaf(node)) {
        for (std::size_t i = node.begin; i < node.end; ++i) visit(edges_[i]);
      }
      at = meets ? at + 1 : node.after;
    }
  }

  // Calls `visit(edge)` for each edge that a ray east of the point crosses.
  template <class Visit>
  void visit_crossings(Point point, const Visit& visit) const {
    visit_near({point, {kInfinity, point.y}}, [&](const Edge& edge) {
      if (edge.crosses_ray_east_of(point)) visit(edge);
    });
  }

 private:
  static constexpr std::size_t kLeafSize = 4;

  // In preorder: the first child follows its parent, and `after` skips a subtree.
  struct Node {
    Box box;
    std::size_t begin;
    std::size_t end;
    std::size_t after;
  };

  static bool is_leaf(const Node& node) { return node.end - node.begin <= kLeafSize; }

  // Random draws follow the order of the edges, so none of it is left to the standard library.
  void build(std::size_t begin, std::size_t end) {
    const std::size_t at = nodes_.size();
    nodes_.push_back({Box(), begin, end, 0});
    Box centres;
    for (std::size_t i = begin; i < end; ++i) {
      nodes_[at].box.include(edges_[i].box());
      centres.include(edges_[i].from + edges_[i].to);
    }
    Edge* const edges = edges_.data();
    if (is_leaf(nodes_[at])) {
      std::sort(edges + begin, edges + end,
                [](const Edge& a, const Edge& b) { return a.id < b.id; });
    } else {
      double Point::*const axis = centres.width() > centres.height() ? &Point::x : &Point::y;
      const auto key = [axis](const Edge& edge) {
        return std::pair(edge.from.*axis + edge.to.*axis, edge.id);
      };
      const std::size_t middle = begin + (end - begin) / 2;
      std::nth_element(edges + begin, edges + middle, edges + end,
                       [&](const Edge& a, const Edge& b) { return key(a) < key(b); });
      build(begin, middle);
      build(middle, end);
    }
    nodes_[at].after = nodes_.size();
  }

  void descend(std::size_t at, Point point, Nearest& best) const {
    const Node& node = nodes_[at];
    if (is_leaf(node)) {
      for (std::size_t i = node.begin; i < node.end; ++i) {
        const double squared = squared_length(edges_[i].step_from(point));
        if (squared <= best.squared_distance) best = {squared, &edges_[i]};
      }
      return;
    }
    std::size_t first = at + 1;
    std::size_t second = nodes_[first].after;
    double to_first = nodes_[first].box.squared_distance(point);
    double to_second = nodes_[second].box.squared_distance(point);
    if (to_second < to_first) {
      std::swap(first, second);
      std::swap(to_first, to_second);
    }
    if (to_first <= best.squared_distance) descend(first, point, best);
    if (to_second <= best.squared_distance) descend(second, point, best);
  }

  std::vector<Edge> edges_;
  std::vector<Node> nodes_;
};

}  // namespace nearstat

#endif
