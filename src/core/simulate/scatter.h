// A process whose points are independent, so that one of them can be drawn again by itself.
#ifndef NEARSTAT_CORE_SIMULATE_SCATTER_H
#define NEARSTAT_CORE_SIMULATE_SCATTER_H

#include <cstddef>

#include "process.h"

namespace nearstat {

class Scatter : public PlanarProcess {
 public:
  // A new place for point i of a sample.
  virtual Point place(std::size_t i, Random& random) const = 0;
};

}  // namespace nearstat

#endif
