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

// The fewest bits that can number this many things, and at least 6.
inline int bits_for(std::size_t count) {
  int bits = 6;
  while ((std::size_t{1} << bits) < count) ++bits;
  return bits;
}

// The points that share a short hash with another: all that coincide, and a tenth of the rest.
// Two bits for each hash stay in the cache far better than a table of points does.
template <class Places>
std::vector<PointId> find_suspects(Places points, const Execution& execution) {
  struct Word {
    std::uint64_t once;
    std::uint64_t twice;
  };
  const int bits = bits_for(8 * points.size());
  std::vector<Word> words(std::size_t{1} << (bits - 6), Word{0, 0});
  const auto visit_points = [&](const auto& visit) {
    for (PointId id = 0; id < points.size(); ++id) {
      if (id % 65536 == 0) execution.checkpoint();
      const std::uint64_t hash = hash_point(points[id]) >> (64 - bits);
      visit(id, words[hash / 64], std::uint64_t{1} << (hash % 64));
    }
  };
  visit_points([](PointId, Word& word, std::uint64_t bit) {
    word.twice |= word.once & bit;
    word.once |= bit;
  });
  RawArray<PointId> storage;
  PointId* const suspects = storage.reserve(points.size());
  std::size_t count = 0;
  visit_points([&](PointId id, const Word& word, std::uint64_t bit) {
    suspects[count] = id;
    count += static_cast<std::size_t>((word.twice & bit) != 0);
  });
  return {suspects, suspects + count};
}

template <class Places>
std::vector<PointId> find_duplicates(Places points, const Execution& execution) {
  const std::vector<PointId> suspects = find_suspects(points, execution);
  std::vector<PointId> table(std::size_t{1} << bits_for(3 * suspects.size()), kNoPoint);
  const int shift = 64 - bits_for(table.size());
  std::vector<PointId> duplicates;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    if (i % 65536 == 0) execution.checkpoint();
    const auto point = points[suspects[i]];
    // Mixed again, as suspects share their leading bits.
    std::size_t at = hash_point(point) * 0x9e3779b97f4a7c15U >> shift;
    while (table[at] != kNoPoint && !(points[table[at]] == point))
      at = (at + 1) & (table.size() - 1);
    if (table[at] == kNoPoint) {
      table[at] = suspects[i];
    } else {
      duplicates.push_back(suspects[i]);
    }
  }
  return duplicates;
}

}  // namespace nearstat

#endif
