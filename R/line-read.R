# Finds the events in whatever the user gave.

read_events <- function(x, interval = NULL) {
  if (inherits(x, "nearstat_line")) {
    if (!is.null(x$route) && !is.null(interval)) check_within_route(interval, x)
    return(unclass(check_intact(with_tag(x))))
  }
  column <- event_column(x)
  values <- column[[1]]
  if (are_date_numbers(column, interval)) values <- read_date_numbers(values, names(column))
  events <- c(read_line_values(values, names(column)), space = "line")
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
  events
}

# The events' column, in a list that names it.
event_column <- function(x) {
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
  usable <- vapply(columns, could_be_events, NA)
  if (sum(usable) > 1) usable[group_columns(columns, "line")] <- FALSE
  if (sum(usable) != 1) {
    abort(
      "columns", "Events on a line need one column, and the table has {length(columns)}.",
      if (any(usable)) "Pass one of {.or {.val {names(columns)[usable]}}}."
    )
  }
  warn_if_line_pooled(columns[!usable])
  columns[usable]
}

could_be_events <- function(column) {
  is_column(column) && (is_numberlike(column) || looks_like_dates(column))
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
    return(names_dates(names(column)))
  }
  inherits(interval, c("Date", "POSIXt")) || (is_text(interval) && looks_like_dates(interval))
}

names_dates <- function(names) {
  has_word(name_words(names), c("dates?", "datum", "fecha", "datetime"))
}
