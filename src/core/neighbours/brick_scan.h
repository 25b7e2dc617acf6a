// The scans of block_scan.h and the runs of disc_runs.h, in a brick.
#ifndef NEARSTAT_CORE_NEIGHBOURS_BRICK_SCAN_H
#define NEARSTAT_CORE_NEIGHBOURS_BRICK_SCAN_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "../base/pair.h"
#include "brick.h"

namespace nearstat {

// The least squared distance from a place to runs of the store, which it may overrun.
class RunScanner {
 public:
  static constexpr std::ptrdiff_t kStep = 6;

  RunScanner(const Brick::Store& store, Point3 place)
      : xs_(store.x), ys_(store.y), zs_(store.z), place_(place) {}

  [[gnu::always_inline]] void forwards(std::ptrdiff_t from, std::ptrdiff_t to) {
    do {
      take(from);
    } while ((from += kStep) < to);
  }
  [[gnu::always_inline]] void backwards(std::ptrdiff_t from, std::ptrdiff_t to) {
    do {
      take(to -= kStep);
    } while (from < to);
  }
  double least() const { return lesser(best_[0], best_[1]); }

 private:
  [[gnu::always_inline]] Pair two_from(std::ptrdiff_t i) const {
    const Pair z = load_pair(zs_ + i) - both(place_.z);
    return squared_lengths(load_pair(xs_ + i) - both(place_.x),
                           load_pair(ys_ + i) - both(place_.y)) +
           product(z, z);
  }
  [[gnu::always_inline]] void take(std::ptrdiff_t i) {
    best_ = lesser(lesser(best_, two_from(i)), lesser(two_from(i + 2), two_from(i + 4)));
  }

  const double* xs_;
  const double* ys_;
  const double* zs_;
  Point3 place_;
  Pair best_ = both(kInfinity);
};

// Calls `visit(from, to, order)` for each row of the 3 by 3 by 3 cells around a place. `order` is
// negative for the rows before the place's own, and positive for those after it.
template <class Visit>
[[gnu::always_inline]] inline void visit_rows_around(const Brick::Store& store, const Brick& brick,
                                                     Point3 place, const Visit& visit) {
  const auto [column, row, layer] = brick.cell_of(place);
  const auto [columns, rows, layers] = brick.counts;
  const std::uint16_t* const cells = store.cell + brick.begin + brick.number_of({0, row, layer});
  const std::uint16_t* const left = cells + std::max(column - 1, 0);
  const std::uint16_t* const right = cells + std::min(column + 2, columns);
  const std::ptrdiff_t begin = brick.begin;
  for (int up = layer > 0 ? -1 : 0; up <= (layer + 1 < layers ? 1 : 0); ++up) {
    const int middle = up * rows * columns;
    if (row > 0) visit(begin + left[middle - columns], begin + right[middle - columns], 3 * up - 1);
    visit(begin + left[middle], begin + right[middle], up);
    if (row + 1 < rows) {
      visit(begin + left[middle + columns], begin + right[middle + columns], 3 * up + 1);
    }
  }
}

// Scans run away from `at`, so that they never meet the point itself.
[[gnu::always_inline]] inline double scan_block(const Brick::Store& store, const Brick& brick,
                                                std::ptrdiff_t at) {
  const Point3 place = store[static_cast<std::size_t>(at)];
  RunScanner scanner(store, place);
  visit_rows_around(store, brick, place, [&](std::ptrdiff_t from, std::ptrdiff_t to, int order) {
    if (order <= 0) scanner.backwards(from, order == 0 ? at : to);
    if (order >= 0) scanner.forwards(order == 0 ? at + 1 : from, to);
  });
  return scanner.least();
}

[[gnu::always_inline]] inline double scan_around(const Brick::Store& store, const Brick& brick,
                                                 Point3 place) {
  RunScanner scanner(store, place);
  visit_rows_around(store, brick, place, [&](std::ptrdiff_t from, std::ptrdiff_t to, int) {
    scanner.forwards(from, to);
  });
  return scanner.least();
}

// `reach` is in cells.
template <class Visit>
void visit_leaf_runs(const Brick::Store& store, const Brick& brick, Point3 centre, double reach,
                     std::size_t first, const Visit& visit) {
  const Point3 at{brick.position(centre, 0), brick.position(centre, 1), brick.position(centre, 2)};
  // What is left of a squared reach, once it has come to a cell. The last cell has no far side.
  const auto left_at = [&](double squared, std::size_t side, int cell) {
    const double past = cell + 1 < brick.counts[side] ? at[side] - (cell + 1) : 0;
    return std::max(0.0, squared - square(std::max({0.0, cell - at[side], past})));
  };
  const int top = brick.clamp(at.z + reach, 2);
  for (int layer = brick.clamp(at.z - reach, 2); layer <= top; ++layer) {
    if (brick.offset(store, {0, 0, layer + 1}) <= first) continue;
    const double in_layer = left_at(square(reach), 2, layer);
    const int last = brick.clamp(at.y + std::sqrt(in_layer), 1);
    for (int row = brick.clamp(at.y - std::sqrt(in_layer), 1); row <= last; ++row) {
      const double half = std::sqrt(left_at(in_layer, 1, row));
      visit(std::max(first, brick.offset(store, {brick.clamp(at.x - half, 0), row, layer})),
            brick.offset(store, {brick.clamp(at.x + half, 0) + 1, row, layer}));
    }
  }
}

}  // namespace nearstat

#endif
