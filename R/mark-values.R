# The one reader of `mark =`: a measurement of each point.

# The `pattern` of the points that have the mark, their `values`, and the mark's `name`.
as_measured <- function(X, mark, window = NULL, interval = NULL, ...) {
  X <- as_fixed_places(X, window, interval, ...)
  check_enough_points(X, 4)
  column <- if (is.null(mark)) {
    only_measurement(as.list(check_marks_intact(X)$marks))
  } else {
    mark_column(X, mark, "mark", "marks", measurements_advice)
  }
  what <- name_column(column, "mark")
  values <- as_measurements(column[[1]], what, X)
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
    check_enough_points(X, 4)
  }
  if (diff(range(values)) <= 1e-14 * max(abs(values))) {
    abort(
      "marks", "{what} is {format_number(values[1])} for every point, so there is nothing to test.",
      "Name a measurement that varies as {.arg mark}."
    )
  }
  # spatstat calls a lone mark "marks".
  list(pattern = X, values = values, name = c(setdiff(names(column), "marks"), "the mark")[1])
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
