# nn_analysis() on a line: the mean distance and the scan for clusters, on one set of simulations.

analyse_line <- function(X, name, nsim, alternative, process) {
  given <- X
  null <- line_test_null(line_to_test(X, NULL), process, nsim, scan = list(count = 5))
  X <- null$pattern
  correction <- if (X$circular) "circle" else "boundary"
  statistics <- list(distance = mean_distance_statistic(correction), scan = cluster_statistic(null))
  announce_scan_rounding(null)
  then(simulate_statistics(null, statistics, null_nsim(nsim, null)), function(values) {
    simulated <- list(distance = c(values$distance), scan = name_run_rows(values$scan)["llr", ])
    warn_if_powerless(length(simulated$scan))
    test <- without_messages(mean_distance_test(
      simulated$distance, null, correction, alternative, default_line_method(null, correction), name
    ))
    clusters <- new_clusters(null, statistics$scan, simulated$scan, name)
    observed <- list(distance = test$observed, scan = max(0, clusters$llr))
    verdict <- line_verdict(observed, simulated, alternative, clustered_tail(null))
    # Chains are slow to count and are not part of the verdict, so they get fewer simulations.
    chain_nsim <- nsim %||% min(length(simulated$scan), max(39, ceiling(1e8 / length(X$x)) - 1))
    # A simulator's new patterns may need an interval of their own.
    chains <- without_messages(
      count_chains(if (is.null(process)) X else given, chain_nsim, NULL, NULL, process)
    )
    then(chains, function(chains) {
      chains <- without_messages(new_chain_test(chains, name))
      c(list(pattern = X, test = test, chains = chains), verdict, list(clusters = clusters))
    })
  })
}

# The component tests would repeat the warnings and messages that the analysis has given.
without_messages <- function(part) {
  suppressWarnings(suppressMessages(part, "nearstat_message"), "nearstat_warning")
}

line_verdict <- function(observed, simulated, alternative, clustered) {
  tails <- c(distance = tested_tail(alternative, clustered), scan = "upper")
  if (alternative == "regular") tails <- tails["distance"]
  # Values that differ only in their last digits are tied.
  used <- function(values) lapply(values[names(tails)], signif, 9)
  test <- run_plan(global_test(used(observed), used(simulated), tails))
  p <- vapply(test$parts, `[[`, 0, "p.value")
  is_high <- observed$distance > stats::median(simulated$distance, na.rm = TRUE)
  is_spaced <- is_high == (clustered == "lower") &&
    alternative != "clustered" && !isTRUE(p["scan"] <= p["distance"])
  list(
    verdict = if (test$p.value > 0.05) "random" else if (is_spaced) "regular" else "clustered",
    p.value = test$p.value
  )
}

# An analysis that was saved by release 0.1.0 has no clusters.
line_report <- function(analysis) {
  list(
    headline = line_headline, print = print_line_analysis, draw = draw_line_analysis,
    table = function(x) rbind(as.data.frame(x$test), as.data.frame(x$chains))
  )
}

line_headline <- function(x) {
  if (is.null(x$clusters)) {
    return(two_test_headline(x, x$chains$p.value))
  }
  if (x$verdict == "random") {
    return(no_finding(x$test))
  }
  if (x$verdict == "regular" || attr(x$clusters, "p.value") > 0.05) {
    return(x$verdict)
  }
  paste("clustered, most of all", lower_first(cluster_place(x$clusters[1, ], x$pattern)))
}

print_line_analysis <- function(x) {
  if (!is.null(x$clusters)) print_line_verdict(x)
  cat_mean_distance(x$test)
  if (!is.null(x$clusters)) {
    cat_section(
      paste("Scan for clusters: p", format_p(attr(x$clusters, "p.value"))),
      cluster_lines(x$clusters, most = 3)
    )
  }
  cat_section(
    paste0(
      test_title(x$chains), if (!is.null(x$clusters)) ", which is not part of the verdict", ": p ",
      format_p(x$chains$p.value)
    ),
    verdict(x$chains)
  )
  if (x$verdict == "clustered" && !is.null(uneven_caveat(x$test$null.model))) {
    cat("\n")
    cat_wrapped(uneven_caveat(x$test$null.model))
  }
}

print_line_verdict <- function(x) {
  model <- x$test$null.model
  model$notes <- c(model$notes, attr(x$clusters, "search")$rounding)
  cat_null(model)
  nsim <- attr(x$clusters, "nsim")
  tests <- if (x$test$alternative == "regular") "alone" else "and the scan together"
  cat_wrapped(paste0(
    "p ", format_p(x$p.value), " for the mean distance ", tests, ", from ",
    format_counted(nsim, "simulation"), " (", significance(x$p.value, nsim), ")."
  ))
}

draw_line_analysis <- function(x, ...) {
  X <- x$pattern
  if (is.null(x$clusters)) {
    lay_out_panels(!X$circular, 0.6)
    plot(X, main = format_counted(length(X$x), "event"), ...)
  } else {
    lay_out_panels(TRUE)
    plot(x$clusters, ...)
  }
  plot(x$test)
  plot(x$chains)
}
