# Events that come as a count for each day, week or position.

# As read_marked_events(), with the table's `listing`: the position `x`, the `counts` and the
# `marks` of each row, and the `label` of the counts.
read_counts <- function(x, counts, interval) {
  label <- "counts"
  if (is.null(counts) && is_time_series(x)) {
    x <- series_table(x)
    counts <- "count"
  } else if (is.null(counts) && inherits(x, "table")) {
    counts <- as.vector(x)
    x <- names(x)
  } else if (is.null(counts)) {
    counts <- choose_count_column(x)
  }
  if (is.character(counts) && length(counts) == 1 && is.data.frame(x)) {
    column <- match_name(counts, names(x))
    if (is.na(column)) {
      abort("columns", "{.arg counts} must name one of {.val {names(x)}}, not {describe(counts)}.")
    }
    label <- column_labels(x)[column]
    counts <- x[[column]]
    x <- as.data.frame(x)[-column]
  }
  events <- read_marked_events(x, interval, is_counted = TRUE)
  counts <- check_event_counts(counts, events, label)
  if (identical(events$periods$numbering, "iso")) warn_if_calendar_years(events)
  listing <- list(x = events$x, counts = counts, marks = events$marks, label = label)
  c(with_weeks_not_listed(repeat_events(events, counts)), list(listing = listing))
}

# Week 1 may start in December. With the year of that day, it lands a year too early.
warn_if_calendar_years <- function(events) {
  runs <- rle(events$x)
  steps <- diff(runs$values)
  onward <- c(steps[-1], if (sum(steps != 7) == 1) 364 else 0)
  back <- which(steps == -357 & onward %in% c(364, 371))
  back <- back[runs$values[back + 1] == first_week(year_of(runs$values[back]), "iso")][1]
  if (!is.na(back)) {
    warn(
      "weeks",
      "Row {table_rows(events)[sum(runs$lengths[seq_len(back)]) + 1]} has week 1 of
       {as.character(year_of(runs$values[back]))} after week 52 of the same year, and was put at the
       start of that year.",
      "If it is the next year's first week, give it that year: {.code format(date, \"%G-W%V\")}."
    )
  }
}

choose_count_column <- function(x) {
  name <- names(x)[count_columns(x)]
  if (length(name) > 1) {
    abort(
      "columns", "Several columns could hold the counts: {.val {printable(name)}}.",
      "Name one, as in {.code counts = {deparse1(name[1])}}."
    )
  }
  inform(
    "counts", "The column {.val {name}} was read as the number of events on each date.",
    "If each row is one event, pass the column of dates alone."
  )
  name
}

# The counts of the rows that were kept.
check_event_counts <- function(counts, events, label = "counts") {
  rows <- events$n_rows %||% length(events$x)
  is_empty <- is.logical(counts) && all(is.na(counts))
  if (!(is_plain_number(counts) || is_text(counts) || is_empty) || length(counts) != rows) {
    abort(
      "argument",
      "{.arg counts} must be {rows} number{?s}, one for each position, not {describe(counts)}."
    )
  }
  kept <- table_rows(events)
  counts <- if (is_text(counts)) parse_counts(replace(counts, -kept, NA), label) else counts
  counts <- as.double(plain_numbers(counts))[kept]
  bad <- which(is.infinite(counts) | counts < 0 | counts != round(counts))[1]
  if (!is.na(bad)) {
    abort(
      "counts",
      "{.field {label}} must hold whole numbers, zero or more, but row {kept[bad]} has
       {counts[bad]}.",
      "Give numbers of events: not rates, averages or corrections.",
      if (grepl("^[1-9]\\d{0,2}\\.\\d{3}$", counts[bad])) {
        "If the point marks thousands, read the file with {.code dec = \",\"}."
      }
    )
  }
  if (length(counts) > 0 && all(is.na(counts))) {
    abort("counts", "Every count in {.field {label}} is missing.", "Check that it was read well.")
  }
  total <- sum(counts, na.rm = TRUE)
  check_limit(total, limits$points, "The number of events", "Analyse a part at a time.")
  counts
}

# Counts are whole, so the comma in 1,204 marks thousands. So does a point, unless all have one,
# or some have a decimal point.
parse_counts <- function(column, label) {
  text <- tidy_text(column)
  is_decimal <- all(grepl(".", text, fixed = TRUE) | is.na(text)) || any(grepl("\\.\\d\\d?$", text))
  marks <- if (is_decimal) "[, ']" else "[,. ']"
  is_grouped <- grepl(sprintf("^[1-9]\\d{0,2}(%s\\d{3})+$", marks), text)
  counts <- parse_numbers(ifelse(is_grouped, gsub(marks, "", text), text), label)
  check_read(
    !is.na(counts), text, label, "counts", "a count",
    "Put a number in the place of each, such as 2 for \"<5\"; or NA, to leave its period out."
  )
  counts
}

