// The pairs of places that stay while their types are shuffled. Their lengths and weights are
// found once, and a shuffle only picks out those from a source to a target.
#ifndef NEARSTAT_CORE_PAIRS_STORED_PAIRS_H
#define NEARSTAT_CORE_PAIRS_STORED_PAIRS_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../measure/roles.h"
#include "../neighbours/duplicates.h"
#include "../neighbours/search.h"
#include "edge_weights.h"

namespace nearstat {

class StoredPairs {
 public:
  // Returns false if there are too many to keep.
  bool find(PointView places, double reach, PairCorrection correction, EdgeWeights weights,
            const Execution& execution) {
    constexpr std::size_t kMostPairs = 1 << 22;
    index_.hold(places);
    index_.build(execution);
    const PointStore& store = index_.store();
    PairRuns<Plane> runs{};
    PairBatch batch;
    first_.assign(1, 0);
    for (std::size_t place = 0; place < size(); ++place) {
      execution.checkpoint();
      if (correction == PairCorrection::isotropic) weights.centre_on(store[place]);
      index_.visit_runs(store[place], reach, 0, [&](std::size_t other, std::size_t end) {
        const auto keep = [&] {
          runs.measure(store, batch);
          weights.weigh(correction, batch, execution);
          for (std::size_t i = 0; i < batch.count; ++i, ++other) {
            if (other == place || batch.squared[i] > square(reach)) continue;
            pairs_.push_back({batch.squared[i], batch.weight[i], static_cast<PointId>(other)});
          }
        };
        runs.add(other, end, store[place], keep);
        keep();
      });
      if (pairs_.size() > kMostPairs) return false;
      first_.push_back(pairs_.size());
    }
    hash_places();
    return true;
  }

  // One thread's sums over the pairs.
  template <class Tally>
  class Sums {
   public:
    Sums(const StoredPairs& stored, const Tally& tally, const Roles& roles)
        : stored_(stored),
          tally_(tally),
          row_roles_(stored.size(), kSeated),
          roles_(stored.size()),
          sums_(tally.size() + 1) {
      for (const PointId row : roles.sources) row_roles_[row] |= kSource;
      for (const PointId row : roles.targets) row_roles_[row] |= kTarget;
    }

    // Writes the sum at each radius. Returns false if the rows are not at the stored places.
    bool measure(PointView rows, double* out, const Execution& execution) {
      if (!seat(rows)) return false;
      std::fill(sums_.begin(), sums_.end(), 0);
      for (std::size_t place = 0; place < roles_.size(); ++place) {
        if ((roles_[place] & kSource) != 0) add_pairs_of(place, execution);
      }
      empty(execution);
      tally_.finish(sums_.data());
      std::copy_n(sums_.begin(), tally_.size(), out);
      return true;
    }

   private:
    static constexpr std::uint8_t kTarget = 1;
    static constexpr std::uint8_t kSource = 2;
    static constexpr std::uint8_t kSeated = 4;

    // Gives each row's role to a place of its own.
    bool seat(PointView rows) {
      if (rows.size() != roles_.size()) return false;
      std::fill(roles_.begin(), roles_.end(), 0);
      for (std::size_t row = 0; row < rows.size(); ++row) {
        const PointId place = stored_.slots_[stored_.probe(rows[row], [&](PointId found) {
          return roles_[found] == 0 && stored_.index_.store()[found] == rows[row];
        })];
        if (place == kNoPoint) return false;
        roles_[place] = row_roles_[row];
      }
      return true;
    }

    // Every pair is written, and only a target's is kept, which spares a branch.
    void add_pairs_of(std::size_t place, const Execution& execution) {
      const Entry* pair = stored_.pairs_.data() + stored_.first_[place];
      const Entry* const end = stored_.pairs_.data() + stored_.first_[place + 1];
      while (pair != end) {
        std::size_t count = batch_.count;
        const std::size_t left = static_cast<std::size_t>(end - pair);
        for (const Entry* last = pair + std::min(left, PairBatch::kSize - count); pair != last;
             ++pair) {
          batch_.squared[count] = pair->squared;
          batch_.weight[count] = pair->weight;
          count += roles_[pair->other] & kTarget;
        }
        batch_.count = count;
        if (count > PairBatch::kSize / 2) empty(execution);
      }
    }

    void empty(const Execution& execution) {
      if (++batches_ % 256 == 0) execution.checkpoint();
      tally_.add(batch_, tally_.size(), sums_.data(), execution);
      batch_.count = 0;
    }

    const StoredPairs& stored_;
    const Tally& tally_;
    std::vector<std::uint8_t> row_roles_;
    std::vector<std::uint8_t> roles_;  // Of each place.
    std::vector<double> sums_;
    PairBatch batch_;
    std::size_t batches_ = 0;
  };

 private:
  struct Entry {
    double squared;
    double weight;
    PointId other;
  };

  std::size_t size() const { return index_.size(); }

  void hash_places() {
    bits_ = bits_for(4 * size());
    slots_.assign(std::size_t{1} << bits_, kNoPoint);
    for (PointId place = 0; place < size(); ++place) {
      slots_[probe(index_.store()[place], [](PointId) { return false; })] = place;
    }
  }

  // The first of a point's slots that is empty, or holds a place that is wanted.
  template <class Wanted>
  std::size_t probe(Point point, const Wanted& is_wanted) const {
    std::size_t at = hash_point(point) >> (64 - bits_);
    while (slots_[at] != kNoPoint && !is_wanted(slots_[at])) at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  Search index_;  // Places are numbered as in its store.
  std::vector<Entry> pairs_;
  std::vector<std::size_t> first_;  // Where each place's pairs begin; then the end.
  std::vector<PointId> slots_;
  int bits_ = 1;
};

}  // namespace nearstat

#endif
