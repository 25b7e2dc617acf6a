// Vectors of doubles as wide as the processor has, chosen at run time. Every width gives the same
// results. Wide vectors are passed only by reference, as their calling convention depends on the
// instruction set.
#ifndef NEARSTAT_CORE_BASE_LANES_H
#define NEARSTAT_CORE_BASE_LANES_H

#include <cmath>
#include <cstddef>

#include "pair.h"

// GCC for Windows does not align the stack for vectors of more than two lanes.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32) && !defined(NEARSTAT_SCALAR)
#define NEARSTAT_WIDE_LANES
#endif

namespace nearstat {

#if defined(__GNUC__) && !defined(NEARSTAT_SCALAR)
using NarrowLanes = Pair;
inline void root_lanes(Pair& values) { values = roots(values); }
#else
using NarrowLanes = double;
inline void root_lanes(double& value) { value = std::sqrt(value); }
#endif

// As product() does, these keep the square from being fused with a sum.
inline void square_lanes(NarrowLanes& values) { values = product(values, values); }

#ifdef NEARSTAT_WIDE_LANES

using FourLanes = double __attribute__((vector_size(4 * sizeof(double))));
using EightLanes = double __attribute__((vector_size(8 * sizeof(double))));

[[gnu::target("avx2")]] inline void square_lanes(FourLanes& values) {
  FourLanes result = values * values;
  __asm__("" : "+x"(result));
  values = result;
}

[[gnu::target("avx512f")]] inline void square_lanes(EightLanes& values) {
  EightLanes result = values * values;
  __asm__("" : "+v"(result));
  values = result;
}

[[gnu::target("avx2")]] inline void root_lanes(FourLanes& values) {
  __asm__("vsqrtpd %0, %0" : "+x"(values));
}

template <class Kernel>
[[gnu::target("avx2"), gnu::flatten]] void run_on_four_lanes(const Kernel& kernel) {
  kernel.template run<FourLanes>();
}

template <class Kernel>
[[gnu::target("avx512f"), gnu::flatten]] void run_on_eight_lanes(const Kernel& kernel) {
  kernel.template run<EightLanes>();
}

#endif

// Calls `kernel.run<Lanes>()`. All that it does with the lanes must be inlined.
template <int Most = 8, class Kernel>
void run_on_lanes(const Kernel& kernel) {
#ifdef NEARSTAT_WIDE_LANES
  if constexpr (Most >= 8) {
    if (__builtin_cpu_supports("avx512f")) return run_on_eight_lanes(kernel);
  }
  if (Most >= 4 && __builtin_cpu_supports("avx2")) return run_on_four_lanes(kernel);
#endif
  kernel.template run<NarrowLanes>();
}

// Loops that go this many at a time have no odd end, and so are vectorised.
constexpr std::size_t kLaneStep = 16;

template <class Body>
struct LaneLoop {
  Body body;
  std::size_t count;

  template <class Lanes>
  void run() const {
    const Body own = body;  // A local copy stays in registers.
    for (std::size_t first = 0, last = count; first < last; first += kLaneStep) {
      for (std::size_t i = 0; i < kLaneStep; ++i) own(first + i);
    }
  }
};

// Calls `body(i)` up to `count`, and on to the next multiple of kLaneStep. A body must not add to a
// product, which some lanes would fuse.
template <class Body>
void loop_on_lanes(std::size_t count, const Body& body) {
  run_on_lanes(LaneLoop<Body>{body, count});
}

}  // namespace nearstat

#endif
