#' Are cases nearer to cases than to controls?
#'
#' Cuzick and Edwards's test for a case-control study. It counts the cases among the `k` nearest
#' neighbours of each case, and asks whether the total \eqn{T} is larger than if the same number of
#' cases were picked at random from all the points. The controls stand for the population, so its
#' uneven density is allowed for, and no window is needed.
#'
#' \eqn{T} is the count from cases to cases in [type_test()], which explains the null model, and how
#' tied neighbours are weighted. People at one address are each other's neighbours. The test is
#' one-sided, and shows that cases cluster, not where.
#'
#' # Several `k`
#'
#' A small `k` finds small clusters, and a large `k` wide ones. Trying several and reporting the
#' best would raise the error rate, so give them all at once. Each labelling, the data's included,
#' then gets a p-value for each `k`, and scores the least of them, with the next least breaking
#' ties. The test's p-value is the share of the labellings that score at most the data's. The
#' asymptotic method takes the least of Holm's adjusted p-values, which is conservative.
#'
#' @inheritParams type_test
#' @param case The type, or types, of the cases; all others are controls. It may be left out if one
#'   type is called `"case"`, `"cases"`, `"affected"`, `"yes"`, `TRUE` or, of two, `1` beside `0`.
#' @param k Whole numbers: how many of the nearest points are a point's neighbours.
#' @param nsim A whole number of shuffles: by default 9,999, or 999 for over 10,000 points.
#' @param process `NULL` to shuffle the cases over all the points, or a [local_process()] to shuffle
#'   them within tiles or strata, such as districts or age groups.
#' @return A [nearstat_test], whose `observed`, `expected` and `z` are those of \eqn{T} for the
#'   first `k`, and whose `p.value` is for all of them. `orders` is a data frame with a row for
#'   each: `k`, `observed`, `expected`, `sd`, `z`, `ratio`, its own `p.value`, and `p.adjusted`,
#'   which allows for the others. For several `k`, `plot()` shows the ratios.
#' @references Cuzick, J. and Edwards, R. (1990). Spatial clustering for inhomogeneous populations.
#'   *Journal of the Royal Statistical Society B* 52, 73--104.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' set.seed(1)
#' leukaemia <- cuzick_edwards_test(spatstat.data::humberside, k = 1:8)
#' leukaemia
#' plot(leukaemia)
#' cuzick_edwards_test(spatstat.data::chorley, case = "larynx", k = 3)
#' @export
cuzick_edwards_test <- function(X, type = NULL, case = NULL, k = 1,
                                method = c("MonteCarlo", "asymptotic"), nsim = NULL,
                                process = NULL) {
  method <- check_method(method)
  run_test(plan_cuzick_edwards_test, environment())
}

plan_cuzick_edwards_test <- function(X, name, type, case, k, method, nsim, process) {
  typed <- as_typed(X, type)
  n <- length(typed$types)
  case <- match_types(case, typed$types, "case") %||% guess_case(levels(typed$types))
  is_case <- check_cases(is_of_type(typed$types, case))
  k <- check_graph_orders(k, n, several = TRUE)
  nsim <- check_nsim(nsim, n)
  null <- shuffling_null(typed$pattern, process)

  check_blocks_vary(is_case, null)
  graphs <- lapply(k, function(k) neighbour_graph(typed$pattern, list(k = k), null$blocks))
  labelling <- graph_labelling(graphs[[1]], 2L - is_case, null)
  orders <- do.call(rbind, lapply(graphs, function(graph) type_table(graph, labelling)$pairs[1, ]))
  orders$score <- NULL
  check_counts_vary(orders$sd, null)
  found <- if (method == "asymptotic") {
    approximate_cases(orders)
  } else {
    shuffle_cases(orders, graphs, labelling, nsim)
  }
  then(found, function(found) {
    new_test(
      "cuzick_edwards_test", "Cuzick-Edwards test", found$outcome, c(T = orders$observed[1]),
      "clustered", name, n, "cases among the cases' neighbours",
      clustered = "upper", details = describe_neighbours(list(k = k)),
      null_model = without_window(null), case = case,
      claim = paste0(
        "cases have more cases as neighbours than chance would give",
        shuffle_scope(describe_null(null))
      ),
      counts = c(cases = sum(is_case), controls = sum(!is_case)),
      orders = renumber(data.frame(k, orders, found$p))
    )
  })
}

guess_case <- function(types) {
  words <- c("case", "cases", "affected", "yes", "true", if (setequal(types, 0:1)) "1")
  case <- types[tolower(types) %in% words]
  if (length(case) != 1) {
    abort(
      "types", "It is not clear which type the cases are.",
      "Give {.or {.val {types}}} as {.arg case}."
    )
  }
  case
}

check_cases <- function(is_case) {
  if (all(is_case)) {
    abort("types", "Every point is a case.", "Leave the controls' type out of {.arg case}.")
  }
  if (sum(is_case) < 2) {
    abort("too_few_points", "There is only one case, and a cluster needs two.")
  }
  is_case
}

# Gives the test's `outcome`, and the `p` for each k. shuffle_cases() gives a plan for the same.
approximate_cases <- function(orders) {
  warn_if_sparse(orders$expected)
  p <- data.frame(p.value = stats::pnorm(orders$z, lower.tail = FALSE))
  p$p.adjusted <- stats::p.adjust(p$p.value, "holm")
  outcome <- normal_outcome(orders$observed[1], orders$expected[1], orders$sd[1])
  outcome$upper <- min(p$p.adjusted, na.rm = TRUE)
  list(outcome = outcome, p = p)
}

shuffle_cases <- function(orders, graphs, labelling, nsim) {
  check_limit(
    nsim * length(graphs), limits$values, "The number of simulated values",
    "Lower {.arg nsim}, or use fewer {.arg k}."
  )
  shuffles <- plan_replicates("shuffle_cases", graphs = graphs, labelling = labelling, nsim = nsim)
  then(shuffles, rank_cases, orders)
}

rank_cases <- function(simulated, orders) {
  # A column for each labelling, the data's first. Rounding must not split a tie.
  counts <- matrix(signif(c(orders$observed, simulated), 12), nrow(orders))
  rows <- lapply(seq_len(nrow(orders)), function(row) counts[row, ])
  outcome <- simulated_outcome(orders$observed[1], rows[[1]][-1])
  outcome[c("expected", "sd")] <- orders[1, c("expected", "sd")]
  joint <- global_test(lapply(rows, `[`, 1), lapply(rows, `[`, -1), "upper")
  outcome$upper <- run_plan(joint)$p.value

  tails <- lapply(rows, function(row) rank(-row, ties.method = "max") / length(row))
  list(outcome = outcome, p = adjust_for_others(tails, outcome$upper))
}
