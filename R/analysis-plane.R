# nn_analysis() off a line: the mean distance, and those of G, L and F that the space offers, on
# one set of simulations.

analyse_plane <- function(X, name, nsim, alternative, process) {
  null <- null_model(X, process)
  nsim <- null_nsim(nsim, null, default = if (length(X$x) > 10000) 999 else 1999)
  offered <- intersect(c("G", "L", "F"), names(space_of(X)$curves))
  setups <- lapply(stats::setNames(nm = offered), set_up_curve, NULL, NULL, null, cheap = TRUE)
  run <- simulate_curves(
    null, setups, nsim, alternative, 0.05, list("mean distance" = mean_distance_statistic())
  )
  warn_if_powerless(nsim)
  then(run, function(run) {
    g_alone <- global_test(run$observed["G"], run$simulated["G"], run$tails[["G"]])
    then(g_alone, function(g_alone) new_plane_analysis(run, g_alone$parts$G, name))
  })
}

new_plane_analysis <- function(run, g_alone, name) {
  curves <- new_envelopes(run, name)
  outcome <- simulated_outcome(run$observed$`mean distance`, c(run$simulated$`mean distance`))
  test <- ignoring(
    "few_simulations", new_clark_evans_test(outcome, run$null, run$alternative, name)
  )
  scales <- attr(curves, "scales")
  list(
    pattern = run$null$pattern, test = test, envelope = new_g_envelope(run, name, g_alone),
    verdict = choose_verdict(run, test, scales), p.value = run$test$p.value, curves = curves,
    scales = scales
  )
}

# The direction of the mean distance, if that is outside its band, or is significant and a run
# agrees; otherwise that of the run which lies furthest out, in standard deviations.
# Isolated points go with clustering.
choose_verdict <- function(run, test, scales) {
  if (run$test$p.value > 0.05) {
    return("random")
  }
  if (run$alternative != "two.sided") {
    return(run$alternative)
  }
  side <- envelope_side(c(list(obs = run$observed$`mean distance`), run$test$parts$`mean distance`))
  if (side != 0 || (test$p.value <= 0.05 && test$direction %in% scales$direction)) {
    return(test$direction)
  }
  z <- Map(standard_scores, run$observed, run$simulated)
  if (nrow(scales) == 0) {
    return(furthest_direction(z, run))
  }
  furthest <- mapply(function(curve, from, to) {
    radii <- run$setups[[curve]]$radii
    max(abs(z[[curve]][radii >= from & radii <= to]))
  }, scales$curve, scales$from, scales$to)
  sub("isolated", "clustered", scales$direction[which.max(furthest)])
}

# The data count among the patterns, so that a score is finite when the simulations all agree.
standard_scores <- function(observed, simulated) {
  deviations <- cbind(observed, simulated) - rowMeans(cbind(observed, simulated), na.rm = TRUE)
  z <- deviations[, 1] / sqrt(rowMeans(deviations^2, na.rm = TRUE))
  replace(z, !is.finite(z), 0)
}

# With ties, the data can be rejected while on the very edge of every band.
furthest_direction <- function(z, run) {
  statistic <- names(which.min(vapply(run$test$parts, `[[`, 0, "p.value")))
  is_above <- z[[statistic]][which.max(abs(z[[statistic]]))] > 0
  clusters_above <- identical(run$setups[[statistic]]$clustered, "above")
  if (is_above == clusters_above) "clustered" else "regular"
}
