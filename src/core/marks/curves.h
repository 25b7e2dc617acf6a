// The mean of a function of two points' marks, over the pairs that are about r apart. A pair at
// distance d has the weight 1 - ((r - d) / h)^2, Epanechnikov's kernel. The function is m_i m_j for
// the mark correlation, and (m_i - m_j)^2 / 2 for the variogram.
//
// The places stay while the marks are shuffled, so the pairs are found once. They are sorted into
// bins at the ends of the kernels. Within a bin every kernel is a quadratic in d, so three sums of
// each bin give the whole curve, however many kernels a pair falls under.
#ifndef NEARSTAT_CORE_MARKS_CURVES_H
#define NEARSTAT_CORE_MARKS_CURVES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "../base/breaks.h"
#include "../neighbours/neighbour_rule.h"

namespace nearstat {

enum class MarkFunction { product, half_squared_difference };

class MarkPairs {
 public:
  // The marks at one place: their number, mean and variance about it.
  struct Stack {
    double count;
    double mean;
    double variance;
  };
  // Over a bin's pairs: the sums of a value times 1, u and u^2, where u is the pair's `offset`.
  struct Moments {
    double plain;
    double first;
    double second;
  };
  // One for each thread.
  struct Scratch {
    std::vector<Stack> stacks;
    std::vector<Moments> moments;
  };

  // `r` is sorted, and borrowed.
  template <class Space>
  MarkPairs(const DistinctPlacesIn<Space>& places, Metric metric, View<double> r, double bandwidth,
            std::size_t most_pairs, const Execution& execution)
      : places_(places),
        r_(r),
        bandwidth_(bandwidth),
        support_(bandwidth - std::clamp(places.box.rounding(), 1e-8 * bandwidth, bandwidth / 2)) {
    lay_bins();
    find_pairs(places, metric, most_pairs, execution);
    Scratch scratch = make_scratch();
    for (std::size_t place = 0; place < places.size(); ++place) {
      scratch.stacks[place] = {static_cast<double>(places.points_at(place)), 1, 0};
    }
    weights_.resize(r.size());
    sum<MarkFunction::product>(scratch, weights_.data(), execution);
  }

  std::size_t point_count() const { return places_.order.size(); }
  Scratch make_scratch() const {
    return {std::vector<Stack>(places_.size()), std::vector<Moments>(bins_.size())};
  }

  // Writes the mean at each r, or NaN if no pair is near it.
  void average(MarkFunction function, View<double> marks, Scratch& scratch, double* out,
               const Execution& execution) const {
    describe_stacks(marks, scratch.stacks);
    if (function == MarkFunction::product) {
      sum<MarkFunction::product>(scratch, out, execution);
    } else {
      sum<MarkFunction::half_squared_difference>(scratch, out, execution);
    }
    for (std::size_t k = 0; k < r_.size(); ++k) {
      out[k] = weights_[k] > 0 ? out[k] / weights_[k] : kUndefined;
    }
  }

 private:
  struct Pair {
    PointId a;
    PointId b;
    double offset;  // Its distance beyond the start of its bin, in bandwidths.
  };
  // The bins under one kernel.
  struct Span {
    std::size_t begin;
    std::size_t end;
  };

  void lay_bins() {
    const auto start = [&](double r) { return std::max(0.0, r - support_); };
    for (const double r : r_) edges_.insert(edges_.end(), {start(r), r + support_});
    std::sort(edges_.begin(), edges_.end());
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
    const auto bin_at = [&](double edge) {
      return static_cast<std::size_t>(std::lower_bound(edges_.begin(), edges_.end(), edge) -
                                      edges_.begin());
    };
    for (const double r : r_) spans_.push_back({bin_at(start(r)), bin_at(r + support_)});
    bins_.resize(edges_.size());
  }

