// The weights of weights.h in the plane, for a batch of pairs at a time.
#ifndef NEARSTAT_CORE_PAIRS_PLANAR_WEIGHTS_H
#define NEARSTAT_CORE_PAIRS_PLANAR_WEIGHTS_H

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "../geometry/circle_share.h"
#include "../geometry/overlap.h"
#include "../geometry/rectangle_share.h"
#include "pair_batch.h"
#include "weights.h"

namespace nearstat {

template <>
class PairWeights<Plane> {
 public:
  PairWeights(const Window& window, PairCorrection correction, double reach,
              const Execution& execution)
      : PairWeights(window, correction, reach,
                    correction == PairCorrection::translation && !window.is_rectangle()
                        ? std::make_shared<const OverlapTable>(window, reach, execution)
                        : nullptr) {}
  // A copy shares the table of overlaps, and has scratch space of its own.
  PairWeights(const PairWeights& other)
      : PairWeights(other.window_, other.correction_, other.reach_, other.overlaps_) {}

  // Must a batch hold the pairs of one centre, one way only?
  bool goes_by_centre() const {
    return correction_ == PairCorrection::isotropic && !window_.is_rectangle();
  }

  // Names the centre of the next batches.
  void centre_on(Point centre) {
    if (goes_by_centre()) circle_.look(centre, reach_);
  }

  // Pairs beyond the reach get any weight. One that stands for its reverse too gets their mean.
  void weigh(PairBatch& batch, const Execution& execution) {
    if (correction_ == PairCorrection::translation && overlaps_ == nullptr) {
      translate_rectangle(batch);
      return;
    }
    loop_on_lanes(batch.count, [&batch](std::size_t i) { batch.weight[i] = 1; });
    if (goes_by_centre()) {
      weigh_beyond(circle_.squared_clearance(), batch,
                   [&](std::size_t i) { return inverse_share(circle_.angle(batch.squared[i])); });
    } else if (correction_ == PairCorrection::isotropic) {
      add_rectangle_excess(batch);
      if (!batch.is_both_ways) return;
      loop_on_lanes(batch.count, [&batch](std::size_t i) {
        batch.x[i] += batch.dx[i];
        batch.y[i] += batch.dy[i];
      });
      add_rectangle_excess(batch);
    } else if (correction_ == PairCorrection::translation) {
      weigh_beyond(0, batch, [&](std::size_t i) {
        const double shared = overlaps_->area({batch.dx[i], batch.dy[i]}, execution);
        return shared > 1e-9 * window_.area() ? window_.area() / shared : kInfinity;
      });
    }
  }

 private:
  using Listed = std::array<std::uint16_t, PairBatch::kSize>;

  PairWeights(const Window& window, PairCorrection correction, double reach,
              std::shared_ptr<const OverlapTable> overlaps)
      : window_(window),
        correction_(correction),
        overlaps_(std::move(overlaps)),
        reach_(reach),
        circle_(window) {}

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
    const Point sides = window_.box().sides();
    loop_on_lanes(batch.count, [sides, &batch](std::size_t i) {
      const double shared = (sides.x - std::abs(batch.dx[i])) * (sides.y - std::abs(batch.dy[i]));
      batch.weight[i] = sides.x * sides.y / shared;
    });
    // A step that spans the window, but for rounding, leaves nothing.
    const Point spans = sides - Point::all(window_.tolerance());
    weigh_beyond(square(least_of(spans)), batch, [&](std::size_t i) {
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

  // The pairs that need a weight are listed first, which spares a branch that cannot be predicted.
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
  PairCorrection correction_;
  std::shared_ptr<const OverlapTable> overlaps_;  // Only for translation in a polygon.
  double reach_;
  CircleShare circle_;
  PairBatch::Column x_{};  // The circles of the listed pairs.
  PairBatch::Column y_{};
  PairBatch::Column values_{};
};

}  // namespace nearstat

#endif
