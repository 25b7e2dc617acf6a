# nn_analysis() on a line: the mean distance and the scan for clusters, on one set of simulations;
# or for counts the scan alone.

analyse_line <- function(X, name, nsim, alternative, process) {
  given <- X
  null <- line_test_null(line_to_test(X, NULL), process, nsim, scan = list(count = 5))
  X <- null$pattern
  scan <- cluster_statistic(null)
  noisy <- with_noise(null, scan, NULL)
  announce_scan_rounding(null)
  scan_alone <- alternative != "regular" && has_many_ties(noisy)
  analysis <- if (scan_alone) {
    analyse_counts(null, noisy, scan, null_nsim(nsim, null), alternative, name)
  } else {
    analyse_events(null, noisy, scan, null_nsim(nsim, null), alternative, name)
  }
  then(analysis, function(analysis) {
    # Chains are slow to count and are not part of the verdict, so they get fewer simulations.
    chain_nsim <- nsim %||%
      min(attr(analysis$clusters, "nsim"), max(39, ceiling(1e8 / length(X$x)) - 1))
    # A simulator's new patterns may need an interval of their own.
    chains <- without_messages(
      count_chains(if (is.null(process)) X else given, chain_nsim, NULL, NULL, process)
    )
    then(chains, function(chains) {
      list(
        pattern = X, test = analysis$test, chains = without_messages(new_chain_test(chains, name)),
        verdict = analysis$verdict, p.value = analysis$p.value, clusters = analysis$clusters,
        scan_alone = scan_alone
      )
    })
  })
}

# The mean distance then only counts the events that are alone, and noise alone would move it.
has_many_ties <- function(null) {
  counts <- null$recording$seen$counts
  tied <- sum(counts[counts > 1]) / sum(counts)
  most <- if (null$noise$source == "estimated") 0.25 else 0.75
  is_crowded(null) || (!is.null(null$bins) && tied > most)
}

line_correction <- function(X) if (X$circular) "circle" else "boundary"

analysis_distance_test <- function(simulated, null, alternative, name) {
  correction <- line_correction(null$pattern)
  without_messages(mean_distance_test(
    simulated, null, correction, alternative, default_line_method(null, correction), name
  ))
}

# The verdict is the scan's. The mean distance is still tested, for programs that read it.
analyse_counts <- function(null, noisy, scan, nsim, alternative, name) {
  then(plan_clusters(noisy, scan, nsim, name), function(clusters) {
    p <- attr(clusters, "p.value")
    distance <- mean_distance_statistic(line_correction(null$pattern))
    then(simulate_statistic(null, distance, nsim), function(simulated) {
      list(
        test = analysis_distance_test(c(simulated), null, alternative, name), clusters = clusters,
        verdict = if (p <= 0.05) "clustered" else "random", p.value = p
      )
    })
  })
}

analyse_events <- function(null, noisy, scan, nsim, alternative, name) {
  # Regularity is varying less than chance, so neither a test of it nor counts that show it allow
  # for noise.
  if (noisy$noise$source == "estimated") noisy <- with_noise(null, scan, 1)
  distance <- mean_distance_statistic(line_correction(null$pattern))
  warn_if_powerless(nsim)
  then(simulate_statistics(noisy, list(distance = distance, scan = scan), nsim), function(values) {
    simulated <- list(distance = c(values$distance), scan = name_run_rows(values$scan)["llr", ])
    test <- analysis_distance_test(simulated$distance, noisy, alternative, name)
    clusters <- new_clusters(noisy, scan, simulated$scan, name)
    observed <- list(distance = test$observed, scan = max(0, clusters$llr))
    tail <- clustered_tail(noisy, observed$distance, simulated$distance)
    c(list(test = test, clusters = clusters), line_verdict(observed, simulated, alternative, tail))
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
  if (x$verdict == "random" && is_overdispersed(attr(x$clusters, "noise"))) {
    return("no stretch stands out, but the counts vary more than chance")
  }
  if (x$verdict == "random" && isTRUE(x$scan_alone)) {
    return("no stretch stands out")
  }
  if (x$verdict == "random") {
    return(no_finding(x$test))
  }
  if (x$verdict == "regular" || attr(x$clusters, "p.value") > 0.05) {
    return(x$verdict)
  }
  paste("clustered, most of all", lower_first(cluster_place(x$clusters[1, ], x$clusters)))
}

print_line_analysis <- function(x) {
  if (!is.null(x$clusters)) print_line_verdict(x)
  if (!isTRUE(x$scan_alone)) cat_mean_distance(x$test)
  if (!is.null(x$clusters)) {
    cat_section(
      paste("Scan for clusters: p", format_p(attr(x$clusters, "p.value"))),
      cluster_lines(x$clusters, most = 3)
    )
  }
  if (isTRUE(x$scan_alone)) {
    cat("\n")
    cat_wrapped("So many events are tied that their distances mean nothing, and were left out.")
  } else {
    cat_section(
      paste0(
        test_title(x$chains), if (!is.null(x$clusters)) ", which is not part of the verdict",
        ": p ", format_p(x$chains$p.value)
      ),
      verdict(x$chains)
    )
  }
  if (x$verdict == "clustered" && !is.null(uneven_caveat(x$test$null.model))) {
    cat("\n")
    cat_wrapped(uneven_caveat(x$test$null.model))
  }
}

print_line_verdict <- function(x) {
  model <- attr(x$clusters, "null.model")
  model$notes <- c(model$notes, attr(x$clusters, "search")$rounding)
  cat_null(model)
  cat_scan_assumptions(x$clusters)
  nsim <- attr(x$clusters, "nsim")
  tests <- if (isTRUE(x$scan_alone)) {
    "the scan"
  } else if (x$test$alternative == "regular") {
    "the mean distance alone"
  } else {
    "the mean distance and the scan together"
  }
  cat_wrapped(paste0(
    "p ", format_p(x$p.value), " for ", tests, ", from ",
    format_counted(nsim, "simulation"), " (", significance(x$p.value, nsim), ")."
  ))
}

draw_line_analysis <- function(x, ...) {
  X <- x$pattern
  if (isTRUE(x$scan_alone)) {
    return(draw_clusters(x$clusters, main = "", ...))
  }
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
