// Any process, recorded as the data were: on a lattice, and with ties only if the data have some.
#ifndef NEARSTAT_CORE_SIMULATE_ROUNDED_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_ROUNDED_PROCESS_H

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../geometry/interval.h"
#include "lattice.h"
#include "process.h"

namespace nearstat {

// How many points are at each place, by open addressing. Places are known by a 64-bit hash.
class PlaceTally {
 public:
  explicit PlaceTally(std::size_t capacity) { clear(capacity); }

  void clear(std::size_t capacity) {
    bits_ = bits_for(3 * capacity);
    slots_.assign(std::size_t{1} << bits_, {0, 0});
  }

  // Adds a point, and returns how many were there before it.
  template <class Place>
  std::size_t add(Place place) {
    std::uint64_t hash = 0;
    for (std::size_t axis = 0; axis < Place::kAxes; ++axis) {
      const double value = place[axis] + 0.0;  // -0 becomes 0.
      std::uint64_t bits = 0;
      std::memcpy(&bits, &value, sizeof bits);
      hash = (hash ^ bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15U;
      hash = (hash ^ (hash >> 32)) * 0xbf58476d1ce4e5b9U;
    }
    std::size_t at = hash >> (64 - bits_);
    while (slots_[at].count > 0 && slots_[at].hash != hash) at = (at + 1) & (slots_.size() - 1);
    slots_[at].hash = hash;
    return slots_[at].count++;
  }

 private:
  struct Slot {
    std::uint64_t hash;
    std::size_t count;
  };
  std::vector<Slot> slots_;
  int bits_ = 0;
};

// How many points of a sample share a place with another.
enum class Ties { none, some, any };

// A Scatter of a fixed number of points keeps that: one that cannot be recorded is drawn again. Any
// other process loses it.
template <class Space>
class RoundedProcess final : public ProcessIn<Space> {
  using Point = typename Space::Point;
  using Sample = SampleIn<Space>;

 public:
  RoundedProcess(std::unique_ptr<ProcessIn<Space>> exact, Lattice<Space> lattice, Ties ties)
      : exact_(std::move(exact)),
        scatter_(dynamic_cast<const ScatterIn<Space>*>(exact_.get())),
        lattice_(std::move(lattice)),
        ties_(ties) {
    if (scatter_ != nullptr && !scatter_->has_fixed_count()) scatter_ = nullptr;
  }

  std::size_t size() const override { return exact_->size(); }
  std::size_t capacity() const override { return exact_->capacity(); }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    return [this, draw = exact_->make_drawer(), tally = PlaceTally(capacity())](
               Replicate& replicate, Sample& points) mutable {
      // A plain sample seldom has ties on a fine lattice, so every other try forces one. That
      // favours samples in proportion to their tied pairs, which the test of acceptance undoes.
      // Only a Scatter can be forced, and another process may never tie, so it gets few tries.
      const std::size_t most_tries = scatter_ != nullptr ? 1000 : 10;
      for (std::size_t tries = 0;; ++tries) {
        draw(replicate, points);
        const bool needs_tie = ties_ == Ties::some && points.size() > 1;
        const bool is_forced = needs_tie && scatter_ != nullptr && tries % 2 == 1;
        if (is_forced) force_tie(points, replicate.random);
        const std::size_t pairs = record(points, tally, replicate);
        if (!needs_tie || tries == most_tries) return;
        if (pairs > 0 && (!is_forced || replicate.random.below(pairs) == 0)) return;
      }
    };
  }

 private:
  // Moves a point onto another, if it finds one that may go there.
  void force_tie(Sample& points, Random& random) const {
    for (std::size_t tries = 0; tries < 10 * points.size(); ++tries) {
      const std::size_t moved = random.below(points.size());
      const std::size_t other = random.below(points.size());
      if (moved == other || !scatter_->admits(moved, points.view()[other])) continue;
      points.set(moved, points.view()[other]);
      return;
    }
  }

  // Returns the number of tied pairs, unless any number will do.
  std::size_t record(Sample& points, PlaceTally& tally, Replicate& replicate) const {
    const std::size_t count = points.size();
    std::size_t tries_left = 1000000 + 1000 * count;
    std::size_t pairs = 0;
    std::size_t kept = 0;
    if (ties_ != Ties::any) tally.clear(count);
    for (std::size_t i = 0; i < count; ++i) {
      for (Point point = points.view()[i];; point = scatter_->place(i, replicate.random)) {
        if (--tries_left % kCheckEvery == 0) check_progress(tries_left, replicate);
        const std::optional<Point> place = lattice_.record(point);
        if (place && (scatter_ == nullptr || scatter_->admits(i, *place))) {
          const std::size_t others = ties_ == Ties::any ? 0 : tally.add(*place);
          if (ties_ != Ties::none || others == 0) {
            pairs += others;
            points.set(kept++, *place);
            break;
          }
        }
        if (scatter_ == nullptr) break;
      }
    }
    points.resize(kept);
    return pairs;
  }

  static void check_progress(std::size_t tries_left, const Replicate& replicate) {
    replicate.execution.checkpoint();
    if (tries_left > 0) return;
    throw std::domain_error(
        "The null model has too few rounded places for these points. If they were not rounded, "
        "give point_pattern(resolution = 0).");
  }

  std::unique_ptr<ProcessIn<Space>> exact_;
  const ScatterIn<Space>* scatter_;
  Lattice<Space> lattice_;
  Ties ties_;
};

// On a line, the events in one bin become a count at its value, or else one event.
class RoundedEvents final : public LineProcess {
 public:
  RoundedEvents(std::unique_ptr<LineProcess> exact, const Bins& bins, bool drops_ties = false)
      : exact_(std::move(exact)), bins_(bins), drops_ties_(drops_ties) {}

  std::size_t size() const override { return exact_->size(); }

  Drawer make_drawer() const override {
    return [this, draw = exact_->make_drawer(), exact = exact_->make_sample()](
               Replicate& replicate, Events& events) mutable {
      draw(replicate, exact);
      events.clear();
      for (std::size_t i = 0; i < exact.x.size(); ++i) {
        events.add({bins_.value(bins_.holding(exact.x[i]))}, exact.count(i));
      }
      if (drops_ties_) events.counts.clear();
    };
  }

 private:
  std::unique_ptr<LineProcess> exact_;
  const Bins& bins_;
  bool drops_ties_;
};

}  // namespace nearstat

#endif
