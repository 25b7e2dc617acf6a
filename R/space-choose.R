# Which space the user's data are in, before they are a pattern. A line is recognised here, from the
# form of the data; three dimensions by read_points(); and the globe by choose_frame().

as_pattern <- function(X, window = NULL, interval = NULL, need_region = TRUE, ...,
                       seek_duplicates = TRUE) {
  check_given(missing(X), "X")
  options <- names(Filter(Negate(is.null), list(...)))
  # Counts in a table, and points along a route, are events; a vector with `y` is not.
  is_placed <- any(c("y", if (!is_column(X)) "coords") %in% options)
  on_line <- (is_line_data(X, window) && !is_placed) || any(c("counts", "along") %in% options)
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

as_line <- function(X, interval = NULL, need_interval = TRUE, ...) {
  check_given(missing(X), "X")
  if (has_options(X, list(...), "line_pattern")) {
    return(line_pattern(X, interval = interval, ...))
  }
  if (inherits(X, "nearstat_line") && is.null(interval)) {
    return(check_pattern(X))
  }
  build_line(X, interval, need_interval = need_interval)
}

# With an interval, a list of vectors is several patterns too.
is_many <- function(X, interval) if (is.null(interval)) is_several(X) else is_event_list(X)

is_line_data <- function(x, window = NULL) {
  # In a window, two columns of numbers are coordinates, whatever they are called.
  if (!is.null(window) && is_two_numbers(x)) {
    return(FALSE)
  }
  is_table <- is.matrix(x) || (is.data.frame(x) && !inherits(x, "sf"))
  inherits(x, "nearstat_line") || is_column(x) || (is_table && ncol(x) == 1) ||
    is_time_series(x) || holds_times(x)
}

# The same, for a `region` that is a window or an interval as X needs.
as_pattern_in <- function(X, region) {
  window <- if (!is_column(region) || length(region) != 2) region
  if (is_line_data(X, window)) as_line(X, region, FALSE) else as_spatial(X, region, FALSE)
}

# A pattern with no points, in a window or an interval.
as_empty_pattern <- function(region) {
  is_interval <- inherits(region, "nearstat_line") || (is_column(region) && length(region) == 2)
  if (is_interval) empty_line(region) else empty_pattern(study_window(region))
}

# A column of positions or dates beside one of types cannot be points in the plane.
as_typed_pattern <- function(X, window, interval, need_region = TRUE, ...) {
  holds_events <- is.null(window) && is.data.frame(X) && ncol(X) == 2 && !inherits(X, "sf") &&
    any(vapply(X, could_be_events, NA)) &&
    any(vapply(X, function(column) is_categorical(column) && !could_be_events(column), NA))
  if (holds_events) {
    return(as_line(X, interval, need_region, ...))
  }
  as_pattern(X, window, interval, need_region, ...)
}

# The collection that the constructor makes of `X`, with the options in `...`.
cut_for_analysis <- function(X, by, window, interval, type, mark, ...) {
  options <- names(Filter(Negate(is.null), list(...)))
  on_line <- !is.null(interval) || any(c("counts", "along", "circular") %in% options) ||
    (is.null(window) && !any(c("y", "coords") %in% options) && holds_events(X, by, type))
  has_options(NULL, list(...), if (on_line) "line_pattern" else "point_pattern")
  if (is_several(X)) by <- by %||% "pattern"
  build <- function(X, is_line = FALSE) {
    if (on_line || is_line) {
      line_pattern(X, interval = interval, ..., by = by)
    } else {
      point_pattern(X, window = window, ..., by = by)
    }
  }
  if (!is.null(mark)) {
    ignoring(placing_notes, read_beside_mark(X, mark, by, window, list(...), build))
  } else if (!is.null(type)) {
    with_types(type, ignoring(c("estimated_window", "duplicates"), build(X)))
  } else {
    build(X)
  }
}

# Whether a table holds events on a line, apart from the columns of `by` and `type`.
holds_events <- function(X, by, type) {
  if (is_sts(X) || !is.data.frame(X) || inherits(X, "sf") || !is.character(by)) {
    return(is_time_series(X))
  }
  rest <- as.data.frame(X)[!tolower(names(X)) %in% tolower(c(by, if (length(type) == 1) type))]
  is_bed(X) || holds_times(rest) || sum(vapply(rest, could_be_events, NA)) == 1
}

is_two_numbers <- function(x) {
  !is_sts(x) && identical(dim(x)[-1], 2L) && all(vapply(as.data.frame(x), is.numeric, NA))
}
