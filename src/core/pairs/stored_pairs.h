// The pairs of places that stay while their types are shuffled. Their lengths and weights are
// found once, and a shuffle only picks out those from a source to a target.
#ifndef NEARSTAT_CORE_PAIRS_STORED_PAIRS_H
#define NEARSTAT_CORE_PAIRS_STORED_PAIRS_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../measure/roles.h"
#include "../neighbours/search.h"
#include "planar_weights.h"

namespace nearstat {

class StoredPairs {
 public:
  // Returns false if there are too many to keep.
  bool find(PointView places, double reach, PairWeights<Plane> weights,
            const Execution& execution) {
    constexpr std::size_t kMostPairs = 1 << 22;
    search_.hold(places);
    search_.build(execution);
    const PointStore& store = search_.store();
    PairRuns<Plane> runs{};
    PairBatch batch;
    first_.assign(1, 0);
    for (std::size_t place = 0; place < size(); ++place) {
      execution.checkpoint();
      weights.centre_on(store[place]);
      search_.visit_runs(store[place], reach, 0, [&](std::size_t other, std::size_t end) {
        const auto keep = [&] {
          runs.measure(store, batch);
          weights.weigh(batch, execution);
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
    return true;
  }

  // Are these the places, in the same order?
  bool are_at(PointView places) const {
    const auto are_same = [](View<double> a, View<double> b) {
      return std::equal(a.begin(), a.end(), b.begin(), b.end());
    };
    return are_same(places.x, search_.points().x) && are_same(places.y, search_.points().y);
  }

  // One thread's sums over the pairs.
  template <class Tally>
  class Sums {
   public:
    Sums(const StoredPairs& stored, const Tally& tally)
        : stored_(stored), tally_(tally), is_target_(stored.size()), sums_(tally.size() + 1) {}

    // From each point's role, writes the sum at each radius. Returns the number of ordered pairs
    // from a source to a target, at any distance.
    double measure(View<double> roles, double* out, const Execution& execution) {
      const PointId* const rows = stored_.search_.store().id;
      std::size_t targets = 0;
      for (std::size_t place = 0; place < roles.size(); ++place) {
        targets += is_target_[place] =
            static_cast<std::uint8_t>(Role(roles[rows[place]]).is_target());
      }
      std::fill(sums_.begin(), sums_.end(), 0);
      std::size_t pairs = 0;
      for (std::size_t place = 0; place < roles.size(); ++place) {
        if (Role(roles[rows[place]]).is_source() == 0) continue;
        add_pairs_of(place, execution);
        pairs += targets - is_target_[place];
      }
      empty(execution);
      tally_.finish(sums_.data());
      std::copy_n(sums_.begin(), tally_.size(), out);
      return real(pairs);
    }

   private:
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
          count += is_target_[pair->other];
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
    std::vector<std::uint8_t> is_target_;  // Of each place.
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

  std::size_t size() const { return search_.size(); }

  Search search_;  // Places are numbered as in its store.
  std::vector<Entry> pairs_;
  std::vector<std::size_t> first_;  // Where each place's pairs begin; then the end.
};

}  // namespace nearstat

#endif
