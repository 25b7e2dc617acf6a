// The points' types, and the blocks within which they are shuffled.
#ifndef NEARSTAT_CORE_TYPES_LABELLING_H
#define NEARSTAT_CORE_TYPES_LABELLING_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../simulate/shuffle.h"

namespace nearstat {

using Label = std::uint16_t;

struct Labelling : Blocks {
  std::vector<Label> labels;
  std::vector<std::size_t> counts;  // Of each type.

  // Both are numbered from 1, with no number unused.
  Labelling(View<int> types, View<int> blocks)
      : Blocks(blocks, types.size()), labels(types.size()), counts(largest(types)) {
    for (std::size_t i = 0; i < size(); ++i) {
      labels[i] = static_cast<Label>(types[i] - 1);
      ++counts[labels[i]];
    }
  }

  std::size_t size() const { return labels.size(); }
  std::size_t type_count() const { return counts.size(); }
  Shuffle<Label> shuffle() const { return {labels, *this}; }
};

}  // namespace nearstat

#endif
