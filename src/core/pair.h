// Two doubles worked on at once. Compilers at -O2 keep such lanes in memory
// unless given a vector type; the scalar twin gives the same results.
#ifndef NEARSTAT_CORE_NEIGHBOURS_PAIR_H
#define NEARSTAT_CORE_NEIGHBOURS_PAIR_H

#include <cmath>
#include <cstring>

#include "../product.h"

namespace nearstat {

inline double lesser(double a, double b) { return a < b ? a : b; }

#if defined(__GNUC__) && !defined(NEARSTAT_SCALAR)

using Pair = double __attribute__((vector_size(2 * sizeof(double))));

inline Pair lesser(Pair a, Pair b) { return a < b ? a : b; }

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
inline Pair lesser(Pair a, Pair b) { return {lesser(a[0], b[0]), lesser(a[1], b[1])}; }

#endif

inline Pair both(double value) { return Pair{value, value}; }

inline Pair load_pair(const double* values) {
  Pair pair;
  std::memcpy(&pair, values, sizeof pair);
  return pair;
}

inline void store_pair(Pair pair, double* values) { std::memcpy(values, &pair, sizeof pair); }

inline Pair magnitude(Pair a) { return Pair{std::abs(a[0]), std::abs(a[1])}; }

inline Pair squared_lengths(Pair x, Pair y) { return product(x, x) + product(y, y); }

}  // namespace nearstat

#endif
