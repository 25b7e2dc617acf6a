# The table of neighbours' types, against shuffles or shifts.
#
# Each comparison is a plan for the `null` model, the overall `statistic` with its `outcome` and
# perhaps `df`, and the `pairs` with their p-values.

compare_with_shuffles <- function(typed, rule, process, nsim, method) {
  nsim <- check_nsim(nsim, length(typed$types))
  if (!is.null(process) && !is_process(process, "local")) {
    abort(
      "option", "This test shuffles the types or shifts them, and {.arg process} does neither.",
      "Leave it out, or give {.fn local_process} or {.fn shift_process}. To draw one type again from
       another model, use {.code envelope_test(from =, to =)}."
    )
  }
  null <- shuffling_null(typed$pattern, process)
  check_blocks_vary(as.integer(typed$types), null)
  table <- tabulate_types(typed, rule, null)
  check_counts_vary(table$pairs$sd, null)
  found <- if (method == "asymptotic") approximate_types(table) else shuffle_types(table, nsim)
  then(found, c, list(null = without_window(null), df = table$df))
}

tabulate_types <- function(typed, rule, null) {
  graph <- neighbour_graph(typed$pattern, rule, null$blocks)
  type_table(graph, graph_labelling(graph, typed$types, null))
}

# The types and blocks of the points in the graph's order, as the kernels take them.
graph_labelling <- function(graph, types, null) {
  list(types = as.integer(types)[graph$order], blocks = graph_blocks(graph, null))
}

# The `pairs` of types, and what a shuffle needs. A free one also has a `statistic` and its `df`.
type_table <- function(graph, labelling) {
  moments <- call_kernel(cpp_type_moments, graph, labelling)
  counted <- cpp_type_table(graph, labelling, moments)
  pairs <- count_table(counted$observed, moments$expected, moments$sd)
  table <- list(graph = graph, labelling = labelling, moments = moments, pairs = pairs)
  if (moments$df > 0) {
    table[c("statistic", "df")] <- list(c("X-squared" = counted$overall), c(df = moments$df))
  }
  table
}

# Counts with their moments; NA where a figure is undefined.
count_table <- function(observed, expected, sd) {
  squares <- cpp_squared_scores(observed, expected, sd)
  list2DF(list(
    observed = observed, expected = expected, sd = sd,
    z = ifelse(sd > 0, (observed - expected) / sd, NA_real_),
    ratio = ifelse(expected > 0, observed / expected, NA_real_),
    score = ifelse(sd > 0, sign(observed - expected) * sqrt(squares), NA_real_)
  ))
}

check_counts_vary <- function(sd, null) {
  if (!any(sd > 0)) {
    abort(
      "types", "The null model changes no count of neighbours, so there is nothing to test.",
      if (is_shift(null$process)) {
        "The shifts may be too short, or the neighbours too few or too many: check {.arg reach}, and
         {.arg k} or {.arg radius}."
      } else if (is.null(null$blocks)) {
        "Every point is every other's neighbour, or none is of another type: check the coordinates,
         and {.arg k} or {.arg radius}."
      } else {
        widen_blocks(null, "types")
      }
    )
  }
}

warn_if_sparse <- function(expected) {
  if (any(expected < 5)) {
    warn(
      "small_counts",
      "{sum(expected < 5)} expected count{?s} {?is/are} below 5, so the asymptotic p-values may be
       too small.",
      "Use {.code method = \"MonteCarlo\"}."
    )
  }
}

approximate_types <- function(table) {
  pairs <- table$pairs
  warn_if_sparse(pairs$expected[pairs$sd > 0])
  pairs$p.value <- 2 * stats::pnorm(-abs(pairs$z))
  pairs$p.adjusted <- stats::p.adjust(pairs$p.value, "holm")
  statistic <- table$statistic %||% c("max |z|" = max(abs(pairs$z), na.rm = TRUE))
  outcome <- if (is.null(table$df)) {
    list(
      observed = statistic[[1]], expected = NA_real_, lower = NA_real_,
      upper = min(pairs$p.adjusted, na.rm = TRUE), p.method = "asymptotic"
    )
  } else {
    chi_squared_outcome(statistic[[1]], table$df[[1]])
  }
  list(statistic = statistic, outcome = outcome, pairs = pairs)
}

# The squared score that counts as reaching each pair's. A tie must, even if rounding splits it.
score_bar <- function(pairs) pairs$score^2 * (1 - 1e-8) - 1e-8

# `as_large` counts the simulations that reached each pair's bar, and `largest` has the largest
# squared score of each.
judge_scores <- function(pairs, as_large, largest) {
  bar <- score_bar(pairs)
  share <- function(count) ifelse(is.na(bar), NA, (1 + count) / (1 + length(largest)))
  pairs$p.value <- share(as_large)
  pairs$p.adjusted <- share(length(largest) - findInterval(bar, sort(largest), left.open = TRUE))
  statistic <- c("largest score" = max(abs(pairs$score), na.rm = TRUE))
  outcome <- simulated_outcome(statistic[[1]], sqrt(largest))
  outcome$upper <- min(pairs$p.adjusted, na.rm = TRUE)
  list(statistic = statistic, outcome = outcome, pairs = pairs)
}

shuffle_types <- function(table, nsim) {
  bar <- score_bar(table$pairs)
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
    found <- judge_scores(table$pairs, rowSums(batches)[entries], scores[2, ])
    if (is.null(table$df)) {
      return(found)
    }
    overall <- simulated_outcome(table$statistic[[1]], scores[1, ], 1e-9)
    then(joint_p_value(list(overall, found$outcome)), function(p) {
      list(statistic = table$statistic, outcome = replace(overall, "upper", p), pairs = found$pairs)
    })
  })
}

compare_with_shifts <- function(typed, rule, process, nsim, method) {
  if (method != "MonteCarlo") {
    abort(
      "option", "The {method} method holds only for shuffles, not for shifts.",
      "Use {.code method = \"MonteCarlo\"}."
    )
  }
  null <- shift_null(typed$pattern, as.integer(typed$types), levels(typed$types), process)
  warn_if_beyond_reach(rule, null)
  nsim <- null_nsim(nsim, null)
  m <- nlevels(typed$types)
  check_limit(
    nsim * m^2, limits$values / 5, "The number of simulated counts",
    "Lower {.arg nsim}, or merge the rare types."
  )
  statistic <- list(kind = "type_table", counts = tabulate(null$sample$values, m), rule = rule)
  observed <- measure(null$sample, list(statistic))[[1]]
  then(simulate_statistic(null, statistic, nsim), function(simulated) {
    # The data are among those that give the moments, so that no table is favoured.
    tables <- cbind(observed, simulated, deparse.level = 0)
    expected <- rowMeans(tables)
    sd <- sqrt(rowSums((tables - expected)^2) / nsim)
    is_own <- c(diag(m)) == 1
    sd[is_own | sd < 1e-9 * expected] <- 0
    check_counts_vary(sd, null)
    pairs <- count_table(observed, expected, sd)
    pairs[is_own, c("expected", "sd", "ratio")] <- NA
    squares <- matrix(cpp_squared_scores(simulated, expected, sd), m^2)
    largest <- squares[cbind(max.col(t(squares), "first"), seq_len(nsim))]
    c(judge_scores(pairs, rowSums(squares >= score_bar(pairs)), largest), list(null = null))
  })
}
