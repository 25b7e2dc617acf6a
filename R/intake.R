# Converts the user's `X` to a pattern, so that no later code depends on the class that was passed.
# Their `...` are options of point_pattern() or line_pattern(), which always find a region.

# For a function that needs a feature: see has_feature().
as_spatial_with <- function(feature, X, window = NULL, need_window = TRUE) {
  check_given(missing(X), "X")
  X <- check_feature(as_spatial(X, window, need_window = FALSE), feature)
  if (need_window) check_pattern(with_region(X), uses_region = TRUE) else X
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
    X <- check_pattern(X, need_window)
  }
  if (need_window) with_region(X) else X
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
  if (length(set) > 0 && is_pattern(X)) {
    abort(
      "argument", "{.arg {set}} {?is/are} for building a pattern, and {.arg X} is one already.",
      "Give {cli::qty(set)}{?it/them} to {.fn {constructor}} instead."
    )
  }
  length(set) > 0
}

as_pattern_list <- function(X, window, interval, read) {
  check_given(missing(X), "X")
  if (is_many(X, interval) && (is.object(X) || !is.null(interval))) {
    X <- with_regions_only(as_collection(X, window, interval))
    window <- interval <- NULL
  }
  if (is.list(X) && !is.data.frame(X) && length(X) == 0) {
    abort("too_few_points", "{.arg X} is an empty list.", "Give one pattern or more.")
  }
  is_list <- is_pattern_list(X)
  patterns <- lapply(if (is_list) unname(X) else list(X), function(X) {
    with_region(read(X, window, interval))
  })
  if (!is_list) check_enough_points(patterns[[1]])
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

is_column <- function(x) {
  (is.atomic(x) || inherits(x, "POSIXlt")) && !is.null(x) && length(dim(x)) < 2 &&
    !inherits(x, c("sfg", "bbox"))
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

# A second set of points, brought into the space of X, and into its unit. `reader`: see spaces.R.
as_pattern_beside <- function(Y, X, arg = "Y", reader = "beside") {
  check_given(missing(Y), arg)
  refuse_unread_class(Y, "coordinates")
  space_of(X)[[reader]](Y, X, arg)
}
