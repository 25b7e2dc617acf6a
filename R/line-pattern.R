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
#' # Weeks and months
#'
#' These become the `Date`s on which they start, and set the `resolution`. Years stay numbers. In
#' `interval`, they stand for the whole week or month.
#'
#' | given as | read as |
#' |---|---|
#' | `2024-W01`, `2024w1`, `Week 1, 2024`; `2024-Q1` | ISO weeks, from Monday; quarters |
#' | `2024-05` | a month; a week if the column's name says so, or if several go beyond 12 |
#' | codes such as `202352` | weeks or months, as the column's name or else the values show |
#' | columns `year` and `week`, `month` or `quarter`; `year`, `month` and `day` | one date |
#' | a spreadsheet's day numbers, under a name with "date" in it | dates |
#' | a `ts`, or an `sts` of the package surveillance | counts, with a column `unit` if several |
#'
#' Codes that could be either weeks or months are an error. Numbers in a column called `position`
#' are never codes. A week 53 in a year that has no such ISO week shows another numbering: weeks
#' from Sunday if those fit, or else weeks that restart on 1 January. The weeks of a series follow
#' one another from its first, and a series with no calendar is numbered from 1.
#'
#' # Counts
#'
#' `counts` gives the number of events on each day, in each week, or at each position of `x`. In a
#' table of dates, weeks or years, a column with a name like `cases` is read so, with a message; so
#' is the only other column, if the dates all differ; and so is a [table()]. `"1,204"` is a number,
#' and `"<5"` is an error.
#'
#' * A date is taken as the start of its period. Periods may be uneven, each running to the next
#'   row's date. The interval runs, by default, from the first period to the end of the last.
#' * Periods that are not listed count as 0, with a message if the table lists no zero.
#' * A missing count is a period that was not observed, and is left out of the null model and the
#'   baseline. So is a week 53 that is the only week not listed.
#' * Rows of one period are summed, with a warning if they seem to be several districts, or if only
#'   some are missing. With `by`, each district has its own periods, and one with no cases stays.
#' * Counts that hardly ever fall get a warning, as they may be running totals. Those of an epidemic
#'   that is still growing ever faster cannot be told from new cases, except by the column's name.
#' * Times that are heaped on whole hours are simulated so.
#'
#' # Along a route
#'
#' With `along`, each point of `x` is moved to the nearest place on a river, road or coast, and its
#' position is the distance from the route's start. A message gives the furthest move. The route may
#' come in pieces, in any order and direction, but they must join end to end with no branch; it runs
#' the way of its first piece. A closed route is a loop. For longitude and latitude, positions are
#' in metres on the ground.
#'
#' # With no interval
#'
#' The first and last events become the ends, with a message, and the tests take those two as
#' fixed (Selkirk and Neave, 1984). That is valid, but blind to empty stretches at either end.
#'
#' # Rounding and calendars
#'
#' Recorded values tie, and ties look like clustering. So the tests work out how the events were
#' recorded and, when that is coarse enough to matter, say so and record their simulations in the
#' same way, under any null model. They recognise:
#'
#' | the events are | the simulations |
#' |---|---|
#' | numbers or times on a lattice, or dates | are rounded to its step |
#' | on one day of each week, or of any fixed number of days | fall in those weeks |
#' | on one day of each month, quarter or year | fall in those periods, by their lengths |
#' | never on some days of the week | avoid those days |
#' | date-times piled on midnight, or on another time of day | are local days, as the data become |
#' | any of these, with no ties where several are expected | are drawn until they all differ |
#'
#' The last row allows for duplicates removed with [unique()], but keep them if you can: they are
#' evidence. A step or calendar is inferred only if its chance of arising by accident is below 1 in
#' 1,000, and evenly spaced events are regular, not rounded. `resolution` overrides the inference.
#' For holidays, or for weekends that are quiet but not empty, give a [weighted_process()].
#'
#' @param x The events, in any order: a vector of numbers, `Date`s, date-times or `difftime`s, or
#'   text for one of these; or a table with one such column, whose others, if they vary, become
#'   `marks`; or a time series of counts.
#'   Missing values are dropped, with a warning. With `along`, points: see
#'   [point_pattern()].
#' @param interval The two ends of the stretch or period observed, of the same kind as `x`. For
#'   date-times they may be dates.
#' @param circular `TRUE` or `FALSE`: are the ends joined, as for angles or the time of day? A
#'   loop needs its `interval`, such as `c(0, 360)` or `c(0, 24)`.
#' @param resolution The step to which values were rounded, if you know it: a number in the unit of
#'   the distances, or a `difftime` or `units` object. 0 means not rounded. For dates, 1 means that
#'   any day is possible, and 30, 91 or 365 a calendar month, quarter or year.
#' @param counts Whole numbers or `NA`, one for each value of `x`; or the name of a column of `x`.
#' @param along A route: sf lines, or the outline of one sf polygon. It may not run over itself, and
#'   `interval` must lie within it.
#' @param by The names of columns, to make a pattern of each district or chromosome. The result is
#'   then a [collection][nearstat_collection], as it is for a list of vectors.
#' @return A list of class `nearstat_line`, with `x` and `interval` as plain numbers, `type`
#'   (`"numeric"`, `"Date"` or `"POSIXct"`), `circular`, `ends_from_data`, and where known `unit`,
#'   `tz`, `resolution` and `marks`. `x` has a value for each event, also when they came as counts;
#'   `bins` then has the positions that were listed, and `unobserved` those with no count. A
#'   pattern along a route has that `route`, and among its marks the distance that each point was
#'   `moved`. `as.data.frame()` gives `x` in its own class, and the marks.
#' @inherit line_nn_test references
#' @examples
#' line_pattern(c(12.5, 3.1, 40.2, 41), interval = c(0, 50))
#' line_pattern(c("2024-03-01", "2024-03-04", "2024-11-20"), c("2024-01-01", "2024-12-31"))
#' plot(line_pattern(c(23.5, 0.4, 1.1, 14), interval = c(0, 24), circular = TRUE))
#' line_pattern(as.Date("2024-01-01") + 7 * 0:5, counts = c(3, 0, 4, 12, 9, 2))
#' line_pattern(data.frame(year = 2024, week = 1:6, cases = c(3, 0, NA, 12, 9, 2)))
#' @export
line_pattern <- function(x, interval = NULL, circular = FALSE, resolution = NULL, counts = NULL,
                         along = NULL, by = NULL) {
  check_given(missing(x), "x")
  circular <- if (!missing(circular)) check_flag(circular)
  if (is.null(counts) && is_time_series(x)) {
    x <- series_table(x)
    counts <- "count"
  }
  if (!is.null(by) || is_event_list(x)) {
    return(collect_events(x, interval, circular, resolution, counts, along, by))
  }
  if (!is.null(along)) {
    x <- events_along(x, along, counts, is_whole = is.null(interval))
    counts <- NULL
  }
  build_line(x, interval, circular, resolution, counts = counts)
}

