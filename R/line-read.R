# Finds the events in whatever the user gave.

# Beside the events, gives the label of their `column`.
read_events <- function(x, interval = NULL, is_counted = FALSE) {
  if (inherits(x, "nearstat_line")) {
    if (!is.null(x$route) && !is.null(interval)) check_within_route(interval, x)
    return(unclass(check_intact(with_tag(x))))
  }
  if (!is_counted && is_time_series(x)) {
    abort("coordinates", "A time series holds counts.", "Give {.fn line_pattern} of it.")
  }
  x <- join_date_parts(x)
  column <- event_column(x, is_counted)
  values <- column[[1]]
  label <- names(column)
  if (are_date_numbers(column, interval)) values <- read_date_numbers(values, label)
  is_placed <- is.data.frame(x) && length(group_columns(x, "line")) > 0
  period <- if (!is_placed && !is_plain_interval(interval)) infer_code_period(values, label)
  events <- c(read_line_values(values, label, period), space = "line", column = label)
  if (!is_column(x) && length(values) < nrow(x)) {
    events[c("rows", "n_rows")] <- list(seq_along(values), nrow(x))
  }
  if (anyNA(events$x)) {
    events <- drop_absent(
      events, which(is.na(events$x)),
      "Dropped {length(absent)} missing value{?s} (the first is number {absent[1]})."
    )
  }
  check_coordinate_size(events$x)
  # Weeks that restart each year have no step, so they are listed.
  if (identical(events$periods$numbering, "january")) {
    events$bins <- weeks_spanned(events$x, "january")
  }
  events
}

# Whether an interval shows its events to be plain numbers, and not codes such as 202352.
is_plain_interval <- function(interval) {
  is.numeric(interval) && (!is_plain_number(interval) || !are_codes(interval))
}

# The events' column, in a list that names it.
event_column <- function(x, is_counted = FALSE) {
  if (is_column(x)) {
    return(list(x = x))
  }
  if (!is.matrix(x) && !is.data.frame(x) || inherits(x, "sf")) {
    abort(
      "coordinates", "Events on a line cannot be read from {describe(x)}.",
      if (is.null(x)) "If that is a table's column, check its name." else
        "Give a vector of numbers, dates or times."
    )
  }
  diagnose_table(x)
  columns <- table_columns(x)
  names(columns) <- column_labels(columns)
  totals <- find_totals(columns)
  if (length(totals) > 0) columns <- lapply(columns, utils::head, -length(totals))
  if (length(columns) == 1) {
    return(columns)
  }
  if (is_bed(columns)) {
    inform("columns", "Each event is the start of a feature, from {.field {names(columns)[2]}}.")
    warn_if_line_pooled(columns[1], 1)
    return(columns[2])
  }
  chosen <- if (is_counted) period_column(columns) else case_column(columns)
  warn_if_line_pooled(columns[-chosen])
  columns[chosen]
}

usable_columns <- function(columns) {
  usable <- vapply(columns, could_be_events, NA)
  if (sum(usable) > 1) usable[group_columns(columns, "line")] <- FALSE
  which(usable)
}

# The column that says when or where the counts were made.
period_column <- function(columns) {
  found <- c(time_columns(columns), numbered_columns(columns, position_words))
  if (length(found) == 0) found <- usable_columns(columns)
  if (length(found) > 1) {
    # A week may be given by its first and last days, and the date of a download by every row.
    dated <- intersect(found, dated_columns(columns))
    if (length(dated) > 0) found <- dated
    sizes <- vapply(columns[found], count_values, 0)
    found <- found[sizes == max(sizes)]
    if (length(dated) > 0 && length(unique(lapply(columns[found], function(x) match(x, x)))) == 1) {
      found <- found[which.min(has_word(name_words(names(columns)[found]), "end(ing)?"))]
    }
    if (length(found) == 1 && sum(sizes > 1) > 1) {
      inform("columns", "The periods were taken from {.field {names(columns)[found]}}.")
    }
  }
  if (length(found) != 1) abort_event_columns(columns, found)
  found
}

