// The weight of a pair, which makes up for the pairs like it that the window hides:
//   isotropic    1 / the share of the circle about one point, through the other, that is inside
//                (Ripley, 1977)
//   translation  the window's area / the area it shares with its copy, shifted by the pair's step
//                (Ohser, 1983)
// The other corrections weigh every pair 1. A weight is infinite if the share is 0.
#ifndef NEARSTAT_CORE_PAIRS_EDGE_WEIGHTS_H
#define NEARSTAT_CORE_PAIRS_EDGE_WEIGHTS_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "../geometry/circle_share.h"
#include "../geometry/overlap.h"
#include "../geometry/rectangle_share.h"
#include "pair_batch.h"

namespace nearstat {

enum class PairCorrection { none, border, translation, isotropic };

class EdgeWeights {
 public:
  // `overlaps` is null unless a polygon needs the translation correction.
  EdgeWeights(const Window& window, const OverlapTable* overlaps, double reach)
      : window_(window), overlaps_(overlaps), reach_(reach), circle_(window), exact_(window) {
    if (overlaps != nullptr) exact_.reserve();
  }

  // Must a batch hold the pairs of one centre, one way only?
  static bool goes_by_centre(PairCorrection correction, const Window& window) {
    return correction == PairCorrection::isotropic && !window.is_rectangle();
  }

  // The centre of the next batches, if they go by centre.
  void centre_on(Point centre) { circle_.look(centre, reach_); }

  // Pairs beyond the reach get any weight. One that stands for its reverse too gets their mean.
  void weigh(PairCorrection correction, PairBatch& batch, const Execution& execution) {
    if (correction == PairCorrection::translation && overlaps_ == nullptr) {
      translate_rectangle(batch);
      return;
    }
    loop_on_lanes(batch.count, [&batch](std::size_t i) { batch.weight[i] = 1; });
    if (goes_by_centre(correction, window_)) {
      weigh_beyond(circle_.squared_clearance(), batch,
                   [&](std::size_t i) { return inverse_share(circle_.angle(batch.squared[i])); });
    } else if (correction == PairCorrection::isotropic) {
      add_rectangle_excess(batch);
      if (!batch.is_both_ways) return;
      loop_on_lanes(batch.count, [&batch](std::size_t i) {
        batch.x[i] += batch.dx[i];
        batch.y[i] += batch.dy[i];
      });
      add_rectangle_excess(batch);
    } else if (correction == PairCorrection::translation) {
      weigh_beyond(0, batch, [&](std::size_t i) {
        const double shared = overlaps_->area({batch.dx[i], batch.dy[i]}, exact_, execution);
        return shared > 1e-9 * window_.area() ? window_.area() / shared : kInfinity;
      });
    }
  }

 private:
  using Listed = std::array<std::uint16_t, PairBatch::kSize>;

  // Infinite for a circle that only touches the window.
  static double inverse_share(double angle) { return angle > 1e-6 ? 2 * kPi / angle : kInfinity; }

  // Adds what the isotropic weights about the batch's centres have over 1.
  void add_rectangle_excess(PairBatch& batch) {
    const RectangleShare share(window_.box(), window_.tolerance(), reach_);
    const double part = batch.is_both_ways ? 0.5 : 1;
    loop_on_lanes(batch.count, [share, &batch](std::size_t i) {
      batch.clearance[i] = share.squared_clearance({batch.x[i], batch.y[i]});
    });
    Listed listed;
    const std::size_t count =
        list_beyond([&](std::size_t i) { return batch.clearance[i]; }, batch, listed);
    for (std::size_t k = 0; k < count; ++k) {
      x_[k] = batch.x[listed[k]];
      y_[k] = batch.y[listed[k]];
      values_[k] = batch.squared[listed[k]];
    }
    share.find_angles({x_.data(), y_.data(), values_.data(), count});
    for (std::size_t k = 0; k < count; ++k) {
      batch.weight[listed[k]] += part * (inverse_share(values_[k]) - 1);
    }
  }

  void translate_rectangle(PairBatch& batch) const {
    const Point sides = window_.box().high - window_.box().low;
    loop_on_lanes(batch.count, [sides, &batch](std::size_t i) {
      const double shared = (sides.x - std::abs(batch.dx[i])) * (sides.y - std::abs(batch.dy[i]));
      batch.weight[i] = sides.x * sides.y / shared;
    });
    // A step that spans the window, but for rounding, leaves nothing.
    const Point spans = sides - Point{window_.tolerance(), window_.tolerance()};
    weigh_beyond(square(std::min(spans.x, spans.y)), batch, [&](std::size_t i) {
      if (std::abs(batch.dx[i]) >= spans.x || std::abs(batch.dy[i]) >= spans.y) return kInfinity;
      return batch.weight[i];
    });
  }

  template <class Weight>
  void weigh_beyond(double squared_least, PairBatch& batch, const Weight& weight) const {
    if (squared_least >= square(reach_)) return;
    Listed listed;
    const std::size_t count =
        list_beyond([=](std::size_t) { return squared_least; }, batch, listed);
    for (std::size_t k = 0; k < count; ++k) batch.weight[listed[k]] = weight(listed[k]);
  }

  // The pairs that need a weight are listed first, which spares a branch that is a coin toss.
  template <class Least>
  std::size_t list_beyond(const Least& squared_least, const PairBatch& batch,
                          Listed& listed) const {
    const double squared_reach = square(reach_);
    std::size_t count = 0;
    for (std::size_t i = 0; i < batch.count; ++i) {
      listed[count] = static_cast<std::uint16_t>(i);
      count += static_cast<std::size_t>(batch.squared[i] > squared_least(i)) &
               static_cast<std::size_t>(batch.squared[i] <= squared_reach);
    }
    return count;
  }

  const Window& window_;
  const OverlapTable* overlaps_;
  double reach_;
  CircleShare circle_;
  ExactOverlap exact_;
  PairBatch::Column x_{};  // The circles of the listed pairs.
  PairBatch::Column y_{};
  PairBatch::Column values_{};
};

}  // namespace nearstat

#endif
