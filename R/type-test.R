#' Do types of points attract or avoid each other?
#'
#' Counts, for every ordered pair of types, how often a point of the first has a point of the second
#' among its neighbours, and compares the counts with what shuffling the types would give. One
#' p-value says whether the types are mixed at random, and a table says which pairs are not.
#'
#' # The null model
#'
#' The places stay, and the types are shuffled over them (*random labelling*). So the test needs no
#' window, and uneven density, rounding, duplicates and the size of the objects do not disturb it.
#'
#' Two species that prefer different soils are not mixed at random, though neither affects the
#' other. With `process = local_process(scale)` the types are shuffled only within square tiles, or
#' stretches of a line, which asks whether they attract or avoid each other *beyond living in the
#' same parts*. Choose tiles that are small beside the habitats, and hold ten points or more.
#'
#' # The counts
#'
#' Let \eqn{w_{ij}} be 1 if \eqn{j} is among the `k` nearest points to \eqn{i}, or within `radius`
#' of it. Points tied at the `k`th distance share the remaining weight equally, so a count may be a
#' fraction, and the order of the rows never matters. The count from type \eqn{a} to type \eqn{b} is
#' \deqn{T_{ab} = \sum_{i \in a} \sum_{j \in b} w_{ij}.}
#' With `k`, direction matters: a rare type may always stand beside a common one, while few of the
#' common one stand beside it. The mean and standard deviation of each count are exact, in tiles
#' too.
#'
#' For `k = 1` the counts are Dixon's table. The `ratio` of a count to its mean is the colocation
#' quotient, and `z` is what imaging software calls neighbourhood enrichment. `z` grows with the
#' number of points, so compare images or plots by `ratio`, never by `z`.
#'
#' # The p-values
#'
#' A pair's `p.value` is the share of the labellings, the data's included, in which its \eqn{|z|} is
#' as large. Twenty types make 400 pairs, of which 20 would pass at 5% by chance. So read
#' `p.adjusted`, which compares \eqn{|z|} with the *largest* of each labelling: if the types are
#' mixed at random, the chance that any pair passes is then 5%.
#'
#' The overall statistic is Dixon's \eqn{X^2 = e' V^- e}, where \eqn{e} is the table less its mean,
#' and \eqn{V} its covariance, whose rank gives the degrees of freedom. It can be significant when
#' no single pair is, and the reverse. Within tiles it is the largest \eqn{|z|} instead.
#'
#' `method = "asymptotic"` uses the normal and \eqn{\chi^2} distributions, and Holm's adjustment. It
#' is for large counts, and warns if one is expected to be below 5.
#'
#' # Types
#'
#' Factors, text and logical values are types, and so are up to 30 whole-number codes. Extra spaces
#' and the encoding of accents are ignored; labels that differ only in case stay apart, with a
#' message. Points whose type is missing or blank are left out, with a warning. There may be up to
#' 1,000 types, and 200 million pairs of neighbours.
#'
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes.
#' @param type A string: the mark, or column, that holds the types. It may be left out if only one
#'   is categorical. Or a vector with the type of each point.
#' @param k A whole number: how many of the nearest points are a point's neighbours.
#' @param radius A positive number, instead of `k`: the distance within which points are neighbours.
#' @param method A string: `"MonteCarlo"` shuffles the types, and `"asymptotic"` approximates that.
#' @param nsim A whole number of shuffles: by default 9,999, or 999 for over 10,000 points.
#' @param process `NULL` to shuffle the types over all the points, or a [local_process()] to shuffle
#'   them within tiles.
#' @return A [nearstat_test] of the overall statistic, with the `counts` of the types, and `pairs`:
#'   a data frame of `from`, `to`, `observed`, `expected`, `sd`, `z`, `ratio`, `p.value` and
#'   `p.adjusted`. A figure is `NA` where it is undefined, as from a type of one point to itself.
#'
#'   `print()` names the pairs that stand out most. `plot()` draws the ratios as a heat map, and
#'   marks the pairs with `p.adjusted` of 0.05 or less.
#' @references Dixon, P. M. (1994). Testing spatial segregation using a nearest-neighbor contingency
#'   table. *Ecology* 75, 1940--1948.
#'
#'   Dixon, P. M. (2002). Nearest-neighbor contingency table analysis of spatial segregation for
#'   several species. *Ecoscience* 9, 142--151.
#' @seealso [cuzick_edwards_test()] for cases and controls, and `vignette("types")`.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' set.seed(1)
#' woods <- type_test(spatstat.data::lansing, k = 5, nsim = 999)
#' woods
#' plot(woods)
#' subset(woods$pairs, from == "maple")
#'
#' # Beyond sharing a habitat?
#' type_test(spatstat.data::lansing, k = 5, nsim = 999, process = local_process(0.1))
#'
#' # On a line
#' type_test(c(1, 2, 4, 7, 11, 12, 14, 17), rep(c("early", "late"), each = 4), k = 2)
#' @export
type_test <- function(X, type = NULL, k = 1, radius = NULL, method = c("MonteCarlo", "asymptotic"),
                      nsim = NULL, process = NULL) {
  check_one_neighbourhood(if (!missing(k)) k, radius)
  method <- check_method(method)
  with_types(type, run_test(plan_type_test, environment()))
}

