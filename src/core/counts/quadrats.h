// A grid of quadrats over a window's bounding box: their areas, counts, and
// Pearson's X^2. Quadrats are numbered along x first, from the lower left.
#ifndef NEARSTAT_CORE_COUNTS_QUADRATS_H
#define NEARSTAT_CORE_COUNTS_QUADRATS_H

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "../geometry/window.h"
#include "../measure/statistic.h"

namespace nearstat {

class Quadrats {
 public:
  Quadrats(const Window& window, int columns, int rows)
      : origin_(window.box().low),
        scale_{columns / window.box().width(), rows / window.box().height()},
        slack_(window.tolerance() * scale_),
        columns_(columns),
        rows_(rows),
        areas_(quadrat_at(0, rows), 0.0) {
    std::vector<double> cover(areas_.size(), 0.0);
    for (const Segment& edge : window.edges())
      trace(in_quadrats(edge.from), in_quadrats(edge.to), cover);
    const double negligible = 1e-12 + 2 * (slack_.x + slack_.y);
    for (int row = 0; row < rows; ++row) {
      double from_the_right = 0;
      for (int column = columns - 1; column >= 0; --column) {
        double& area = areas_[quadrat_at(column, row)];
        area += from_the_right;
        area = area > negligible ? area / scale_.x / scale_.y : 0;
        total_area_ += area;
        from_the_right += cover[quadrat_at(column, row)];
      }
    }
  }

  // The part of each quadrat that is inside the window.
  const std::vector<double>& areas() const { return areas_; }

  void count(PointView points, std::vector<double>& counts) const {
    counts.assign(areas_.size(), 0.0);
    for (std::size_t i = 0; i < points.size(); ++i) ++counts[quadrat_of(points[i])];
  }

  double pearson(const std::vector<double>& counts, std::size_t size) const {
    double total = 0;
    for (std::size_t quadrat = 0; quadrat < areas_.size(); ++quadrat) {
      const double expected = real(size) * areas_[quadrat] / total_area_;
      if (expected > 0) total += square(counts[quadrat] - expected) / expected;
    }
    return total;
  }

 private:
  std::size_t quadrat_at(int column, int row) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns_) +
           static_cast<std::size_t>(column);
  }

  Point in_quadrats(Point point) const {
    return {(point.x - origin_.x) * scale_.x, (point.y - origin_.y) * scale_.y};
  }

  // A point on a grid line goes to the quadrat left of it or below it, unless
  // that one is outside the window.
  std::size_t quadrat_of(Point point) const {
    const Point position = in_quadrats(point);
    const std::size_t quadrat = quadrat_at(clamp_index(position.x - slack_.x, columns_),
                                           clamp_index(position.y - slack_.y, rows_));
    return areas_[quadrat] > 0 ? quadrat : nearest_inside(position);
  }

  std::size_t nearest_inside(Point position) const {
    const int own_column = clamp_index(position.x, columns_);
    const int own_row = clamp_index(position.y, rows_);
    std::size_t best = quadrat_at(own_column, own_row);
    double least = kInfinity;
    for (int reach = 1; least == kInfinity && reach / 2 < std::max(columns_, rows_); reach *= 2) {
      for (int row = std::max(0, own_row - reach); row <= clamp_index(own_row + reach, rows_);
           ++row) {
        const int last = clamp_index(own_column + reach, columns_);
        for (int column = std::max(0, own_column - reach); column <= last; ++column) {
          const double squared = squared_length(position - Point{column + 0.5, row + 0.5});
          if (areas_[quadrat_at(column, row)] == 0 || squared >= least) continue;
          least = squared;
          best = quadrat_at(column, row);
        }
      }
    }
    return best;
  }

  // Green's theorem: each piece of an edge adds the signed area to its left in
  // its own quadrat, and its rise to every quadrat further left in the row.
  void trace(Point from, Point to, std::vector<double>& cover) {
    if (from.y == to.y) return;
    const Segment edge{from, to};
    const double sign = to.y > from.y ? 1 : -1;
    const auto [bottom, top] = std::minmax(from.y, to.y);
    for (int row = clamp_index(bottom, rows_); row <= clamp_index(top, rows_); ++row) {
      const double low = std::max<double>(bottom, row);
      const double high = std::min<double>(top, row + 1);
      if (high <= low) continue;
      const auto [left, right] = std::minmax({edge.x_at(low, 0), edge.x_at(high, 0)});
      const int first = clamp_index(left, columns_);
      const int last = clamp_index(right, columns_);
      for (int column = first; column <= last; ++column) {
        const double start = column == first ? left : column;
        const double stop = column == last ? right : column + 1;
        const double share = first == last ? 1 : (stop - start) / (right - left);
        const double rise = sign * (high - low) * share;
        areas_[quadrat_at(column, row)] += rise * ((start + stop) / 2 - column);
        cover[quadrat_at(column, row)] += rise;
      }
    }
  }

  Point origin_;
  Point scale_;
  Point slack_;
  int columns_;
  int rows_;
  std::vector<double> areas_;
  double total_area_ = 0;
};

// The counts, or only their X^2 for an even density.
inline std::unique_ptr<Statistic> quadrat_statistic(Quadrats grid, bool is_pearson) {
  const auto quadrats = std::make_shared<const Quadrats>(std::move(grid));
  const std::size_t width = is_pearson ? 1 : quadrats->areas().size();
  return statistic_from<Plane>(
      width, [=, counts = quadrats->areas()](IndexedSample& sample, Replicate& replicate,
                                             double* out) mutable {
        if (counts.size() > 4096) replicate.execution.checkpoint();
        quadrats->count(sample.points(), counts);
        if (is_pearson) *out = quadrats->pearson(counts, sample.size());
        if (!is_pearson) std::copy(counts.begin(), counts.end(), out);
      });
}

}  // namespace nearstat

#endif
