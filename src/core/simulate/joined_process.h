// Independent patterns laid over one another: some points that stay, and a sample of each of
// several processes. Each point carries the value of its part, such as its type.
#ifndef NEARSTAT_CORE_SIMULATE_JOINED_PROCESS_H
#define NEARSTAT_CORE_SIMULATE_JOINED_PROCESS_H

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "process.h"
#include "rounded_process.h"

namespace nearstat {

template <class Space>
class JoinedProcess final : public ProcessIn<Space> {
  using Sample = SampleIn<Space>;
  using Drawer = typename ProcessIn<Space>::Drawer;

 public:
  struct Part {
    std::unique_ptr<typename Space::Region> region;  // Which its process borrows.
    std::unique_ptr<ProcessIn<Space>> process;
    double value;
    double origin;  // On a line, the position from which its process counts.
  };

  // If it `drops_ties`, only one point is kept at each place, as in the data. That one is chosen at
  // random: if the points that stay always won, the others would thin out around them. On a line,
  // positions within the `tolerance` are tied.
  JoinedProcess(Sample fixed, std::vector<Part> parts, bool drops_ties, double tolerance)
      : fixed_(std::move(fixed)),
        parts_(std::move(parts)),
        drops_ties_(drops_ties),
        tolerance_(tolerance) {}

  std::size_t size() const override { return total(&ProcessIn<Space>::size); }
  std::size_t capacity() const override { return total(&ProcessIn<Space>::capacity); }

  Drawer make_drawer() const override {
    std::vector<std::pair<Drawer, Sample>> drawers;
    drawers.reserve(parts_.size());
    for (const Part& part : parts_) {
      drawers.emplace_back(part.process->make_drawer(), part.process->make_sample());
    }
    return [this, drawers = std::move(drawers), events = std::vector<std::pair<double, double>>(),
            tally = PlaceTally(0)](Replicate& replicate, Sample& sample) mutable {
      sample = fixed_;
      for (std::size_t i = 0; i < parts_.size(); ++i) {
        auto& [draw, drawn] = drawers[i];
        draw(replicate, drawn);
        const std::size_t first = sample.size();
        drawn.append_points_to(sample);
        sample.values.resize(sample.size(), parts_[i].value);
        for (std::size_t at = first; at < sample.size(); ++at) sample.x[at] += parts_[i].origin;
      }
      if constexpr (std::is_same_v<Space, Line>) {
        put_in_order(sample, events, replicate.execution);
      }
      if (drops_ties_) drop_ties(sample, tally, replicate.random);
    };
  }

 private:
  std::size_t total(std::size_t (ProcessIn<Space>::*count)() const) const {
    std::size_t sum = fixed_.size();
    for (const Part& part : parts_) sum += (*part.process.*count)();
    return sum;
  }

  static void put_in_order(Sample& sample, std::vector<std::pair<double, double>>& events,
                           const Execution& execution) {
    events.resize(sample.size());
    for (std::size_t i = 0; i < events.size(); ++i) events[i] = {sample.x[i], sample.values[i]};
    sort_watched(events.begin(), events.end(), execution);
    for (std::size_t i = 0; i < events.size(); ++i) {
      sample.x[i] = events[i].first;
      sample.values[i] = events[i].second;
    }
  }

  void drop_ties(Sample& sample, PlaceTally& tally, Random& random) const {
    tally.clear(sample.size());
    std::size_t kept = 0;
    std::size_t tied = 1;
    for (std::size_t i = 0; i < sample.size(); ++i) {
      if constexpr (std::is_same_v<Space, Line>) {
        tied = kept > 0 && sample.x[i] - sample.x[kept - 1] <= tolerance_ ? tied + 1 : 1;
        if (tied > 1 && random.below(tied) == 0) sample.values[kept - 1] = sample.values[i];
      } else {
        swap_points(sample, i, i + random.below(sample.size() - i));
        tied = 1 + tally.add(sample.view()[i]);
      }
      if (tied == 1) swap_points(sample, i, kept++);
    }
    sample.resize(kept);
    sample.values.resize(kept);
  }

  static void swap_points(Sample& sample, std::size_t a, std::size_t b) {
    const auto place = sample.view()[a];
    sample.set(a, sample.view()[b]);
    sample.set(b, place);
    std::swap(sample.values[a], sample.values[b]);
  }

  Sample fixed_;
  std::vector<Part> parts_;
  bool drops_ties_;
  double tolerance_;
};

}  // namespace nearstat

#endif
