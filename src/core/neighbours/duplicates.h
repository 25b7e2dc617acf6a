// Points that repeat an earlier point, found by hashing in O(n).
#ifndef NEARSTAT_CORE_NEIGHBOURS_DUPLICATES_H
#define NEARSTAT_CORE_NEIGHBOURS_DUPLICATES_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "../geometry/shapes.h"
#include "../memory.h"
#include "../parallel.h"
#include "candidates.h"

namespace nearstat {

template <class Place>
std::uint64_t hash_point(Place point) {
  std::uint64_t hash = 0;
  for (std::size_t axis = 0; axis < sizeof point / sizeof(double); ++axis) {
    const double coordinate = point[axis] + 0.0;  // Adding 0 turns -0 into 0.
    std::uint64_t bits = 0;
    std::memcpy(&bits, &coordinate, sizeof bits);
    hash ^= bits;
    hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15U;
    hash = (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9U;
  }
  return hash;
}

// The table is far larger than the cache, so each slot is fetched well ahead of
// its use, and keeps part of the hash to spare a look at the point itself.
template <class Places>
std::vector<PointId> find_duplicates(Places points, const Execution& execution) {
  constexpr PointId kAhead = 16;
  struct Slot {
    std::uint32_t tag;
    PointId id;
  };
  int bits = 1;
  while ((std::size_t{1} << bits) < points.size() + points.size() / 2 + 1) ++bits;
  const std::size_t size = std::size_t{1} << bits;
  RawArray<Slot> storage;
  Slot* const table = storage.reserve(size);
  std::fill_n(table, size, Slot{0, kNoPoint});

  std::vector<PointId> duplicates;
  for (PointId id = 0; id < points.size(); ++id) {
    if (id % 65536 == 0) execution.checkpoint();
    if (id + kAhead < points.size())
      prefetch(table + (hash_point(points[id + kAhead]) >> (64 - bits)));
    const std::uint64_t hash = hash_point(points[id]);
    const Slot own{static_cast<std::uint32_t>(hash), id};
    const auto is_other = [&](Slot slot) {
      return slot.id != kNoPoint && !(slot.tag == own.tag && points[slot.id] == points[id]);
    };
    std::size_t at = hash >> (64 - bits);
    while (is_other(table[at])) at = (at + 1) & (size - 1);
    if (table[at].id == kNoPoint) {
      table[at] = own;
    } else {
      duplicates.push_back(id);
    }
  }
  return duplicates;
}

}  // namespace nearstat

#endif
