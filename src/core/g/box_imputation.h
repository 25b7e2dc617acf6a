// The sums of imputation.h for Floresroux and Stein's estimator, in boxes of three dimensions.
// A donor j is analogous to the censored point i from its w until a_ij, the distance to its nearest
// neighbour q for which P_i + (q - P_j) is in i's box, or until its own ball leaves its box.
#ifndef NEARSTAT_CORE_G_BOX_IMPUTATION_H
#define NEARSTAT_CORE_G_BOX_IMPUTATION_H

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "../base/breaks.h"
#include "../neighbours/search.h"
#include "field.h"

namespace nearstat {

class BoxImputation {
 public:
  using Fields = View<FieldIn<Solid>>;

  BoxImputation(const GSettings& settings, std::size_t threads)
      : steps_(threads, std::vector<int>(settings.r.size() + 1)) {}

  void reserve(std::size_t fields, std::size_t points) {
    indices_.resize(fields);
    for (SearchIn<Solid>& index : indices_) index.reserve(points);
    censored_points_.reserve(fields * points);
    donors_.reserve(fields * points);
    first_offsets_.reserve(fields * points);
    candidates_.reserve(kKept);
    sums_.reserve(steps_[0].size());
  }

  // `alone[k]` counts the points with r <= b and r < w, which are always analogues.
  void impute(Fields fields, std::size_t size, double, const Breaks& r, View<double> alone,
              const Execution& execution) {
    gather(fields, r, execution);
    // Sums are in whole units, so they do not depend on which thread took which censored point.
    unit_ = std::ldexp(1.0, std::ilogb(real(size)) - 61);
    sums_.assign(r.size(), 0);
    std::mutex mutex;
    std::atomic<std::size_t> started{0};
    parallel_chunks(censored_points_.size(), 1 + 65536 / size, execution, [&] {
      return [&, &steps = steps_[started++]](std::size_t begin, std::size_t end) {
        for (const CensoredPoint& censored :
             View<CensoredPoint>(&censored_points_[begin], end - begin)) {
          count_analogues(censored, fields, r, steps);
          const std::lock_guard<std::mutex> lock(mutex);
          int found = 0;
          for (std::size_t k = censored.first; k < censored.last; ++k) {
            found += steps[k];
            if (found > 0)
              sums_[k] += static_cast<std::int64_t>(found / (alone[k] + found) / unit_);
          }
        }
      };
    });
  }

  static double du(std::size_t) { return kUndefined; }
  double fs(std::size_t k) const { return static_cast<double>(sums_[k]) * unit_; }

 private:
  static constexpr std::size_t kKept = 6;  // Enough for most donors; the rest ask the index.

  // A point with b < r < w, for the indices of r from `first` to before `last`.
  struct CensoredPoint {
    Box3 view;  // Its box, as seen from it.
    double b;
    std::uint32_t first;
    std::uint32_t last;
  };

  struct Donor {
    double w;
    std::uint32_t field;
    PointId id;
    std::uint32_t stop;  // The first index of r at which its ball leaves the box.
    // Its nearest neighbours, and the first index of r at which each is in the ball.
    std::array<std::uint32_t, kKept> from;
    std::array<Point3, kKept> offsets;
  };

  // Looks for the nearest neighbour that is in view.
  struct NearestSeen {
    PointView3 points;
    PointId self;
    const Box3& view;
    double squared;

    static std::size_t size() { return 1; }
    double bound() const { return squared; }
    void offer(Neighbour other) {
      if (other.id != self && view.depth(points[other.id] - points[self]) >= 0) {
        squared = other.squared_distance;
      }
    }
  };

