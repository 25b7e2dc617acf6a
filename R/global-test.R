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
