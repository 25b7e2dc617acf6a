# The column that an argument such as `type`, `mark` or `within` stands for.

# `given` is the name of a mark, or a value for each point or each row of the table. The result is a
# list of the values, which is named if they are a mark. Errors have the `class`, and end with
# `advise(marks)`.
mark_column <- function(X, given, arg, class, advise) {
  marks <- as.list(check_marks_intact(X)$marks)
  if (is.character(given) && length(given) == 1) {
    found <- match_name(given, names(marks))
    if (is.na(found)) abort(class, "{.arg X} has no mark called {.val {given}}.", advise(marks))
    return(marks[found])
  }
  if (is_column(given) && length(given) %in% X$n_rows) given <- given[intact_rows(X)]
  if (!is_column(given) || length(given) != length(X$x)) {
    abort(
      class,
      "{.arg {arg}} must be the name of a mark, or a value for each of the {length(X$x)} points, not
       {describe(given)}."
    )
  }
  list(given)
}

# How a message begins that is about such a column.
name_column <- function(column, arg) {
  name <- names(column)
  if (is.null(name)) paste0("`", arg, "`") else paste("The mark", dQuote(name, FALSE))
}

list_marks <- function(marks) {
  markup(if (length(marks) == 0) "It has no marks." else "Its marks are {.val {names(marks)}}.")
}

# A test that keeps the places needs neither a region nor distinct places, so it is spared these.
placing_notes <- c("duplicates", "estimated_window", "interval")

# The pattern, for such a test.
as_fixed_places <- function(X, window = NULL, interval = NULL, ...) {
  ignoring(placing_notes, as_typed_pattern(X, window, interval, FALSE, ...))
}
