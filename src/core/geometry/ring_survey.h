// How the rings of a would-be window lie to each other.
#ifndef NEARSTAT_CORE_GEOMETRY_RING_SURVEY_H
#define NEARSTAT_CORE_GEOMETRY_RING_SURVEY_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../base/parallel.h"
#include "../base/shapes.h"
#include "edge_tree.h"

namespace nearstat {

struct RingSurvey {
  bool tangled = false;
  // Unless tangled: for each ring, how many others enclose it.
  std::vector<int> depth;
};

inline bool segments_meet(const Segment& a, const Segment& b) {
  const auto straddles = [](const Segment& line, const Segment& other) {
    const double first = cross(line.direction(), other.from - line.from);
    const double second = cross(line.direction(), other.to - line.from);
    return std::min(first, second) <= 0 && std::max(first, second) >= 0;
  };
  return a.box().meets(b.box()) && straddles(a, b) && straddles(b, a);
}

inline bool doubles_back(const Segment& a, const Segment& b) {
  return cross(a.direction(), b.direction()) == 0 && dot(a.direction(), b.direction()) < 0;
}

// Whether some edges meet other than end to end along a ring.
inline bool is_tangled(const std::vector<Ring>& rings, const Execution& execution) {
  const std::vector<Segment> edges = edges_of(rings);
  const EdgeTree tree(edges);
  std::vector<std::size_t> following;
  for (const Ring& ring : rings) {
    const std::size_t first = following.size();
    for (std::size_t i = 0; i < ring.size(); ++i) {
      following.push_back(first + (i + 1) % ring.size());
    }
  }
  bool tangled = false;
  for (std::size_t i = 0; i < edges.size() && !tangled; ++i) {
    if (i % 256 == 0) execution.checkpoint();
    tree.visit_near(edges[i].box(), [&](const EdgeTree::Edge& other) {
      if (other.id <= i) return;
      const bool in_a_row = following[i] == other.id || following[other.id] == i;
      tangled |= in_a_row ? doubles_back(edges[i], other) : segments_meet(edges[i], other);
    });
  }
  return tangled;
}

inline RingSurvey survey_rings(const std::vector<Ring>& rings, const Execution& execution) {
  RingSurvey survey;
  survey.tangled = is_tangled(rings, execution);
  if (survey.tangled) return survey;

  const EdgeTree tree(edges_of(rings));
  std::vector<std::size_t> ring_of;
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    ring_of.insert(ring_of.end(), rings[ring].size(), ring);
  }
  std::vector<bool> encloses(rings.size(), false);
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    execution.checkpoint();
    int depth = 0;
    tree.visit_crossings(rings[ring].front(), [&](const EdgeTree::Edge& edge) {
      const std::size_t other = ring_of[edge.id];
      if (other == ring) return;
      encloses[other] = !encloses[other];
      depth += encloses[other] ? 1 : -1;
    });
    tree.visit_crossings(rings[ring].front(),
                         [&](const EdgeTree::Edge& edge) { encloses[ring_of[edge.id]] = false; });
    survey.depth.push_back(depth);
  }
  return survey;
}

}  // namespace nearstat

#endif
