// The pairs within a distance, a few hundred at a time. No list of them all is ever held: one pass
// fills a batch, a second weighs it and a third adds it up, and none branches on the data.
#ifndef NEARSTAT_CORE_PAIRS_PAIR_BATCH_H
#define NEARSTAT_CORE_PAIRS_PAIR_BATCH_H

#include <algorithm>
#include <array>
#include <cstddef>

#include "../neighbours/lanes.h"
#include "../neighbours/pair.h"
#include "../neighbours/point_store.h"

namespace nearstat {

// Some of the pairs are beyond the distance that was asked for.
struct PairBatch {
  static constexpr std::size_t kSize = 512;
  static constexpr std::size_t kStep = 8;
  static_assert(kStep <= PointStore::kPadding);
  using Column = std::array<double, kSize + kStep>;

  Column dx{};
  Column dy{};
  Column dz{};  // Not in the plane.
  Column squared{};
  Column weight{};
  std::size_t count = 0;

  // A pass that goes this far has no odd end, and so is vectorised.
  std::size_t padded_count() const { return (count + kStep - 1) & ~(kStep - 1); }

  // Calls `body(i)` that far, compiled for wide lanes where the processor has them. A body must
  // not add to a product, which some lanes would fuse.
  template <class Body>
  void pass(const Body& body) const {
    run_on_lanes(Pass<Body>{body, padded_count()});
  }

  // Adds the steps from `centre` to the store's [begin, end), calling `empty()` whenever full.
  template <class Space, class Empty>
  [[gnu::always_inline]] void add(const StoreIn<Space>& store, std::size_t begin, std::size_t end,
                                  typename Space::Point centre, const Empty& empty) {
    while (begin < end) {
      const std::size_t taken = std::min(end - begin, kSize - count);
      append(store, begin, taken, centre);
      begin += taken;
      if (count == kSize) empty();
    }
  }

 private:
  template <class Body>
  struct Pass {
    Body body;
    std::size_t count;

    template <class Lanes>
    void run() const {
      const Body own = body;  // A local copy stays in registers.
      for (std::size_t first = 0, last = count; first < last; first += kStep) {
        for (std::size_t i = 0; i < kStep; ++i) own(first + i);
      }
    }
  };

  template <class Space>
  [[gnu::always_inline]] void append(const StoreIn<Space>& store, std::size_t begin,
                                     std::size_t size, typename Space::Point centre) {
    const double* const xs = store.x + begin;
    const double* const ys = store.y + begin;
    const std::size_t first = count;
    const auto put_two = [&](std::size_t i) {
      const Pair across = load_pair(xs + i) - both(centre.x);
      const Pair up = load_pair(ys + i) - both(centre.y);
      store_pair(across, &dx[first + i]);
      store_pair(up, &dy[first + i]);
      Pair lengths = squared_lengths(across, up);
      if constexpr (Space::kAxes == 3) {
        const Pair deep = load_pair(store.z + begin + i) - both(centre.z);
        store_pair(deep, &dz[first + i]);
        lengths = lengths + product(deep, deep);
      }
      store_pair(lengths, &squared[first + i]);
    };
    for (std::size_t i = 0; i < size; i += kStep) {
      put_two(i);
      put_two(i + 2);
      put_two(i + 4);
      put_two(i + 6);
    }
    count = first + size;
  }
};

}  // namespace nearstat

#endif
