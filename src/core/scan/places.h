// Events laid out for scanning: each place, with the events seen and expected up to it. A loop is
// laid out twice, so that a run may pass its end.
#ifndef NEARSTAT_CORE_SCAN_PLACES_H
#define NEARSTAT_CORE_SCAN_PLACES_H

#include <cmath>
#include <cstddef>
#include <vector>

#include "../geometry/interval.h"
#include "../simulate/sample.h"

namespace nearstat {

// The places `first` to `last`. A `count` of 0 means that none was found.
struct Run {
  std::size_t first = 0;
  std::size_t last = 0;
  double count = 0;
  double expected = 0;
  double llr = 0;
};

// The log likelihood ratio of a raised rate where `count` of `total` events fell (Kulldorff, 1997).
inline double log_likelihood_ratio(double count, double expected, double total) {
  if (count <= expected) return 0;
  const double rest = total - count;
  return count * std::log(count / expected) +
         (rest > 0 ? rest * std::log(rest / (total - expected)) : 0);
}

class Places {
 public:
  explicit Places(const Interval& line) : line_(line) {}

  std::vector<double> at;
  // The events before each place, and lastly all of them.
  std::vector<double> before;
  // The events expected before a place starts, and before it ends. A rounded place fills its bin.
  std::vector<double> opens;
  std::vector<double> closes;

  void load(const Events& events) {
    count_events(events);
    size_ = at.size();
    total_ = before.back();
    expect_events();
    if (line_.is_loop) repeat();
  }

  // Of one turn.
  std::size_t size() const { return size_; }
  double total() const { return total_; }
  bool is_loop() const { return line_.is_loop; }

  // One past the last place of any run from `first`.
  std::size_t limit(std::size_t first) const { return line_.is_loop ? first + size_ : size_; }
  double count(std::size_t first, std::size_t last) const {
    return before[last + 1] - before[first];
  }
  Run run(std::size_t first, std::size_t last) const {
    return {first, last, count(first, last), closes[last] - opens[first]};
  }

  // Writes a run's first and last places, counted from 1, its count, its expected share of the
  // events, and its ratio.
  static constexpr std::size_t kRunValues = 5;
  void write(const Run& found, double* out) const {
    out[0] = real(found.first % size_ + 1);
    out[1] = real(found.last % size_ + 1);
    out[2] = found.count;
    out[3] = found.expected / total_;
    out[4] = found.llr;
  }

  // The events expected within `reach` after a place. At the end of a line the window slides back.
  double expected_within(std::size_t first, double reach) const {
    const double end = at[first] + reach;
    const bool is_cut = !line_.is_loop && end > line_.to;
    return is_cut ? total_ - expected_by(line_.to - reach) : expected_by(end) - opens[first];
  }

 private:
  // Those expected to be recorded at or before a position.
  double expected_by(double position) const {
    const Bins& bins = line_.bins;
    const bool wraps =
        line_.is_loop &&
        position >= line_.size() + (bins.empty() ? line_.baseline.origin() : bins.value(0));
    if (wraps) position -= line_.size();
    const double share = bins.empty() ? line_.baseline.share(position)
                                      : line_.share_before(bins.recorded_by(position) + 1);
    return total_ * (wraps ? 1 + share : share);
  }

  void count_events(const Events& events) {
    at.clear();
    before.assign(1, 0);
    if (events.counts.empty() && !line_.ends_are_events) {
      at = events.x;
      before.resize(at.size() + 1);
      for (std::size_t i = 1; i < before.size(); ++i) before[i] = real(i);
      return;
    }
    if (line_.ends_are_events) add(line_.from, 1);
    for (std::size_t i = 0; i < events.x.size(); ++i) add(events.x[i], events.count(i));
    if (line_.ends_are_events) add(line_.to, 1);
  }

  void add(double position, double count) {
    if (at.empty() || position > at.back()) {
      at.push_back(position);
      before.push_back(before.back());
    }
    before.back() += count;
  }

  void expect_events() {
    opens.resize(size_);
    closes.resize(size_);
    for (std::size_t i = 0; i < size_; ++i) {
      if (line_.bins.empty()) {
        opens[i] = closes[i] = total_ * line_.baseline.share(at[i]);
      } else {
        const std::size_t bin = line_.bins.recorded_by(at[i]);
        opens[i] = total_ * line_.share_before(bin);
        closes[i] = total_ * line_.share_before(bin + 1);
      }
    }
  }

  void repeat() {
    for (std::size_t i = 0; i < size_; ++i) {
      at.push_back(at[i] + line_.size());
      before.push_back(before[i + 1] + total_);
      opens.push_back(opens[i] + total_);
      closes.push_back(closes[i] + total_);
    }
  }

  const Interval& line_;
  std::size_t size_ = 0;
  double total_ = 0;
};

}  // namespace nearstat

#endif
