// The distance from each of some places to the nearest of a few points, by measuring to them all.
// For a small pattern that beats an index: the verdict on the Bodmin tors takes a third less time.
#ifndef NEARSTAT_CORE_NEIGHBOURS_BRUTE_FORCE_H
#define NEARSTAT_CORE_NEIGHBOURS_BRUTE_FORCE_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <type_traits>

#include "../base/lanes.h"
#include "../base/spaces.h"

namespace nearstat {

// A kernel for run_on_lanes(), for the places [begin, end). If `kIsSelf` the places are the points,
// and none is its own neighbour.
template <class Space, bool kIsSelf>
struct BruteForce {
  typename Space::PointView points;
  typename Space::PointView places;
  std::size_t begin;
  std::size_t end;
  double limit;
  double* distances;

  template <class Lanes>
  [[gnu::always_inline]] void run() const {
    constexpr std::size_t kLanes = sizeof(Lanes) / sizeof(double);
    constexpr std::size_t kGroup = 2 * kLanes;  // So that one minimum need not wait for the last.
    // Added to the lanes, so that the infinite one falls on the point that is measured to.
    static constexpr std::array<double, 32> kSelf{0, 0, 0, 0, 0, 0, 0, 0,        0,
                                                  0, 0, 0, 0, 0, 0, 0, kInfinity};
    for (std::size_t first = begin; first < end; first += kGroup) {
      Lanes own[Space::kAxes][2];
      load(places.x, first, own[0]);
      load(places.y, first, own[1]);
      if constexpr (Space::kAxes > 2) load(places.z, first, own[2]);
      Lanes best[2]{Lanes{} + square(limit), Lanes{} + square(limit)};
      for (std::size_t i = 0; i < points.size(); ++i) {
#pragma GCC unroll 2
        for (std::size_t part = 0; part < 2; ++part) {
          Lanes sum{};
#pragma GCC unroll 3
          for (std::size_t axis = 0; axis < Space::kAxes; ++axis) {
            Lanes step = own[axis][part] - points[i][axis];
            square_lanes(step);
            sum = axis == 0 ? step : sum + step;
          }
          if (kIsSelf && i - first < kGroup) {
            Lanes handicap;
            std::memcpy(&handicap, &kSelf[16 + first + part * kLanes - i], sizeof handicap);
            sum += handicap;
          }
          best[part] = sum < best[part] ? sum : best[part];
        }
      }
      std::array<double, kGroup> found;
      std::memcpy(found.data(), best, sizeof best);
      const std::size_t count = std::min(kGroup, end - first);
      for (std::size_t i = 0; i + 1 < count; i += 2) {
        store_pair(roots(load_pair(&found[i])), distances + first + i);
      }
      if (count % 2 == 1) distances[end - 1] = std::sqrt(found[count - 1]);
    }
  }

  // Spare lanes repeat the last place.
  template <class Group>
  [[gnu::always_inline]] void load(View<double> values, std::size_t first, Group& group) const {
    constexpr std::size_t kBytes = sizeof group;
    std::array<double, kBytes / sizeof(double)> padded;
    const bool is_full = first + padded.size() <= end;
    for (std::size_t i = 0; !is_full && i < padded.size(); ++i)
      padded[i] = values[std::min(first + i, end - 1)];
    std::memcpy(&group, is_full ? &values[first] : padded.data(), kBytes);
  }
};

// Returns false, and writes nothing, if there are too many points or the space has no grid.
template <class Space, bool kIsSelf>
bool try_brute_force([[maybe_unused]] const BruteForce<Space, kIsSelf>& kernel) {
  if constexpr (std::is_same_v<typename Space::Index, IndexIn<Space>>) {
    constexpr std::size_t kMostPoints = 80;
    if (kernel.points.size() > kMostPoints) return false;
    run_on_lanes(kernel);
    return true;
  }
  return false;
}

}  // namespace nearstat

#endif
