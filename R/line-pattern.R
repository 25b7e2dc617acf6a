#' A pattern of events on a line
#'
#' Joins positions along a river or a genome, or events in time, to the interval in which they
#' were observed. The functions for a line call it for you when given a plain vector.
#'
#' # Dates and times
#'
#' Distances are in days for `Date`s, and in seconds for date-times. An interval of dates runs
#' from the start of its first day to the end of its last, and a date stands at noon.
#'
#' Text is read as numbers, or as ISO dates and times (`2024-03-01`, `2024-03-01T09:30:00Z`; UTC
#' unless an offset is given). A form like `01/03/2024` is read only if some value shows which
#' part is the day.
#'
#' # With no interval
#'
#' The first and last events become the ends, with a message, and the tests use the events between
#' them. That is exact, but blind to empty stretches at either end.
#'
#' # Rounding
#'
#' Recorded values tie, and ties look like clustering. The step to which values were rounded is
#' found from the data: a day for dates, or the lattice that numbers lie on. [line_nn_test()]
#' allows for it when it is coarse enough to matter.
#'
#' @param x The events, in any order: a vector of numbers, `Date`s, date-times or `difftime`s, or
#'   text for one of these; or a table of one such column. Missing values are dropped, with a
#'   warning.
#' @param interval The two ends of the stretch or period observed, of the same kind as `x`. For
#'   date-times they may be dates.
#' @param circular `TRUE` or `FALSE`: are the ends joined, as for angles or the time of day? A
#'   loop needs its `interval`, such as `c(0, 360)` or `c(0, 24)`.
#' @param resolution A number: the step to which values were rounded, in the unit of the
#'   distances, if you know it. 0 means not rounded.
#' @return A list of class `nearstat_line`, with `x` and `interval` as plain numbers, `type`
#'   (`"numeric"`, `"Date"` or `"POSIXct"`), `circular`, `ends_from_data`, and where known `unit`,
#'   `tz` and `resolution`. If values were dropped, `rows` has each event's place among the `n_rows`
#'   that were given. `as.data.frame()` gives `x` in its own class.
#' @inherit nn_dist references
#' @examples
#' line_pattern(c(12.5, 3.1, 40.2, 41), interval = c(0, 50))
#' line_pattern(c("2024-03-01", "2024-03-04", "2024-11-20"), c("2024-01-01", "2024-12-31"))
#' plot(line_pattern(c(23.5, 0.4, 1.1, 14), interval = c(0, 24), circular = TRUE))
#' @export
line_pattern <- function(x, interval = NULL, circular = FALSE, resolution = NULL) {
  check_given(missing(x), "x")
  circular <- if (!missing(circular)) check_flag(circular)
  if (!is.null(resolution)) resolution <- check_number(resolution, min = 0)
  build_line(x, interval, circular, resolution)
}

build_line <- function(x, interval = NULL, circular = NULL, resolution = NULL,
                       need_interval = TRUE) {
  X <- read_events(x)
  X$circular <- circular %||% X$circular %||% FALSE
  X$resolution <- resolution %||% X$resolution
  if (!is.null(interval)) {
    X[c("interval", "ends_from_data")] <- list(read_interval(interval, X), FALSE)
    check_events_inside(X)
  } else if (X$circular && !isFALSE(X$ends_from_data)) {
    abort(
      "interval", "A closed loop needs its {.arg interval}.",
      "Give, for instance, {.code c(0, 360)} for degrees or {.code c(0, 24)} for hours."
    )
  } else if (is.null(X$interval) && need_interval) {
    X[c("interval", "ends_from_data")] <- list(interval_from_events(X$x), TRUE)
  }
  new_line(X)
}

new_line <- function(fields) {
  order <- c("x", "interval", "type", "circular", "ends_from_data", "unit", "tz", "resolution")
  if (!is.null(fields$n_rows)) order <- c(order, "rows", "n_rows")
  structure(stats::setNames(fields[order], order), class = "nearstat_line")
}

interval_from_events <- function(x) {
  if (length(x) < 2 || min(x) == max(x)) {
    abort(
      if (length(x) < 2) "too_few_points" else "interval",
      "No interval was given, and there are not two distinct events to make one from.",
      "Give the two ends as {.arg interval}."
    )
  }
  inform(
    "interval",
    "No interval was given, so the first and last events are its ends, and tests use the
     events between them.",
    "If you know the stretch or period observed, give it as {.arg interval}."
  )
  range(x)
}

check_events_inside <- function(X) {
  slack <- 8 * line_tolerance(X)
  outside <- which(X$x < X$interval[1] - slack | X$x > X$interval[2] + slack)
  if (length(outside) > 0) {
    abort(
      "outside",
      "{length(outside)} event{?s} {?is/are} outside the interval {format_interval(X)}; the first
       is {format_events(X$x[outside[1]], X)}.",
      if (X$circular) "Bring them onto the loop with {.code %%}." else "Widen it, or drop them."
    )
  }
}

# The interval's ends, on the scale on which the events stand at `X$x`.
line_ends <- function(X) {
  if (X$type == "Date" && !X$ends_from_data) X$interval + c(-0.5, 0.5) else X$interval
}

line_length <- function(X) diff(line_ends(X))

line_tolerance <- function(X) 8 * .Machine$double.eps * max(abs(c(X$interval, X$x, 0)))

# The events that are uniform under the null hypothesis: not those that mark the ends.
free_events <- function(X, least = 2) {
  check_enough_points(X, least + 2 * X$ends_from_data)
  if (X$ends_from_data) X$x <- X$x[-c(which.min(X$x), which.max(X$x))]
  X
}

as_events <- function(values, X) {
  switch(X$type,
    Date = .Date(values),
    POSIXct = .POSIXct(values, X$tz),
    values
  )
}

format_events <- function(values, X) {
  if (X$type == "numeric") format_number(values, 7) else format(as_events(values, X))
}

format_interval <- function(X) paste(format_events(X$interval, X), collapse = " to ")

#' @export
print.nearstat_line <- function(x, ...) {
  cat("Pattern of ", format_counted(length(x$x), "event"), " on a ",
      if (x$circular) "closed loop" else "line", "\n", sep = "")
  cat_wrapped(paste0(
    "Interval: ", format_interval(x), if (x$ends_from_data) " (the first and last events)",
    ", length ", format_with_unit(format_number(line_length(x), 7), x$unit)
  ), exdent = 2)
  invisible(x)
}

#' @export
as.data.frame.nearstat_line <- function(x, ...) data.frame(x = as_events(x$x, x))