build_line <- function(x, interval = NULL, circular = NULL, resolution = NULL,
                       need_interval = TRUE, counts = NULL) {
  X <- read_line(x, interval, counts)
  warn_if_events_pooled(with_empty_rows(X), if (is_time_series(x)) X$marks else x)
  X <- place_line(X, interval, circular, resolution, need_interval)
  if (!is.null(X$listing) && !inherits(x, "table")) announce_counts(X, X$listing)
  new_line(X)
}

read_line <- function(x, interval, counts) {
  is_counted <- !is.null(counts) || holds_counts(x)
  if (is_counted) read_counts(x, counts, interval) else read_marked_events(x, interval)
}

announce_counts <- function(X, listing) {
  announce_missing_counts(listing, X)
  warn_if_running_totals(listing)
  if (length(X$x) > 0) announce_unlisted(X)
}

# Gives the events their interval, and what else the user said of them.
place_line <- function(X, interval, circular, resolution, need_interval) {
  X$circular <- circular %||% X$circular %||% FALSE
  resolution <- resolution %||% period_resolution(X)
  if (X$type == "numeric" && is.null(X$unit) && !is.null(unit_of(interval))) {
    X$unit <- assume_unit(interval, "interval", 1, TRUE)
  }
  if (!is.null(resolution)) {
    resolution <- as_quantity(resolution, X$unit, "resolution")
    X$resolution <- check_number(resolution, min = 0)
  }
  if (!is.null(interval)) {
    X[c("interval", "ends_from_data")] <- list(read_interval(interval, X), FALSE)
    check_events_inside(X)
    inside <- X$unobserved[is_in_interval(X$unobserved, X)]
    X$unobserved <- if (length(inside) > 0) inside
  } else if (X$circular && !isFALSE(X$ends_from_data)) {
    abort(
      "interval", "A closed loop needs its {.arg interval}.",
      "Give, for instance, {.code c(0, 360)} for degrees or {.code c(0, 24)} for hours."
    )
  } else if (is.null(X$interval) && !is.null(X$bins)) {
    X[c("interval", "ends_from_data")] <- list(interval_from_bins(X), FALSE)
  } else if (is.null(X$interval) && need_interval) {
    X[c("interval", "ends_from_data")] <- list(interval_from_events(X), TRUE)
  }
  X
}

