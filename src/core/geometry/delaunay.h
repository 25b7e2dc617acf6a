// The Delaunay triangulation of points on a grid of whole numbers, where every test is exact.
// Points are added one at a time, with flips, in rounds that each follow a Z curve.
#ifndef NEARSTAT_CORE_GEOMETRY_DELAUNAY_H
#define NEARSTAT_CORE_GEOMETRY_DELAUNAY_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "../base/parallel.h"
#include "../base/shapes.h"

namespace nearstat {

// Triangle t has the edges 3t to 3t + 2, and lies on their left. Each edge of the hull also has a
// triangle outside it, whose third corner is at infinity.
class Delaunay {
 public:
  using Id = std::uint32_t;
  // Coordinates from 0 to this make cross() and dot() of their differences exact.
  static constexpr double kSide = 1 << 26;

  // Rounds the points, and keeps one of those that coincide. Points in a line get no triangles.
  Delaunay(const std::vector<Point>& points, const Execution& execution) {
    if (points.size() > kFar / 6) throw std::length_error("Too many points to triangulate.");
    keep_distinct(points);
    const std::array<Id, 3> first = start();
    if (from_.empty()) return;
    std::vector<bool> is_added(size(), false);
    for (const Id i : first) is_added[i] = true;
    std::size_t stride = 1;
    while (8 * stride < size()) stride *= 8;
    for (std::size_t added = 0; stride > 0; stride /= 8) {
      for (std::size_t i = 0; i < size(); i += stride) {
        if (is_added[i]) continue;
        if (++added % 4096 == 0) execution.checkpoint();
        is_added[i] = true;
        add(static_cast<Id>(i));
      }
    }
  }

