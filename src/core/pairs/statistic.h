// K, L or the pair correlation of one pattern, as a statistic.
#ifndef NEARSTAT_CORE_PAIRS_STATISTIC_H
#define NEARSTAT_CORE_PAIRS_STATISTIC_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "../measure/statistic.h"
#include "pair_sums.h"
#include "stored_pairs.h"
#include "tallies.h"

namespace nearstat {

enum class PairOutput {
  ratio,   // K, or the pair correlation.
  radius,  // That of the ball whose size is the ratio: L.
  parts    // The numerators and then the denominators, which add up over patterns.
};

template <class Space, class Tally>
class PairCurve final : public StatisticIn<Space> {
  using Region = typename Space::Region;
  using Specimen = SpecimenIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;
  static constexpr bool kIsPlanar = Space::kAxes == 2;

 public:
  PairCurve(const Region& window, Tally tally, PairCorrection correction, PairOutput output,
            Roles roles, const Execution& execution)
      : window_(window),
        tally_(std::move(tally)),
        correction_(correction),
        output_(output),
        roles_(std::move(roles)) {
    if constexpr (kIsPlanar) {
      if (correction == PairCorrection::translation && !window.is_rectangle()) {
        overlaps_ = std::make_unique<OverlapTable>(window, tally_.reach(tally_.size()), execution);
      }
    }
  }

  // In the plane, promises that every pattern will be these places, in some order. Their pairs are
  // then stored, unless they are too many, or so few end at a target that a search is quicker.
  void fix_places(PointView places, const Execution& execution) {
    if (correction_ == PairCorrection::border || 16 * roles_.targets.size() < places.size()) return;
    const double reach = tally_.reach(tally_.size());
    stored_ = std::make_unique<StoredPairs>();
    if (!stored_->find(places, reach, correction_, {window_, overlaps_.get(), reach}, execution)) {
      stored_.reset();
    }
  }

  std::size_t width() const override {
    return (output_ == PairOutput::parts ? 2 : 1) * tally_.size();
  }

  Measurer make_measurer(std::size_t capacity, std::size_t threads) const override {
    if constexpr (kIsPlanar) {
      if (stored_) return make_stored_measurer();
    }
    return [this, cast = Cast<Space>(roles_), below = std::vector<double>(tally_.size()),
            sums = PairSums<Space, Tally>(window_, overlaps_.get(), tally_, correction_, capacity,
                                          threads)](Specimen& specimen, Replicate& replicate,
                                                    double* out) mutable {
      if (cast.hold(specimen)) {
        sums.measure(cast, out, below.data(), replicate.execution);
        finish(below, out);
      } else {
        std::fill_n(out, width(), kUndefined);
      }
    };
  }

 private:
  Measurer make_stored_measurer() const {
    const auto apart = std::count(roles_.twins.begin(), roles_.twins.end(), kNoPoint);
    const double pairs = real(roles_.sources.size()) * (real(roles_.targets.size()) - 1) +
                         static_cast<double>(apart);
    return [this, below = std::vector<double>(tally_.size(), pairs / window_.area()),
            sums = StoredPairs::Sums<Tally>(*stored_, tally_, roles_)](
               Specimen& specimen, Replicate& replicate, double* out) mutable {
      if (sums.measure(specimen.points(), out, replicate.execution)) {
        finish(below, out);
      } else {
        std::fill_n(out, width(), kUndefined);
      }
    };
  }

  void finish(const std::vector<double>& below, double* out) const {
    if (output_ == PairOutput::parts) {
      std::copy(below.begin(), below.end(), out + below.size());
      return;
    }
    for (std::size_t k = 0; k < below.size(); ++k) {
      const bool is_defined = below[k] > 0 && std::isfinite(out[k]);
      if (output_ == PairOutput::radius) {
        out[k] = is_defined ? window_.ball_radius(out[k] / below[k]) : kUndefined;
      } else {
        out[k] = is_defined ? out[k] / below[k] : kUndefined;
      }
    }
  }

  const Region& window_;
  Tally tally_;
  PairCorrection correction_;
  PairOutput output_;
  Roles roles_;
  std::unique_ptr<OverlapTable> overlaps_;
  std::unique_ptr<StoredPairs> stored_;
};

}  // namespace nearstat

#endif