# The column that says when or where each event was.
case_column <- function(columns) {
  dated <- dated_columns(columns)
  usable <- usable_columns(columns)
  if (length(dated) == 1 && length(numbered_columns(columns, position_words)) == 0) {
    check_line_list(columns, dated, usable)
    return(dated)
  }
  if (length(dated) > 1 || length(usable) != 1) abort_event_columns(columns, union(dated, usable))
  usable
}

# Beside dates, other numbers are marks, unless they could be counts.
check_line_list <- function(columns, dated, usable) {
  is_withheld <- function(x) is_text(x) && any(grepl("^<", x)) && is_countlike(x)
  numbers <- setdiff(union(usable, which(vapply(columns, is_withheld, NA))), dated)
  words <- name_words(names(columns)[numbers])
  is_open <- !has_word(words, c(uncounted_words, unlist(period_words))) & nzchar(words)
  is_running <- has_word(words, running_words)
  is_unclear <- any(is_running) || (any(is_open) && !any(has_word(words, person_words))) ||
    is_numbered_and_dated(columns)
  if (length(numbers) > 0 && (is_unclear || is_series(columns[dated]))) {
    abort_event_columns(columns, c(dated, numbers), if (any(is_running)) running_totals_advice)
  }
  if (any(is_open)) {
    inform(
      "columns", "Each row was read as one event, at its {.field {names(columns)[dated]}}.",
      "If a column holds the number of events, name it as {.arg counts}."
    )
  }
}

# Whether the two columns are a date and, say, the number of its day.
is_numbered_and_dated <- function(columns) {
  dated <- dated_columns(columns)
  length(columns) == 2 && length(dated) == 1 && length(numbered_columns(columns[-dated])) == 1
}

abort_event_columns <- function(columns, usable, advice = NULL) {
  has_numbers <- any(vapply(columns[usable], is_countlike, NA))
  abort(
    "columns", "Events on a line need one column, and the table has {length(columns)}.",
    if (has_numbers) "If one holds the number of events in each row, name it as {.arg counts}.",
    if (length(usable) > 0) {
      "For the events' positions, keep only one of {.or {.val {names(columns)[usable]}}}; or with
       {.fn read_pattern}, name it as {.arg coords}."
    },
    advice
  )
}

could_be_events <- function(column) {
  is_column(column) &&
    (is_numberlike(column) || looks_like_dates(column) || !is.null(marked_period(column)))
}

# The first columns of a BED file are a chromosome, a start and an end.
is_bed <- function(columns) {
  if (length(columns) < 3 || !is_plain_number(columns[[2]]) || !is_plain_number(columns[[3]])) {
    return(FALSE)
  }
  on_chromosomes <- any(grepl("^chr", first_text(columns[[1]]), ignore.case = TRUE)) ||
    (1 %in% group_columns(columns, "line") && has_word(name_words(names(columns)[2]), "start"))
  on_chromosomes && isTRUE(all(columns[[2]] <= columns[[3]] & columns[[2]] %% 1 == 0))
}

# Numbers stand for dates if the interval holds dates or, with no interval, if their name says so.
are_date_numbers <- function(column, interval) {
  if (!is.numeric(column[[1]]) || is.object(column[[1]])) {
    return(FALSE)
  }
  if (is.null(interval)) {
    return(names_dates(names(column)) || !is.null(named_period(names(column))))
  }
  inherits(interval, c("Date", "POSIXt")) || (is_text(interval) && looks_like_dates(interval))
}

holds_date_numbers <- function(column, label) {
  are_date_numbers(stats::setNames(list(column), label), NULL) &&
    is.object(suppressMessages(read_date_numbers(utils::head(column[!is.na(column)], 20), label)))
}

date_words <- c("dates?", "datum", "fecha", "datetime")

names_dates <- function(names) has_word(name_words(names), date_words)
