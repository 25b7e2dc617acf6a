# Cells: how positions on a line are recorded. Each cell is a stretch, and has one value.
#
# A lattice has its `step`, its `size`, and the first of its `starts` and `values`. A table has all
# its `starts`, `stops` and `values`; nothing is recorded between one's stop and the next's start.

is_lattice <- function(cells) !is.null(cells[["size"]])

cell_count <- function(cells) cells[["size"]] %||% length(cells$values)

cell_field <- function(field, i, cells) {
  if (is_lattice(cells)) cells[[field]] + cells$step * (i - 1) else cells[[field]][i]
}

cell_value <- function(i, cells) cell_field("values", i, cells)

cell_start <- function(i, cells) cell_field("starts", i, cells)

cell_stop <- function(i, cells) if (is_lattice(cells)) cell_start(i + 1, cells) else cells$stops[i]

cell_span <- function(cells) c(cell_start(1, cells), cell_stop(cell_count(cells), cells))

cell_of <- function(x, cells) {
  # A value may stand at its cell's very start, give or take its last digits.
  i <- if (is_lattice(cells)) {
    floor((x - cells$starts) / cells$step + 1e-3) + 1
  } else {
    findInterval(x, cells$starts)
  }
  pmax(1, pmin(i, cell_count(cells)))
}

as_recorded <- function(x, cells) if (is.null(cells)) x else cell_value(cell_of(x, cells), cells)

is_open <- function(x, cells) {
  if (isTRUE(cells$has_closed)) x < cells$stops[cell_of(x, cells)] else rep(TRUE, length(x))
}

# The lattice through `anchor` that has every value in the interval. A value stands `lead` after
# its cell's start.
lattice_cells <- function(anchor, step, lead, X, seen) {
  ends <- line_ends(X)
  within <- c(ceiling((ends[1] - anchor) / step - 1e-3), floor((ends[2] - anchor) / step + 1e-3))
  # A loop's two ends are one place.
  if (X$circular && anchor + step * (within[2] + 1e-3) >= ends[2]) within[2] <- within[2] - 1
  held <- range(within[within[1] <= within[2]], floor((seen$at - anchor + lead) / step + 1e-3))
  first <- anchor + step * held[1]
  list(starts = first - lead, values = first, step = step, size = diff(held) + 1)
}

# Each of these distinct, sorted values stands for the stretch that is nearest to it.
nearest_cells <- function(values, ends) {
  margin <- if (length(values) > 1) diff(range(values)) / (length(values) - 1) else diff(ends)
  middles <- values[-1] - diff(values) / 2
  list(
    starts = c(values[1] - margin / 2, middles), stops = c(middles, max(values) + margin / 2),
    values = values, step = min(margin, diff(values))
  )
}

# The stretch in which the true positions lie. Where an end of the interval cuts a cell, that cell
# may have been observed in part, in whole or not at all: values from 0 to 100 can come from
# rounding, from counting, or from rounding down. The counts tell which.
observed_span <- function(cells, X, seen) {
  span <- cell_span(cells)
  size <- cell_count(cells)
  is_whole_loop <- X$circular && abs(diff(span) - line_length(X)) < 1e-3 * cells$step
  if (X$ends_from_data || is_whole_loop || size < 2) {
    return(span)
  }
  held <- cell_of(seen$at, cells)
  fit_end <- function(outer, inward, whole, end, none) {
    part <- max(0, (none - end) / (none - whole))
    if (part > 1 - 1e-3) {
      return(whole)
    }
    if (!is.null(X$bins)) {
      return(if (outer %in% cell_of(X$bins, cells)) whole else none)
    }
    beside <- outer + inward * seq_len(min(5, size - 1))
    rate <- max(0.5, sum(seen$counts[held %in% beside])) / length(beside)
    shares <- c(1, part, 0)
    fit <- stats::dpois(sum(seen$counts[held == outer]), rate * shares, log = TRUE)
    # Numbers are taken to be rounded to the nearest, unless the counts say otherwise.
    none + (whole - none) * shares[which.max(fit + c(0, 2 * (X$type == "numeric"), 0))]
  }
  ends <- line_ends(X)
  c(
    fit_end(1, 1, span[1], ends[1], cell_stop(1, cells)),
    fit_end(size, -1, span[2], ends[2], cell_start(size, cells))
  )
}
