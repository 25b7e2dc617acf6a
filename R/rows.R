# Which rows of its table a pattern holds. Once a row has been dropped, `rows` has the row of each
# point and `n_rows` the size of the table; until then both are NULL.

table_rows <- function(X) X[["rows"]] %||% seq_along(X$x)

# For a pattern in any space, or for the points that will become one.
take_part <- function(X, index) {
  X[c("rows", "n_rows")] <- list(table_rows(X)[index], X$n_rows %||% length(X$x))
  X <- move_points(X, lapply(coordinates_of(X), `[`, index))
  if (!is.null(X$marks)) X$marks <- renumber(X$marks[index, , drop = FALSE])
  X
}

drop_points <- function(X, index) take_part(X, -index)

# The user's choice of points. An interval whose end has lost its event is an ordinary one.
keep_points <- function(X, index) {
  X <- take_part(check_marks_intact(X), index)
  if (isTRUE(X[["ends_from_data"]]) && !all(X$interval %in% X$x)) X$ends_from_data <- FALSE
  X
}

keep_rows <- function(X, points) {
  if (!is.null(points$n_rows)) X[c("rows", "n_rows")] <- points[c("rows", "n_rows")]
  X
}

renumber <- function(table) {
  row.names(table) <- NULL
  table
}

drop_missing <- function(points) {
  if (anyNA(coordinates_of(points), recursive = TRUE)) {
    absent <- which(Reduce(`|`, lapply(coordinates_of(points), is.na)))
    points <- drop_absent(
      points, absent,
      "Dropped {length(absent)} row{?s} with missing coordinates (the first is row {absent[1]})."
    )
  }
  check_coordinate_size(points$x, points$y)
  if (!is.null(points[["z"]])) check_coordinate_size(points$z, points$x)
  points
}

# `...` is the warning's first line.
drop_absent <- function(points, absent, ...) {
  if (length(absent) == length(points$x)) {
    abort(
      "coordinates", "Every point has a missing coordinate.",
      "Check that the right columns were read, and that they are not empty."
    )
  }
  warn(
    "missing", ...,
    "In {.fn nn_dist} and the other results for each point, {.code missing = \"keep\"} gives NA
     in their place."
  )
  drop_points(points, absent)
}

check_missing <- function(missing) check_option(missing, c("drop", "keep"))

# Rows that the result keeps need no warning.
allowing_missing <- function(missing, intake) {
  if (missing == "drop") intake else ignoring("missing", intake)
}

# `values` is a vector, matrix or data frame with a row for each point of `X`.
for_each_row <- function(values, X, missing) {
  if (missing == "drop" || is.null(X[["rows"]])) {
    return(values)
  }
  point <- match(seq_len(X$n_rows), intact_rows(X))
  if (is.null(dim(values))) values[point] else renumber(values[point, , drop = FALSE])
}

# Indices of points of `X`, as indices into what the user gave: a table's rows, or a pattern's
# points. With `missing = "keep"` they are always the table's rows.
index_given <- function(index, X, given, missing) {
  counts_points <- is_pattern(given) && missing == "drop"
  if (counts_points || is.null(X[["rows"]])) index else intact_rows(X)[index]
}

intact_rows <- function(X) {
  if (length(X$rows) != length(X$x)) abort_damaged()
  X$rows
}
