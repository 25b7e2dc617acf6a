// How much the counts of the periods vary, outside a run: Pearson's X^2 over its degrees of
// freedom, with the expected counts scaled to their own total. It is 1 for Poisson counts.
#ifndef NEARSTAT_CORE_SCAN_DISPERSION_H
#define NEARSTAT_CORE_SCAN_DISPERSION_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "places.h"

namespace nearstat {

struct Dispersion {
  double ratio;
  double freedom;
};

class DispersionMeter {
 public:
  // The line's bins are the periods. `fitted` counts the baseline's parameters, its total included.
  DispersionMeter(const Interval& line, double fitted) : bins_(line.bins), fitted_(fitted) {
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      const bool is_open = line.share_before(bin + 1) > line.share_before(bin);
      open_before_.push_back(open_before_.back() + (is_open ? 1 : 0));
    }
  }

  // A run that is `ongoing` also takes the empty periods after its last event.
  Dispersion outside(const Places& places, const Run& run, bool ongoing) const {
    const std::size_t inside = run.count > 0 ? run.last - run.first + 1 : 0;
    double sum = 0;
    for (std::size_t i = run.first + inside; i < run.first + places.size(); ++i) {
      const std::size_t place = i < places.size() ? i : i - places.size();
      const Run own = places.run(place, place);
      if (own.expected > 0) sum += square(own.count) / own.expected;
    }
    const double count = places.total() - run.count;
    const double freedom =
        open_before_.back() - (inside > 0 ? periods_in(places, run, ongoing) : 0) - fitted_;
    if (count == 0 || freedom < 1) return {1, 0};
    // With E scaled to the count, sum (O - E)^2 / E = sum O^2 / E - count.
    const double pearson = sum * (places.total() - run.expected) / count - count;
    return {std::max(0.0, pearson) / freedom, freedom};
  }

 private:
  double periods_in(const Places& places, const Run& run, bool ongoing) const {
    const auto bin_of = [&](std::size_t i) {
      return bins_.recorded_by(places.at[i < places.size() ? i : i - places.size()]);
    };
    const double upto = ongoing ? open_before_.back() : open_before_[bin_of(run.last) + 1];
    const double periods = upto - open_before_[bin_of(run.first)];
    // On a loop the run may pass the end.
    return periods > 0 ? periods : periods + open_before_.back();
  }

  const Bins& bins_;
  double fitted_;
  std::vector<double> open_before_{0};  // The periods in which events are expected, before each.
};

}  // namespace nearstat

#endif
