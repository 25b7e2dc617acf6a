// A reversible chain on placings with no two points nearer than a distance, under which all such
// placings are alike. Run from the data to a hub, and from the hub to each replicate, it gives an
// exact test however slowly it mixes (Besag and Clifford, 1989).
#ifndef NEARSTAT_CORE_SIMULATE_HARD_CORE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_HARD_CORE_PROCESS_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "../geometry/cell_grid.h"
#include "../geometry/sampler.h"
#include "planar_lattice.h"
#include "process.h"

namespace nearstat {

// Points in lists by cell. The cells wrap around, so their number follows that of the points.
class MovingPoints {
 public:
  MovingPoints(std::size_t count, const Box& box, double side)
      : origin_(box.low),
        scale_(1 / side),
        stride_((whole(box.width()) + 1) | 1U),
        entries_(count) {
    std::size_t cells = 16;
    while (cells < 2 * count) cells *= 2;
    heads_.resize(cells);
  }

  void reset(PointView points) {
    std::fill(heads_.begin(), heads_.end(), kNone);
    for (std::uint32_t i = 0; i < points.size(); ++i) link(i, points[i]);
  }

  Point operator[](std::size_t i) const { return entries_[i].place; }

  bool has_other_within(Point place, double distance, std::uint32_t own) const {
    const Point low = place - origin_ - Point{distance, distance};
    const Point high = place - origin_ + Point{distance, distance};
    for (std::size_t row = whole(low.y); row <= whole(high.y); ++row) {
      for (std::size_t column = whole(low.x); column <= whole(high.x); ++column) {
        for (std::uint32_t i = heads_[cell(column, row)]; i != kNone; i = entries_[i].next) {
          if (squared_length(entries_[i].place - place) < square(distance) && i != own) return true;
        }
      }
    }
    return false;
  }

  void move(std::uint32_t i, Point place) {
    std::uint32_t* at = &head_of(entries_[i].place);
    while (*at != i) at = &entries_[*at].next;
    *at = entries_[i].next;
    link(i, place);
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  struct Entry {
    Point place;
    std::uint32_t next;
  };

  std::size_t whole(double offset) const {
    return static_cast<std::size_t>(static_cast<std::int64_t>(std::max(0.0, offset * scale_)));
  }
  std::size_t cell(std::size_t column, std::size_t row) const {
    return (row * stride_ + column) & (heads_.size() - 1);
  }
  std::uint32_t& head_of(Point place) {
    return heads_[cell(whole(place.x - origin_.x), whole(place.y - origin_.y))];
  }
  void link(std::uint32_t i, Point place) {
    entries_[i] = {place, std::exchange(head_of(place), i)};
  }

  Point origin_;
  double scale_;
  std::size_t stride_;
  std::vector<std::uint32_t> heads_;
  std::vector<Entry> entries_;
};

class HardCoreProcess final : public PlanarProcess {
 public:
  // With a lattice, the points move between its sites.
  HardCoreProcess(PointView start, double distance, const Window& window,
                  std::optional<PlanarLattice> lattice)
      : start_(start),
        distance_(distance),
        window_(window),
        sampler_(window),
        mask_(window),
        lattice_(std::move(lattice)),
        spacing_(std::sqrt(window.area() / real(start.size()))) {
    // The chance that a place is free, by scaled particle theory (Helfand and others, 1961).
    const double cover = std::min(0.9, kPi / 4 * square(distance / spacing_));
    const double odds = cover / (1 - cover);
    const double chance = (1 - cover) * std::exp(-3 * odds - square(odds));
    steps_ = start.size() * static_cast<std::size_t>(std::min(60.0, 1 + 3 / chance));
    if (chance < 0.1 && !lattice_) nudge_ = std::max(0.05 * distance, 1.07 * spacing_ - distance);
  }

  std::size_t size() const override { return start_.size(); }

  Drawer make_drawer() const override {
    MovingPoints scratch(size(), window_.box(), std::max(spacing_, distance_));
    return [this, moving = std::move(scratch)](Replicate& replicate, Points& points) mutable {
      moving.reset(start_);
      for (std::size_t step = 1; step <= steps_; ++step) {
        if (step % kCheckEvery == 0) replicate.execution.checkpoint();
        const auto i = static_cast<std::uint32_t>(replicate.random.below(size()));
        const std::optional<Point> place = propose(moving[i], replicate.random);
        if (place && !moving.has_other_within(*place, distance_, i)) moving.move(i, *place);
      }
      fill_points(points, size(), replicate, [&](std::size_t i, Random&) { return moving[i]; });
    };
  }

 private:
  std::optional<Point> propose(Point from, Random& random) const {
    if (nudge_ > 0 && random.uniform() < 0.5) {
      const Point near = from + 2 * nudge_ * Point{random.uniform() - 0.5, random.uniform() - 0.5};
      return mask_.contains(near) ? std::optional(near) : std::nullopt;
    }
    const Point anywhere = sampler_.draw(random);
    if (!lattice_) return anywhere;
    const std::optional<PlanarLattice::Site> site = lattice_->record(anywhere);
    return site ? std::optional(site->place) : std::nullopt;
  }

  PointView start_;
  double distance_;
  const Window& window_;
  WindowSampler sampler_;
  WindowMask mask_;
  std::optional<PlanarLattice> lattice_;
  double spacing_;
  std::size_t steps_;
  double nudge_ = 0;  // Dense discs also move this far, since few other places are free.
};

}  // namespace nearstat

#endif
