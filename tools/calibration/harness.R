# A part of the calibration is a file whose value is a list of scenarios.

# `run` makes one data set, and returns a p-value for each test, by name. `truth` is "null", or the
# name of an alternative. Under the null no test may reject more than 5%, but those in `unchecked`;
# and those that are `continuous` (TRUE for all) may not reject fewer. The others tie with their
# simulations, which makes them conservative, so they need reach 5% in only one case of the part.
scenario <- function(group, case, truth, patterns, run, continuous = TRUE,
                     unchecked = character()) {
  list(
    group = group, case = case, truth = truth, patterns = patterns, run = run,
    continuous = continuous, unchecked = unchecked
  )
}

measure_scenario <- function(scenario, seed) {
  set.seed(seed)
  run <- function(i) suppressMessages(suppressWarnings(scenario$run()))
  runs <- lapply(seq_len(scenario$patterns), run)
  rejected <- rowSums(do.call(cbind, runs) <= 0.05)
  test <- names(runs[[1]])
  data.frame(
    scenario[c("group", "case", "truth")], test,
    patterns = scenario$patterns, rejected, checked = !test %in% scenario$unchecked,
    continuous = isTRUE(scenario$continuous) | test %in% scenario$continuous,
    row.names = NULL
  )
}

measure_scenarios <- function(scenarios) {
  results <- parallel::mcmapply(
    measure_scenario, scenarios, seq_along(scenarios),
    SIMPLIFY = FALSE, mc.cores = parallelly::availableCores(), mc.preschedule = FALSE
  )
  for (result in results) if (inherits(result, "try-error")) stop(result)
  do.call(rbind, unname(results))
}

print_rates <- function(results) {
  row <- paste(results$truth, results$group, results$case, sep = ", ")
  rates <- tapply(
    100 * results$rejected / results$patterns,
    list(factor(row, unique(row)), factor(results$test, unique(results$test))), identity
  )
  print(round(rates, 1), na.print = "")
}

# The rows that are off the 5% level. A sound part has none 99 times in 100.
off_level <- function(results) {
  level <- results[results$truth == "null" & results$checked, ]
  level$z <- (level$rejected - 0.05 * level$patterns) / sqrt(0.05 * 0.95 * level$patterns)
  bound <- stats::qnorm(1 - 0.005 / max(1, nrow(level)))
  too_few <- level$z < -bound
  never_reaches <- !level$test %in% level$test[!too_few]
  level[which(is.na(level$z) | level$z > bound | (too_few & (level$continuous | never_reaches))), ]
}
