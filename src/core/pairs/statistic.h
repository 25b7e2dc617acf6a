// K, L or the pair correlation of one pattern, as a statistic.
#ifndef NEARSTAT_CORE_PAIRS_STATISTIC_H
#define NEARSTAT_CORE_PAIRS_STATISTIC_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <type_traits>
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
  using IndexedSample = IndexedSampleIn<Space>;
  using Measurer = typename StatisticIn<Space>::Measurer;

 public:
  PairCurve(const Region& window, Tally tally, PairCorrection correction, PairOutput output,
            bool is_between, const Execution& execution)
      : window_(window),
        tally_(std::move(tally)),
        is_border_(correction == PairCorrection::border),
        output_(output),
        is_between_(is_between),
        weights_(window, correction, tally_.reach(tally_.size()), execution) {}

  // In the plane, says that samples will have these places, in this order, and these roles in some
  // order. Their pairs are then stored, unless they are too many, or so few end at a target that a
  // search is quicker. The places are borrowed, and the roles may be unknown.
  void expect_places(PointView places, View<double> roles, const Execution& execution) {
    std::size_t targets = 0;
    for (const double role : roles) targets += Role(role).is_target();
    if (!is_between_ || is_border_ || 16 * targets < roles.size()) return;
    stored_ = std::make_unique<StoredPairs>();
    if (!stored_->find(places, tally_.reach(tally_.size()), weights_, execution)) stored_.reset();
  }

  std::size_t width() const override {
    return (output_ == PairOutput::parts ? 2 : 1) * tally_.size();
  }

  Measurer make_measurer(std::size_t capacity, std::size_t threads) const override {
    if constexpr (std::is_same_v<Space, Plane>) {
      if (stored_) return make_stored_measurer(threads);
    }
    return make_searching_measurer(capacity, threads);
  }

 private:
  Measurer make_searching_measurer(std::size_t capacity, std::size_t threads) const {
    return
        [this, roles = RolesIn<Space>(is_between_, capacity),
         below = std::vector<double>(tally_.size()),
         sums = PairSums<Space, Tally>(window_, weights_, tally_, is_border_, capacity, threads)](
            IndexedSample& sample, Replicate& replicate, double* out) mutable {
          if (roles.hold(sample)) {
            sums.measure(roles, out, below.data(), replicate.execution);
            finish(below, out);
          } else {
            std::fill_n(out, width(), kUndefined);
          }
        };
  }

  Measurer make_stored_measurer(std::size_t threads) const {
    return [this, below = std::vector<double>(tally_.size()),
            sums = StoredPairs::Sums<Tally>(*stored_, tally_),
            search = make_searching_measurer(0, threads)](
               IndexedSample& sample, Replicate& replicate, double* out) mutable {
      if (sample.values().size() != sample.size() || !stored_->are_at(sample.points()))
        return search(sample, replicate, out);
      const double pairs = sums.measure(sample.values(), out, replicate.execution);
      std::fill(below.begin(), below.end(), pairs / window_.size());
      finish(below, out);
    };
  }

  void finish(const std::vector<double>& below, double* out) const {
    if (output_ == PairOutput::parts) {
      std::copy(below.begin(), below.end(), out + below.size());
      return;
    }
    for (std::size_t k = 0; k < below.size(); ++k) {
      out[k] = below[k] > 0 && std::isfinite(out[k]) ? out[k] / below[k] : kUndefined;
      if (output_ == PairOutput::radius && !std::isnan(out[k]))
        out[k] = window_.ball_radius(out[k]);
    }
  }

  const Region& window_;
  Tally tally_;
  bool is_border_;
  PairOutput output_;
  bool is_between_;
  PairWeights<Space> weights_;
  std::unique_ptr<StoredPairs> stored_;
};

}  // namespace nearstat

#endif