  std::size_t size() const { return points_.size(); }
  Point point(Id i) const { return points_[i]; }
  Id edges() const { return static_cast<Id>(from_.size()); }
  static Id next(Id edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static Id previous(Id edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
  Id twin(Id edge) const { return twin_[edge]; }
  Id from(Id edge) const { return from_[edge]; }
  Id to(Id edge) const { return from_[next(edge)]; }
  Id apex(Id edge) const { return from_[previous(edge)]; }
  static bool is_infinite(Id corner) { return corner == kFar; }
  // Whether the edge's triangle is outside the hull.
  bool is_outer(Id edge) const {
    return from(edge) == kFar || to(edge) == kFar || apex(edge) == kFar;
  }

 private:
  static constexpr Id kFar = ~Id{0};

  static std::uint64_t spread_bits(double coordinate) {
    auto bits = static_cast<std::uint64_t>(coordinate);
    bits = (bits | bits << 16U) & 0x0000ffff0000ffffU;
    bits = (bits | bits << 8U) & 0x00ff00ff00ff00ffU;
    bits = (bits | bits << 4U) & 0x0f0f0f0f0f0f0f0fU;
    bits = (bits | bits << 2U) & 0x3333333333333333U;
    return (bits | bits << 1U) & 0x5555555555555555U;
  }

  void keep_distinct(const std::vector<Point>& points) {
    struct Keyed {
      std::uint64_t key;
      Point point;
    };
    std::vector<Keyed> sorted;
    sorted.reserve(points.size());
    for (const Point point : points) {
      const Point node{std::floor(point.x + 0.5), std::floor(point.y + 0.5)};
      sorted.push_back({spread_bits(node.x) << 1U | spread_bits(node.y), node});
    }
    std::sort(sorted.begin(), sorted.end(),
              [](const Keyed& a, const Keyed& b) { return a.key < b.key; });
    points_.reserve(points.size());
    for (const Keyed& keyed : sorted) {
      if (points_.empty() || !(points_.back() == keyed.point)) points_.push_back(keyed.point);
    }
  }

  double side(Id a, Id b, Point p) const { return cross(point(b) - point(a), p - point(a)); }

  // Makes one wide triangle, unless only rounding keeps the points from a line.
  std::array<Id, 3> start() {
    if (size() < 3) return {};
    const auto best = [&](const auto& score) {
      const auto is_less = [&](Point p, Point q) { return score(p) < score(q); };
      return static_cast<Id>(std::max_element(points_.begin(), points_.end(), is_less) -
                             points_.begin());
    };
    const Id a = 0;
    Id b = best([&](Point p) { return squared_length(p - point(a)); });
    Id c = best([&](Point p) { return std::abs(side(a, b, p)); });
    if (std::abs(side(a, b, point(c))) <= 4 * length(point(b) - point(a))) return {};
    if (side(a, b, point(c)) < 0) std::swap(b, c);
    from_ = {a, b, c, b, a, kFar, c, b, kFar, a, c, kFar};
    twin_ = {3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4};
    from_.reserve(6 * size());
    twin_.reserve(6 * size());
    return {a, b, c};
  }

  // Whether p is strictly inside the circle of the edge's triangle. Neither end of the edge is p.
  bool is_in_circle(Id edge, Point p) const {
    if (is_outer(edge)) {
      while (apex(edge) != kFar) edge = next(edge);
      const double turn = side(from(edge), to(edge), p);
      return turn > 0 || (turn == 0 && dot(point(from(edge)) - p, point(to(edge)) - p) < 0);
    }
    const Point a = point(from(edge)) - p;
    const Point b = point(to(edge)) - p;
    const Point c = point(apex(edge)) - p;
    const std::array<double, 3> lifts{squared_length(a), squared_length(b), squared_length(c)};
    const std::array<double, 3> areas{cross(b, c), cross(c, a), cross(a, b)};
    const double rough = lifts[0] * areas[0] + lifts[1] * areas[1] + lifts[2] * areas[2];
    // Its error is under 2^58. A smaller sum fits 64 bits, even though its terms wrap round.
    if (std::abs(rough) > 0x1p60) return rough > 0;
    const auto whole = [](double value) {
      return static_cast<std::uint64_t>(static_cast<std::int64_t>(value));
    };
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < 3; ++i) sum += whole(lifts[i]) * whole(areas[i]);
    return sum != 0 && sum >> 63U == 0;
  }

  // An edge of a triangle that holds p, or of one outside the hull that faces it.
  Id locate(Point p) const {
    Id edge = last_;
    if (is_outer(edge)) {
      while (apex(edge) != kFar) edge = next(edge);
      edge = twin(edge);
    }
    if (side(from(edge), to(edge), p) < 0) edge = twin(edge);
    while (apex(edge) != kFar) {
      if (side(to(edge), apex(edge), p) < 0) {
        edge = twin(next(edge));
      } else if (side(apex(edge), from(edge), p) < 0) {
        edge = twin(previous(edge));
      } else {
        break;
      }
    }
    return edge;
  }

  void join(Id a, Id b) {
    twin_[a] = b;
    twin_[b] = a;
  }

  // A point on an edge makes a flat triangle, which a flip then removes.
  void add(Id i) {
    const Id ab = locate(point(i));
    const Id bc = edges();
    const Id ca = bc + 3;
    for (const Id corner : {to(ab), apex(ab), i, apex(ab), from(ab), i}) from_.push_back(corner);
    twin_.resize(from_.size());
    from_[previous(ab)] = i;
    join(bc, twin(next(ab)));
    join(ca, twin(previous(ab)));
    join(next(ab), bc + 2);
    join(bc + 1, ca + 2);
    join(ca + 1, previous(ab));
    last_ = ab;
    doubtful_ = {ab, bc, ca};
    while (!doubtful_.empty()) {
      const Id edge = doubtful_.back();
      doubtful_.pop_back();
      const Id other = twin(edge);
      if (!is_in_circle(other, point(i))) continue;
      from_[edge] = apex(other);
      from_[other] = i;
      join(edge, twin(previous(other)));
      join(other, twin(previous(edge)));
      join(previous(edge), previous(other));
      doubtful_.push_back(edge);
      doubtful_.push_back(next(other));
    }
  }

  std::vector<Point> points_;
  std::vector<Id> from_;
  std::vector<Id> twin_;
  // Edges that face the new point.
  std::vector<Id> doubtful_;
  Id last_ = 0;
};

}  // namespace nearstat

#endif
