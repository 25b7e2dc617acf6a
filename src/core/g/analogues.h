// For one censored point, the number of its analogues that have a neighbour within r, at every r in
// one pass (Floresroux and Stein, 1994). A donor counts from r = w, until it has a neighbour in the
// part of the disc that the censored point can see, or its own disc leaves the window. So it adds
// one step up and some steps down to a curve that is summed at the end.
#ifndef NEARSTAT_CORE_G_ANALOGUES_H
#define NEARSTAT_CORE_G_ANALOGUES_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "donors.h"
#include "rotations.h"

namespace nearstat {

// A point with b < r < w, for the indices of r from `first` to before `last`.
struct CensoredPoint {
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
        some_rotations_(settings.rotations),
        steps_(settings.r.size() + 1) {
    candidates_.reserve(256);
  }

  void count(const CensoredPoint& censored, const Surroundings& view, const Donors& donors,
             const Execution& execution) {
    std::fill(steps_.begin() + censored.first, steps_.begin() + censored.last + 1, 0);
    // A neighbour nearer than the boundary is seen under every rotation.
    const std::size_t begin = donors.count_up_to(censored.field->b[censored.id]);
    const std::size_t end = donors.count_up_to(r_[censored.last - 1]);
    boundary_.survey(view, (end - begin) * std::max<std::size_t>(1, rotations_));
    const std::size_t chunk =
        std::max<std::size_t>(1, kChunk / std::max<std::size_t>(1, rotations_));
    std::size_t chunks = 0;
    for (std::size_t j = begin; j < end; j += chunk) {
      const std::size_t last = std::min(end, j + chunk);
      if (last - j == chunk && (rotations_ != 1 || ++chunks % 64 == 0)) execution.checkpoint();
      if (rotations_ == 1) {
        add_unrotated(censored, donors, j, last);
      } else if (rotations_ == GSettings::kEveryAngle) {
        add_rotated(censored, donors, j, last, every_rotation_);
      } else {
        add_rotated(censored, donors, j, last, some_rotations_);
      }
    }
    for (std::size_t k = censored.first + 1; k < censored.last; ++k) steps_[k] += steps_[k - 1];
  }

  double with_neighbour(std::size_t k) const {
    const bool exact = rotations_ == GSettings::kEveryAngle;
    return static_cast<double>(steps_[k]) /
           (exact ? EveryRotation::full_weight() : some_rotations_.full_weight());
  }

 private:
  static constexpr std::size_t kChunk = 1024;

  // The index of r at which a donor ceases to count for a censored point.
  static std::uint32_t stop_of(const CensoredPoint& censored, const Donors::Donor& donor) {
    return std::clamp(donor.stop, censored.first, censored.last);
  }

  template <class Rotations>
  void add_rotated(const CensoredPoint& censored, const Donors& donors, std::size_t begin,
                   std::size_t end, Rotations& rotations) {
    for (std::size_t j = begin; j < end; ++j) {
      const std::uint32_t stop = stop_of(censored, donors[j]);
      if (stop == censored.first) continue;
      rotations.reset();
      std::int64_t weight = 0;
      donors.walk(j, candidates_, [&](const DonorNeighbour& neighbour) {
        const std::int64_t next =
            neighbour.from < stop ? rotations.rule_out(neighbour.offset, boundary_) : 0;
        steps_[std::clamp(neighbour.from, censored.first, stop)] += next - weight;
        weight = next;
        return weight > 0;
      });
    }
  }

  // Takes every donor's first neighbour, then the second of those still analogous, and so on.
  // Hardly a branch then depends on the data. Most donors drop out at the first.
  void add_unrotated(const CensoredPoint& censored, const Donors& donors, std::size_t begin,
                     std::size_t end) {
    const PointView offsets = donors.first_offsets().view();
    const View<Heading> headings = donors.first_headings();
    std::size_t count = 0;
    for (std::size_t j = begin; j < end; ++j) {
      remaining_[count] = static_cast<PointId>(j);
      count += static_cast<std::size_t>(boundary_.may_hide(offsets[j], headings[j]));
    }
    for (std::size_t t = 0; t < Donors::kKept; ++t) {
      const std::size_t walking = std::exchange(count, 0);
      const DonorNeighbour* const neighbours = donors.neighbours(t);
      for (std::size_t i = 0; i < walking; ++i) {
        const PointId j = remaining_[count] = remaining_[i];
        count += static_cast<std::size_t>(stays_hidden(censored, donors[j], neighbours[j], t > 0));
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Donors::Donor& donor = donors[remaining_[i]];
      donors.walk_on(donor, candidates_, [&](const DonorNeighbour& neighbour) {
        return stays_hidden(censored, donor, neighbour, true);
      });
    }
  }

  // Adds the donor's step at this neighbour.
  [[gnu::always_inline]] bool stays_hidden(const CensoredPoint& censored,
                                           const Donors::Donor& donor,
                                           const DonorNeighbour& neighbour, bool was_counted) {
    const std::uint32_t stop = stop_of(censored, donor);
    const std::uint32_t at = std::clamp(neighbour.from, censored.first, stop);
    const bool is_hidden = boundary_.hides(neighbour.offset, neighbour.heading, at < stop);
    steps_[at] += static_cast<int>(is_hidden) - static_cast<int>(was_counted);
    return is_hidden;
  }

  std::size_t rotations_;
  View<double> r_;
  EdgesByDirection boundary_;
  SomeRotations some_rotations_;
  EveryRotation every_rotation_;
  Candidates candidates_;
  std::vector<std::int64_t> steps_;
  std::array<PointId, kChunk> remaining_{};
};

}  // namespace nearstat

#endif
