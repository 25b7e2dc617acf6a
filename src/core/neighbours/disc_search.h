// A quick first try at the k nearest points of a planar grid, for small k. It gathers
// the points in a disc that should hold enough, and offers them nearly in order,
// so that few of its branches depend on the data. For k = 5 to 10 it saves a quarter of the time.
#ifndef NEARSTAT_CORE_NEIGHBOURS_DISC_SEARCH_H
#define NEARSTAT_CORE_NEIGHBOURS_DISC_SEARCH_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "grid.h"

namespace nearstat {

class DiscSearch {
 public:
  // The arrays are scratch, written before they are read.
  DiscSearch(const Grid& grid, const PointStore& store, Point query)
      : grid_(grid), store_(store), query_(query) {}

  // Returns false, having offered nothing, if the disc holds too few or too many.
  bool run(Candidates& candidates) {
    const double k = real(candidates.size());
    if (grid_.is_one_place() || k > 16) return false;
    const double squared_radius = (k + 2 * std::sqrt(k)) / (kPi * density());
    if (!(squared_radius > 1e-300 && squared_radius < kInfinity)) return false;
    if (!gather(squared_radius) || count_ <= candidates.size()) return false;
    offer_in_order(1 / squared_radius, candidates);
    return true;
  }

 private:
  static constexpr std::size_t kMost = 64;
  static constexpr std::size_t kLanes = 16;

  // In the 3 by 3 buckets around the query.
  double density() const {
    const int column = grid_.along(query_, 0);
    const int own_row = grid_.along(query_, 1);
    std::size_t count = 0;
    for (int row = std::max(0, own_row - 1); row < std::min(grid_.counts[1], own_row + 2); ++row) {
      count += grid_.offset(store_, {std::min(grid_.counts[0], column + 2), row, 0}) -
               grid_.offset(store_, {std::max(0, column - 1), row, 0});
    }
    return real(count) / 9 * grid_.scale * grid_.scale;
  }

  bool gather(double squared_radius) {
    const BucketRange range = grid_.buckets_within(query_, squared_radius);
    const Point query = query_;
    std::size_t count = 0;
    for (int row = range.low[1]; row <= range.high[1]; ++row) {
      const std::size_t first = grid_.offset(store_, {range.low[0], row, 0});
      const std::size_t last = grid_.offset(store_, {range.high[0] + 1, row, 0});
      if (count > kMost || last - first > kMost) return false;
      for (std::size_t at = first; at < last; ++at) {
        const double squared = squared_length(store_[at] - query);
        squared_[count] = squared;
        position_[count] = static_cast<PointId>(at);
        count += static_cast<std::size_t>(squared <= squared_radius);
      }
    }
    count_ = count;
    return count <= kMost;
  }

  // Ranks by counting, on rounded keys that vectorise. The candidates settle near-ties.
  void offer_in_order(double scale, Candidates& candidates) const {
    std::array<float, kMost + kLanes> keys;
    for (std::size_t i = 0; i < count_; ++i) keys[i] = static_cast<float>(squared_[i] * scale);
    std::fill_n(keys.data() + count_, kLanes, 2.0F);
    std::array<std::uint32_t, kMost> ranks;
    for (std::size_t first = 0; first < count_; first += kLanes) {
      std::array<std::uint32_t, kLanes> lanes{};
      for (std::size_t j = 0; j < count_; ++j) {
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          lanes[lane] += static_cast<std::uint32_t>(keys[j] < keys[first + lane]);
        }
      }
      std::copy(lanes.begin(), lanes.end(), ranks.data() + first);
    }
    std::array<std::uint8_t, kMost> order;
    std::array<std::uint8_t, kMost> tied{};
    for (std::size_t i = 0; i < count_; ++i) {
      order[ranks[i] + tied[ranks[i]]++] = static_cast<std::uint8_t>(i);
    }
    // The first k + 1 hold the k nearest others, unless the last of them is tied.
    for (std::size_t i = 0; i < count_; ++i) {
      if (i > candidates.size() && ranks[order[i]] == i) break;
      candidates.offer({squared_[order[i]], store_.id[position_[order[i]]]});
    }
  }

  const Grid& grid_;
  const PointStore& store_;
  Point query_;
  std::size_t count_ = 0;
  std::array<double, 2 * kMost> squared_;
  std::array<PointId, 2 * kMost> position_;
};

}  // namespace nearstat

#endif