  template <class Space>
  void find_pairs(const DistinctPlacesIn<Space>& places, Metric metric, std::size_t most_pairs,
                  const Execution& execution) {
    std::vector<bool> is_used(bins_.size());
    for (const Span span : spans_) {
      for (std::size_t bin = span.begin; bin < span.end; ++bin) is_used[bin] = true;
    }
    Breaks edges;
    edges.assign(edges_);
    NeighbourFinder<Space> finder;
    typename NeighbourFinder<Space>::Scratch scratch;
    finder.hold(places, metric, {0, edges_.back()}, execution);
    std::size_t pairs = 0;
    for (PointId place = 0; place < places.size(); ++place) {
      execution.checkpoint();
      for (const Neighbour& other : finder.find(place, scratch).places) {
        if (other.id < place) continue;
        const double distance = metric.arc(std::sqrt(other.squared_distance));
        const std::size_t after = edges.count_up_to(distance);
        if (after == 0 || !is_used[after - 1]) continue;
        bins_[after - 1].push_back({place, other.id, (distance - edges_[after - 1]) / bandwidth_});
        ++pairs;
      }
      if (pairs > most_pairs) {
        throw std::range_error("These distances take in too many pairs of points to hold.");
      }
    }
  }

  void describe_stacks(View<double> marks, std::vector<Stack>& stacks) const {
    for (std::size_t place = 0; place < stacks.size(); ++place) {
      const View<int> points(places_.order.data() + places_.first[place],
                             static_cast<std::size_t>(places_.points_at(place)));
      const auto mark = [&](int point) { return marks[static_cast<std::size_t>(point)]; };
      Stack stack{real(points.size()), mark(points[0]), 0};
      if (points.size() > 1) {
        double excess = 0;
        for (const int point : points) excess += mark(point) - stack.mean;
        stack.mean += excess / stack.count;
        for (const int point : points) stack.variance += square(mark(point) - stack.mean);
        stack.variance /= stack.count;
      }
      stacks[place] = stack;
    }
  }

  // The function's sum over the pairs between two stacks, and over those within one.
  template <MarkFunction kFunction>
  static double between(const Stack& a, const Stack& b) {
    if (kFunction == MarkFunction::product) return a.count * a.mean * (b.count * b.mean);
    return a.count * b.count * (square(a.mean - b.mean) + a.variance + b.variance) / 2;
  }
  template <MarkFunction kFunction>
  static double within(const Stack& a) {
    if (kFunction != MarkFunction::product) return square(a.count) * a.variance / 2;
    return a.count * ((a.count - 1) * square(a.mean) - a.variance) / 2;
  }

  template <MarkFunction kFunction>
  void sum(Scratch& scratch, double* out, const Execution& execution) const {
    const Stack* const stacks = scratch.stacks.data();
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      if (bins_[bin].size() > 4096) execution.checkpoint();
      Moments moments{};
      for (const Pair& pair : bins_[bin]) {
        const double value = between<kFunction>(stacks[pair.a], stacks[pair.b]);
        moments.plain += value;
        moments.first += value * pair.offset;
        moments.second += value * pair.offset * pair.offset;
      }
      scratch.moments[bin] = moments;
    }
    double coincident = 0;
    for (const Stack& stack : scratch.stacks) coincident += within<kFunction>(stack);
    const double sharpness = 1 / bandwidth_;
    for (std::size_t k = 0; k < r_.size(); ++k) {
      if (k % 1024 == 1023) execution.checkpoint();
      double total = r_[k] < support_ ? (1 - square(r_[k] * sharpness)) * coincident : 0;
      for (std::size_t bin = spans_[k].begin; bin < spans_[k].end; ++bin) {
        const double lag = (r_[k] - edges_[bin]) * sharpness;
        const Moments& moments = scratch.moments[bin];
        total += (1 - square(lag)) * moments.plain + 2 * lag * moments.first - moments.second;
      }
      out[k] = total;
    }
  }

  DistinctPlaces places_;
  View<double> r_;
  double bandwidth_;
  double support_;  // A little less, so that a pair at the very end of a kernel is not under it.
  std::vector<double> edges_;  // Where each bin starts.
  std::vector<Span> spans_;
  std::vector<std::vector<Pair>> bins_;
  std::vector<double> weights_;  // The sum of the kernel at each r.
};

}  // namespace nearstat

#endif
