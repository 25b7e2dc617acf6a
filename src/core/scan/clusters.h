// The run of any length with the largest likelihood ratio (Nagarwalla, 1996), without trying all.
//
// The events seen, less those expected, make a walk along the line, and a run's excess is the
// walk's rise over it. A binary tree holds the walk's extremes in nodes of consecutive places. They
// bound the excess of every run that starts in one node and ends in another, so most pairs of nodes
// are passed over, and random events cost about O(n).
#ifndef NEARSTAT_CORE_SCAN_CLUSTERS_H
#define NEARSTAT_CORE_SCAN_CLUSTERS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "../base/parallel.h"
#include "places.h"

namespace nearstat {

class ClusterSearch {
 public:
  // Runs hold at least `min_count` events, and their ends are within `reach`. If a position is
  // given as `now`, they all go on to that, the last one of the line.
  ClusterSearch(double min_count, double reach, std::optional<double> now = {})
      : min_count_(min_count), reach_(reach), now_(now) {}

  bool is_ongoing() const { return now_.has_value(); }

  // Of equal runs, the first.
  Run best(const Places& places, const Execution& execution) {
    places_ = &places;
    execution_ = &execution;
    if (places.size() == 0) return {};
    if (now_) return best_ongoing(*now_);
    build_tree();
    return search(0, places.at.size(), 0);
  }

  // The best, then in no order each that overlaps no better one, and whose ratio is above `least`.
  std::vector<Run> all(const Places& places, double least, const Execution& execution) {
    const Run first = best(places, execution);
    if (first.count == 0) return {};
    std::vector<Run> found{first};
    if (now_) return found;
    std::vector<std::pair<std::size_t, std::size_t>> left{
        {first.last + 1, places.limit(first.first)}};
    if (!places.is_loop()) left.emplace_back(0, first.first);
    while (!left.empty()) {
      const auto [begin, end] = left.back();
      left.pop_back();
      execution.checkpoint();
      const Run run = search(begin, end, least);
      if (run.count == 0) continue;
      found.push_back(run);
      left.insert(left.end(), {{begin, run.first}, {run.last + 1, end}});
    }
    return found;
  }

 private:
  static constexpr std::size_t kLeafBits = 2;
  // From this level up, the exact bound is worth its logarithms.
  static constexpr std::size_t kCarefulLevel = 4;
  static constexpr std::size_t kCheckpointLevel = 10;
  // Ratios that differ by less, relatively, are equal.
  static constexpr double kTie = 1e-9;

  // The walk's lowest point before a place of the node, and its highest after one.
  struct Extremes {
    double low;
    double high;
  };
  // The runs that start in one node of a level, and end in the same or a later one.
  struct Pair {
    std::size_t start;
    std::size_t end;
    double bound;
  };

  Run best_ongoing(double now) const {
    const Places& places = *places_;
    Run best;
    for (std::size_t first = places.size(); first-- > 0 && now - places.at[first] <= reach_;) {
      Run run = places.run(first, places.size() - 1);
      run.expected = places.total() - places.opens[first];
      if (run.count < min_count_ || run.count <= run.expected * (1 + kTie)) continue;
      run.llr = log_likelihood_ratio(run.count, run.expected, places.total());
      if (run.llr >= best.llr) best = run;
    }
    return best;
  }

  std::size_t head(std::size_t level, std::size_t node) const {
    return node << (level + kLeafBits);
  }
  std::size_t tail(std::size_t level, std::size_t node) const {
    return std::min(places_->at.size(), head(level, node + 1)) - 1;
  }

  void build_tree() {
    const Places& places = *places_;
    top_ = 0;
    while (head(top_, 1) < places.at.size()) ++top_;
    if (tree_.size() <= top_) tree_.resize(top_ + 1);
    for (std::size_t level = 0; level <= top_; ++level) {
      tree_[level].resize(((places.at.size() - 1) >> (level + kLeafBits)) + 1);
      for (std::size_t node = 0; node < tree_[level].size(); ++node) {
        tree_[level][node] = level == 0 ? leaf_extremes(node) : joined(tree_[level - 1], node);
      }
    }
  }

  Extremes leaf_extremes(std::size_t node) const {
    Extremes walk{kInfinity, -kInfinity};
    for (std::size_t i = head(0, node); i <= tail(0, node); ++i) {
      walk.low = std::min(walk.low, places_->before[i] - places_->opens[i]);
      walk.high = std::max(walk.high, places_->before[i + 1] - places_->closes[i]);
    }
    return walk;
  }

