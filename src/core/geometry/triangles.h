// Cuts a polygon into O(n) triangles in O(n log n) time. A line sweeps upwards;
// the stretch between two neighbouring edges is inside or outside by turns, and
// gives a trapezoid whenever either of its edges gets a new neighbour.
#ifndef NEARSTAT_CORE_GEOMETRY_TRIANGLES_H
#define NEARSTAT_CORE_GEOMETRY_TRIANGLES_H

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <set>
#include <vector>

#include "../base/shapes.h"

namespace nearstat {

struct Triangle {
  Point corner;
  Point first_side;
  Point second_side;

  double area() const { return std::abs(cross(first_side, second_side)) / 2; }
  // Uniform if u and v are: their spacings are uniform barycentric coordinates.
  Point at(double u, double v) const {
    return corner + (std::min(u, v) * first_side + std::abs(u - v) * second_side);
  }
  Box box() const {
    Box result = Segment{corner, corner + first_side}.box();
    result.include(corner + second_side);
    return result;
  }
};

class TriangleSweep {
 public:
  explicit TriangleSweep(const std::vector<Segment>& edges) {
    for (const Segment& edge : edges) {
      if (edge.from.y == edge.to.y) continue;
      const Segment rising = edge.from.y < edge.to.y ? edge : Segment{edge.to, edge.from};
      events_.push_back({rising.from.y, true, walls_.size()});
      events_.push_back({rising.to.y, false, walls_.size()});
      walls_.push_back({rising, rising.from.y});
    }
    std::stable_sort(events_.begin(), events_.end(), [](const Event& a, const Event& b) {
      return a.y < b.y || (a.y == b.y && !a.starts && b.starts);
    });
  }

  std::vector<Triangle> run() {
    std::vector<Active::iterator> place(walls_.size());
    std::vector<Wall*> disturbed;
    for (std::size_t i = 0; i < events_.size(); ++i) {
      const Event& event = events_[i];
      Active::iterator& at = place[event.wall];
      if (event.starts) {
        at = active_.insert(&walls_[event.wall]);
        if (at != active_.begin()) close(**std::prev(at), std::next(at), event.y);
        disturbed.push_back(*at);
      } else {
        if (at != active_.begin()) close(**std::prev(at), at, event.y);
        close(**at, std::next(at), event.y);
        const auto next = active_.erase(at);
        if (next != active_.end()) disturbed.push_back(*next);
      }
      if (i + 1 < events_.size() && events_[i + 1].y == event.y) continue;
      for (const Wall* wall : disturbed) {
        if (wall->edge.to.y <= event.y) continue;
        settle(place[static_cast<std::size_t>(wall - walls_.data())], event.y);
      }
      disturbed.clear();
    }
    return triangles_;
  }

 private:
  enum class Side { unknown, inside, outside };
  struct Wall {
    Segment edge;
    double floor;  // Where the open trapezoid to its right began.
    Side right = Side::unknown;
  };
  struct Event {
    double y;
    bool starts;
    std::size_t wall;
  };
  struct LeftOf {
    bool operator()(const Wall* a, const Wall* b) const {
      const double low = std::max(a->edge.from.y, b->edge.from.y);
      const double high = std::min(a->edge.to.y, b->edge.to.y);
      const double origin = a->edge.from.x;
      return a->edge.x_at(low, origin) + a->edge.x_at(high, origin) <
             b->edge.x_at(low, origin) + b->edge.x_at(high, origin);
    }
  };
  using Active = std::multiset<Wall*, LeftOf>;

  void close(Wall& left, Active::iterator right, double y) {
    if (left.right == Side::inside && left.floor < y && right != active_.end()) {
      const double origin = left.edge.from.x;
      const double start = left.edge.x_at(left.floor, origin);
      const Point corner{origin + start, left.floor};
      const Point low_right{(*right)->edge.x_at(left.floor, origin) - start, 0};
      const Point high_right{(*right)->edge.x_at(y, origin) - start, y - left.floor};
      const Point high_left{left.edge.x_at(y, origin) - start, y - left.floor};
      for (const Point side : {low_right, high_left}) {
        const Triangle triangle{corner, side, high_right};
        if (triangle.area() > 0) triangles_.push_back(triangle);
      }
    }
    left.floor = y;
  }

  // Makes inside and outside alternate again, around a wall with a new neighbour.
  void settle(Active::iterator at, double y) {
    while (at != active_.begin() && (*std::prev(at))->right == Side::unknown) --at;
    Side left = at == active_.begin() ? Side::outside : (*std::prev(at))->right;
    for (; at != active_.end(); ++at) {
      left = left == Side::inside ? Side::outside : Side::inside;
      if ((*at)->right == left) return;
      close(**at, std::next(at), y);
      (*at)->right = left;
    }
  }

  std::vector<Wall> walls_;
  std::vector<Event> events_;
  Active active_;
  std::vector<Triangle> triangles_;
};

}  // namespace nearstat

#endif
