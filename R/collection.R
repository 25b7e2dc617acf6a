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
#' | sf polygons | one for each row, even if it is empty | the polygons |
#' | a number | square cells of that side, from the window's lower left | cut to `window` |
#'
#' A pattern is named by its values, joined with dots. `window` may be one region for all, a list
#' that is named by the patterns, or polygons or vertices that have the columns of `by`. If it is
#' left out, each pattern's own is estimated, with one warning for all. `interval` may be one for
#' all or a named list. A point on a border between polygons or cells belongs to one of them.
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
#' `subset(X, treatment == "drug" & n > 10)` are collections. [nn_dist()], [nn_which()],
#' [nn_chains()] and [boundary_dist()] look within each pattern, and answer in the order of the
#' table's rows. [clark_evans()] gives a row for each pattern. [g_est()], [k_est()] and the other
#' curves pool the patterns into one estimate.
#'
#' @param x,object A collection.
#' @param i Which patterns: their numbers or names, or a logical vector.
#' @param subset A logical expression in the columns of `summary(x)`.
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

# `design` has a row for each pattern. `tiles` says that the windows make up a map, and `in_table`
# that the patterns' `rows` count the rows of one table.
new_collection <- function(patterns, design = NULL, tiles = FALSE, in_table = FALSE) {
  structure(
    patterns,
    design = design %||% list2DF(nrow = length(patterns)), tiles = tiles, in_table = in_table,
    class = c("nearstat_collection", "list")
  )
}

is_collection <- function(X) inherits(X, "nearstat_collection")

is_several <- function(X) {
  !missing(X) && (inherits(X, c("nearstat_collection", "hyperframe")) || is_pattern_list(X))
}

pattern_sizes <- function(X) lengths(lapply(unname(unclass(X)), `[[`, "x"))

# Each pattern's name and description, beside the `columns` of a result, whose names come first.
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
    patterns, renumber(attr(x, "design")[index, , drop = FALSE]), attr(x, "tiles"),
    attr(x, "in_table")
  )
}

#' @rdname nearstat_collection
#' @export
subset.nearstat_collection <- function(x, subset, ...) {
  keep <- eval(substitute(subset), summary(x), parent.frame())
  if (!is.logical(keep) || length(keep) != length(x)) {
    abort("argument", "{.arg subset} must be TRUE or FALSE for each pattern, not {describe(keep)}.")
  }
  x[which(keep)]
}

#' @export
print.nearstat_collection <- function(x, ...) {
  table <- summary(x)
  on_line <- length(x) > 0 && is_line(x[[1]])
  cat_wrapped(paste0(
    "Collection of ", format_counted(length(x), "pattern"), if (on_line) " on a line", ", with ",
    format_counted(sum(table$n), if (on_line) "event" else "point")
  ))
  if (length(x) > 0) {
    regions <- unique(lapply(unname(unclass(x)), `[[`, if (on_line) "interval" else "window"))
    cat_wrapped(exdent = 2, c(
      describe_regions(x, regions, on_line),
      if (length(x[[1]]$marks) > 0) paste("Marks:", list_some(names(x[[1]]$marks), 6))
    ))
    print_pattern_table(table, 10, "summary()")
  }
  invisible(x)
}

describe_regions <- function(X, regions, on_line) {
  is_shared <- length(regions) == 1 && !is.null(regions[[1]])
  if (on_line) {
    own <- paste0("each its own", if (X[[1]]$ends_from_data %||% TRUE) " first and last events")
    return(paste("Interval:", if (is_shared) format_interval(X[[1]]) else own))
  }
  if (is_shared) {
    return(utils::capture.output(print(regions[[1]])))
  }
  is_guess <- vapply(regions, function(window) is.null(window) || isTRUE(window$estimated), NA)
  paste0("Window: each its own", if (any(is_guess)) ", estimated from the points")
}

# The first rows, without the describing columns that tell nothing apart or would not fit.
print_pattern_table <- function(table, most, whole) {
  shown <- utils::head(table, if (nrow(table) > 2 * most) most else nrow(table))
  describing <- seq_len(match("n", names(table), 2) - 1)[-1]
  repeats <- vapply(table[describing], function(values) {
    identical(as.character(values), table$pattern) || length(unique(values)) == 1
  }, NA)
  widths <- 1 + vapply(format(shown, digits = 4), function(text) max(0, nchar(format(text))), 0)
  widths <- pmax(widths, nchar(names(shown)) + 1)
  room <- getOption("width") - sum(widths[setdiff(seq_along(widths), describing)])
  wide <- describing[!repeats][cumsum(widths[describing[!repeats]]) > max(room, 20)]
  print(shown[setdiff(seq_along(shown), c(describing[repeats], wide))], digits = 4, row.names = FALSE)
  hidden <- c(
    if (nrow(shown) < nrow(table)) format_counted(nrow(table) - nrow(shown), "more row"),
    if (length(wide) > 0) format_counted(length(wide), "more column")
  )
  if (length(hidden) > 0) cat("(", whole, " has ", paste(hidden, collapse = " and "), ")\n", sep = "")
}

#' @export
as.data.frame.nearstat_collection <- function(x, ...) {
  x <- as_collection(x)
  points <- stack_tables(x, lapply(x, as.data.frame))
  renumber(points[order(collection_rows(x)), , drop = FALSE])
}

# A table for each pattern, or NULL, one under another and described.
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
