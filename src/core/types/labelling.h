// The points' types, and the null model that shuffles them within tiles: a process
// for the replicate runner. Random labelling is the case of one tile.
#ifndef NEARSTAT_CORE_TYPES_LABELLING_H
#define NEARSTAT_CORE_TYPES_LABELLING_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "../base/numeric.h"
#include "../simulate/shuffling.h"

namespace nearstat {

using Label = std::uint16_t;

struct Labelling {
  std::vector<Label> labels;
  std::vector<std::size_t> counts;     // Of each type.
  std::vector<std::uint32_t> tile;     // Of each point.
  std::vector<std::uint32_t> members;  // The points, tile after tile.
  std::vector<std::size_t> start;      // Where each tile begins in `members`; then the end.

  // Both are numbered from 1, with no number unused. With no `tiles`, there is one.
  Labelling(View<int> types, View<int> tiles)
      : labels(types.size()),
        counts(largest(types)),
        tile(types.size()),
        members(types.size()),
        start(largest(tiles) + 1) {
    for (std::size_t i = 0; i < size(); ++i) {
      labels[i] = static_cast<Label>(types[i] - 1);
      ++counts[labels[i]];
      if (!tiles.empty()) tile[i] = static_cast<std::uint32_t>(tiles[i] - 1);
      ++start[tile[i]];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    for (auto i = static_cast<std::uint32_t>(size()); i-- > 0;) members[--start[tile[i]]] = i;
  }

  std::size_t size() const { return labels.size(); }
  std::size_t type_count() const { return counts.size(); }
  std::size_t tile_count() const { return start.size() - 1; }
  View<std::uint32_t> members_of(std::size_t index) const {
    return {members.data() + start[index], start[index + 1] - start[index]};
  }

 private:
  static std::size_t largest(View<int> values) {
    int most = 1;
    for (const int value : values) most = std::max(most, value);
    return static_cast<std::size_t>(most);
  }
};

class Shuffling {
 public:
  using Sample = std::vector<Label>;

  // Starting from sorted labels, a shuffle cannot depend on the order of coincident points.
  explicit Shuffling(const Labelling& labelling) : labelling_(labelling) {
    for (const std::uint32_t point : labelling.members) sorted_.push_back(labelling.labels[point]);
    for (std::size_t tile = 0; tile < labelling.tile_count(); ++tile) {
      std::sort(sorted_.data() + labelling.start[tile], sorted_.data() + labelling.start[tile + 1]);
    }
  }

  std::size_t size() const { return sorted_.size(); }
  Sample make_sample() const { return Sample(size()); }

  auto make_drawer() const {
    const bool is_tiled = labelling_.tile_count() > 1;
    return [this, by_tile = Sample(is_tiled ? size() : 0)](Replicate& replicate,
                                                           Sample& sample) mutable {
      Sample& shuffled = by_tile.empty() ? sample : by_tile;
      shuffle_blocks(sorted_, labelling_.start, replicate.random, shuffled.data());
      for (std::size_t i = 0; i < by_tile.size(); ++i) sample[labelling_.members[i]] = by_tile[i];
    };
  }

 private:
  const Labelling& labelling_;
  Sample sorted_;
};

}  // namespace nearstat

#endif
