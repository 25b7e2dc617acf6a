// Draws an index with chance proportional to its weight, in O(1) (Vose, 1991).
#ifndef NEARSTAT_CORE_GEOMETRY_ALIAS_TABLE_H
#define NEARSTAT_CORE_GEOMETRY_ALIAS_TABLE_H

#include <cstddef>
#include <vector>

#include "../memory.h"
#include "../numeric.h"

namespace nearstat {

class AliasTable {
 public:
  AliasTable() = default;
  explicit AliasTable(const std::vector<double>& weights) {
    double total = 0;
    for (const double weight : weights) total += weight;
    slots_.reserve(weights.size());
    std::vector<std::size_t> light;
    std::vector<std::size_t> heavy;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      slots_.push_back({weights[i] / total * real(weights.size()), i});
      (slots_[i].keep < 1 ? light : heavy).push_back(i);
    }
    while (!light.empty() && !heavy.empty()) {
      Slot& filled = slots_[light.back()];
      light.pop_back();
      filled.alias = heavy.back();
      slots_[filled.alias].keep -= 1 - filled.keep;
      if (slots_[filled.alias].keep < 1) {
        light.push_back(filled.alias);
        heavy.pop_back();
      }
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
    // Arithmetic, as a branch here is a coin toss.
    return own + static_cast<std::size_t>(scaled - whole >= slot.keep) * (slot.alias - own);
  }

 private:
  struct Slot {
    double keep;
    std::size_t alias;
  };
  std::vector<Slot> slots_;
};

}  // namespace nearstat

#endif
