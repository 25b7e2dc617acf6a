expect_within <- function(actual, expected, tolerance) {
  errors <- abs(actual - expected) / tolerance
  worst <- if (length(errors) > 0) max(errors) else NA
  expect(isTRUE(worst <= 1), sprintf("The largest error is %.3g times the tolerance.", worst))
}

# A share of `trials` is within four standard errors of its probability.
expect_share <- function(share, probability, trials) {
  expect_within(share, probability, 4 * sqrt(probability * (1 - probability) / trials) + 1 / trials)
}

# P-values of data from the null model are uniform: 5% of them are at most 0.05, and likewise for
# 0.25 and 0.5, where a bias shows in fewer trials. A Monte Carlo test must be able to give those
# three values, as with 19 simulations, or 39 if it doubles a tail.
expect_level <- function(p_values, label = "The test") {
  faults <- level_faults(p_values, both_sides = TRUE)
  expect(length(faults) == 0, paste(label, faults))
}

# For a test that rejects less than its level for a known reason, such as ties in its statistic.
# It must never reject more, and must reject 80% of `departures`: p-values under an alternative.
expect_conservative <- function(p_values, departures, label = "The test") {
  power <- mean(departures <= 0.05)
  faults <- c(
    level_faults(p_values, both_sides = FALSE),
    if (!isTRUE(power >= 0.8)) sprintf("rejects only %.0f%% of the departures.", 100 * power)
  )
  expect(length(faults) == 0, paste(label, faults))
}

# A sound test breaks each bound once in 10,000 seeds. At the 5% level, 500 trials allow 1.8% to 9%,
# which a test that rejects 10% breaks three times in four. 1,000 allow 2.6% to 7.7%, which it
# breaks 99 times in 100.
level_faults <- function(p_values, both_sides) {
  trials <- length(p_values)
  if (trials < 500 || anyNA(p_values)) {
    return("needs at least 500 p-values, with none missing.")
  }
  levels <- c(0.05, 0.25, 0.5)
  rejected <- colSums(outer(p_values, levels, "<="))
  least <- if (both_sides) stats::qbinom(1e-4, trials, levels) else 0
  most <- stats::qbinom(1e-4, trials, levels, lower.tail = FALSE)
  sprintf(
    "rejects %d of %d at the %g%% level, not %d to %d.", rejected, trials, 100 * levels, least, most
  )[rejected < least | rejected > most]
}

# A Monte Carlo test counts ties with the data against rejection, so a discrete statistic makes it
# conservative. With ties broken at random, the upper tail of the same simulations is uniform.
untied_p_value <- function(test) {
  values <- signif(c(test$observed, test$simulated), 10)
  rank(-values, ties.method = "random")[[1]] / length(values)
}

expect_refusal <- function(code, class, regexp = NULL) {
  expect_error(code, regexp, class = paste0("nearstat_error_", class))
}
