# The one way in for `X`. Nothing after these functions asks what class the user passed.
# Their `...` are options of point_pattern() or line_pattern(), which always find a region.

# For what is offered only in the plane.
as_planar <- function(X, window = NULL, need_window = TRUE) {
  check_given(missing(X), "X")
  X <- check_planar(as_spatial(X, window, need_window = FALSE))
  if (need_window) with_window(X) else X
}

# In the plane, in three dimensions or on the globe.
as_spatial <- function(X, window = NULL, need_window = TRUE, ..., seek_duplicates = TRUE) {
  check_given(missing(X), "X")
  if (has_options(X, list(...), "point_pattern")) {
    return(point_pattern(X, window = window, ...))
  }
  if (!inherits(X, "nearstat_pattern")) {
    X <- build_pattern(X, window = window, duplicates = if (seek_duplicates) "warn" else "keep")
  } else if (!is.null(window)) {
    X <- build_pattern(X, window = window, duplicates = "keep")
  } else {
    check_intact(X)
  }
  if (need_window) with_window(X) else X
}

as_line <- function(X, interval = NULL, need_interval = TRUE, ...) {
  check_given(missing(X), "X")
  if (has_options(X, list(...), "line_pattern")) {
    return(line_pattern(X, interval = interval, ...))
  }
  if (inherits(X, "nearstat_line") && is.null(interval)) {
    check_intact(X, "x")
    return(X)
  }
  build_line(X, interval, need_interval = need_interval)
}

# For the functions that work on a line too.
as_pattern <- function(X, window = NULL, interval = NULL, need_region = TRUE, ...,
                       seek_duplicates = TRUE) {
  check_given(missing(X), "X")
  options <- names(Filter(Negate(is.null), list(...)))
  # Counts in a table, and points along a route, are events; a vector with `y` is not.
  on_line <- (is_line_data(X) && !"y" %in% options) || any(c("counts", "along") %in% options)
  if (!is.null(if (on_line) window else interval)) {
    abort(
      "argument",
      "{.arg window} is for points in the plane, and {.arg interval} for events on a line.",
      "{.arg X} is {if (on_line) 'on a line' else 'not on a line'}."
    )
  }
  if (on_line) {
    return(as_line(X, interval, need_region, ...))
  }
  as_spatial(X, window, need_region, ..., seek_duplicates = seek_duplicates)
}

# Whether any option is set. Those that the constructor cannot apply to `X` are refused.
has_options <- function(X, options, constructor) {
  if (length(options) == 0) {
    return(FALSE)
  }
  known <- setdiff(names(formals(constructor)), c("x", "window", "interval", "..."))
  given <- names(options) %||% character(length(options))
  unknown <- setdiff(given, known)
  if (length(unknown) > 0 || anyDuplicated(given) > 0) {
    abort(
      "argument",
      if (length(unknown) > 0 && all(nzchar(unknown))) {
        "{.arg {unknown}} {?is not an argument/are not arguments} of this function, or of
         {.fn {constructor}}."
      } else {
        "Each option for {.fn {constructor}} must be named, and given once."
      },
      "{.fn {constructor}} takes {.arg {known}}."
    )
  }
  set <- given[!vapply(options, is.null, NA)]
  if (length(set) > 0 && inherits(X, c("nearstat_pattern", "nearstat_line"))) {
    abort(
      "argument", "{.arg {set}} {?is/are} for building a pattern, and {.arg X} is one already.",
      "Give {cli::qty(set)}{?it/them} to {.fn {constructor}} instead."
    )
  }
  length(set) > 0
}

as_spatial_list <- function(X, window = NULL) {
  check_given(missing(X), "X")
  if (is.object(X) && is_several(X)) {
    return(as_spatial_list(with_regions_only(as_collection(X, window))))
  }
  if (is.list(X) && !is.data.frame(X) && length(X) == 0) {
    abort("too_few_points", "{.arg X} is an empty list.", "Give one pattern or more.")
  }
  if (!is_pattern_list(X)) {
    X <- as_spatial(X, window)
    check_enough_points(X)
    return(list(X))
  }
  patterns <- lapply(unname(X), as_spatial, window = window)
  check_one_space(patterns)
  common_unit(patterns)
  patterns
}

common_unit <- function(patterns) {
  units <- unique(unlist(lapply(patterns, `[[`, "unit")))
  if (!all(vapply(units, function(unit) isTRUE(unit_ratio(unit, units[1]) == 1), NA))) {
    abort(
      "crs", "The patterns are in different units: {vapply(units, unit_label, '')}.",
      "Convert them to one unit."
    )
  }
  units[1]
}

is_line <- function(X) inherits(X, "nearstat_line")

is_column <- function(x) {
  (is.atomic(x) || inherits(x, "POSIXlt")) && !is.null(x) && length(dim(x)) < 2 &&
    !inherits(x, c("sfg", "bbox"))
}

is_line_data <- function(x) {
  is_table <- is.matrix(x) || (is.data.frame(x) && !inherits(x, "sf"))
  is_line(x) || is_column(x) || holds_counts(x) ||
    (is_table && ncol(x) == 1)
}

is_coordinate_table <- function(x) {
  if (is.matrix(x) || is.data.frame(x)) {
    return(TRUE)
  }
  is.list(x) && !is.object(x) && length(x) >= 2 && is_column(x[[1]]) && is_column(x[[2]])
}

is_pattern_list <- function(x) {
  single <- c("nearstat_pattern", "nearstat_line", "ppp", "pp3", "sfc", "sfg", "POSIXlt")
  is.list(x) && length(x) > 0 && !inherits(x, single) && !is_unread_class(x) &&
    !is_coordinate_table(x) && !is_column(x[[1]])
}

check_intact <- function(X, axes = space_of(X)$axes) {
  n <- length(X$x)
  for (values in .subset(X, axes)) {
    if (!is.double(values) || length(values) != n || !cpp_are_usable(values)) abort_damaged()
  }
  check_marks_intact(X)
}

check_marks_intact <- function(X) {
  for (mark in X$marks) if (NROW(mark) != length(X$x)) abort_damaged()
  X
}

abort_damaged <- function() {
  abort("damaged", "This pattern was altered by hand.", "Build it again from its coordinates.")
}
