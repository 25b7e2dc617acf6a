// The one place where R's description of a null model on a line becomes a process.
#ifndef NEARSTAT_LINE_PROCESSES_H
#define NEARSTAT_LINE_PROCESSES_H

#include <memory>

#include "convert.h"
#include "core/simulate/line_process.h"

namespace nearstat {

using LineProcessPointer = std::unique_ptr<LineProcess>;

// The axis borrows R's vectors, and the process borrows those and the axis.
Axis as_axis(const Rcpp::List& axis);
LineProcessPointer as_line_process(const Rcpp::List& recipe, const Axis& axis,
                                   const Execution& execution);
Events as_events(const Rcpp::List& tally);

}  // namespace nearstat

#endif
