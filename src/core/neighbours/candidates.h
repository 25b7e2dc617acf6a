// The k best neighbours that a search has met so far.
#ifndef NEARSTAT_CORE_NEIGHBOURS_CANDIDATES_H
#define NEARSTAT_CORE_NEIGHBOURS_CANDIDATES_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "../base/numeric.h"

namespace nearstat {

using PointId = std::uint32_t;
constexpr PointId kNoPoint = std::numeric_limits<PointId>::max();

struct Neighbour {
  double squared_distance;
  PointId id;
};

// A tie goes to the lowest index.
inline bool operator<(const Neighbour& a, const Neighbour& b) {
  return a.squared_distance < b.squared_distance ||
         (a.squared_distance == b.squared_distance && a.id < b.id);
}

class Candidates {
 public:
  void reserve(std::size_t k) { kept_.reserve(k); }

  // If there are fewer than k points, the rest keep an infinite distance and kNoPoint.
  void reset(std::size_t k, PointId excluded) {
    static constexpr Neighbour kNone{kInfinity, kNoPoint};
    worst_ = kNone;
    kept_.resize(k);
    std::fill(kept_.begin(), kept_.end(), kNone);
    excluded_ = excluded;
    filled_ = 0;
  }

  std::size_t size() const { return kept_.size(); }
  // No point at a greater squared distance can enter.
  double bound() const { return worst_.squared_distance; }

  void offer(Neighbour candidate) {
    if (!(candidate < worst_) || candidate.id == excluded_) return;
    if (kept_.size() > kSortedLimit) {
      std::pop_heap(kept_.begin(), kept_.end());
      kept_.back() = candidate;
      std::push_heap(kept_.begin(), kept_.end());
      worst_ = kept_.front();
      return;
    }
    filled_ = std::min(filled_ + 1, kept_.size());
    std::size_t at = filled_ - 1;
    for (; at > 0 && candidate < kept_[at - 1]; --at) kept_[at] = kept_[at - 1];
    kept_[at] = candidate;
    if (filled_ == kept_.size()) worst_ = {kept_.back().squared_distance, kept_.back().id};
  }

  // Nearest first. Ends the search.
  View<Neighbour> sorted() {
    if (kept_.size() > kSortedLimit) std::sort(kept_.begin(), kept_.end());
    return kept_;
  }

 private:
  // A short list is kept sorted, which for k = 10 saves a quarter of the time; a longer one is a
  // heap.
  static constexpr std::size_t kSortedLimit = 48;

  std::vector<Neighbour> kept_;
  Neighbour worst_{kInfinity, kNoPoint};
  PointId excluded_ = kNoPoint;
  std::size_t filled_ = 0;
};

// The same for k = 1, where only the distance is wanted.
class ClosestOther {
 public:
  ClosestOther(double squared_distance, PointId excluded)
      : best_(squared_distance), excluded_(excluded) {}

  static std::size_t size() { return 1; }
  double bound() const { return best_; }
  void offer(Neighbour candidate) {
    if (candidate.id != excluded_) best_ = std::min(best_, candidate.squared_distance);
  }

 private:
  double best_;
  PointId excluded_;
};

// The same for all the points within a distance, in the order in which they are offered.
struct AllWithin {
  double squared_radius;
  PointId excluded;
  std::vector<Neighbour>& found;

  static std::size_t size() { return kNoPoint; }
  double bound() const { return squared_radius; }
  void offer(Neighbour candidate) {
    if (candidate.id != excluded) found.push_back(candidate);
  }
};

}  // namespace nearstat

#endif
