// Chains of nearest neighbours (Robson, 1966). A point's chain follows
// neighbours until it meets a point again; its size counts the points visited.
#ifndef NEARSTAT_CORE_NEIGHBOURS_CHAINS_H
#define NEARSTAT_CORE_NEIGHBOURS_CHAINS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../base/numeric.h"
#include "candidates.h"

namespace nearstat {

class Chains {
 public:
  // Sizes 2, 3, 4, and 5 or more.
  static constexpr int kClasses = 4;

  explicit Chains(std::size_t size) : neighbour(size), sizes_(size) { path_.reserve(size); }

  std::vector<PointId> neighbour;

  void resize(std::size_t size) {
    neighbour.resize(size);
    sizes_.resize(size);
  }

  // Around a loop the last gap closes the ring, so there are as many gaps as points.
  void link_on_line(View<double> gaps) {
    const std::size_t n = neighbour.size();
    const bool is_loop = gaps.size() == n;
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t before = i > 0 ? i - 1 : n - 1;
      const std::size_t after = i + 1 < n ? i + 1 : 0;
      const bool is_end = !is_loop && (i == 0 || i + 1 == n);
      const bool goes_back = is_end ? i > 0 : gaps[before] < gaps[i];
      neighbour[i] = static_cast<PointId>(goes_back ? before : after);
    }
  }

  // In O(n): each walk stops at the first point whose size is known.
  const std::vector<int>& sizes() {
    constexpr int kOnPath = -1;
    std::fill(sizes_.begin(), sizes_.end(), 0);
    for (PointId start = 0; start < sizes_.size(); ++start) {
      PointId at = start;
      for (path_.clear(); sizes_[at] == 0; at = neighbour[at]) {
        sizes_[at] = kOnPath;
        path_.push_back(at);
      }
      if (sizes_[at] == kOnPath) {
        const auto loop = std::find(path_.begin(), path_.end(), at);
        for (auto i = loop; i != path_.end(); ++i)
          sizes_[*i] = static_cast<int>(path_.end() - loop);
        path_.erase(loop, path_.end());
      }
      for (auto i = path_.rbegin(); i != path_.rend(); ++i) sizes_[*i] = sizes_[neighbour[*i]] + 1;
    }
    return sizes_;
  }

  void add_counts(double* counts) {
    for (const int size : sizes()) ++counts[std::min(size - 2, kClasses - 1)];
  }

 private:
  std::vector<int> sizes_;
  std::vector<PointId> path_;
};

}  // namespace nearstat

#endif
