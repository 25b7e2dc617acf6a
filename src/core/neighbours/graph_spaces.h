// The spaces in which a neighbour graph can be built. Each has `squared_distance(s, t)`
// between sites, and a `Search` for each thread, which finds a site's `nearest()` others
// in order, or all those `within()` a squared distance.
#ifndef NEARSTAT_CORE_NEIGHBOURS_GRAPH_SPACES_H
#define NEARSTAT_CORE_NEIGHBOURS_GRAPH_SPACES_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "candidates.h"
#include "disc_runs.h"
#include "index.h"

namespace nearstat {

// The plane, or three dimensions.
template <class Space>
class IndexedSpace {
  using Point = typename Space::Point;
  using PointView = typename Space::PointView;

 public:
  IndexedSpace(PointView sites, const Execution& execution) : sites_(sites) {
    index_.build(sites, execution);
  }

  double squared_distance(PointId s, PointId t) const {
    return squared_length(sites_[s] - sites_[t]);
  }

  class Search {
   public:
    explicit Search(const IndexedSpace& space) : space_(space) {}

    View<Neighbour> nearest(PointId site, std::size_t count) {
      candidates_.reset(count, site);
      space_.index_.search(space_.sites_[site], candidates_);
      return candidates_.sorted();
    }

    View<Neighbour> within(PointId site, double squared_radius) {
      const Point centre = space_.sites_[site];
      const StoreIn<Space>& store = space_.index_.store();
      found_.clear();
      visit_disc_runs(space_.index_, centre, std::sqrt(squared_radius), 0,
                      [&](std::size_t begin, std::size_t end) {
                        for (std::size_t at = begin; at < end; ++at) {
                          const double squared = squared_length(store[at] - centre);
                          if (squared > squared_radius || store.id[at] == site) continue;
                          found_.push_back({squared, store.id[at]});
                        }
                      });
      return found_;
    }

   private:
    const IndexedSpace& space_;
    Candidates candidates_;
    std::vector<Neighbour> found_;
  };

 private:
  PointView sites_;
  IndexIn<Space> index_;
};

// Sites in increasing order, on a loop whose length may be infinite.
class LineSpace {
 public:
  LineSpace(View<double> sites, double loop) : sites_(sites), loop_(loop) {}

  double squared_distance(PointId s, PointId t) const {
    const double gap = std::abs(sites_[s] - sites_[t]);
    return square(std::min(gap, loop_ - gap));
  }

  class Search {
   public:
    explicit Search(const LineSpace& space) : space_(space) {}

    View<Neighbour> nearest(PointId site, std::size_t count) {
      return walk(site, count, kInfinity);
    }

    View<Neighbour> within(PointId site, double squared_radius) {
      return walk(site, space_.sites_.size() - 1, squared_radius);
    }

   private:
    // The sites not yet met form an arc, and the nearest of them is at one of its ends.
    View<Neighbour> walk(PointId site, std::size_t count, double squared_radius) {
      const auto last = static_cast<PointId>(space_.sites_.size() - 1);
      const auto at = [&](PointId other) {
        return Neighbour{space_.squared_distance(site, other), other};
      };
      const auto before = [&](PointId other) { return at(other == 0 ? last : other - 1); };
      const auto after = [&](PointId other) { return at(other == last ? 0 : other + 1); };
      Neighbour left = before(site);
      Neighbour right = after(site);
      found_.clear();
      while (found_.size() < count && std::min(left, right).squared_distance <= squared_radius) {
        found_.push_back(std::min(left, right));
        if (left < right) {
          left = before(left.id);
        } else {
          right = after(right.id);
        }
      }
      return found_;
    }

    const LineSpace& space_;
    std::vector<Neighbour> found_;
  };

 private:
  View<double> sites_;
  double loop_;
};

}  // namespace nearstat

#endif
