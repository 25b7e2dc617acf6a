#' Choose some of the points
#'
#' `subset()` keeps the points whose marks or coordinates meet a condition. The window or interval
#' stays as it is, so the result is the pattern of those points in the whole study region. To study
#' a part of the region, give that as `window` to [point_pattern()], with `outside = "drop"`.
#'
#' The condition may use the columns of `as.data.frame(x)`: the marks, and `x`, `y` and `z`, or on
#' the globe `longitude` and `latitude`. On a line `x` has the class of the events, so it compares
#' with dates. Points for which the condition is `NA` are left out.
#'
#' The points remember their rows, so `nn_dist(missing = "keep")` still lines up with the table.
#' `subset()` takes a [collection][nearstat_collection] too. A pattern is a list, so `x[i]` gives
#' its fields and not its points: choose those by position with `subset(x, seq_along(x) <= 10)`.
#'
#' @param x A pattern, in any space, or events on a line.
#' @param condition A logical expression, with a value for each point.
#' @param ... Not used.
#' @return A pattern of the same class.
#' @examples
#' set.seed(1)
#' trees <- data.frame(x = runif(80), y = runif(80), dbh = rexp(80, 1 / 20))
#' X <- point_pattern(trees, window = c(0, 1, 0, 1))
#' subset(X, dbh > 10)
#' subset(atresia_cases, x < as.Date("1953-01-01"))
#' @export
subset.nearstat_pattern <- function(x, condition, ...) {
  x <- check_pattern(x)
  condition <- one_condition(substitute(condition), eval(substitute(alist(...))))
  keep <- eval_condition(condition, point_columns(x), parent.frame())
  subset_points(x, which(check_condition(keep, length(x$x), space_of(x)$noun)))
}

#' @rdname subset.nearstat_pattern
#' @export
subset.nearstat_line <- subset.nearstat_pattern

# A pattern is a list of fields. An index that goes beyond them, or has a comma, is meant for
# points.
#' @export
`[.nearstat_pattern` <- function(x, i, ...) {
  is_beyond <- !missing(i) && (is.numeric(i) || is.logical(i)) && max(length(i), abs(i)) > length(x)
  if (nargs() > 2 || isTRUE(is_beyond)) {
    abort(
      "argument", "{.code x[i]} gives the fields of a pattern, not its points.",
      "Choose points with {.fn subset}, as in {.code subset(X, seq_along(x) <= 10)}."
    )
  }
  NextMethod()
}

#' @export
`[.nearstat_line` <- `[.nearstat_pattern`

#' @rdname nearstat_collection
#' @export
subset.nearstat_collection <- function(x, subset, ...) {
  env <- parent.frame()
  patterns <- summary(x)
  condition <- one_condition(substitute(subset), eval(substitute(alist(...))))
  own <- if (length(x) > 0) setdiff(names(point_columns(check_pattern(x[[1]]))), names(patterns))
  terms <- split_terms(condition)
  by_point <- vapply(terms, is_about_points, NA, own, patterns, env)
  all_of <- function(terms) Reduce(function(a, b) call("&", a, b), terms)
  if (!all(by_point)) {
    keep <- eval_condition(all_of(terms[!by_point]), patterns, env)
    x <- x[which(check_condition(keep, length(x), "pattern"))]
  }
  if (!any(by_point) || sum(pattern_sizes(x)) == 0) {
    return(x)
  }
  subset_each(x, all_of(terms[by_point]), env)
}

# The parts of `a & b & c`.
split_terms <- function(condition, operators = c("&", "(")) {
  if (!is.call(condition) || !deparse1(condition[[1]]) %in% operators) {
    return(list(condition))
  }
  do.call(c, lapply(as.list(condition)[-1], split_terms, operators))
}

# As all.vars(), but `limits$x` does not use a column `x`.
free_names <- function(term) {
  if (!is.call(term)) {
    return(all.vars(term))
  }
  is_field <- deparse1(term[[1]]) %in% c("$", "@")
  unlist(lapply(as.list(term)[if (is_field) 2 else -1], free_names))
}

# `arm == x` chooses patterns if the caller has an `x`, though the points have one too. In
# `x > 0.5`, which names nothing about the patterns, it is always the points'.
is_about_points <- function(term, columns, patterns, env) {
  if (!any(all.vars(term) %in% columns)) {
    return(FALSE)
  }
  for (used in lapply(split_terms(term, c("&", "|", "!", "(")), free_names)) {
    if (any(used %in% columns) && !any(used %in% names(patterns))) {
      return(TRUE)
    }
  }
  value <- tryCatch(suppressWarnings(eval(term, patterns, env)), error = function(error) NULL)
  !is.logical(value) || length(value) != nrow(patterns)
}

# The condition sees the points of all the patterns at once, in the table's order.
subset_each <- function(X, condition, env) {
  used <- c("x", "longitude", all.vars(condition))
  tables <- lapply(X, function(X) {
    columns <- point_columns(check_pattern(X))
    list2DF(Filter(is_column, columns[names(columns) %in% used]))
  })
  rows <- order(collection_rows(X))
  points <- stack_tables(X, tables)[rows, , drop = FALSE]
  keep <- check_condition(eval_condition(condition, points, env), length(rows), "point")
  owner <- factor(rep(seq_along(X), pattern_sizes(X)), seq_along(X))
  kept <- Map(function(X, keep) subset_points(X, which(keep)), X, split(keep[order(rows)], owner))
  attributes(kept) <- attributes(X)
  kept
}

# A few points, or points without their ties, would not show how they were rounded.
subset_points <- function(X, index) {
  keep_points(if (has_feature(X, "map")) with_known_rounding(X) else X, index)
}

# Those of as.data.frame(), as a list.
point_columns <- function(X) {
  columns <- c(space_of(X)$coordinates(X), check_marks_intact(X)$marks)
  if (!is.null(X[["type"]])) columns$x <- as_events(X$x, X)
  stats::setNames(columns, make.unique(names(columns)))
}

# It may be named `condition`, or `subset` as for a data frame. `others` are the other arguments.
one_condition <- function(condition, others) {
  names <- names(others) %||% character(length(others))
  unknown <- setdiff(names, c("condition", "subset", ""))
  if (length(unknown) > 0) {
    abort(
      "argument", "{.fn subset} takes a condition, and no {.arg {unknown}}.",
      "To compare a column with a value, write {.code ==}."
    )
  }
  given <- c(if (nzchar(deparse1(condition))) list(condition), others)
  if (length(given) != 1) {
    abort("argument", "{.fn subset} takes one condition.", "Join several with {.code &}.")
  }
  given[[1]]
}

eval_condition <- function(condition, columns, env) {
  withCallingHandlers(eval(condition, columns, env), error = function(error) {
    abort(
      "argument", "The condition failed: {conditionMessage(error)}",
      "It can use the columns {.val {names(columns)}}."
    )
  })
}

check_condition <- function(keep, count, noun) {
  if (!is.logical(keep) || length(keep) != count) {
    abort(
      "argument",
      "The condition must be TRUE or FALSE for each of the {format_counted(count, noun)}, not
       {describe(keep)}."
    )
  }
  keep
}
