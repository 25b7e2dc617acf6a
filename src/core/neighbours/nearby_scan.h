// The least squared distance from a place to the points in its own bucket and those that touch it.
// With no neighbour to name, a point may be measured twice or without need, so the scans go in
// fixed steps, with few branches. F, and nearest distances in three dimensions, take less than half
// the time of the general search.
#ifndef NEARSTAT_CORE_NEIGHBOURS_NEARBY_SCAN_H
#define NEARSTAT_CORE_NEIGHBOURS_NEARBY_SCAN_H

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "../base/pair.h"
#include "grid.h"

namespace nearstat {

template <class Space>
class NearbyScan {
  using Point = typename Space::Point;

 public:
  NearbyScan(const StoreIn<Space>& store, const GridIn<Space>& grid, Point place)
      : store_(store), grid_(grid), place_(place) {}

  [[gnu::always_inline]] double to_all() {
    visit_rows([&](std::ptrdiff_t from, std::ptrdiff_t to, int) { forwards(from, to); });
    return lesser(best_[0], best_[1]);
  }

  // For the point at position `self` of the store. Scans run away from it, and so never meet it.
  [[gnu::always_inline]] double to_others(std::ptrdiff_t self) {
    visit_rows([&](std::ptrdiff_t from, std::ptrdiff_t to, int order) {
      if (order <= 0) backwards(from, order == 0 ? self : to);
      if (order >= 0) forwards(order == 0 ? self + 1 : from, to);
    });
    return lesser(best_[0], best_[1]);
  }

 private:
  static constexpr std::ptrdiff_t kStep = Space::kAxes == 2 ? 8 : 6;  // Enough for most rows.

  // Calls `visit(from, to, order)` with the run of the store in each row. `order` is negative for
  // the rows before the place's own, and positive for those after it.
  template <class Visit>
  [[gnu::always_inline]] void visit_rows(const Visit& visit) const {
    const auto [column, row, layer] = grid_.bucket_of(place_);
    const int columns = grid_.counts[0];
    const int rows = grid_.counts[1];
    const std::ptrdiff_t begin = grid_.begin;
    const std::uint16_t* const offsets = store_.offsets + begin + grid_.number_of({0, row, layer});
    const std::uint16_t* const left = offsets + std::max(column - 1, 0);
    const std::uint16_t* const right = offsets + std::min(column + 2, columns);
    for (int up = layer > 0 ? -1 : 0; up <= (layer + 1 < grid_.layers() ? 1 : 0); ++up) {
      const int middle = up * rows * columns;
      if (row > 0)
        visit(begin + left[middle - columns], begin + right[middle - columns], 3 * up - 1);
      visit(begin + left[middle], begin + right[middle], up);
      if (row + 1 < rows) {
        visit(begin + left[middle + columns], begin + right[middle + columns], 3 * up + 1);
      }
    }
  }

  [[gnu::always_inline]] void forwards(std::ptrdiff_t from, std::ptrdiff_t to) {
    do {
      step(from);
    } while ((from += kStep) < to);
  }
  [[gnu::always_inline]] void backwards(std::ptrdiff_t from, std::ptrdiff_t to) {
    do {
      step(to -= kStep);
    } while (from < to);
  }
  [[gnu::always_inline]] void step(std::ptrdiff_t i) {
    Pair later = lesser(two_from(i + 2), two_from(i + 4));
    if constexpr (kStep == 8) later = lesser(later, two_from(i + 6));
    best_ = lesser(lesser(best_, two_from(i)), later);
  }
  [[gnu::always_inline]] Pair two_from(std::ptrdiff_t i) const {
    const Pair flat = squared_lengths(load_pair(store_.x + i) - both(place_.x),
                                      load_pair(store_.y + i) - both(place_.y));
    if constexpr (Space::kAxes == 2) return flat;
    const Pair up = load_pair(store_.z + i) - both(place_[2]);
    return flat + product(up, up);
  }

  const StoreIn<Space>& store_;
  const GridIn<Space>& grid_;
  Point place_;
  Pair best_ = both(kInfinity);
};

}  // namespace nearstat

#endif
