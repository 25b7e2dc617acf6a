# The one reader of `mark =`: a measurement of each point.

# The `pattern` of the points that have the mark, their `values`, and the mark's `name`. If the
# values stand for dates or times, those are the `times`.
as_measured <- function(X, mark, window = NULL, interval = NULL, ...) {
  X <- read_beside_mark(X, mark, NULL, window, list(...), function(X, on_line) {
    if (on_line) {
      ignoring(placing_notes, as_line(X, interval, FALSE, ...))
    } else {
      as_fixed_places(X, window, interval, ...)
    }
  })
  if (is.matrix(mark)) mark <- drop(mark)
  check_enough_points(X, 4)
  column <- if (is.null(mark)) {
    only_measurement(as.list(check_marks_intact(X)$marks))
  } else {
    mark_column(X, mark, "mark", "marks", measurements_advice)
  }
  what <- name_column(column, "mark")
  # scale() gives a matrix of one column.
  given <- if (is.matrix(column[[1]])) drop(column[[1]]) else column[[1]]
  values <- as_measurements(given, what, X)
  absent <- which(is.na(values))
  if (length(absent) == length(values)) abort("marks", "{what} is missing for every point.")
  if (length(absent) > 0) {
    warn(
      "missing",
      "{what} is missing for {length(absent)} of {length(values)} points, which
       {cli::qty(length(absent))}{?is/are} left out, even as neighbours."
    )
    X <- drop_points(X, absent)
    values <- values[-absent]
    given <- given[-absent]
    check_enough_points(X, 4)
  }
  if (diff(range(values)) <= 1e-14 * max(abs(values))) {
    abort(
      "marks", "{what} is {format_number(values[1])} for every point, so there is nothing to test.",
      "Name a measurement that varies as {.arg mark}."
    )
  }
  # spatstat calls a lone mark "marks".
  list(
    pattern = X, values = values, name = c(setdiff(names(column), "marks"), "the mark")[1],
    times = if (inherits(given, c("Date", "POSIXt"))) given
  )
}

# The pattern or collection that `read(X, on_line)` makes. Where a table's other columns plainly
# hold the places, the `mark` is kept from it, so as not to be taken for a coordinate or a count.
read_beside_mark <- function(X, mark, by, window, options, read) {
  is_told <- any(c("coords", "counts", "along") %in% names(Filter(Negate(is.null), options)))
  is_named <- is_plain_table(X) && is_string(mark) && !is_told
  at <- if (is_named) match_name(mark, names(X)) else NA
  if (is.na(at) || !is_column(X[[at]])) {
    return(read(X, FALSE))
  }
  rest <- as.data.frame(X)[-at]
  on_line <- is.null(window) && !has_coordinates(X) && has_one_position(rest, by)
  if (!on_line && !has_coordinates(rest)) {
    return(read(X, FALSE))
  }
  add_mark <- function(part) {
    own <- stats::setNames(list(X[[at]][table_rows(part)]), names(X)[at])
    part$marks <- if (is.null(part$marks)) list2DF(own) else replace(part$marks, names(own), own)
    part
  }
  found <- read(rest, on_line)
  if (!is_collection(found)) {
    return(add_mark(found))
  }
  `attributes<-`(lapply(unclass(found), add_mark), attributes(found))
}

# Whether just one column of a table, apart from those of `by`, could say where the points are.
has_one_position <- function(table, by) {
  columns <- table[!tolower(names(table)) %in% tolower(if (is.character(by)) by)]
  sum(vapply(columns, could_be_events, NA)) == 1 && !any(vapply(columns, holds_pairs, NA))
}

# Nothing, if the mark had no name.
own_mark_name <- function(name) setdiff(name, "the mark")

check_type_or_mark <- function(has_types, mark) {
  if (has_types && !is.null(mark)) {
    abort(
      "argument", "Types and a {.arg mark} are two separate questions.",
      "Give one of them. To shuffle a mark within each type, give the types to
       {.code local_process(within =)}; to test one type's marks, take its {.fn subset}."
    )
  }
}

is_measurement <- function(values) {
  is_column(values) && (is.numeric(values) || inherits(values, c("Date", "POSIXt", "difftime")))
}

only_measurement <- function(marks) {
  found <- if (length(marks) == 1) marks else Filter(is_measurement, marks)
  if (length(found) == 0) {
    abort("marks", "{.arg X} has no mark of numbers to test.", measurements_advice(marks))
  }
  if (length(found) > 1) {
    abort(
      "marks", "{.arg X} has several marks that are measurements.",
      "Name {.or {.val {names(found)}}} as {.arg mark}."
    )
  }
  found
}

measurements_advice <- function(marks) {
  markup(list_marks(marks), "Name a column of numbers as {.arg mark}, or give a vector of them.")
}

as_measurements <- function(values, what, X) {
  if (!is_measurement(values)) refuse_as_measurement(values, what, table_rows(X))
  values <- as.double(plain_numbers(values))
  endless <- which(abs(values) > limits$coordinate)
  if (length(endless) > 0) {
    abort(
      "marks", "{what} is infinite or absurdly large in {format_rows(table_rows(X)[endless])}.",
      "Correct {cli::qty(length(endless))}{?it/them}, or set {?it/them} to NA. The
       logarithm of 0 is a common cause."
    )
  }
  values
}

refuse_as_measurement <- function(values, what, rows) {
  text <- if (is_text(values)) as.character(values)
  is_number <- !is.na(suppressWarnings(as.double(text)))
  words <- which(!is_number & !is_blank(text))
  if (length(text) > 0 && sum(is_number) > length(words)) {
    abort(
      "marks",
      if (length(words) > 0) {
        "{what} is text, since row {rows[words[1]]} holds {.val {text[words[1]]}}."
      } else {
        "{what} holds numbers as text."
      },
      "Correct any words, and convert it with {.code as.numeric(as.character(...))}."
    )
  }
  abort(
    "marks",
    if (is_categorical(values)) {
      "{what} holds categories, and a measurement must be numbers."
    } else {
      "{what} must hold numbers, not {describe(values)}."
    },
    "Give categories as {.arg type}, to {.fn nn_analysis} or {.fn type_test}."
  )
}
