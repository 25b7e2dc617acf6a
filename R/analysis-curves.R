# nn_analysis() in a window: tests the mean distance, the least distance, and whichever of G, L and
# F the space offers, on one set of simulations.

analyse_with_curves <- function(X, name, nsim, alternative, process) {
  null <- null_model(X, process, nsim)
  nsim <- null_nsim(nsim, null, default = if (length(X$x) > 10000) 999 else 1999)
  null <- with_pilot(null, nsim)
  offered <- intersect(c("G", "L", "F"), names(offered_curves(null$window)))
  setups <- lapply(stats::setNames(nm = offered), set_up_curve, NULL, NULL, null, quick = TRUE)
  distances <- list("mean distance" = mean_distance_statistic())
  if (alternative != "clustered") distances$`least distance` <- least_distance_statistic()
  run <- simulate_curves(null, setups, nsim, alternative, 0.05, distances)
  warn_if_powerless(nsim)
  then(run, function(run) {
    g_alone <- global_test(run$observed["G"], run$simulated["G"], run$tails[["G"]])
    then(g_alone, function(g_alone) new_curve_analysis(run, g_alone$parts$G, name))
  })
}

# Only a large one is evidence. Distances on a lattice tie, whatever their last digits say.
least_distance_statistic <- function() list(kind = "least_distance", tail = "upper", digits = 6)

# It `is_large` if it is above its band, or if it ties with the band and yet decides the test.
least_distance_finding <- function(run) {
  part <- run$test$parts$`least distance`
  if (is.null(part)) {
    return(NULL)
  }
  observed <- run$observed$`least distance`
  simulated <- c(stats::na.omit(c(run$simulated$`least distance`)))
  decides <- part$p.value <= min(0.05, vapply(run$test$parts, `[[`, 0, "p.value"))
  list(
    observed = observed, expected = mean(simulated), p.value = part$p.value,
    is_large = run$test$p.value <= 0.05 && (decides || isTRUE(observed > part$hi)),
    simulated = simulated
  )
}

new_curve_analysis <- function(run, g_alone, name) {
  curves <- new_envelopes(run, name)
  outcome <- simulated_outcome(run$observed$`mean distance`, c(run$simulated$`mean distance`))
  test <- ignoring(
    "few_simulations", new_clark_evans_test(outcome, run$null, run$alternative, name)
  )
  scales <- attr(curves, "scales")
  least <- least_distance_finding(run)
  list(
    pattern = run$null$pattern, test = test, envelope = new_g_envelope(run, name, g_alone),
    verdict = choose_verdict(run, test, scales, isTRUE(least$is_large)),
    p.value = run$test$p.value, curves = curves, scales = scales, least = least
  )
}

# The verdict follows the mean distance if that is outside its band, or is significant and a curve
# agrees. Otherwise it follows the run of r outside a band that has the largest |z|, though the
# least distance comes before stray runs. Isolated points count as clustering.
choose_verdict <- function(run, test, scales, has_core) {
  if (run$test$p.value > 0.05) {
    return("random")
  }
  if (run$alternative != "two.sided") {
    return(run$alternative)
  }
  if (has_core && all(scales$stray)) scales <- scales[0, ]
  scales <- telling_runs(scales)
  side <- envelope_side(c(list(obs = run$observed$`mean distance`), run$test$parts$`mean distance`))
  if (side != 0 || (test$p.value <= 0.05 && test$direction %in% scales$direction)) {
    return(test$direction)
  }
  z <- Map(standard_scores, run$observed, run$simulated)
  if (nrow(scales) == 0) {
    return(if (has_core) "regular" else furthest_direction(z, run))
  }
  furthest <- mapply(function(curve, from, to) {
    radii <- run$setups[[curve]]$radii
    max(abs(z[[curve]][radii >= from & radii <= to]))
  }, scales$curve, scales$from, scales$to)
  sub("isolated", "clustered", scales$direction[which.max(furthest)])
}

# The mean and sd include the data, so that z is finite even if the simulations are all equal.
standard_scores <- function(observed, simulated) {
  deviations <- cbind(observed, simulated) - rowMeans(cbind(observed, simulated), na.rm = TRUE)
  z <- deviations[, 1] / sqrt(rowMeans(deviations^2, na.rm = TRUE))
  replace(z, !is.finite(z), 0)
}

# With ties, the test can reject though no curve leaves its band. The least p-value then decides.
furthest_direction <- function(z, run) {
  statistic <- names(which.min(vapply(run$test$parts, `[[`, 0, "p.value")))
  is_above <- z[[statistic]][which.max(abs(z[[statistic]]))] > 0
  clusters_above <- identical(run$setups[[statistic]]$clustered, "above")
  if (is_above == clusters_above) "clustered" else "regular"
}
