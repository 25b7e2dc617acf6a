// For one maybe, the weight of analogous points that have a neighbour within r,
// at every r in one pass (Floresroux and Stein, 1994). A donor counts from its w
// until a neighbour comes into view or its own disc leaves the window, so it
// adds one step up and some steps down to a curve that is summed at the end.
#ifndef NEARSTAT_CORE_G_ANALOGUES_H
#define NEARSTAT_CORE_G_ANALOGUES_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "donors.h"
#include "turns.h"

namespace nearstat {

// A point with b < r < w, for the indices of r from `first` to before `last`.
struct Maybe {
  const Field* field;
  std::size_t id;
  std::uint32_t first;
  std::uint32_t last;
  const Segment* edge = nullptr;  // Set if it is counted along with others: see edge_analogues.h.
};

class Analogues {
 public:
  explicit Analogues(const GSettings& settings)
      : rotations_(settings.rotations),
        r_(settings.r),
        some_turns_(settings.rotations),
        steps_(settings.r.size() + 1) {
    candidates_.reserve(256);
  }

  void count(const Maybe& maybe, const Surroundings& view, const Donors& donors,
             const Execution& execution) {
    std::fill(steps_.begin() + maybe.first, steps_.begin() + maybe.last + 1, 0);
    const std::size_t end = donors.count_up_to(r_[maybe.last - 1]);
    const std::size_t block =
        std::max<std::size_t>(1, kBlock / std::max<std::size_t>(1, rotations_));
    std::size_t blocks = 0;
    // A neighbour nearer than the boundary is in view at every turn.
    for (std::size_t j = donors.count_up_to(maybe.field->b[maybe.id]); j < end; j += block) {
      if (++blocks % 64 == 0) execution.checkpoint();
      const std::size_t last = std::min(end, j + block);
      if (rotations_ == 1) {
        add_unturned(maybe, view, donors, j, last);
      } else if (rotations_ == GSettings::kEveryAngle) {
        add_turned(maybe, view, donors, j, last, every_turn_);
      } else {
        add_turned(maybe, view, donors, j, last, some_turns_);
      }
    }
    for (std::size_t k = maybe.first + 1; k < maybe.last; ++k) steps_[k] += steps_[k - 1];
  }

  double with_neighbour(std::size_t k) const {
    const bool exact = rotations_ == GSettings::kEveryAngle;
    return static_cast<double>(steps_[k]) /
           (exact ? EveryTurn::full_weight() : some_turns_.full_weight());
  }

 private:
  static constexpr std::size_t kBlock = 1024;

  // `hidden(offset)` gives the weight that remains once that neighbour is in the disc.
  template <class Hidden>
  void add_donor(const Maybe& maybe, const Donors& donors, std::size_t j, const Hidden& hidden) {
    const std::uint32_t stop = std::min(maybe.last, donors[j].stop);
    if (stop <= maybe.first) return;
    std::int64_t weight = 0;
    donors.walk(donors[j], candidates_, [&](const Sighting& sighting) {
      const std::int64_t next = sighting.from < stop ? hidden(sighting.offset) : 0;
      steps_[std::clamp(sighting.from, maybe.first, stop)] += next - weight;
      weight = next;
      return weight > 0;
    });
  }

  template <class Turns>
  void add_turned(const Maybe& maybe, const Surroundings& view, const Donors& donors,
                  std::size_t begin, std::size_t end, Turns& turns) {
    for (std::size_t j = begin; j < end; ++j) {
      turns.reset();
      add_donor(maybe, donors, j, [&](Point offset) { return turns.rule_out(offset, view); });
    }
  }

  // Most donors show their first neighbour; sift those out without a branch.
  void add_unturned(const Maybe& maybe, const Surroundings& view, const Donors& donors,
                    std::size_t begin, std::size_t end) {
    const PointView offsets = donors.first_offsets().view();
    std::size_t count = 0;
    for (std::size_t j = begin; j < end; ++j) {
      sifted_[count] = j;
      count += static_cast<std::size_t>(!view.contains(offsets[j]));
    }
    for (std::size_t i = 0; i < count; ++i) {
      add_donor(maybe, donors, sifted_[i],
                [&](Point offset) { return static_cast<std::int64_t>(!view.contains(offset)); });
    }
  }

  std::size_t rotations_;
  View<double> r_;
  SomeTurns some_turns_;
  EveryTurn every_turn_;
  Candidates candidates_;
  std::vector<std::int64_t> steps_;
  std::array<std::size_t, kBlock> sifted_{};
};

}  // namespace nearstat

#endif
