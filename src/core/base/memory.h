// Large arrays that are written in scattered order.
#ifndef NEARSTAT_CORE_BASE_MEMORY_H
#define NEARSTAT_CORE_BASE_MEMORY_H

#include <cstddef>
#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace nearstat {

// Page faults and TLB misses can take half the time of a large search. This is
// only a hint, for memory not yet touched; where it is refused, nothing changes.
template <class T>
void prefer_huge_pages([[maybe_unused]] T* data, [[maybe_unused]] std::size_t count) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  void* start = data;
  std::size_t bytes = count * sizeof(T);
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr) {
    madvise(start, bytes - bytes % kHugePage, MADV_HUGEPAGE);
  }
#endif
}

// GCC takes a function that only prefetches for one that does nothing, unless it is inlined.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

// Uninitialised, so that the threads that fill it share the page faults.
template <class T>
class RawArray {
 public:
  T* reserve(std::size_t size) {
    if (size > capacity_) {
      data_.reset(new T[size]);
      capacity_ = size;
      prefer_huge_pages(data_.get(), size);
    }
    return data_.get();
  }

 private:
  std::unique_ptr<T[]> data_;
  std::size_t capacity_ = 0;
};

}  // namespace nearstat

#endif