  static Extremes joined(const std::vector<Extremes>& below, std::size_t node) {
    const Extremes& left = below[2 * node];
    const Extremes& right = below[std::min(2 * node + 1, below.size() - 1)];
    return {std::min(left.low, right.low), std::max(left.high, right.high)};
  }

  Run search(std::size_t begin, std::size_t end, double least) {
    begin_ = begin;
    end_ = end;
    best_ = {};
    floor_ = std::max(least, 1e-12);  // At 0, level counts would prune nothing.
    if (begin < end) visit(top_, 0, 0);
    return best_;
  }

  // With m expected of N, an excess e has a ratio of at most e^2 / (2m) + e^2 / (N - m).
  bool may_win(double excess, double least_expected, double most_expected) const {
    const double rest = std::max(0.0, places_->total() - most_expected);
    return excess * std::abs(excess) * (rest + 2 * least_expected) >=
           2 * floor_ * least_expected * rest;
  }

  // 0 if no run of the pair can win; else a ratio that none exceeds.
  double bound(std::size_t level, std::size_t start, std::size_t end) const {
    const Places& places = *places_;
    const std::size_t first_end = head(level, end);
    if (first_end >= end_) return 0;
    const std::size_t first_start = head(level, start);
    const std::size_t last_start = tail(level, start);
    const std::size_t last_end = tail(level, end);
    const double most = places.count(first_start, last_end);
    if (last_start < begin_ || most < min_count_) return 0;
    if (start == end) return kInfinity;
    const double least_expected = places.closes[first_end] - places.opens[last_start];
    const double most_expected = places.closes[last_end] - places.opens[first_start];
    if (!may_win(tree_[level][end].high - tree_[level][start].low, least_expected, most_expected) ||
        places.at[first_end] - places.at[last_start] > reach_) {
      return 0;
    }
    if (level < kCarefulLevel) return kInfinity;
    return log_likelihood_ratio(std::min(most, places.total()), least_expected, places.total());
  }

  void visit(std::size_t level, std::size_t start, std::size_t end) {
    if (level == 0) return try_runs(start, end);
    if (level == kCheckpointLevel) execution_->checkpoint();
    std::array<Pair, 4> pairs{};
    std::size_t size = 0;
    for (std::size_t from = 2 * start; from <= 2 * start + 1; ++from) {
      for (std::size_t to = std::max(from, 2 * end); to <= 2 * end + 1; ++to) {
        pairs[size] = {from, to, bound(level - 1, from, to)};
        size += pairs[size].bound > 0 ? 1 : 0;
      }
    }
    // The most promising first, or a long rise would be climbed run by run.
    if (level > kCarefulLevel) {
      std::sort(pairs.begin(), pairs.end(), [](Pair a, Pair b) { return a.bound > b.bound; });
    }
    for (std::size_t i = 0; i < size; ++i) {
      if (pairs[i].bound >= floor_) visit(level - 1, pairs[i].start, pairs[i].end);
    }
  }

  void try_runs(std::size_t start, std::size_t end) {
    const std::size_t last_end = std::min(tail(0, end), end_ - 1);
    for (std::size_t i = std::max(head(0, start), begin_); i <= tail(0, start); ++i) {
      for (std::size_t j = std::max(i, head(0, end)); j <= last_end; ++j) {
        const Run run = places_->run(i, j);
        if (run.count >= min_count_ &&
            may_win(run.count - run.expected, run.expected, run.expected))
          consider(run);
      }
    }
  }

  void consider(Run run) {
    const Places& places = *places_;
    if (run.last >= places.limit(run.first) || places.at[run.last] - places.at[run.first] > reach_)
      return;
    run.llr = log_likelihood_ratio(run.count, run.expected, places.total());
    // An excess that is only rounding error is none.
    if (run.llr < floor_ || run.count <= run.expected * (1 + kTie)) return;
    const bool is_tie = best_.count > 0 && run.llr <= best_.llr * (1 + kTie);
    if (is_tie && std::pair(run.first, run.last) > std::pair(best_.first, best_.last)) return;
    best_ = run;
    // Coincident events have an infinite ratio, and the bounds need a finite one.
    floor_ = std::min(run.llr * (1 - kTie), 1e100);
  }

  double min_count_;
  double reach_;
  std::optional<double> now_;
  const Places* places_ = nullptr;
  const Execution* execution_ = nullptr;
  std::vector<std::vector<Extremes>> tree_;
  std::size_t top_ = 0;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  Run best_;
  double floor_ = 0;  // The least ratio that could match the best.
};

}  // namespace nearstat

#endif
