# One p-value from several statistics that were measured on the same replicates.

# `observed` and `simulated` are lists, with a vector and a matrix (a column for each replicate) for
# each statistic. `tails` says where each rejects. The plan's result has the `p.value`, and in
# `parts` each statistic's own `p.value` and its band, `lo` to `hi`, which is open on a side that is
# not tested.
global_test <- function(observed, simulated, tails = "both", alpha = 0.05) {
  job <- list(
    kind = "global_test", observed = lapply(observed, as.double), simulated = simulated,
    tails = rep_len(tails, length(observed)), alpha = alpha
  )
  new_plan(job, function(test) {
    test$parts <- lapply(test$parts, lapply, function(values) replace(values, is.nan(values), NA))
    names(test$parts) <- names(observed)
    test
  })
}

# The tail that an alternative tests, for a statistic in whose `clustered` tail clustering shows.
tested_tail <- function(alternative, clustered) {
  switch(alternative,
    two.sided = "both",
    clustered = clustered,
    regular = setdiff(c("lower", "upper"), clustered)
  )
}

# A plan for one p-value from several simulated outcomes (see test-result.R) of the same replicates.
joint_p_value <- function(outcomes, tails = "upper") {
  simulated <- lapply(outcomes, function(outcome) {
    # A tie with the data must count, even if rounding splits it.
    is_tied <- abs(outcome$simulated - outcome$observed) <= 1e-9 * (1 + abs(outcome$observed))
    replace(outcome$simulated, is_tied, outcome$observed)
  })
  then(global_test(lapply(outcomes, `[[`, "observed"), simulated, tails), `[[`, "p.value")
}

# Each of several statistics' own `p.value`, and its `p.adjusted` for the others. `tails` has a
# vector for each, with the p-value of every replicate and the data's first. The least of them gets
# the `joint` p-value.
adjust_for_others <- function(tails, joint) {
  own <- vapply(tails, `[`, 0, 1)
  least <- do.call(pmin, unname(tails))
  adjusted <- vapply(own, function(p) if (p == least[1]) joint else mean(least <= p), 0)
  data.frame(p.value = own, p.adjusted = adjusted, row.names = NULL)
}
