// A pattern moved as a whole by one random vector, and wrapped round its window (Lotwick and
// Silverman, 1982). Each coordinate of the vector is uniform between -reach and reach.
#ifndef NEARSTAT_CORE_SIMULATE_SHIFT_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_SHIFT_PROCESS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "../geometry/interval.h"
#include "../geometry/window.h"
#include "process.h"

namespace nearstat {

inline double wrapped(double position, double length) {
  return position - length * std::floor(position / length);
}

inline double draw_shift(double reach, Random& random) {
  return reach * (2 * random.uniform() - 1);
}

// A point moves by dx along the window's chords at its own height, joined end to end into a loop;
// and then by dy along the chords at its new x. That maps the window onto itself and keeps areas.
// In a rectangle it is the usual torus.
class ShiftProcess final : public PlanarProcess {
 public:
  // Borrows the points and the window.
  ShiftProcess(PointView points, Point reach, const Window& window)
      : points_(points), reach_(reach), window_(window) {}

  std::size_t size() const override { return points_.size(); }

  Drawer make_drawer() const override {
    return [this, ends = std::vector<double>()](Replicate& replicate, Sample& sample) mutable {
      const double dx = draw_shift(reach_.x, replicate.random);
      const double dy = draw_shift(reach_.y, replicate.random);
      fill_points(sample, size(), replicate, [&](std::size_t i, Random&) {
        return slide<1>(slide<0>(points_[i], dx, ends), dy, ends);
      });
    };
  }

 private:
  template <std::size_t kAxis>
  Point slide(Point point, double step, std::vector<double>& ends) const {
    find_chords<kAxis>(point, ends);
    double length = 0;
    double along = 0;
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
      length += ends[i + 1] - ends[i];
      along += std::clamp(point[kAxis], ends[i], ends[i + 1]) - ends[i];
    }
    if (length == 0) return point;  // It is at a tip of the window.
    along = wrapped(along + step, length);
    std::size_t i = 0;
    for (; i + 3 < ends.size() && along > ends[i + 1] - ends[i]; i += 2) {
      along -= ends[i + 1] - ends[i];
    }
    point[kAxis] = std::clamp(ends[i] + along, ends[i], ends[i + 1]);
    return point;
  }

  // The ends, in order, of the chords along an axis that are in line with the point.
  template <std::size_t kAxis>
  void find_chords(Point point, std::vector<double>& ends) const {
    constexpr std::size_t kAcross = 1 - kAxis;
    const Box& box = window_.box();
    ends.clear();
    if (window_.is_rectangle()) {
      ends.push_back(box.low[kAxis]);
      ends.push_back(box.high[kAxis]);
      return;
    }
    const double level = point[kAcross];
    Box line = box;
    line.low[kAcross] = line.high[kAcross] = level;
    window_.tree().visit_near(line, [&](const Segment& edge) {
      const Segment turned{{edge.from[kAxis], edge.from[kAcross]},
                           {edge.to[kAxis], edge.to[kAcross]}};
      if ((turned.from.y > level) != (turned.to.y > level)) ends.push_back(turned.x_at(level, 0));
    });
    std::sort(ends.begin(), ends.end());
  }

  PointView points_;
  Point reach_;
  const Window& window_;
};

// Events move along the stretches that the baseline holds open, and so pass over closed days.
class ShiftedEvents final : public LineProcess {
 public:
  // The positions are in order, and are borrowed, as the line is.
  ShiftedEvents(View<double> positions, double reach, const Interval& line)
      : positions_(positions), share_(reach / line.baseline.length()), baseline_(line.baseline) {}

  std::size_t size() const override { return positions_.size(); }

  Drawer make_drawer() const override {
    return [this](Replicate& replicate, Events& events) {
      const double step = draw_shift(share_, replicate.random);
      fill_points(events, size(), replicate, [&](std::size_t i, Random&) {
        return Point1{baseline_.position(wrapped(baseline_.share(positions_[i]) + step, 1))};
      });
      std::vector<double>& x = events.x;
      std::rotate(x.begin(), std::is_sorted_until(x.begin(), x.end()), x.end());
      // Rounding can leave the events at the two ends of the line out of order.
      if (!std::is_sorted(x.begin(), x.end())) std::sort(x.begin(), x.end());
    };
  }

 private:
  View<double> positions_;
  double share_;  // The reach, as a share of the line.
  const Baseline& baseline_;
};

}  // namespace nearstat

#endif
