# Events that come as a count for each day, week or position.

count_words <- c(
  "n", "counts?", "cases", "events", "deaths", "freq", "frequency", "incidence", "total", "number",
  "admissions", "visits", "reports"
)
uncounted_words <- c(
  "id", "age", "row", "index", "x", "code", "no", "(case|patient|record|serial|house) number",
  "^(day|week|month|year|case)( number)?$", "cum(ulative)?"
)

holds_counts <- function(x) {
  (inherits(x, "table") && length(dim(x)) == 1) || !is.null(count_column(x))
}

# In a table of one column of dates and one of numbers, the latter if it holds counts: if its name
# says so, or if the dates all differ and nothing says otherwise.
count_column <- function(x) {
  if (!is.data.frame(x) || inherits(x, "sf") || nrow(x) == 0) {
    return(NULL)
  }
  numbers <- which(vapply(x, function(column) is.numeric(column) && !is.object(column), NA))
  dates <- if (length(numbers) == 1) which(vapply(x, is_dates, NA))
  if (length(dates) != 1) {
    return(NULL)
  }
  name <- name_words(names(x)[numbers])
  is_count <- has_word(name, count_words) || (ncol(x) == 2 && could_count(x[[numbers]], x[[dates]]))
  if (is_count && !has_word(name, uncounted_words)) numbers
}

could_count <- function(values, dates) {
  anyDuplicated(dates) == 0 && all(values >= 0 & values == round(values), na.rm = TRUE) &&
    !isTRUE(all(diff(values) == 1))
}

is_dates <- function(column) {
  inherits(column, c("Date", "POSIXt")) ||
    (is_text(column) && is_column(column) && looks_like_dates(column))
}

read_counts <- function(x, counts, interval) {
  if (is.null(counts) && inherits(x, "table")) {
    counts <- as.vector(x)
    x <- names(x)
  } else if (is.null(counts)) {
    counts <- names(count_column(x))
    inform(
      "counts", "The column {.val {counts}} was read as the number of events on each date.",
      "If each row is one event, pass the column of dates alone."
    )
  }
  if (is.character(counts) && length(counts) == 1 && is.data.frame(x)) {
    column <- match(counts, names(x))
    if (is.na(column)) {
      abort("columns", "{.arg counts} must name one of {.val {names(x)}}, not {describe(counts)}.")
    }
    counts <- x[[column]]
    x <- x[-column]
  }
  events <- read_marked_events(x, interval)
  repeat_events(events, check_event_counts(counts, events))
}

# The counts of the rows that were kept.
check_event_counts <- function(counts, events) {
  rows <- events$n_rows %||% length(events$x)
  if (!is_plain_number(counts) || length(counts) != rows) {
    abort(
      "argument",
      "{.arg counts} must be {rows} number{?s}, one for each position, not {describe(counts)}."
    )
  }
  counts <- as.double(counts)[table_rows(events)]
  bad <- which(!is.finite(counts) | counts < 0 | counts != round(counts))[1]
  if (!is.na(bad)) {
    abort(
      "counts",
      "{.arg counts} must be whole numbers, zero or more, but row {table_rows(events)[bad]} has
       {counts[bad]}.",
      if (is.na(counts[bad])) {
        "If nothing happened there, give 0. If nobody looked, give 0, and a rate of 0 in
         {.fn weighted_process}."
      } else {
        "Give numbers of events: not rates, averages or corrections."
      }
    )
  }
  check_limit(sum(counts), limits$points, "The number of events", "Analyse a part at a time.")
  counts
}

repeat_events <- function(events, counts) {
  events$bins <- sort(unique(events$x))
  if (!is.null(events$marks)) events$marks <- list2DF(lapply(events$marks, rep, counts))
  events[c("x", "rows", "n_rows")] <- list(rep(events$x, counts), NULL, NULL)
  events
}

# From the start of the first row's bin to the end of the last's.
interval_from_bins <- function(X) {
  if (length(X$bins) < 2) {
    abort(
      "interval", "No interval was given, and there are not two positions to make one from.",
      "Give the two ends as {.arg interval}."
    )
  }
  X[c("interval", "ends_from_data")] <- list(range(X$bins), FALSE)
  bins <- find_bins(X, list(at = X$bins))
  span <- if (is.null(bins)) X$interval else bin_span(bins)
  if (X$type == "Date" && !is.null(bins)) span + c(0.5, -0.5) else span
}
