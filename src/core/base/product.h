// A product that is rounded before it is used. Where the processor can, compilers fuse a * b + c
// into one step; then x * x + y * y differs from y * y + x * x, and a * b - b * a from 0.
// Use it for sums of products that are compared exactly: ties, and the side of a line.
#ifndef NEARSTAT_CORE_BASE_PRODUCT_H
#define NEARSTAT_CORE_BASE_PRODUCT_H

namespace nearstat {

// The empty statements cost no instruction, but hide from the compiler where the value came from.
template <class Number>
inline Number product(Number a, Number b) {
  Number result = a * b;
#ifdef __GNUC__
#if defined(__aarch64__)
  __asm__("" : "+w"(result));
#elif defined(__x86_64__) && (defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__))
  __asm__("" : "+x"(result));
#elif !defined(__x86_64__)
  __asm__("" : "+m"(result));
#endif
#endif
  return result;
}

}  // namespace nearstat

#endif