  void gather(Fields fields, const Breaks& r, const Execution& execution) {
    censored_points_.clear();
    donors_.clear();
    if (indices_.size() < fields.size()) indices_.resize(fields.size());
    for (std::uint32_t f = 0; f < fields.size(); ++f) {
      const FieldIn<Solid>& field = fields[f];
      indices_[f].hold(field.points);
      indices_[f].build(execution);
      for (PointId i = 0; i < field.w.size(); ++i) {
        if (i % 4096 == 0) execution.checkpoint();
        const std::uint32_t deep = r.count_up_to(field.b[i]);
        const std::uint32_t lonely = r.count_below(field.w[i]);
        if (deep < lonely)
          censored_points_.push_back({view_from(field, i), field.b[i], deep, lonely});
        if (lonely < deep) add_donor({field.w[i], f, i, deep, {}, {}}, field, r);
      }
    }
    sort_watched(donors_.begin(), donors_.end(), execution,
                 [](const Donor& a, const Donor& b) { return a.w < b.w; });
    first_offsets_.resize(donors_.size());
    for (std::size_t j = 0; j < donors_.size(); ++j) first_offsets_[j] = donors_[j].offsets[0];
  }

  static Box3 view_from(const FieldIn<Solid>& field, PointId i) {
    const Point3 margin = Point3::all(field.window->tolerance());
    const Box3& box = field.window->box();
    return {box.low - field.points[i] - margin, box.high - field.points[i] + margin};
  }

  void add_donor(Donor donor, const FieldIn<Solid>& field, const Breaks& r) {
    const View<Neighbour> found =
        indices_[donor.field].nearest(field.points[donor.id], donor.id, kKept, candidates_);
    for (std::size_t t = 0; t < kKept; ++t) {
      donor.from[t] = entry_of(found[t].squared_distance, field, r);
      if (found[t].id == kNoPoint) continue;
      donor.offsets[t] = field.points[found[t].id] - field.points[donor.id];
    }
    donors_.push_back(donor);
  }

  static std::uint32_t entry_of(double squared, const FieldIn<Solid>& field, const Breaks& r) {
    return r.count_below(std::sqrt(squared) - field.window->tolerance());
  }

  // Leaves the changes, from each r to the next, in the number of analogues with a neighbour.
  void count_analogues(const CensoredPoint& censored, Fields fields, const Breaks& r,
                       std::vector<int>& steps) const {
    std::fill(steps.begin() + censored.first, steps.begin() + censored.last + 1, 0);
    const auto up_to = [&](double w) {
      const auto within = [w](const Donor& donor) { return donor.w <= w; };
      return static_cast<std::size_t>(std::partition_point(donors_.begin(), donors_.end(), within) -
                                      donors_.begin());
    };
    // A neighbour nearer than the boundary is in view.
    for (std::size_t j = up_to(censored.b), end = up_to(r[censored.last - 1]); j < end; ++j) {
      if (censored.view.depth(first_offsets_[j]) >= 0) continue;
      const Donor& donor = donors_[j];
      const std::uint32_t from = std::max(censored.first, donor.from[0]);
      const std::uint32_t stop = std::min(censored.last, donor.stop);
      if (from >= stop) continue;
      ++steps[from];
      --steps[std::clamp(first_seen(censored, donor, stop, fields[donor.field], r), from, stop)];
    }
  }

  // The index of r at which a neighbour comes into view; at least `stop` if none does before.
  std::uint32_t first_seen(const CensoredPoint& censored, const Donor& donor, std::uint32_t stop,
                           const FieldIn<Solid>& field, const Breaks& r) const {
    for (std::size_t t = 1; t < kKept; ++t) {
      if (donor.from[t] >= stop || censored.view.depth(donor.offsets[t]) >= 0) return donor.from[t];
    }
    const double beyond = square(r[stop - 1] + 4 * field.window->tolerance());
    NearestSeen seen{field.points, donor.id, censored.view, beyond};
    indices_[donor.field].offer_to(field.points[donor.id], seen);
    return entry_of(seen.squared, field, r);
  }

  std::vector<std::vector<int>> steps_;  // For each thread.
  std::vector<CensoredPoint> censored_points_;
  std::vector<Donor> donors_;          // By increasing w.
  std::vector<Point3> first_offsets_;  // Apart, as most donors are dismissed on this alone.
  std::vector<SearchIn<Solid>> indices_;
  Candidates candidates_;
  std::vector<std::int64_t> sums_;
  double unit_ = 1;
};

}  // namespace nearstat

#endif
