// Which places near a point are in the window, for many places. The edges around the point are
// listed by direction, so that a place meets only those that could stand in its way.
#ifndef NEARSTAT_CORE_GEOMETRY_EDGES_BY_DIRECTION_H
#define NEARSTAT_CORE_GEOMETRY_EDGES_BY_DIRECTION_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "heading.h"
#include "surroundings.h"

namespace nearstat {

class EdgesByDirection {
 public:
  EdgesByDirection() { entries_.reserve(8 * sectors_.size()); }

  // Prepares for about so many places, within the radius of the view, which is borrowed.
  void survey(const Surroundings& view, std::size_t places) {
    view_ = &view;
    is_filed_ = !view.window().is_rectangle() && !view.on_boundary() &&
                places * view.edges().size() > 2 * sectors_.size();
    if (!is_filed_) return;
    sectors_.fill({});
    entries_.clear();
    const double slack = 1e-12 + 8 * view.window().tolerance() / view.clearance();
    for (const Segment& edge : view.edges()) file(edge, slack);
  }

  const Surroundings& view() const { return *view_; }

  // Is centre + offset outside the window? False, without a branch, if it is not `wanted`.
  [[gnu::always_inline]] bool hides(const Point& offset, Heading heading, bool wanted) {
    if (!is_filed_) return wanted && !view_->contains(offset);
    Sector& sector = sectors_[heading.sector];
    const std::size_t zone = static_cast<std::size_t>(heading.grade >= sector.least) *
                             (1 + static_cast<std::size_t>(heading.grade > sector.most));
    const int verdict = sector.zones[zone] & -static_cast<int>(wanted);
    if (verdict != kUnknown) return verdict == kOutside;
    const bool outside = !cross_edges(offset, sector);
    if (zone == 2) sector.zones[2] = outside ? kOutside : kInside;
    return outside;
  }
  bool hides(Point offset) {
    return is_filed_ ? hides(offset, Heading::of(offset), true) : !view_->contains(offset);
  }

  // Quicker still, but true for some places in the window.
  [[gnu::always_inline]] bool may_hide(Point offset, Heading heading) const {
    return is_filed_ ? heading.grade >= sectors_[heading.sector].least : !view_->contains(offset);
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  enum Verdict : std::uint8_t { kInside, kOutside, kUnknown };

  // Its edges have grades from `least` to `most`. Places before them are inside. Places beyond them
  // are all alike, and the first that is asked about tells how.
  struct Sector {
    std::uint32_t least = kNone;
    std::uint32_t most = 0;
    std::uint32_t last_entry = kNone;
    std::array<Verdict, 3> zones{kInside, kUnknown, kUnknown};
  };
  // Each sector's edges are a linked list.
  struct Entry {
    const Segment* edge;
    std::uint32_t before;
  };

  bool cross_edges(Point offset, const Sector& sector) const {
    return view_->contains(offset, [&](const auto& meet) {
      for (std::uint32_t at = sector.last_entry; at != kNone; at = entries_[at].before) {
        meet(*entries_[at].edge);
      }
    });
  }

  // The first and last sectors that an edge meets. `slack` is the bearing by which a place may miss
  // it and yet touch it, to rounding.
  static std::pair<int, int> sectors_of(const Segment& edge, double slack) {
    const double start = bearing(edge.from);
    const double end = bearing(edge.to);
    double low = std::min(start, end) + 4;
    double high = std::max(start, end) + 4;
    // An edge fills less than half a turn. At nearly half, rounding hides which half.
    if (std::abs(high - low - 2) <= 2 * slack) return {0, Heading::kSectors - 1};
    if (high - low > 2) high = std::exchange(low, high) + 4;
    const int first = Heading::sector_at(low - slack);
    return {first, std::min(first + Heading::kSectors - 1, Heading::sector_at(high + slack))};
  }

  // An edge is bounded by its box, and by where its line meets the sides of the sector.
  void file(const Segment& edge, double slack) {
    const auto [first, last] = sectors_of(edge, slack);
    const double margin = 8 * view_->window().tolerance();
    const double side = cross(edge.from, edge.direction());
    const Point along = std::copysign(1.0, side) * edge.direction();
    const double doubt = margin * span(along);
    for (int at = first; at <= last; ++at) {
      double least = span(edge.box().gap({0, 0}));
      double most = std::max(span(edge.from), span(edge.to)) + margin;
      if (last - first > 1) {
        const auto [slow, fast] = std::minmax(
            {cross(Heading::start_of(at), along), cross(Heading::start_of(at + 1), along)});
        if (fast > 0) least = std::max(least, (std::abs(side) - doubt) / fast);
        if (slow > 0) most = std::min(most, (std::abs(side) + doubt) / slow);
      }
      Sector& sector = sectors_[Heading::wrap(at)];
      sector.least = std::min(sector.least, Heading::grade_of(least));
      sector.most = std::max(sector.most, Heading::grade_of(most));
      entries_.push_back({&edge, sector.last_entry});
      sector.last_entry = static_cast<std::uint32_t>(entries_.size() - 1);
    }
  }

  const Surroundings* view_ = nullptr;
  bool is_filed_ = false;
  std::array<Sector, Heading::kSectors> sectors_;
  std::vector<Entry> entries_;
};

}  // namespace nearstat

#endif
