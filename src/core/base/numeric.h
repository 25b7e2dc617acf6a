// Constants, small functions, a view of an array that someone else owns, and its sum.
#ifndef NEARSTAT_CORE_BASE_NUMERIC_H
#define NEARSTAT_CORE_BASE_NUMERIC_H

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace nearstat {

constexpr double kPi = 3.14159265358979323846;
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

constexpr double square(double value) { return value * value; }
constexpr double real(std::size_t count) { return static_cast<double>(count); }
// Compilers may branch for std::min, which returns a reference.
constexpr double lesser(double a, double b) { return a < b ? a : b; }
constexpr double greater(double a, double b) { return b < a ? a : b; }

// The position rounded down, and kept among the indices 0 to count - 1. NaN gives 0.
inline int clamp_index(double position, int count) {
  return static_cast<int>(lesser(position > 0 ? position : 0, count - 1.0));
}

// The fewest bits that can number this many things, and at least 6.
inline int bits_for(std::size_t count) {
  int bits = 6;
  while ((std::size_t{1} << bits) < count) ++bits;
  return bits;
}

// By Stirling's series, since std::lgamma writes to a global.
inline double log_gamma(double x) {
  double product = 1;
  while (x < 12) product *= x++;
  const double t = 1 / (x * x);
  const double series = (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t / 1680))) / x;
  constexpr double kLogRootTwoPi = 0.91893853320467274;
  return (x - 0.5) * std::log(x) - x + kLogRootTwoPi + series - std::log(product);
}

template <class T>
class View {
 public:
  View() = default;
  View(const T* data, std::size_t size) : data_(data), size_(size) {}
  View(const std::vector<T>& values)  // NOLINT(google-explicit-constructor)
      : data_(values.data()), size_(values.size()) {}

  const T& operator[](std::size_t i) const { return data_[i]; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  const T& back() const { return data_[size_ - 1]; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

 private:
  const T* data_ = nullptr;
  std::size_t size_ = 0;
};

// Four at a time, which shortens the chain of additions.
inline double sum_of(View<double> values) {
  double sum = 0;
  std::size_t i = 0;
  for (; i + 4 <= values.size(); i += 4) {
    sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
  }
  for (; i < values.size(); ++i) sum += values[i];
  return sum;
}

}  // namespace nearstat

#endif