repeat_events <- function(events, counts) {
  listed <- listed_periods(events$x, counts)
  # Weeks that restart each year are on no lattice, so a few rows would not show them.
  if (length(listed$bins) < 0.9 * length(events$bins)) listed$bins <- events$bins
  events[names(listed)] <- listed
  counts[is.na(counts)] <- 0
  if (!is.null(events$marks)) events$marks <- list2DF(lapply(events$marks, rep, counts))
  events[c("x", "rows", "n_rows")] <- list(rep(events$x, counts), NULL, NULL)
  events
}

listed_periods <- function(x, counts) {
  unobserved <- sort(setdiff(x, x[!is.na(counts)]))
  list(bins = sort(unique(x)), unobserved = if (length(unobserved) > 0) unobserved)
}

# A table that has 52 weeks in every year did not find the 53rd empty.
with_weeks_not_listed <- function(events) {
  numbering <- events$periods$numbering
  if (is.null(numbering) || numbering == "january") {
    return(events)
  }
  lacking <- setdiff(weeks_spanned(events$bins, numbering), events$bins)
  years <- year_of(lacking)
  is_53rd <- lacking == first_week(years, numbering) + 364 & has_53_weeks(years, numbering)
  if (length(lacking) > 0 && all(is_53rd)) {
    inform(
      "weeks",
      "The table lists every week but week 53 of {as.character(years)}, which was taken as not
       observed.",
      "If nothing happened then, add it with a count of 0."
    )
    events$bins <- sort(c(events$bins, lacking))
    events$unobserved <- sort(c(events$unobserved, lacking))
  }
  events
}

# What was made of the missing counts among the rows of X.
announce_missing_counts <- function(listing, X) {
  missing <- listing$x[is.na(listing$counts)]
  if (!is.null(X$interval)) missing <- missing[is_in_interval(missing, X)]
  unobserved <- intersect(X$unobserved, missing)
  partial <- sort(setdiff(missing, unobserved))
  if (length(unobserved) > 0) {
    inform(
      "unobserved",
      "The count is missing for {format_periods(unobserved, X)}. What is missing was taken as not
       observed, and the tests leave it out.",
      "If nothing happened there, give 0."
    )
  }
  if (length(partial) > 0) {
    warn(
      "partial_counts",
      "Some but not all of the counts are missing for {format_periods(partial, X)}. The others were
       summed, so those sums may be low.",
      "Keep the series apart with {.arg by}; or, to leave such a sum out, make all its counts NA."
    )
  }
}

format_periods <- function(positions, X) {
  count <- format_counted(length(positions), if (X$type == "numeric") "position" else "period")
  paste0(count, ", the first at ", format_events(positions[1], X))
}

# With an event for each row that has none, so that a district with no cases is seen too.
with_empty_rows <- function(X) {
  if (!any(X$listing$counts %in% c(0, NA)) || is.null(X$marks)) {
    return(X)
  }
  times <- pmax(X$listing$counts, 1, na.rm = TRUE)
  X$x <- rep(X$listing$x, times)
  X$marks <- list2DF(lapply(X$listing$marks, rep, times))
  X
}

take_listing <- function(listing, index) {
  listing[c("x", "counts")] <- lapply(listing[c("x", "counts")], `[`, index)
  replace(listing, "marks", list(lapply(listing$marks, take_rows, index)))
}

# The part of `whole`, a pattern of counts, that has the rows in `listing`. Where those are too few
# to show their periods, it takes the `step` of the whole's, or failing that all its periods.
with_own_periods <- function(X, listing, whole, step) {
  own <- listed_periods(listing$x, listing$counts)
  added <- if (!is.null(whole$periods)) setdiff(whole$unobserved, whole$listing$x)
  X$unobserved <- if (length(c(own$unobserved, added)) > 0) sort(c(own$unobserved, added))
  gaps <- diff(own$bins)
  share <- mean(abs(gaps / stats::median(gaps) - 1) <= 0.3)
  is_shown <- length(gaps) >= 3 && share >= (if (length(gaps) < 8) 1 else 0.7)
  if (length(own$bins) + length(added) < length(whole$bins) && (is_shown || !is.null(step))) {
    X$bins <- sort(c(own$bins, added))
    if (!is_shown) X$resolution <- X$resolution %||% step
  }
  X
}

# The `resolution` that would give the periods of a pattern of counts, if any would.
period_step <- function(X) {
  bins <- find_bins(replace(X, "unobserved", list(NULL)), list(at = X$bins))
  if (is_lattice(bins)) {
    bins$step
  } else if (!is.null(bins) && !isTRUE(bins$given) && !isTRUE(bins$has_closed)) {
    stats::median(bins$stops - bins$starts)
  }
}

# From the start of the first row's bin to the end of the last's.
interval_from_bins <- function(X) {
  if (length(X$bins) < 2) {
    abort(
      "interval", "No interval was given, and there are not two positions to make one from.",
      "Give the two ends as {.arg interval}."
    )
  }
  X[c("interval", "ends_from_data", "unobserved")] <- list(range(X$bins), FALSE, NULL)
  bins <- find_bins(X, list(at = X$bins))
  span <- if (is.null(bins)) X$interval else bin_span(bins)
  if (identical(X$periods$numbering, "january")) span[2] <- period_end(max(X$bins), X$periods) + 0.5
  if (X$type == "Date" && !is.null(bins)) span + c(0.5, -0.5) else span
}
