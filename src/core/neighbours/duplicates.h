// Points that repeat an earlier point, found by hashing in O(n).
#ifndef NEARSTAT_CORE_NEIGHBOURS_DUPLICATES_H
#define NEARSTAT_CORE_NEIGHBOURS_DUPLICATES_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "../base/memory.h"
#include "../base/parallel.h"
#include "candidates.h"

namespace nearstat {

template <class Place>
std::uint64_t hash_point(Place point) {
  std::uint64_t hash = 0;
#pragma GCC unroll 3
  for (std::size_t axis = 0; axis < Place::kAxes; ++axis) {
    const double coordinate = point[axis] + 0.0;  // Adding 0 turns -0 into 0.
    std::uint64_t bits = 0;
    std::memcpy(&bits, &coordinate, sizeof bits);
    hash ^= bits;
    hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15U;
    hash = (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9U;
  }
  return hash;
}

// The points that share a short hash with another: all that coincide, and a tenth of the rest.
// Two bits for each hash stay in the cache far better than a table of points does: without
// this pass, `nn_which` on a matrix of 10^6 points takes half as long again.
template <class Places>
std::vector<PointId> find_suspects(Places points, const Execution& execution) {
  struct Word {
    std::uint64_t once;
    std::uint64_t twice;
  };
  const int bits = std::min(32, bits_for(8 * points.size()));
  // The suspects overwrite the hashes.
  RawArray<std::uint32_t> storage;
  std::uint32_t* const hashes = storage.reserve(points.size());
  parallel_for(points.size(), 1 << 17, execution.nested(execution.threads), [&](std::size_t i) {
    hashes[i] = static_cast<std::uint32_t>(hash_point(points[i]) >> (64 - bits));
  });
  std::vector<Word> words(std::size_t{1} << (bits - 6), Word{0, 0});
  for (std::size_t i = 0; i < points.size(); ++i) {
    Word& word = words[hashes[i] / 64];
    const std::uint64_t bit = std::uint64_t{1} << (hashes[i] % 64);
    word.twice |= word.once & bit;
    word.once |= bit;
  }
  execution.checkpoint();
  PointId* const suspects = hashes;
  std::size_t count = 0;
  for (PointId id = 0; id < points.size(); ++id) {
    const std::uint32_t hash = hashes[id];
    suspects[count] = id;
    count += words[hash / 64].twice >> (hash % 64) & 1;
  }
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
