# Tables of curves: what estimates and envelopes share.

check_radii <- function(r) {
  r <- check_number(r, min = 0, max = limits$coordinate, several = TRUE)
  check_limit(length(r), limits$radii, "The number of distances", "Use a shorter {.arg r}.")
  r
}

default_radii <- function(reach, count = 513) seq(0, reach, length.out = count)

check_corrections <- function(correction, choices) {
  correction <- check_option(correction, c(choices, "all"), several = TRUE)
  if ("all" %in% correction) choices else correction
}

# The kernels take sorted, distinct radii. This gives their curves as columns, at `r` as it is.
at_radii <- function(r, names, estimate) {
  radii <- sort(unique(r))
  curves <- matrix(nan_to_na(estimate(radii)), length(radii), dimnames = list(NULL, names))
  curves[match(r, radii), , drop = FALSE]
}

nan_to_na <- function(values) replace(values, !is.finite(values), NA)

new_curves <- function(table, class, ...) {
  structure(table, ..., class = c(class, "nearstat_curves", "data.frame"))
}

#' @export
as.data.frame.nearstat_curves <- function(x, ...) {
  attributes(x) <- attributes(x)[c("names", "row.names")]
  class(x) <- "data.frame"
  x
}

# Selecting rows keeps the class and attributes. Selecting columns gives a plain data frame.
#' @export
`[.nearstat_curves` <- function(x, ...) {
  part <- as.data.frame(x)[...]
  if (is.data.frame(part) && identical(names(part), names(x))) {
    described <- setdiff(names(attributes(x)), c("names", "row.names"))
    attributes(part)[described] <- attributes(x)[described]
  }
  part
}

check_has_rows <- function(curves) {
  if (nrow(curves) == 0 || anyNA(curves$r)) {
    abort(
      "argument", "This table of curves has {if (nrow(curves) == 0) 'no rows' else 'missing r'}.",
      "Select some of its rows, with {.fn which} if the condition can be NA."
    )
  }
  curves
}

format_size <- function(curves) format_counted(attr(curves, "n"), attr(curves, "noun") %||% "point")

print_some_rows <- function(curves, most = 20) {
  table <- in_named_unit(curves)
  unit <- attr(curves, "unit")
  rows <- seq_len(nrow(table))
  if (nrow(table) > most) rows <- round(seq(1, nrow(table), length.out = 9))
  print(table[rows, , drop = FALSE], digits = 4, row.names = FALSE)
  notes <- c(
    if (nrow(table) > most) {
      paste(length(rows), "of", format_count(nrow(table)), "rows; as.data.frame() has all")
    },
    if (unit_multiplier(unit) != 1) {
      paste0("shown in ", unit_name(unit), ", though the object holds ", unit_label(unit))
    }
  )
  if (length(notes) > 0) cat_wrapped(paste0("(", paste(notes, collapse = "; "), ")"))
  invisible(curves)
}

# The table in the unit that sentences use: metres, for coordinates in units of 0.1 metres.
in_named_unit <- function(curves) {
  table <- as.data.frame(curves)
  multiplier <- unit_multiplier(attr(curves, "unit"))
  table$r <- multiplier * table$r
  is_estimate <- inherits(curves, "nearstat_estimate")
  kinds <- if (is_estimate) list(kind_of(curves)) else lapply(table$curve, curve_kind)
  if (length(kinds) > 0) {
    values <- setdiff(names(Filter(is.numeric, table)), "r")
    table[values] <- table[values] * multiplier^vapply(kinds, curve_power, 0, curves)
  }
  table
}
