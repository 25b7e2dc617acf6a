#' The results of a test on many patterns
#'
#' Given a [collection][nearstat_collection], a list of patterns or a hyperframe, every test and
#' [nn_analysis()] runs on each pattern by itself, and returns a data frame with a row for each.
#' To ask whether groups of the patterns differ, use [compare_groups()], not these p-values.
#'
#' # Columns
#'
#' The `pattern`'s name and its describing columns come first, then its size `n`, and then:
#'
#' | from | columns |
#' |---|---|
#' | a [test][nearstat_test] | `statistic`, `observed`, `expected`, `z`, `method`, `nsim` |
#' | [nn_analysis()] | the `statistic` of its first test, and the `verdict` |
#' | [envelope_test()], [g_envelope()] | `nsim` |
#' | [scan_clusters()] | those of the best cluster |
#' | [mark_test()] | also `crowding` |
#' | [scan_test()] | also the cluster's `from` and `to` |
#'
#' `p.value` is the pattern's own, and a `verdict` follows it. Among 100 random patterns, about five
#' have one below 5%. `p.adjusted` allows for that by Holm's method: the chance of any false
#' positive is at most 5%. Give it an `nsim` of at least 40 times the number of patterns. For a
#' false discovery rate instead, use `p.adjust(x$p.value, "BH")`.
#'
#' A pattern that cannot be tested, as with too few points, has `NA` and the `reason`. It never
#' stops the rest. The warnings of all the patterns are gathered into one.
#'
#' # Details
#'
#' Where a test has a table of its own, `$` gives that of every pattern, one under another: `pairs`
#' from [type_test()], `orders` from [cuzick_edwards_test()], `questions` from [mark_test()],
#' `clusters` from [scan_clusters()], `curves` from the envelopes, and `scales` from
#' [envelope_test()] and [nn_analysis()]. Their p-values are adjusted only within each pattern.
#'
#' # Speed
#'
#' The workers of a future plan share out the patterns, and so do the threads: each simulates a
#' pattern of its own, unless that has over 1,000 points or very many simulated values.
#' [set.seed()] fixes the results whatever the threads or workers.
#'
#' @param x The results.
#' @param column A string: the column to draw. By default the `verdict`, or else the `statistic`.
#'   For a test of types it may be `"pairs"`, which is the default unless the patterns make a map.
#' @param main A string: the title.
#' @param ... Passed to [plot()].
#' @return `plot()` draws a map if the patterns are polygons or squares, or else a dot for each;
#'   it marks those with `p.adjusted` of 0.05 or less. For `"pairs"` it draws one heat map of them
#'   all, with each pair's pooled ratio, and the share of the patterns in which it stands out that
#'   way. `tidy(x, "pooled")` gives those figures. `as.data.frame()` gives the plain table, and
#'   `sf::st_as_sf()` the table with each pattern's window.
#' @examples
#' set.seed(1)
#' squares <- point_pattern(bodmin_tors, by = 6)
#' results <- suppressWarnings(clark_evans_test(squares, nsim = 999))
#' results
#' plot(results)
#' @name nearstat_results
NULL

# What is kept of one pattern's result: the `figures` of its row, its `tables`, and what it is
# `about`, which is much the same for every pattern.
result_row <- function(result) {
  if (inherits(result, "nearstat_test")) {
    test_row(result)
  } else if (inherits(result, "nearstat_analysis")) {
    analysis_row(result)
  } else if (inherits(result, "nearstat_clusters")) {
    clusters_row(result)
  } else {
    envelope_row(result)
  }
}

test_row <- function(test) {
  figures <- append(test_figures(test), test[intersect("crowding", names(test))], 2)
  list(
    figures = append(figures, as.list(test[["cluster"]]), 1),
    tables = test[intersect(c("pairs", "orders", "questions"), names(test))],
    about = list(
      title = test_title(test), statistic = names(test$statistic), model = test$null.model,
      alternative = if (test$alternative != "two.sided" && test$direction != "any") test$alternative
    )
  )
}

