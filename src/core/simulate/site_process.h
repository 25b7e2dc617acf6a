// A random choice from a set of sites.
#ifndef NEARSTAT_CORE_SIMULATE_SITE_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_SITE_PROCESS_H

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "process.h"

namespace nearstat {

template <class Space>
class SiteProcess final : public ProcessIn<Space> {
  using PointView = typename Space::PointView;

 public:
  SiteProcess(std::size_t count, PointView sites, bool replace)
      : count_(count), sites_(sites), replace_(replace) {}

  std::size_t size() const override { return count_; }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    if (replace_) {
      return [this](Replicate& replicate, SampleIn<Space>& points) {
        fill_points(points, count_, replicate, [&](std::size_t, Random& random) {
          return sites_[random.below(sites_.size())];
        });
      };
    }
    std::vector<std::uint32_t> in_order(sites_.size());
    std::iota(in_order.begin(), in_order.end(), 0U);
    // A partial shuffle, which is then undone: the cost does not grow with the number of sites.
    return [this, order = std::move(in_order), swapped = std::vector<std::size_t>(count_)](
               Replicate& replicate, SampleIn<Space>& points) mutable {
      fill_points(points, count_, replicate, [&](std::size_t i, Random& random) {
        swapped[i] = i + random.below(order.size() - i);
        return sites_[std::exchange(order[swapped[i]], order[i])];
      });
      for (const std::size_t at : swapped) order[at] = static_cast<std::uint32_t>(at);
    };
  }

 private:
  std::size_t count_;
  PointView sites_;
  bool replace_;
};

// Sites in random order, passing over those at a place that is taken, until there are enough.
template <class Space>
class DistinctSiteProcess final : public ProcessIn<Space> {
 public:
  // `place_of` numbers each site's place, from 0 to below the number of sites. There are at least
  // `count` places.
  DistinctSiteProcess(std::size_t count, typename Space::PointView sites, View<int> place_of)
      : count_(count), sites_(sites), place_of_(place_of) {}

  std::size_t size() const override { return count_; }

  typename ProcessIn<Space>::Drawer make_drawer() const override {
    // The last replicate that took each place, counted from 1 on this thread.
    return [this, taken_in = std::vector<std::size_t>(sites_.size()), draws = std::size_t{0}](
               Replicate& replicate, SampleIn<Space>& points) mutable {
      ++draws;
      fill_points(points, count_, replicate, [&](std::size_t, Random& random) {
        for (;;) {
          const std::size_t site = random.below(sites_.size());
          const auto place = static_cast<std::size_t>(place_of_[site]);
          if (std::exchange(taken_in[place], draws) != draws) return sites_[site];
        }
      });
    };
  }

 private:
  std::size_t count_;
  typename Space::PointView sites_;
  View<int> place_of_;
};

// In order along a line, without replacement, by Floyd's algorithm (Bentley and Floyd, 1987).
class SiteEvents final : public LineProcess {
 public:
  // The sites are borrowed, and in order.
  SiteEvents(View<double> sites, std::size_t count) : sites_(sites), count_(count) {}

  std::size_t size() const override { return count_; }

  Drawer make_drawer() const override {
    return [this, is_taken = std::vector<bool>(sites_.size()), taken = std::vector<std::size_t>()](
               Replicate& replicate, Events& events) mutable {
      taken.clear();
      for (std::size_t last = sites_.size() - count_; last < sites_.size(); ++last) {
        const std::size_t site = replicate.random.below(last + 1);
        taken.push_back(is_taken[site] ? last : site);
        is_taken[taken.back()] = true;
      }
      sort_watched(taken.begin(), taken.end(), replicate.execution);
      events.clear();
      for (const std::size_t site : taken) {
        events.x.push_back(sites_[site]);
        is_taken[site] = false;
      }
    };
  }

 private:
  View<double> sites_;
  std::size_t count_;
};

}  // namespace nearstat

#endif
