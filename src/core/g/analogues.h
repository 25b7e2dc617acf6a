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
#include <utility>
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
    // A neighbour nearer than the boundary is in view at every turn.
    const std::size_t begin = donors.count_up_to(maybe.field->b[maybe.id]);
    const std::size_t end = donors.count_up_to(r_[maybe.last - 1]);
    outlook_.survey(view, (end - begin) * std::max<std::size_t>(1, rotations_));
    const std::size_t block =
        std::max<std::size_t>(1, kBlock / std::max<std::size_t>(1, rotations_));
    std::size_t blocks = 0;
    for (std::size_t j = begin; j < end; j += block) {
      const std::size_t last = std::min(end, j + block);
      if (last - j == block && (rotations_ != 1 || ++blocks % 64 == 0)) execution.checkpoint();
      if (rotations_ == 1) {
        add_unturned(maybe, donors, j, last);
      } else if (rotations_ == GSettings::kEveryAngle) {
        add_turned(maybe, donors, j, last, every_turn_);
      } else {
        add_turned(maybe, donors, j, last, some_turns_);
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

  // The index of r at which a donor ceases to count for a maybe.
  static std::uint32_t stop_of(const Maybe& maybe, const Donors::Donor& donor) {
    return std::clamp(donor.stop, maybe.first, maybe.last);
  }

  template <class Turns>
  void add_turned(const Maybe& maybe, const Donors& donors, std::size_t begin, std::size_t end,
                  Turns& turns) {
    for (std::size_t j = begin; j < end; ++j) {
      const std::uint32_t stop = stop_of(maybe, donors[j]);
      if (stop == maybe.first) continue;
      turns.reset();
      std::int64_t weight = 0;
      donors.walk(j, candidates_, [&](const Sighting& sighting) {
        const std::int64_t next =
            sighting.from < stop ? turns.rule_out(sighting.offset, outlook_) : 0;
        steps_[std::clamp(sighting.from, maybe.first, stop)] += next - weight;
        weight = next;
        return weight > 0;
      });
    }
  }

  // The donors walk abreast, and are sifted at each neighbour, so that hardly a branch depends on
  // the data. Most show their first neighbour.
  void add_unturned(const Maybe& maybe, const Donors& donors, std::size_t begin, std::size_t end) {
    const PointView offsets = donors.first_offsets().view();
    const View<Heading> headings = donors.first_headings();
    std::size_t count = 0;
    for (std::size_t j = begin; j < end; ++j) {
      sifted_[count] = static_cast<PointId>(j);
      count += static_cast<std::size_t>(outlook_.may_hide(offsets[j], headings[j]));
    }
    for (std::size_t t = 0; t < Donors::kKept; ++t) {
      const std::size_t walking = std::exchange(count, 0);
      const Sighting* const sightings = donors.sightings(t);
      for (std::size_t i = 0; i < walking; ++i) {
        const PointId j = sifted_[count] = sifted_[i];
        count += static_cast<std::size_t>(stays_hidden(maybe, donors[j], sightings[j], t > 0));
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Donors::Donor& donor = donors[sifted_[i]];
      donors.walk_on(donor, candidates_, [&](const Sighting& sighting) {
        return stays_hidden(maybe, donor, sighting, true);
      });
    }
  }

  // Adds the donor's step at this neighbour.
  [[gnu::always_inline]] bool stays_hidden(const Maybe& maybe, const Donors::Donor& donor,
                                           const Sighting& sighting, bool was_counted) {
    const std::uint32_t stop = stop_of(maybe, donor);
    const std::uint32_t at = std::clamp(sighting.from, maybe.first, stop);
    const bool is_hidden = outlook_.hides(sighting.offset, sighting.heading, at < stop);
    steps_[at] += static_cast<int>(is_hidden) - static_cast<int>(was_counted);
    return is_hidden;
  }

  std::size_t rotations_;
  View<double> r_;
  Outlook outlook_;
  SomeTurns some_turns_;
  EveryTurn every_turn_;
  Candidates candidates_;
  std::vector<std::int64_t> steps_;
  std::array<PointId, kBlock> sifted_{};
};

}  // namespace nearstat

#endif
