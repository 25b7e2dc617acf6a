// A point is censored at r if b < r < w: it has no neighbour within r, but part of its disc lies
// outside the window. These are the sums over such points of H, the chance of a neighbour there:
//   Doguwa and Upton (1990):      H = 1 - exp(-intensity * unseen area)
//   Floresroux and Stein (1994):  H = analogues with a neighbour / analogues,
// An analogue is a point whose disc is inside the window, and has no neighbour in the part that the
// censored point can see. `prior` adds that many analogues that behave as Doguwa and Upton expect.
#ifndef NEARSTAT_CORE_G_IMPUTATION_H
#define NEARSTAT_CORE_G_IMPUTATION_H

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "analogues.h"
#include "edge_analogues.h"

namespace nearstat {

class Imputation {
 public:
  Imputation(const GSettings& settings, std::size_t threads)
      : prior_(settings.prior),
        wants_fs_(settings.wants(Estimator::fs)),
        groups_by_edge_(wants_fs_ && settings.rotations == 1),
        wants_du_(settings.wants(Estimator::du) || (wants_fs_ && prior_ > 0)) {
    for (std::size_t i = 0; i < threads; ++i) workers_.emplace_back(settings);
  }

  void reserve(std::size_t fields, std::size_t points) {
    censored_points_.reserve(fields * points);
    groups_.reserve(fields * points);
    if (wants_fs_) donors_.reserve(fields, points);
    if (!groups_by_edge_ || fields * points <= kManyPoints) return;
    for (Worker& worker : workers_)
      worker.edge_analogues.reserve(fields * points, worker.fs.size());
  }

  // `alone[k]` counts the points with r <= b and r < w, which are always analogues.
  void impute(View<Field> fields, std::size_t size, double intensity, const Breaks& r,
              View<double> alone, const Execution& execution) {
    unit_ = std::ldexp(1.0, std::ilogb(real(size)) - 61);
    for (Worker& worker : workers_) {
      std::fill(worker.du.begin(), worker.du.end(), 0);
      std::fill(worker.fs.begin(), worker.fs.end(), 0);
    }
    find_censored_points(fields, r, execution);
    group_censored_points(size, r);
    std::atomic<std::size_t> started{0};
    parallel_chunks(groups_.size(), size > 1000 ? 1 : 256, execution, [&] {
      return [&, worker = &workers_[started++]](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
          add_group(groups_[i], intensity, r, alone, *worker, execution);
        }
      };
    });
  }

  double du(std::size_t k) const { return total(&Worker::du, k); }
  double fs(std::size_t k) const { return total(&Worker::fs, k); }

 private:
  static constexpr std::size_t kManyPoints = 300;  // With fewer, groups cost more than they save.

  // Sums are in whole units, so they do not depend on which thread took which censored point.
  struct Worker {
    explicit Worker(const GSettings& settings)
        : analogues(settings), du(settings.r.size()), fs(settings.r.size()) {}

    Surroundings view;
    Analogues analogues;
    EdgeAnalogues edge_analogues;
    std::vector<std::int64_t> du;
    std::vector<std::int64_t> fs;
  };

  void find_censored_points(View<Field> fields, const Breaks& r, const Execution& execution) {
    censored_points_.clear();
    double least_b = kInfinity;
    double largest_r = 0;
    for (const Field& field : fields) {
      for (std::size_t i = 0; i < field.w.size(); ++i) {
        if (field.w[i] <= field.b[i]) continue;
        const CensoredPoint censored{&field, i, r.count_up_to(field.b[i]),
                                     r.count_below(field.w[i])};
        if (censored.first >= censored.last) continue;
        censored_points_.push_back(censored);
        least_b = std::min(least_b, field.b[i]);
        largest_r = std::max(largest_r, r[censored.last - 1]);
      }
    }
    if (wants_fs_ && !censored_points_.empty())
      donors_.gather(fields, r, least_b, largest_r, execution);
  }

  static void look(const CensoredPoint& censored, const Breaks& r, Surroundings& view) {
    view.look(*censored.field->window, censored.field->points[censored.id], r[censored.last - 1]);
  }

  // Censored points at one straight edge form groups, by increasing b; any other stands alone.
  void group_censored_points(std::size_t size, const Breaks& r) {
    if (groups_by_edge_ && size > kManyPoints) {
      for (CensoredPoint& censored : censored_points_) {
        look(censored, r, workers_[0].view);
        censored.edge = workers_[0].view.only_edge();
      }
      std::sort(censored_points_.begin(), censored_points_.end(),
                [](const CensoredPoint& a, const CensoredPoint& b) {
                  if (a.edge != b.edge) return std::less<>()(a.edge, b.edge);
                  return a.field->b[a.id] < b.field->b[b.id];
                });
    }
    groups_.clear();
    const std::size_t largest = EdgeAnalogues::kLargestTable / (r.size() + 1);
    for (std::size_t first = 0, last = 1; first < censored_points_.size(); first = last++) {
      const Segment* const edge = censored_points_[first].edge;
      while (edge != nullptr && last < censored_points_.size() &&
             censored_points_[last].edge == edge && last - first < largest) {
        ++last;
      }
      groups_.emplace_back(&censored_points_[first], last - first);
    }
  }

  void add_group(View<CensoredPoint> group, double intensity, const Breaks& r, View<double> alone,
                 Worker& worker, const Execution& execution) const {
    const bool together = group.size() > 1;
    if (together) worker.edge_analogues.count(group, donors_, r, execution);
    for (std::size_t i = 0; i < group.size(); ++i) {
      const CensoredPoint& censored = group[i];
      look(censored, r, worker.view);
      if (wants_fs_ && !together) worker.analogues.count(censored, worker.view, donors_, execution);
      for (std::size_t k = censored.first; k < censored.last; ++k) {
        if (k % 1024 == 1023 || worker.view.edges().size() > 1024) execution.checkpoint();
        const double poisson =
            wants_du_ ? -std::expm1(-intensity * worker.view.outside_area(r[k])) : 0;
        worker.du[k] += static_cast<std::int64_t>(poisson / unit_);
        if (!wants_fs_) continue;
        const double found = together ? worker.edge_analogues.with_neighbour(i, k)
                                      : worker.analogues.with_neighbour(k);
        const double analogues = alone[k] + found + prior_;
        if (analogues == 0) continue;
        worker.fs[k] += static_cast<std::int64_t>((found + prior_ * poisson) / analogues / unit_);
      }
    }
  }

  double total(std::vector<std::int64_t> Worker::*sums, std::size_t k) const {
    std::int64_t units = 0;
    for (const Worker& worker : workers_) units += (worker.*sums)[k];
    return static_cast<double>(units) * unit_;
  }

  double prior_;
  bool wants_fs_;
  bool groups_by_edge_;
  bool wants_du_;
  double unit_ = 1;
  std::vector<CensoredPoint> censored_points_;
  std::vector<View<CensoredPoint>> groups_;
  Donors donors_;
  std::vector<Worker> workers_;
};

}  // namespace nearstat

#endif
