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

#include "../geometry/pixel_grid.h"
#include "../geometry/sampler.h"
#include "lattice.h"
#include "process.h"

namespace nearstat {

// Points in lists by bucket. The buckets wrap around, so their number follows that of the points.
template <class Space>
class MovingPoints {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;

 public:
  MovingPoints(std::size_t count, const typename Space::Box& box, double side)
      : origin_(box.low),
        scale_(1 / side),
        row_stride_((whole(box.sides(), 0) + 1) | 1U),
        layer_stride_(row_stride_ * ((whole(box.sides(), 1) + 1) | 1U)),
        entries_(count) {
    std::size_t buckets = 16;
    while (buckets < 2 * count) buckets *= 2;
    heads_.resize(buckets);
  }

  void reset(PointView points) {
    std::fill(heads_.begin(), heads_.end(), kNone);
    for (std::uint32_t i = 0; i < points.size(); ++i) link(i, points[i]);
  }

  Point operator[](std::size_t i) const { return entries_[i].place; }

  bool has_other_within(Point place, double distance, std::uint32_t own) const {
    Point low = place - origin_;
    Point high = low;
    for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
      low[axis] -= distance;
      high[axis] += distance;
    }
    for (std::size_t layer = whole(low, 2); layer <= whole(high, 2); ++layer) {
      for (std::size_t row = whole(low, 1); row <= whole(high, 1); ++row) {
        for (std::size_t column = whole(low, 0); column <= whole(high, 0); ++column) {
          for (std::uint32_t i = heads_[bucket(column, row, layer)]; i != kNone;
               i = entries_[i].next) {
            if (squared_length(entries_[i].place - place) < square(distance) && i != own)
              return true;
          }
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

  std::size_t whole(Point offset, std::size_t axis) const {
    if (axis >= Space::kAxes) return 0;
    return static_cast<std::size_t>(
        static_cast<std::int64_t>(std::max(0.0, offset[axis] * scale_)));
  }
  std::size_t bucket(std::size_t column, std::size_t row, std::size_t layer) const {
    return (layer * layer_stride_ + row * row_stride_ + column) & (heads_.size() - 1);
  }
  std::uint32_t& head_of(Point place) {
    const Point offset = place - origin_;
    return heads_[bucket(whole(offset, 0), whole(offset, 1), whole(offset, 2))];
  }
  void link(std::uint32_t i, Point place) {
    entries_[i] = {place, std::exchange(head_of(place), i)};
  }

  Point origin_;
  double scale_;
  std::size_t row_stride_;
  std::size_t layer_stride_;
  std::vector<std::uint32_t> heads_;
  std::vector<Entry> entries_;
};

template <class Space>
class HardCoreProcess final : public ProcessIn<Space> {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;
  using Region = typename Space::Region;
  static constexpr bool kIsPlanar = Space::kAxes == 2;

 public:
  // With a lattice, a point goes only where it could be recorded, and its record keeps
  // `recorded_distance` from the others'. The samples are the places before that rounding.
  HardCoreProcess(PointView start, double distance, const Region& window,
                  std::optional<Lattice<Space>> lattice = {}, double recorded_distance = 0)
      : start_(start),
        distance_(distance),
        window_(window),
        sampler_(window),
        mask_(window),
        lattice_(std::move(lattice)),
        recorded_distance_(recorded_distance),
        spacing_(std::pow(window.size() / real(start.size()), 1 / real(Space::kAxes))) {
    const double chance = free_chance(distance / spacing_);
    const double packed = (kIsPlanar ? 1.07 : 1.12) * spacing_;  // The most that points can keep.
    steps_ = start.size() * static_cast<std::size_t>(std::min(60.0, 1 + 3 / chance));
    if (chance < 0.1) nudge_ = std::max(0.05 * distance, packed - distance);
    for (std::size_t i = 0; lattice_ && i < start.size(); ++i) {
      start_records_.push_back(lattice_->record(start[i]).value_or(start[i]));
    }
  }

  std::size_t size() const override { return start_.size(); }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    const auto scratch = [this](std::size_t count) {
      return MovingPoints<Space>(count, window_.box(), std::max(spacing_, distance_));
    };
    return [this, moving = scratch(size()), records = scratch(start_records_.size())](
               Replicate& replicate, SampleIn<Space>& points) mutable {
      moving.reset(start_);
      records.reset(start_records_.view());
      for (std::size_t step = 1; step <= steps_; ++step) {
        if (step % 1024 == 0) replicate.execution.checkpoint();
        const auto i = static_cast<std::uint32_t>(replicate.random.below(size()));
        const std::optional<Point> place = propose(moving[i], replicate.random);
        if (!place || moving.has_other_within(*place, distance_, i)) continue;
        if (lattice_) {
          const std::optional<Point> record = lattice_->record(*place);
          if (!record || records.has_other_within(*record, recorded_distance_, i)) continue;
          records.move(i, *record);
        }
        moving.move(i, *place);
      }
      fill_points(points, size(), replicate, [&](std::size_t i, Random&) { return moving[i]; });
    };
  }

 private:
  // That a place is free, by scaled particle theory (Helfand and others, 1961; Reiss and others,
  // 1959). The distance is in units of the spacing.
  static double free_chance(double distance) {
    const double cover =
        std::min(0.9, (kIsPlanar ? kPi / 4 : kPi / 6 * distance) * square(distance));
    const double odds = cover / (1 - cover);
    const double work = kIsPlanar ? 3 * odds + square(odds) : odds * (7 + odds * (7.5 + 3 * odds));
    return (1 - cover) * std::exp(-work);
  }

  std::optional<Point> propose(Point from, Random& random) const {
    if (nudge_ > 0 && random.uniform() < 0.5) {
      Point near = from;
      for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
        near[axis] += 2 * nudge_ * (random.uniform() - 0.5);
      }
      return mask_.contains(near) ? std::optional(near) : std::nullopt;
    }
    return sampler_.draw(random);
  }

  PointView start_;
  double distance_;
  const Region& window_;
  typename Space::Sampler sampler_;
  typename Space::Mask mask_;
  std::optional<Lattice<Space>> lattice_;
  double recorded_distance_;
  typename Space::Points start_records_;
  double spacing_;
  std::size_t steps_;
  double nudge_ = 0;  // Dense discs also move this far, since few other places are free.
};

}  // namespace nearstat

#endif
