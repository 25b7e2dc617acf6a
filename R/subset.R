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
#' `subset()` takes a [collection][nearstat_collection] too. `x[i]`, `head()` and `tail()` choose
#' points by their positions.
#'
#' @param x A pattern, in any space, or events on a line.
#' @param condition A logical expression, with a value for each point.
#' @param i Which points: their numbers, or a logical vector. Names give the fields of the list, as
#'   in `x[c("x", "y")]`.
#' @param ... Not used.
#' @return A pattern of the same class.
#' @examples
#' set.seed(1)
#' trees <- data.frame(x = runif(80), y = runif(80), dbh = rexp(80, 1 / 20))
#' X <- point_pattern(trees, window = c(0, 1, 0, 1))
#' subset(X, dbh > 10)
#' X[1:10]
#' subset(atresia_cases, x < as.Date("1953-01-01"))
#' @export
subset.nearstat_pattern <- function(x, condition, ...) {
  x <- check_pattern(x)
  condition <- one_condition(substitute(condition), eval(substitute(alist(...))))
  keep <- eval_condition(condition, point_columns(x), parent.frame())
  keep_points(x, which(check_condition(keep, length(x$x), space_of(x)$noun)))
}

#' @rdname subset.nearstat_pattern
#' @export
subset.nearstat_line <- subset.nearstat_pattern

#' @rdname subset.nearstat_pattern
#' @export
`[.nearstat_pattern` <- function(x, i, ...) {
  has_columns <- any(nzchar(eval(substitute(alist(...)))))
  if (missing(i) && !has_columns) {
    return(x)
  }
  n <- length(.subset2(x, "x"))
  if (has_columns) i <- NULL
  # As in x[names(x) != "marks"].
  if (is.character(i) || (is.logical(i) && length(i) == length(x) && length(i) != n)) {
    return(.subset(x, i))
  }
  if (!is_point_index(i, n)) {
    abort(
      "argument",
      "Points are chosen by one index: numbers up to {n}, or TRUE or FALSE for each of them.",
      "To choose them by their marks, use {.fn subset}."
    )
  }
  keep_points(check_pattern(x), seq_len(n)[i])
}

is_point_index <- function(i, n) {
  if (is.logical(i)) {
    return(length(i) == n && !anyNA(i))
  }
  is_plain_number(i) && isTRUE(all(abs(i) <= n)) && (all(i >= 0) || all(i <= 0))
}

#' @rdname subset.nearstat_pattern
#' @export
`[.nearstat_line` <- `[.nearstat_pattern`

# nolint start: object_name_linter. The generics' names are not ours.

#' @exportS3Method utils::head nearstat_pattern
head.nearstat_pattern <- function(x, n = 6, ...) x[utils::head(seq_along(x$x), n)]

#' @exportS3Method utils::tail nearstat_pattern
tail.nearstat_pattern <- function(x, n = 6, ...) x[utils::tail(seq_along(x$x), n)]

#' @exportS3Method utils::head nearstat_line
head.nearstat_line <- head.nearstat_pattern

#' @exportS3Method utils::tail nearstat_line
tail.nearstat_line <- tail.nearstat_pattern

# nolint end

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
  kept <- Map(function(X, keep) keep_points(X, which(keep)), X, split(keep[order(rows)], owner))
  attributes(kept) <- attributes(X)
  kept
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
