#' Many patterns: the images, plots or districts of a study
#'
#' A collection holds the patterns of one study, and a table that describes them. Every test takes
#' one, and gives a row for each pattern: see [nearstat_results]. [compare_groups()] asks whether
#' groups of them differ.
#'
#' # Making one
#'
#' Give `by` to [point_pattern()], [read_pattern()], [line_pattern()] or [nn_analysis()].
#'
#' | `by` | the patterns | their windows |
#' |---|---|---|
#' | names of columns | one for each combination of values | from `window`, or `interval` |
#' | a vector, with a value for each row | one for each value | the same |
#' | sf polygons | one for each row, even if it is empty | the polygons |
#' | a number | squares of that side, from the window's lower left | cut to `window` |
#'
#' A pattern is named by its values, joined with dots. `window` may be one region for all, a list
#' that is named by the patterns, or polygons or vertices that have the columns of `by`. If it is
#' left out, each pattern's own is estimated, with one warning for all. `interval` may be one for
#' all or a named list. A point on a border between polygons or squares belongs to one of them.
#' A pattern whose counts are all 0, or whose points were all dropped, is kept if it has a region.
#'
#' Labels are the same if they differ only in the spaces around them, in the kind or number of
#' spaces between their words, or in how their accents are encoded. Those that differ only in case
#' stay apart, with a message. So it is for types, groups and subjects too.
#'
#' Columns that are constant within every pattern, such as the patient and the treatment, describe
#' the patterns and come along into each table of results. So do the columns of the polygons.
#'
#' The tests also take a list of patterns, or a spatstat hyperframe, whose other columns describe
#' them. [point_pattern()] makes a collection of a hyperframe or a `solist`. It does so of a plain
#' list if `by` is a string, which names the column that is to hold the list's names.
#'
#' # Using one
#'
#' A collection is a named list: `X[[1]]` is a pattern, and `X[1:3]` and
#' `subset(X, treatment == "drug" & n > 10)` are collections. A condition on marks or coordinates,
#' as in `subset(X, type == "T cell")`, chooses points within each pattern: see
#' [subset.nearstat_pattern()]. The two kinds can be joined with `&`. [nn_dist()], [nn_which()],
#' [nn_chains()] and [boundary_dist()] look within each pattern, and answer in the order of the
#' table's rows. [clark_evans()] gives a row for each pattern. [g_est()], [k_est()] and the other
#' curves pool the patterns into one estimate. For anything else, use [lapply()]. Each pattern can
#' have its own controls or sites: see [null_models].
#'
#' @param x,object A collection.
#' @param i Which patterns: their numbers or names, or a logical vector.
#' @param subset A logical expression in the columns of `summary(x)`, or of `as.data.frame(x)`.
#' @param most A whole number: how many patterns to draw, at most.
#' @param main A string: the title.
#' @param ... Passed to each pattern's [plot()], as with `mark`; the other methods ignore it.
#' @return A list of class `nearstat_collection`. `summary()` gives a data frame with each
#'   `pattern`'s name, its describing columns and its size `n`. `as.data.frame()` has a row for each
#'   point, in the table's order.
#' @examples
#' set.seed(1)
#' trees <- data.frame(plot = rep(1:4, each = 30), x = runif(120, 0, 20), y = runif(120, 0, 20))
#' trees$soil <- ifelse(trees$plot > 2, "clay", "sand")
#' plots <- point_pattern(trees, window = c(0, 20, 0, 20), by = "plot")
#' plots
#' plot(subset(plots, soil == "clay"))
#' trees$nearest <- nn_dist(plots)
#' clark_evans_test(plots, nsim = 999)
#' @name nearstat_collection
NULL

# `design` has a row for each pattern. `is_map` says that the windows make up a map, and
# `in_table` that the patterns' `rows` count the rows of one table.
new_collection <- function(patterns, design = NULL, is_map = FALSE, in_table = FALSE) {
  structure(
    patterns,
    design = design %||% list2DF(nrow = length(patterns)), tiles = is_map, in_table = in_table,
    class = c("nearstat_collection", "list")
  )
}

# For a collection or its results. The attribute is "tiles" so that saved objects still open.
is_map <- function(X) isTRUE(attr(X, "tiles"))

is_collection <- function(X) inherits(X, "nearstat_collection")

is_several <- function(X) {
  !missing(X) && !is_sts(X) &&
    (inherits(X, c("nearstat_collection", "hyperframe")) || is_pattern_list(X))
}

pattern_sizes <- function(X) lengths(lapply(unname(unclass(X)), `[[`, "x"))

# Each pattern's name and design columns, beside a result's `columns`, which keep their names.
describe_patterns <- function(X, columns = list(), index = seq_along(X)) {
  design <- attr(X, "design")[index, , drop = FALSE]
  if (identical(as.character(design[["pattern"]]), names(X)[index])) design$pattern <- NULL
  taken <- c("pattern", names(columns))
  names(design) <- make.unique(c(taken, names(design)))[-seq_along(taken)]
  list2DF(c(list(pattern = names(X)[index]), design, columns))
}

#' @rdname nearstat_collection
#' @export
summary.nearstat_collection <- function(object, ...) {
  describe_patterns(as_collection(object), list(n = pattern_sizes(object)))
}

#' @rdname nearstat_collection
#' @export
`[.nearstat_collection` <- function(x, i) {
  x <- as_collection(x)
  index <- stats::setNames(seq_along(x), names(x))[if (missing(i)) TRUE else i]
  if (anyNA(index)) {
    abort(
      "argument", "The collection has no such pattern.",
      "Its {length(x)} pattern{?s} {?is/are} {.val {names(x)}}."
    )
  }
  patterns <- stats::setNames(unclass(x)[index], make.unique(names(x)[index]))
  new_collection(
    patterns, renumber(attr(x, "design")[index, , drop = FALSE]), is_map(x),
    attr(x, "in_table")
  )
}

#' @export
as.data.frame.nearstat_collection <- function(x, ...) {
  x <- as_collection(x)
  points <- stack_tables(x, lapply(x, as.data.frame))
  renumber(points[order(collection_rows(x)), , drop = FALSE])
}

# Stacks the patterns' tables (NULL for none), with each pattern's name and design columns.
stack_tables <- function(X, tables) {
  sizes <- vapply(tables, NROW, integer(1), USE.NAMES = FALSE)
  tables <- unname(tables[sizes > 0])
  columns <- sapply(Reduce(intersect, lapply(tables, names)), simplify = FALSE, function(name) {
    parts <- lapply(tables, .subset2, name)
    if (!all(vapply(parts, is.factor, NA))) parts <- lapply(parts, as_plain_text)
    do.call(c, parts)
  })
  describe_patterns(X, columns, rep(seq_along(X), sizes))
}

as_plain_text <- function(values) if (is.factor(values)) as.character(values) else values
