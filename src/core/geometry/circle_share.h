// The share of a circle that lies in a window, for many radii about one centre.
//
// Whatever part of an edge is inside the circle hides an arc behind it, or, if the edge faces away,
// gives one back. So the angle inside is that about the centre itself, less the signed angles that
// those parts subtend.
#ifndef NEARSTAT_CORE_GEOMETRY_CIRCLE_SHARE_H
#define NEARSTAT_CORE_GEOMETRY_CIRCLE_SHARE_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "window.h"

namespace nearstat {

class CircleShare {
 public:
  explicit CircleShare(const Window& window)
      : window_(window), shells_(window.edges().size() > kFewEdges ? kShells : 1) {
    for (Shell& shell : shells_) shell.crossing.reserve(std::min(window.edges().size(), kShells));
  }

  void look(Point centre, double reach) {
    squared_clearance_ = kInfinity;
    scale_ = real(shells_.size()) / square(reach);
    for (Shell& shell : shells_) {
      shell.angle = 0;
      shell.crossing.clear();
    }
    double corner = 0;
    const double touch = square(4 * window_.tolerance());
    window_.tree().visit_near(Box::around(centre, reach), [&](const Segment& edge) {
      const double nearest = squared_length(edge.step_from(centre));
      const Segment seen{edge.from - centre, edge.to - centre};
      if (nearest <= touch) {
        squared_clearance_ = -1;
        if (squared_length(seen.from) > touch) corner += std::atan2(seen.from.y, seen.from.x);
        if (squared_length(seen.to) > touch) corner -= std::atan2(seen.to.y, seen.to.x);
      } else if (nearest <= square(reach)) {
        add(seen, square(std::sqrt(nearest) + window_.tolerance()), square(reach));
      }
    });
    // A centre on the boundary starts with the window's own angle there.
    shells_[0].angle = squared_clearance_ < 0 ? corner - kTurn * std::floor(corner / kTurn) : kTurn;
    for (std::size_t i = 1; i < shells_.size(); ++i) shells_[i].angle += shells_[i - 1].angle;
  }

  // Circles up to this size are wholly inside.
  double squared_clearance() const { return squared_clearance_; }

  // The angle inside, for a radius between the clearance and the reach.
  double angle(double squared_radius) const {
    const Shell& shell = shells_[shell_of(squared_radius)];
    const double radius = std::sqrt(squared_radius);
    double inside = shell.angle;
    for (const Screen& screen : shell.crossing) {
      if (squared_radius <= screen.squared_nearest) continue;
      const double half = std::acos(std::min(1.0, screen.height / radius));
      inside -= screen.sign * (std::min(screen.last, half) - std::max(screen.first, -half));
    }
    return inside;
  }

 private:
  static constexpr double kTurn = 2 * kPi;
  static constexpr std::size_t kFewEdges = 6;
  static constexpr std::size_t kShells = 32;

  // An edge seen from the centre. Its ends' angles are from the perpendicular.
  struct Screen {
    double squared_nearest;
    double height;
    double first;
    double last;
    double sign;
  };
  // A range of radii: the angle that the edges wholly within it leave, and the edges that cross it.
  struct Shell {
    double angle = 0;
    std::vector<Screen> crossing;
  };

  std::size_t shell_of(double squared_radius) const {
    return static_cast<std::size_t>(
        static_cast<int>(std::min(real(shells_.size() - 1), squared_radius * scale_)));
  }

  void add(const Segment& edge, double squared_nearest, double squared_reach) {
    const Point along = 1 / length(edge.direction()) * edge.direction();
    const double height = cross(edge.from, along);
    const auto angle_of = [&](Point end) {
      const double offset = dot(end, along);
      return squared_length(end) > squared_reach ? std::copysign(kPi / 2, offset)
                                                 : std::atan2(offset, std::abs(height));
    };
    const Screen screen{squared_nearest, std::abs(height), angle_of(edge.from), angle_of(edge.to),
                        std::copysign(1.0, height)};
    const std::size_t last = shell_of(std::max(squared_length(edge.from), squared_length(edge.to)));
    for (std::size_t i = shell_of(squared_nearest); i <= last; ++i) {
      shells_[i].crossing.push_back(screen);
    }
    if (last + 1 < shells_.size()) {
      shells_[last + 1].angle -= screen.sign * (screen.last - screen.first);
    }
    squared_clearance_ = std::min(squared_clearance_, squared_nearest);
  }

  const Window& window_;
  std::vector<Shell> shells_;
  double scale_ = 0;
  double squared_clearance_ = kInfinity;
};

}  // namespace nearstat

#endif
