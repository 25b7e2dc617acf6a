// Events laid out for scanning: each place, with the events seen and expected up to it. A loop is
// laid out twice, so that a run may pass its end.
#ifndef NEARSTAT_CORE_SCAN_PLACES_H
#define NEARSTAT_CORE_SCAN_PLACES_H

#include <cmath>
#include <cstddef>
#include <vector>

#include "../simulate/line_process.h"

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
  explicit Places(const Axis& axis) : axis_(axis) {}

  std::vector<double> at;
  // The events before each place, and lastly all of them.
  std::vector<double> before;
  // The events expected before a place starts, and before it ends. A rounded place fills its cell.
  std::vector<double> opens;
  std::vector<double> closes;

  void load(const Events& events) {
    count_events(events);
    size_ = at.size();
    total_ = before.back();
    expect_events();
    if (axis_.is_loop) repeat();
  }

  // Of one turn.
  std::size_t size() const { return size_; }
  double total() const { return total_; }
  bool is_loop() const { return axis_.is_loop; }

  // One past the last place of any run from `first`.
  std::size_t limit(std::size_t first) const { return axis_.is_loop ? first + size_ : size_; }
  double count(std::size_t first, std::size_t last) const {
    return before[last + 1] - before[first];
  }
  Run run(std::size_t first, std::size_t last) const {
    return {first, last, count(first, last), closes[last] - opens[first]};
  }

  // The events expected within `reach` after a place. At the end of a line the window slides back.
  double expected_within(std::size_t first, double reach) const {
    const double end = at[first] + reach;
    const bool is_cut = !axis_.is_loop && end > axis_.to;
    return is_cut ? total_ - expected_by(axis_.to - reach) : expected_by(end) - opens[first];
  }

 private:
  double period() const { return axis_.to - axis_.from; }

  // Those expected to be recorded at or before a position.
  double expected_by(double position) const {
    const Cells& cells = axis_.cells;
    const bool wraps = axis_.is_loop && position >= period() + (cells.empty() ? 0 : cells.value(0));
    if (wraps) position -= period();
    const double share = cells.empty() ? axis_.baseline.share(position)
                                       : axis_.share_before(cells.recorded_by(position) + 1);
    return total_ * (wraps ? 1 + share : share);
  }

  void count_events(const Events& events) {
    at.clear();
    before.assign(1, 0);
    if (events.counts.empty() && !axis_.ends_are_events) {
      at = events.at;
      before.resize(at.size() + 1);
      for (std::size_t i = 1; i < before.size(); ++i) before[i] = real(i);
      return;
    }
    if (axis_.ends_are_events) add(axis_.from, 1);
    for (std::size_t i = 0; i < events.at.size(); ++i) add(events.at[i], events.count(i));
    if (axis_.ends_are_events) add(axis_.to, 1);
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
      if (axis_.cells.empty()) {
        opens[i] = closes[i] = total_ * axis_.baseline.share(at[i]);
      } else {
        const std::size_t cell = axis_.cells.recorded_by(at[i]);
        opens[i] = total_ * axis_.share_before(cell);
        closes[i] = total_ * axis_.share_before(cell + 1);
      }
    }
  }

  void repeat() {
    for (std::size_t i = 0; i < size_; ++i) {
      at.push_back(at[i] + period());
      before.push_back(before[i + 1] + total_);
      opens.push_back(opens[i] + total_);
      closes.push_back(closes[i] + total_);
    }
  }

  const Axis& axis_;
  std::size_t size_ = 0;
  double total_ = 0;
};

}  // namespace nearstat

#endif
