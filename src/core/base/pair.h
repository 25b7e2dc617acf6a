// Two doubles worked on at once. Compilers at -O2 keep such lanes in memory
// unless given a vector type; the scalar version gives the same results.
#ifndef NEARSTAT_CORE_BASE_PAIR_H
#define NEARSTAT_CORE_BASE_PAIR_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <utility>

#include "numeric.h"
#include "product.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace nearstat {

#if defined(__GNUC__) && !defined(NEARSTAT_SCALAR)

using Pair = double __attribute__((vector_size(2 * sizeof(double))));

inline Pair where_below(Pair a, Pair b, Pair yes, Pair no) { return a < b ? yes : no; }

#else

struct Pair {
  double first;
  double second;

  double operator[](int lane) const { return lane == 0 ? first : second; }
};

inline Pair operator+(Pair a, Pair b) { return {a[0] + b[0], a[1] + b[1]}; }
inline Pair operator-(Pair a, Pair b) { return {a[0] - b[0], a[1] - b[1]}; }
inline Pair operator*(Pair a, Pair b) { return {a[0] * b[0], a[1] * b[1]}; }
inline Pair product(Pair a, Pair b) { return {product(a[0], b[0]), product(a[1], b[1])}; }
inline Pair operator/(Pair a, Pair b) { return {a[0] / b[0], a[1] / b[1]}; }
inline Pair where_below(Pair a, Pair b, Pair yes, Pair no) {
  return {a[0] < b[0] ? yes[0] : no[0], a[1] < b[1] ? yes[1] : no[1]};
}

#endif

inline Pair lesser(Pair a, Pair b) { return where_below(a, b, a, b); }
inline Pair greater(Pair a, Pair b) { return where_below(b, a, a, b); }

inline Pair both(double value) { return Pair{value, value}; }

inline Pair load_pair(const double* values) {
  Pair pair;
  std::memcpy(&pair, values, sizeof pair);
  return pair;
}

inline void store_pair(Pair pair, double* values) { std::memcpy(values, &pair, sizeof pair); }

// std::sqrt may set errno, which keeps compilers from taking two at once.
inline Pair roots(Pair a) {
#if defined(__SSE2__) && !defined(NEARSTAT_SCALAR)
  return _mm_sqrt_pd(a);
#else
  return Pair{std::sqrt(a[0]), std::sqrt(a[1])};
#endif
}

inline Pair squared_lengths(Pair x, Pair y) { return product(x, x) + product(y, y); }

// The least and the greatest of values that are not NaN.
inline std::pair<double, double> extremes_of(View<double> values) {
  std::array<Pair, 2> low{both(kInfinity), both(kInfinity)};
  std::array<Pair, 2> high{both(-kInfinity), both(-kInfinity)};
  const auto include = [&](std::size_t chain, Pair next) {
    low[chain] = lesser(low[chain], next);
    high[chain] = greater(high[chain], next);
  };
  std::size_t i = 0;
  for (; i + 4 <= values.size(); i += 4) {
    include(0, load_pair(&values[i]));
    include(1, load_pair(&values[i + 2]));
  }
  for (; i < values.size(); ++i) include(0, both(values[i]));
  const Pair least = lesser(low[0], low[1]);
  const Pair most = greater(high[0], high[1]);
  return {std::min(least[0], least[1]), std::max(most[0], most[1])};
}

}  // namespace nearstat

#endif
