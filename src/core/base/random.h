// One stream of random numbers for each (seed, replicate): xoshiro256++, started
// by SplitMix64 (Blackman and Vigna, 2021). The std:: distributions differ
// between platforms, so these are our own.
#ifndef NEARSTAT_CORE_BASE_RANDOM_H
#define NEARSTAT_CORE_BASE_RANDOM_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "shapes.h"

namespace nearstat {

// Layers of equal area under exp(-x); the lowest holds the tail too.
struct Ziggurat {
  static constexpr std::size_t kLayers = 256;
  static constexpr double kTailStart = 7.69711747013104972;

  Ziggurat() noexcept {
    width[0] = kTailStart + 1;
    width[1] = kTailStart;
    height[1] = std::exp(-kTailStart);
    for (std::size_t i = 2; i <= kLayers; ++i) {
      height[i] = i < kLayers ? height[i - 1] + width[0] * height[1] / width[i - 1] : 1;
      width[i] = -std::log(height[i]);
    }
  }

  bool is_under_curve(std::size_t layer, double x, double share) const {
    return height[layer] + share * (height[layer + 1] - height[layer]) < std::exp(-x);
  }

  std::array<double, kLayers + 1> width{};
  std::array<double, kLayers + 1> height{};
};

inline const Ziggurat kZiggurat;

class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t replicate) {
    std::uint64_t counter = mix(mix(seed) + replicate);
    for (std::uint64_t& word : state_) word = mix(counter += 0x9e3779b97f4a7c15U);
  }

  // On [0, 1).
  double uniform() { return to_uniform(next()); }

  std::size_t below(std::size_t count) { return static_cast<std::size_t>(uniform() * real(count)); }

  // By the ziggurat method (Marsaglia and Tsang, 2000).
  [[gnu::always_inline]] double exponential() {
    for (double tail = 0;;) {
      const std::uint64_t word = next();
      const std::size_t layer = word % Ziggurat::kLayers;
      const double x = to_uniform(word) * kZiggurat.width[layer];
      if (x < kZiggurat.width[layer + 1]) return tail + x;
      if (layer == 0) {
        tail += Ziggurat::kTailStart;  // The tail is another exponential.
      } else if (kZiggurat.is_under_curve(layer, x, uniform())) {
        return tail + x;
      }
    }
  }

  // Two independent standard normals, by Marsaglia's polar method.
  Point normal_pair() {
    for (;;) {
      const Point point{2 * uniform() - 1, 2 * uniform() - 1};
      const double squared = squared_length(point);
      if (squared < 1 && squared > 0) return std::sqrt(-2 * std::log(squared) / squared) * point;
    }
  }

  // Counts arrivals, in O(mean): less than placing that many points costs.
  std::size_t poisson(double mean) {
    constexpr double kPiece = 512;  // exp(-kPiece) must not underflow.
    std::size_t count = 0;
    while (mean > 0) {
      const double floor = std::exp(-std::min(mean, kPiece));
      double product = uniform();
      for (; product > floor; ++count) product *= uniform();
      mean -= kPiece;
    }
    return count;
  }

  // Leaves a sample without replacement in the first `count` places.
  template <class T>
  void shuffle(T* values, std::size_t size, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) std::swap(values[i], values[i + below(size - i)]);
  }

 private:
  static double to_uniform(std::uint64_t word) {
    return static_cast<double>(static_cast<std::int64_t>(word >> 11)) * 0x1p-53;
  }

  static std::uint64_t mix(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31);
  }

  static std::uint64_t rotate_left(std::uint64_t word, int bits) {
    return (word << bits) | (word >> (64 - bits));
  }

  std::uint64_t next() {
    const std::uint64_t result = rotate_left(state_[0] + state_[3], 23) + state_[0];
    const std::uint64_t carried = state_[1] << 17;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= carried;
    state_[3] = rotate_left(state_[3], 45);
    return result;
  }

  std::array<std::uint64_t, 4> state_{};
};

}  // namespace nearstat

#endif