plan_type_test <- function(X, name, type, nsim, process, k = 1, radius = NULL,
                           method = "MonteCarlo") {
  typed <- as_typed(X, type)
  X <- typed$pattern
  n <- length(X$x)
  nsim <- check_nsim(nsim, n)
  null <- shuffling_null(X, process)

  table <- tabulate_types(typed, k, radius, null)
  k <- table[["k"]]
  radius <- table$radius
  check_types_vary(table$moments$sd, null)
  found <- if (method == "asymptotic") approximate_types(table) else shuffle_types(table, nsim)
  types <- levels(typed$types)
  pairs <- list(from = types, to = rep(types, each = length(types)))
  then(found, function(found) {
    new_test(
      "type_test", "Test of neighbours' types", found$outcome, table$statistic, "two.sided", name,
      n, names(table$statistic),
      estimate = NULL, omnibus = TRUE, details = describe_neighbours(k, radius, X$unit),
      null_model = without_window(null), parameter = table$df, k = k, radius = radius,
      claim = paste0("the types are not mixed at random", if (!is.null(process)) " at short range"),
      counts = stats::setNames(tabulate(typed$types), types),
      pairs = data.frame(pairs, table$pairs, found$p)
    )
  })
}

check_one_neighbourhood <- function(k, radius) {
  if (!is.null(k) && !is.null(radius)) {
    abort(
      "argument", "{.arg k} and {.arg radius} are two ways to choose neighbours.",
      "Give only one of them."
    )
  }
}

# type_table(), with the `k` or `radius` that was used.
tabulate_types <- function(typed, k, radius, null) {
  X <- typed$pattern
  check_type_count(typed$types)
  k <- if (is.null(radius)) check_graph_orders(k, length(X$x))
  if (!is.null(radius)) radius <- check_positive(as_quantity(radius, X$unit, "radius"), "radius")
  graph <- neighbour_graph(X, k, radius)
  c(type_table(graph, graph_labelling(graph, typed$types, null)), list(k = k, radius = radius))
}

most_types <- 1000

check_type_count <- function(types) {
  check_limit(
    nlevels(types), most_types, "The number of types",
    "Merge the rare ones, or check that {.arg type} does not name each point."
  )
  if (nlevels(types) == length(types)) {
    abort(
      "types", "Each point has a type of its own, so there is nothing to compare.",
      "Name a mark that groups the points as {.arg type}."
    )
  }
}

# The `pairs` of types, the overall `statistic` and its `df`, and what a shuffle needs.
type_table <- function(graph, labelling) {
  moments <- call_kernel(cpp_type_moments, graph, labelling)
  counted <- cpp_type_table(graph, labelling, moments)
  pairs <- count_table(counted$observed, moments$expected, moments$sd)
  table <- list(graph = graph, labelling = labelling, moments = moments, pairs = pairs)
  if (moments$df > 0) {
    c(table, list(statistic = c("X-squared" = counted$overall), df = c(df = moments$df)))
  } else {
    c(table, list(statistic = c("max |z|" = max(0, abs(pairs$z), na.rm = TRUE))))
  }
}

# Gives the overall `outcome`, and the pairs' `p`. shuffle_types() gives a plan for the same.
approximate_types <- function(table) {
  warn_if_sparse(table$pairs$expected[table$pairs$sd > 0])
  p <- data.frame(p.value = 2 * stats::pnorm(-abs(table$pairs$z)))
  p$p.adjusted <- stats::p.adjust(p$p.value, "holm")
  outcome <- if (is.null(table$df)) {
    list(
      observed = table$statistic[[1]], expected = NA_real_, lower = NA_real_,
      upper = min(p$p.adjusted, na.rm = TRUE), p.method = "asymptotic"
    )
  } else {
    chi_squared_outcome(table$statistic[[1]], table$df[[1]])
  }
  list(outcome = outcome, p = p)
}

shuffle_types <- function(table, nsim) {
  # A tie with the data must count, even if rounding splits it.
  bar <- abs(table$pairs$z) * (1 - 1e-9) - 1e-9
  entries <- seq_along(bar)
  batch_size <- ceiling(nsim / min(256, ceiling(2e7 / length(bar))))
  shuffles <- plan_replicates(
    "shuffle_types",
    graph = table$graph, labelling = table$labelling, moments = table$moments, bar = bar,
    nsim = nsim, batch_size = batch_size
  )
  then(shuffles, function(batches) {
    batches <- matrix(batches, length(bar) + 2 * batch_size)
    scores <- matrix(batches[-entries, ][seq_len(2 * nsim)], 2)
    as_large <- cbind(
      p.value = ifelse(is.na(bar), NA, rowSums(batches)[entries]),
      p.adjusted = nsim - findInterval(bar, sort(scores[2, ]), left.open = TRUE)
    )
    simulated <- scores[if (is.null(table$df)) 2 else 1, ]
    list(
      outcome = simulated_outcome(table$statistic[[1]], simulated, 1e-9),
      p = (1 + as_large) / (1 + nsim)
    )
  })
}
