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

format_size <- function(curves) format_counted(attr(curves, "n"), attr(curves, "noun") %||% "point")

print_some_rows <- function(curves, most = 20) {
  table <- as.data.frame(curves)
  rows <- seq_len(nrow(table))
  if (nrow(table) > most) rows <- round(seq(1, nrow(table), length.out = 9))
  print(table[rows, , drop = FALSE], digits = 4, row.names = FALSE)
  if (nrow(table) > most) {
    cat("(", length(rows), " of ", format_count(nrow(table)), " rows; as.data.frame() has all)\n",
        sep = "")
  }
  invisible(curves)
}
