// The one place where R's description of a null model on a line becomes a process.
#ifndef NEARSTAT_LINE_PROCESSES_H
#define NEARSTAT_LINE_PROCESSES_H

#include <memory>

#include "core/simulate/line_process.h"
#include "input.h"

namespace nearstat {

using LineProcessPointer = std::unique_ptr<LineProcess>;

// The axis borrows R's vectors, and the process borrows those and the axis.
Axis as_axis(Input axis);
LineProcessPointer as_line_process(Input recipe, const Axis& axis, const Execution& execution);
Events as_events(Input tally);

}  // namespace nearstat

#endif
