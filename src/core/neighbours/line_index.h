// The index of points on a line or a loop: the points in increasing order.
#ifndef NEARSTAT_CORE_NEIGHBOURS_LINE_INDEX_H
#define NEARSTAT_CORE_NEIGHBOURS_LINE_INDEX_H

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "../base/parallel.h"
#include "candidates.h"
#include "point_store.h"

namespace nearstat {

class LineIndex {
 public:
  void reserve(std::size_t size) {
    store_.resize(size);
    sorted_.reserve(size);
    starts_.reserve(size / kPointsPerBucket + 2);
  }

  // Coincident points stay in the order given.
  void build(PointView1 points, Metric metric, const Execution& execution) {
    metric_ = metric;
    size_ = points.size();
    store_.resize(size_);
    if (std::is_sorted(points.x.begin(), points.x.end())) {
      for (PointId id = 0; id < size_; ++id) store_.set(id, points[id], id);
    } else {
      sort(points.x, execution);
    }
  }

  std::size_t size() const { return size_; }
  Metric metric() const { return metric_; }
  const StoreIn<Line>& store() const { return store_; }

  // Offers the points nearest first. Those not yet offered form an arc of the loop, so the nearest
  // of them is at one of its two ends.
  template <class Best>
  void search(Point1 query, Best& candidates) const {
    const double* const x = store_.x;
    const auto neighbour = [&](std::size_t at) {
      return Neighbour{metric_.squared_distance(query, store_[at]), store_.id[at]};
    };
    std::size_t left = position_of(query.x);  // The points before this have not been offered,
    std::size_t right = left;                 // nor those from this on.
    for (std::size_t remaining = size_; remaining > 0;) {
      if (left == 0) left = size_;
      if (right == size_) right = 0;
      const bool goes_left = neighbour(left - 1) < neighbour(right);
      std::size_t begin = goes_left ? left - 1 : right;
      std::size_t end = begin + 1;
      const double squared = neighbour(begin).squared_distance;
      if (squared > candidates.bound()) return;
      // Coincident points are passed in one step, since only the first few can be wanted.
      if (goes_left) {
        left = begin = x[begin] == *(x + begin - 1) ? position_of(x[begin]) : begin;
      } else {
        right = end = x[begin] == x[end] ? position_after(x[begin]) : end;
      }
      remaining -= end - begin;
      for (std::size_t at = begin; at < end && at - begin <= candidates.size(); ++at) {
        candidates.offer({squared, store_.id[at]});
      }
    }
  }

 private:
  static constexpr std::size_t kPointsPerBucket = 2;

  struct Numbered {
    double x;
    PointId id;

    bool operator<(const Numbered& other) const {
      return x < other.x || (x == other.x && id < other.id);
    }
  };

  // In the store: of the first point at or after x, and of the first after it.
  std::size_t position_of(double x) const {
    return static_cast<std::size_t>(std::lower_bound(store_.x, store_.x + size_, x) - store_.x);
  }
  std::size_t position_after(double x) const {
    return static_cast<std::size_t>(std::upper_bound(store_.x, store_.x + size_, x) - store_.x);
  }

  // Into buckets of equal length, and then within each: O(n) for evenly spread points.
  void sort(View<double> x, const Execution& execution) {
    const std::size_t buckets = size_ / kPointsPerBucket + 1;
    const std::pair<double, double> range = extremes_of(x);
    const double scale = real(buckets) / std::max(range.second - range.first, 1e-200);
    const auto bucket_of = [&](double value) {
      return std::min(buckets - 1, static_cast<std::size_t>((value - range.first) * scale));
    };
    starts_.assign(buckets + 1, 0);
    for (const double value : x) ++starts_[bucket_of(value)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    execution.checkpoint();
    Numbered* const sorted = sorted_.reserve(size_);
    for (auto id = static_cast<PointId>(size_); id-- > 0;) {
      sorted[--starts_[bucket_of(x[id])]] = {x[id], id};
    }
    parallel_for(buckets, 1 << 15, execution.nested(execution.threads), [&](std::size_t bucket) {
      sort_watched(sorted + starts_[bucket], sorted + starts_[bucket + 1], execution);
      for (std::size_t at = starts_[bucket]; at < starts_[bucket + 1]; ++at) {
        store_.set(at, {sorted[at].x}, sorted[at].id);
      }
    });
  }

  Metric metric_;
  std::size_t size_ = 0;
  StoreIn<Line> store_;
  RawArray<Numbered> sorted_;
  std::vector<PointId> starts_;  // Of each bucket in `sorted_`.
};

}  // namespace nearstat

#endif
