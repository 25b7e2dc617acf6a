# Finds the events in whatever the user gave.

read_events <- function(x) {
  if (is_line(x)) {
    return(unclass(x))
  }
  column <- event_column(x)
  events <- read_line_values(column[[1]], names(column))
  if (anyNA(events$x)) {
    events <- drop_absent(events, which(is.na(events$x)), "missing value{?s} (the first is number")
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
  usable <- if (length(columns) == 1) columns else Filter(could_be_events, columns)
  if (length(usable) != 1) {
    abort(
      "columns", "Events on a line need one column, and the table has {length(columns)}.",
      if (length(usable) > 0) "Pass one of {.or {.val {names(usable)}}}."
    )
  }
  usable
}

could_be_events <- function(column) {
  is_column(column) && (is_numberlike(column) || looks_like_dates(column))
}