test_figures <- function(test, n = test$n, statistic = unname(test$statistic)) {
  list(
    n = n, statistic = statistic, observed = test$observed, expected = test$expected,
    z = mean.default(test$z), p.value = test$p.value, method = test$p.method,
    nsim = if (is.null(test$simulated)) NA_integer_ else length(test$simulated)
  )
}

analysis_row <- function(analysis) {
  test <- analysis$test
  list(
    figures = list(
      n = length(analysis$pattern$x),
      statistic = if (isTRUE(analysis$scan_alone)) NA_real_ else unname(test$statistic),
      verdict = analysis$verdict, p.value = analysis$p.value
    ),
    tables = list(
      scales = analysis[["scales"]], pairs = test[["pairs"]], questions = test[["questions"]],
      clusters = if (!is.null(analysis[["clusters"]])) as.data.frame(analysis$clusters)
    ),
    about = list(
      title = "Nearest-neighbour analysis", statistic = names(test$statistic),
      model = test$null.model
    )
  )
}

clusters_row <- function(clusters) {
  table <- as.data.frame(clusters)
  best <- as.list(table[1, names(table) != "p.value"])
  list(
    figures = c(best, attributes(clusters)[c("p.value", "nsim")]), tables = list(clusters = table),
    about = list(title = "Most likely cluster", model = attr(clusters, "null.model"))
  )
}

envelope_row <- function(envelope) {
  list(
    figures = attributes(envelope)[c("n", "p.value", "nsim")],
    tables = list(curves = as.data.frame(envelope), scales = attr(envelope, "scales")),
    about = list(title = "Global envelope test", model = attr(envelope, "null.model"))
  )
}

new_results <- function(X, run, name) {
  reasons <- report_failures(run, names(X))
  figures <- bind_figures(lapply(run$values, `[[`, "figures"))
  n <- ifelse(is.na(reasons), figures[["n"]] %||% pattern_sizes(X), pattern_sizes(X))
  p <- figures$p.value %||% rep(NA_real_, length(X))
  how <- names(figures) %in% c("method", "nsim")
  columns <- c(
    list(n = n), figures[!how & !names(figures) %in% c("n", "p.value")],
    list(p.value = p, p.adjusted = stats::p.adjust(p, "holm")), figures[how], list(reason = reasons)
  )
  first <- Find(function(row) !is.null(row$about), run$values)
  rows <- stats::setNames(run$values, names(X))
  labels <- unlist(lapply(rows, function(row) row$about$model$label))
  if (length(unique(labels)) > 1) {
    first$about$model$label <- paste0(
      labels[[1]], " for ", name_some(names(labels)[1]), ", and likewise for the others"
    )
  }
  tables <- lapply(run$values, `[[`, "tables")
  structure(
    describe_patterns(X, columns),
    about = c(first$about, list(data.name = name)),
    tables = sapply(names(Filter(Negate(is.null), first$tables)), simplify = FALSE, function(name) {
      stack_tables(X, lapply(tables, `[[`, name))
    }),
    windows = lapply(X, `[[`, "window"), tiles = is_map(X),
    class = c("nearstat_results", "data.frame")
  )
}

# Lists of single values as columns, with NA for a NULL.
bind_figures <- function(rows) {
  present <- lengths(rows) > 0
  index <- match(seq_along(rows), which(present))
  rows <- rows[present]
  sapply(if (any(present)) names(rows[[1]]), simplify = FALSE, function(name) {
    unname(do.call(c, lapply(rows, `[[`, name)))[index]
  })
}

#' @export
`$.nearstat_results` <- function(x, name) {
  table <- attr(x, "tables")[[name]]
  if (is.null(table) || name %in% names(x)) {
    return(NextMethod())
  }
  renumber(table[table$pattern %in% x[["pattern"]], , drop = FALSE])
}

#' @export
as.data.frame.nearstat_results <- function(x, ...) as.data.frame.nearstat_curves(x)

#' @export
`[.nearstat_results` <- function(x, ...) `[.nearstat_curves`(x, ...)
