// The Poisson probabilities of one mean, without those too small to matter.
#ifndef NEARSTAT_CORE_SCAN_POISSON_TERMS_H
#define NEARSTAT_CORE_SCAN_POISSON_TERMS_H

#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

namespace nearstat {

class PoissonTerms {
 public:
  // Outwards from the mode, then scaled to sum to 1: no factorial is formed.
  explicit PoissonTerms(long double mean) : low_(static_cast<std::int64_t>(mean)) {
    constexpr long double kNegligible = 1e-20L;
    std::deque<long double> terms{1};
    for (std::int64_t x = low_ + 1; terms.back() > kNegligible; ++x) {
      terms.push_back(terms.back() * mean / static_cast<long double>(x));
    }
    for (; low_ > 0 && terms.front() > kNegligible; --low_) {
      terms.push_front(terms.front() * static_cast<long double>(low_) / mean);
    }
    long double total = 0;
    for (const long double term : terms) total += term;
    for (const long double term : terms) terms_.push_back(static_cast<double>(term / total));
  }

  std::int64_t low() const { return low_; }
  std::int64_t high() const { return low_ + static_cast<std::int64_t>(terms_.size()) - 1; }
  double operator()(std::int64_t x) const {
    return x < low() || x > high() ? 0 : terms_[static_cast<std::size_t>(x - low_)];
  }

 private:
  std::int64_t low_;
  std::vector<double> terms_;
};

}  // namespace nearstat

#endif
