// A process whose points are independent, so that one of them can be drawn again by itself.
#ifndef NEARSTAT_CORE_SIMULATE_SCATTER_H
#define NEARSTAT_CORE_SIMULATE_SCATTER_H

#include <cstddef>

#include "process.h"

namespace nearstat {

template <class Space>
class ScatterIn : public ProcessIn<Space> {
 public:
  // A new place for point i of a sample.
  virtual typename Space::Point place(std::size_t i, Random& random) const = 0;
};

using Scatter = ScatterIn<Plane>;

}  // namespace nearstat

#endif
