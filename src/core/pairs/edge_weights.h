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
#include "pair_batch.h"

namespace nearstat {

enum class PairCorrection { none, border, translation, isotropic };

// Does a pair count the same from either end?
inline bool is_symmetric(PairCorrection correction) {
  return correction == PairCorrection::none || correction == PairCorrection::translation;
}

class EdgeWeights {
 public:
  // `overlaps` is null unless a polygon needs the translation correction.
  EdgeWeights(const Window& window, const OverlapTable* overlaps, double reach)
      : window_(window), overlaps_(overlaps), reach_(reach), circle_(window), exact_(window) {
    if (overlaps != nullptr) exact_.reserve();
  }

  // Isotropic weights are about the last centre that was given here.
  void centre_on(Point centre) { circle_.look(centre, reach_); }

  // Pairs beyond the reach get any weight.
  void weigh(PairCorrection correction, PairBatch& batch, const Execution& execution) {
    if (correction == PairCorrection::translation && overlaps_ == nullptr) {
      translate_rectangle(batch);
      return;
    }
    loop_on_lanes(batch.count, [&batch](std::size_t i) { batch.weight[i] = 1; });
    if (correction == PairCorrection::isotropic) {
      weigh_beyond(circle_.squared_clearance(), batch,
                   [&](std::size_t i) { return circle_.inverse(batch.squared[i]); });
    } else if (correction == PairCorrection::translation) {
      weigh_beyond(0, batch, [&](std::size_t i) {
        const double shared = overlaps_->area({batch.dx[i], batch.dy[i]}, exact_, execution);
        return shared > 1e-9 * window_.area() ? window_.area() / shared : kInfinity;
      });
    }
  }

 private:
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

  // The pairs that need a weight are listed first, which spares a branch that is a coin toss.
  template <class Weight>
  void weigh_beyond(double squared_least, PairBatch& batch, const Weight& weight) const {
    const double squared_reach = square(reach_);
    if (squared_least >= squared_reach) return;
    std::array<std::uint16_t, PairBatch::kSize> listed;
    std::size_t count = 0;
    for (std::size_t i = 0; i < batch.count; ++i) {
      listed[count] = static_cast<std::uint16_t>(i);
      count += static_cast<std::size_t>(batch.squared[i] > squared_least) &
               static_cast<std::size_t>(batch.squared[i] <= squared_reach);
    }
    for (std::size_t i = 0; i < count; ++i) batch.weight[listed[i]] = weight(listed[i]);
  }

  const Window& window_;
  const OverlapTable* overlaps_;
  double reach_;
  CircleShare circle_;
  ExactOverlap exact_;
};

}  // namespace nearstat

#endif
