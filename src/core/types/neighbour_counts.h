// Each point's neighbours by type: the row sums of the weights w_ij, over the j of each type. They
// come straight from the search, with no graph, so they suit places that are used only once.
#ifndef NEARSTAT_CORE_TYPES_NEIGHBOUR_COUNTS_H
#define NEARSTAT_CORE_TYPES_NEIGHBOUR_COUNTS_H

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <utility>
#include <vector>

#include "../measure/statistic.h"
#include "../neighbours/neighbour_rule.h"

namespace nearstat {

template <class Space>
class NeighbourCounts {
  using Finder = NeighbourFinder<Space>;

 public:
  explicit NeighbourCounts(std::size_t types) : types_(types), scratch_(types) {}

  // `types` are counted from 1.
  void hold(typename Space::PointView points, View<int> types, Metric metric, NeighbourRule rule,
            const Execution& execution) {
    places_.assign(points, types, execution);
    stacks_.resize(places_.size());
    for (std::size_t place = 0; place < places_.size(); ++place) {
      stacks_[place] = {types[point_at(places_.first[place])] - 1, places_.points_at(place)};
    }
    finder_.hold(places_, metric, rule, execution);
  }

  // Writes a column for each type, which starts as zeros. Gives up, and returns false, if a count
  // is a fraction that the columns cannot hold.
  template <class Count>
  bool fill(const std::vector<Count*>& columns, const Execution& execution) const {
    std::atomic<bool> fits{true};
    parallel_chunks(places_.size(), kGrain, execution, [&] {
      return [&, scratch = Scratch(types_), writes = Writes<Count>()](std::size_t begin,
                                                                      std::size_t end) mutable {
        if (!fits) return;
        count(begin, end, scratch, [&](PointId place, std::size_t type, double neighbours) {
          const auto value = static_cast<Count>(neighbours);
          if (value != neighbours) fits = false;
          for (int at = places_.first[place]; at < places_.first[place + 1]; ++at) {
            writes.add(columns[type] + point_at(at), value);
          }
        });
        writes.finish();
      };
    });
    return fits;
  }

  // Adds them up by the type of the point, as in table.h.
  void add_to(double* table, const Execution& execution) {
    for (std::size_t begin = 0; begin < places_.size(); begin += kGrain) {
      if (begin > 0) execution.checkpoint();
      count(begin, std::min(places_.size(), begin + kGrain), scratch_,
            [&](PointId place, std::size_t type, double neighbours) {
              const Stack own = stacks_[place];
              table[static_cast<std::size_t>(own.type) + types_ * type] += own.points * neighbours;
            });
    }
  }

 private:
  static constexpr std::size_t kGrain = 512;

  // The rows come scattered, so each write waits while its memory is fetched.
  template <class Count>
  class Writes {
   public:
    void add(Count* target, Count value) {
      prefetch(target);
      Write& slot = waiting_[next_++ % waiting_.size()];
      if (slot.target != nullptr) *slot.target = slot.value;
      slot = {target, value};
    }
    void finish() {
      for (std::size_t i = 0; i < waiting_.size(); ++i) add(nullptr, 0);
    }

   private:
    struct Write {
      Count* target;
      Count value;
    };
    std::array<Write, 64> waiting_{};
    std::size_t next_ = 0;
  };

  // The points of one type at one place.
  struct Stack {
    int type;
    int points;
  };
  // Whole numbers, so that the order of the neighbours cannot change a sum.
  struct Tally {
    int nearer = 0;
    int tied = 0;
  };
  struct Scratch {
    explicit Scratch(std::size_t types) : tallies(types), met(types + 1) {}

    typename Finder::Scratch search;
    std::vector<Tally> tallies;
    std::vector<std::size_t> met;  // The types that have a tally.
  };

  std::size_t point_at(int position) const {
    return static_cast<std::size_t>(places_.order[static_cast<std::size_t>(position)]);
  }

  // Calls `take(place, type, neighbours)` for each type that a point of the place has beside it.
  template <class Take>
  void count(std::size_t begin, std::size_t end, Scratch& scratch, const Take& take) const {
    finder_.find_some(begin, end, scratch.search, [&](PointId place, const auto& found) {
      std::size_t met = 0;
      const auto add = [&](Stack stack, double squared) {
        Tally& tally = scratch.tallies[scratch.met[met] = static_cast<std::size_t>(stack.type)];
        met += static_cast<std::size_t>(tally.nearer + tally.tied == 0);
        (squared < found.reach.inner ? tally.nearer : tally.tied) += stack.points;
      };
      if (stacks_[place].points > 1) add({stacks_[place].type, stacks_[place].points - 1}, 0);
      for (const Neighbour& other : found.places) add(stacks_[other.id], other.squared_distance);
      for (const std::size_t type : View<std::size_t>(scratch.met.data(), met)) {
        const Tally tally = std::exchange(scratch.tallies[type], {});
        take(place, type, tally.nearer + found.reach.share * tally.tied);
      }
    });
  }

  std::size_t types_;
  DistinctPlacesIn<Space> places_;
  std::vector<Stack> stacks_;
  Finder finder_;
  Scratch scratch_;
};

// The table of neighbours' types as a statistic, for null models that move the points. A sample's
// values are its types, counted from 1. Rounding can lose a few points, so the table is scaled to
// the data's `counts` of the types.
template <class Space>
class MovingTable final : public StatisticIn<Space> {
 public:
  MovingTable(std::vector<double> counts, NeighbourRule rule)
      : counts_(std::move(counts)), rule_(rule) {}

  std::size_t width() const override { return counts_.size() * counts_.size(); }

  typename StatisticIn<Space>::Measurer make_measurer(std::size_t, std::size_t) const override {
    return [this, counter = NeighbourCounts<Space>(counts_.size()), types = std::vector<int>(),
            present = std::vector<double>()](IndexedSampleIn<Space>& sample, Replicate& replicate,
                                             double* table) mutable {
      const auto is_type = [&](double value) {
        return value >= 1 && value <= real(counts_.size());
      };
      const View<double> values = sample.values();
      if (values.size() != sample.size() || values.size() <= static_cast<std::size_t>(rule_.k) ||
          !std::all_of(values.begin(), values.end(), is_type)) {
        std::fill_n(table, width(), kUndefined);
        return;
      }
      types.assign(values.begin(), values.end());
      present.assign(counts_.size(), 0);
      for (const int type : types) ++present[static_cast<std::size_t>(type - 1)];
      counter.hold(sample.points(), types, sample.metric(), rule_, replicate.execution);
      counter.add_to(table, replicate.execution);
      rescale(present, table);
    };
  }

 private:
  // An entry grows with the sources, and with the targets: their number, or among the k nearest
  // their share.
  void rescale(View<double> present, double* table) const {
    const std::size_t m = counts_.size();
    const double kept = rule_.k > 0 ? sum_of(present) / sum_of(counts_) : 1;
    const auto loss = [&](std::size_t a) { return counts_[a] / std::max(1.0, present[a]); };
    for (std::size_t b = 0; b < m; ++b) {
      for (std::size_t a = 0; a < m; ++a) table[a + m * b] *= loss(a) * loss(b) * kept;
    }
  }

  std::vector<double> counts_;
  NeighbourRule rule_;
};

}  // namespace nearstat

#endif
