// Any process, recorded as the data were: on a lattice, and with ties only if the data have some.
#ifndef NEARSTAT_CORE_SIMULATE_ROUNDED_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_ROUNDED_PROCESS_H

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../geometry/interval.h"
#include "planar_lattice.h"
#include "process.h"

namespace nearstat {

// How many points are at each site, by open addressing.
class SiteTally {
 public:
  explicit SiteTally(std::size_t capacity) { clear(capacity); }

  void clear(std::size_t capacity) {
    bits_ = bits_for(3 * capacity);
    slots_.assign(std::size_t{1} << bits_, {0, 0});
  }

  // Adds a point, and returns how many were there before it.
  std::size_t add(std::uint64_t key) {
    std::uint64_t hash = key * 0x9e3779b97f4a7c15U;
    hash = (hash ^ (hash >> 32)) * 0xbf58476d1ce4e5b9U;
    std::size_t at = hash >> (64 - bits_);
    while (slots_[at].count > 0 && slots_[at].key != key) at = (at + 1) & (slots_.size() - 1);
    slots_[at].key = key;
    return slots_[at].count++;
  }

 private:
  struct Slot {
    std::uint64_t key;
    std::size_t count;
  };
  std::vector<Slot> slots_;
  int bits_ = 0;
};

// A Scatter keeps its number of points: one that cannot be recorded is drawn again. Any other
// process loses it.
class RoundedProcess final : public PlanarProcess {
 public:
  RoundedProcess(std::unique_ptr<PlanarProcess> exact, PlanarLattice lattice, bool has_ties)
      : exact_(std::move(exact)),
        scatter_(dynamic_cast<const Scatter*>(exact_.get())),
        lattice_(std::move(lattice)),
        has_ties_(has_ties) {}

  std::size_t size() const override { return exact_->size(); }
  std::size_t capacity() const override { return exact_->capacity(); }

  Drawer make_drawer() const override {
    return [this, draw = exact_->make_drawer(), tally = SiteTally(capacity())](
               Replicate& replicate, Sample& points) mutable {
      // Data with ties are compared with samples that have some. A plain sample seldom does on a
      // fine lattice, so every other try forces one; that favours samples in proportion to their
      // tied pairs, which the test of acceptance undoes.
      for (bool force = false;; force = !force) {
        draw(replicate, points);
        if (scatter_ == nullptr || points.size() < 2) {
          record(points, tally, replicate, false);
          return;
        }
        const std::size_t pairs = record(points, tally, replicate, force);
        if (!has_ties_ || (force ? replicate.random.below(pairs) == 0 : pairs > 0)) return;
      }
    };
  }

 private:
  // Returns the number of tied pairs.
  std::size_t record(Points& points, SiteTally& tally, Replicate& replicate, bool force) const {
    const std::size_t count = points.size();
    const std::size_t repeat = force ? 1 + replicate.random.below(count - 1) : count;
    const std::size_t original = force ? replicate.random.below(repeat) : 0;
    std::size_t tries_left = 1000000 + 1000 * count;
    std::size_t pairs = 0;
    std::size_t kept = 0;
    tally.clear(count);
    for (std::size_t i = 0; i < count; ++i) {
      Point point = points.view()[i == repeat ? original : i];
      for (;;) {
        if (--tries_left % kCheckEvery == 0) check_progress(tries_left, replicate);
        const std::optional<PlanarLattice::Site> site = lattice_.record(point);
        const std::size_t others = site ? tally.add(site->key) : 0;
        if (site && (has_ties_ || others == 0)) {
          pairs += others;
          points.set(kept++, site->place);
          break;
        }
        if (scatter_ == nullptr) break;
        point = scatter_->place(i, replicate.random);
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

  std::unique_ptr<PlanarProcess> exact_;
  const Scatter* scatter_;
  PlanarLattice lattice_;
  bool has_ties_;
};

// On a line, the events in one bin become a count at its value.
class RoundedEvents final : public LineProcess {
 public:
  RoundedEvents(std::unique_ptr<LineProcess> exact, const Bins& bins)
      : exact_(std::move(exact)), bins_(bins) {}

  std::size_t size() const override { return exact_->size(); }

  Drawer make_drawer() const override {
    return [this, draw = exact_->make_drawer(), exact = exact_->make_sample()](
               Replicate& replicate, Events& events) mutable {
      draw(replicate, exact);
      events.clear();
      for (std::size_t i = 0; i < exact.x.size(); ++i) {
        events.add({bins_.value(bins_.holding(exact.x[i]))}, exact.count(i));
      }
    };
  }

 private:
  std::unique_ptr<LineProcess> exact_;
  const Bins& bins_;
};

}  // namespace nearstat

#endif
