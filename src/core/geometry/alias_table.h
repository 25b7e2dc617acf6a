// Draws an index with chance proportional to its weight, in O(1) (Vose, 1991).
#ifndef NEARSTAT_CORE_GEOMETRY_ALIAS_TABLE_H
#define NEARSTAT_CORE_GEOMETRY_ALIAS_TABLE_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/memory.h"
#include "../base/numeric.h"

namespace nearstat {

class AliasTable {
 public:
  AliasTable() = default;
  explicit AliasTable(const std::vector<double>& weights) {
    const double scale = real(weights.size()) / sum_of(weights);
    slots_.reserve(weights.size());
    prefer_huge_pages(slots_.data(), weights.size());
    // The light indices fill `order` from its start, and the heavy ones from its end.
    std::vector<std::uint32_t> order(weights.size());
    std::size_t light = 0;
    std::size_t heavy = order.size();
    for (std::uint32_t i = 0; i < weights.size(); ++i) {
      slots_.push_back({1, i});
      const bool is_light = weights[i] * scale < 1;
      order[light] = order[heavy - 1] = i;
      light += static_cast<std::size_t>(is_light);
      heavy -= static_cast<std::size_t>(!is_light);
    }
    // Each heavy index tops up light slots until it is light itself; the next one tops that up.
    for (double owed = 0; heavy < order.size(); ++heavy) {
      const std::uint32_t donor = order[heavy];
      double left = weights[donor] * scale - owed;
      while (left >= 1 && light > 0) {
        const std::uint32_t filled = order[--light];
        slots_[filled] = {static_cast<float>(weights[filled] * scale), donor};
        left -= 1 - weights[filled] * scale;
      }
      if (left >= 1 || heavy + 1 == order.size()) return;
      slots_[donor] = {static_cast<float>(left), order[heavy + 1]};
      owed = 1 - left;
    }
  }

  // A large table is out of the cache, so ask for a slot well before picking from it.
  void expect(double uniform) const {
    prefetch(slots_.data() + static_cast<int>(uniform * static_cast<int>(slots_.size())));
  }

  std::size_t pick(double uniform) const {
    const double scaled = uniform * static_cast<int>(slots_.size());
    const int whole = static_cast<int>(scaled);
    const std::size_t own = static_cast<std::size_t>(whole);
    const Slot& slot = slots_[own];
    // Arithmetic, as a branch here cannot be predicted.
    return own + static_cast<std::size_t>(scaled - whole >= slot.keep) * (slot.alias - own);
  }

 private:
  struct Slot {
    float keep;
    std::uint32_t alias;
  };
  std::vector<Slot> slots_;
};

}  // namespace nearstat

#endif