# A table's other columns are marks, if they tell its events apart.
read_marked_events <- function(x, interval, is_counted = FALSE) {
  x <- join_date_parts(x)
  events <- read_events(x, interval, is_counted)
  if (is.data.frame(x) && ncol(x) > 1) {
    varies <- vapply(x, function(column) NROW(unique(column)) > 1, NA)
    is_mark <- column_labels(x) != events$column & varies
    marks <- as.data.frame(x)[table_rows(events), is_mark, drop = FALSE]
    if (any(is_mark)) events$marks <- renumber(marks)
  }
  events
}

new_line <- function(fields) {
  order <- c("x", "interval", "type", "circular", "ends_from_data", "unit", "tz", "resolution")
  optional <- c("rows", "n_rows", "marks", "bins", "unobserved", "route")
  order <- c(order, Filter(function(name) !is.null(fields[[name]]), optional))
  structure(c(stats::setNames(fields[order], order), space = "line"), class = "nearstat_line")
}

check_line_intact <- function(X) {
  is_flag <- function(value) isTRUE(value) || isFALSE(value)
  is_whole <- is.list(X) && is_string(X[["type"]]) && is_flag(X[["circular"]]) &&
    (is.null(c(X[["interval"]], X[["ends_from_data"]])) ||
       (is_numbers(X[["interval"]], 2) && is_flag(X[["ends_from_data"]])))
  if (is_whole) X else abort_damaged()
}

interval_from_events <- function(X) {
  x <- X$x
  if (length(x) < 2 || min(x) == max(x)) {
    abort(
      if (length(x) < 2) "too_few_points" else "interval",
      "No interval was given, and there are not two distinct events to make one from.",
      "Give the two ends as {.arg interval}."
    )
  }
  warn_if_strays(X)
  inform(
    "interval",
    "No interval was given, so the first and last events are its ends, and tests take those two
     as fixed.",
    "If you know the stretch or period observed, give it as `interval`."
  )
  range(x)
}

is_in_interval <- function(x, X) {
  slack <- 8 * line_tolerance(X)
  x >= X$interval[1] - slack & x <= X$interval[2] + slack
}

check_events_inside <- function(X) {
  outside <- which(!is_in_interval(X$x, X))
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

line_tolerance <- function(X) 8 * .Machine$double.eps * max(abs(X$interval %||% range(X$x, 0)))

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
  check_showable(x)
  cat("Pattern of ", format_counted(length(x$x), "event"), " on a ",
      if (x$circular) "closed loop" else "line",
      if (!is.null(x$route)) ", along a route", "\n", sep = "")
  interval <- if (!is.null(x$interval)) {
    paste0(
      format_interval(x), if (x$ends_from_data) " (the first and last events)", ", length ",
      format_length(line_length(x), x$unit, 7)
    )
  }
  cat_wrapped(paste("Interval:", interval %||% "none"), exdent = 2)
  if (!is.null(x$marks)) cat_wrapped(paste("Marks:", toString(names(x$marks))), exdent = 2)
  invisible(x)
}

#' @export
as.data.frame.nearstat_line <- function(x, ...) {
  check_showable(x)
  with_marks(data.frame(x = as_events(x$x, x)), x$marks)
}
