# Curves and their bands under a null model: what every envelope and the verdict share.

# How to measure one curve: its distances `r`, those sorted and distinct as `radii`, its
# `statistic`, and `theo` if theory gives it. A null model may bring its own `kinds` of curve.
set_up_curve <- function(curve, r, correction, null, quick = FALSE) {
  X <- null$pattern
  window <- null$window
  kinds <- null$kinds %||% kinds_in(window)
  where <- paste(c(if (!is.null(null$between)) "between types", space_of(X)$where), collapse = " ")
  kind <- kinds[[check_offered(curve, names(kinds), "%s", where)]]
  n <- length(X$x)
  if (quick || identical(correction, "none")) correction <- kind$uncorrected
  correction <- check_option(correction %||% kind$corrections, kind$corrections, arg = "correction")
  r <- if (is.null(r)) {
    r <- kind$radii(n, window, quick)
    # Ranking the curves is slow, and K and L are cumulative, so fewer r lose little.
    if (curve %in% c("K", "L") && !quick) r <- default_radii(beyond_rounding(max(r), X), 129)
    fit_default_radii(r, null, follows_spacing = curve == "G")
  } else {
    fit_given_radii(check_radii(as_quantity(r, X$unit, "r")), null)
  }
  radii <- sort(unique(r))
  has_theory <- is_plain_even(null) && correction != kind$uncorrected
  list(
    r = r, radii = radii, correction = correction, clustered = kind$clustered,
    statistic = kind$statistic(radii, correction, n, window, quick),
    theo = if (has_theory) kind$poisson(radii, n / window_size(window), window)
  )
}

# The default must not depend on where the points are, or the p-value would not be exact. If the
# null model concentrates the points, r shrinks with the mean distance in a few of its simulations.
fit_default_radii <- function(r, null, follows_spacing) {
  share <- min(1, null$reach / max(r))
  if (follows_spacing && isTRUE(null$process$kind %in% c("weighted", "site", "control"))) {
    even <- random_spacing(length(null$pattern$x), null$window)
    crowding <- mean(run_plan(simulate_statistic(null, mean_distance_statistic(), 4))) / even
    if (crowding > 0) share <- min(share, 2 * crowding)
  }
  share * r
}

fit_given_radii <- function(r, null) {
  beyond <- r > (null$reach %||% Inf) * (1 + 1e-9)
  if (any(beyond)) {
    scale <- format_length(null$reach, null$pattern$unit, 3)
    stops <- paste0("Under the local model curves stop at its scale, ", scale, ".")
    if (all(beyond)) abort("argument", stops, "Give some {.arg r} below that.")
    inform("radii", stops, "Larger {.arg r} were left out.")
  }
  r[!beyond]
}

# Measures the curves, and any `others` (statistics that are low when points cluster), on one set of
# simulations, and tests them together. This is a plan.
simulate_curves <- function(null, setups, nsim, alternative, alpha, others = list()) {
  check_limit(
    nsim * sum(lengths(lapply(setups, `[[`, "radii"))), limits$values,
    "The number of simulated values", "Lower {.arg nsim}, or use a shorter {.arg r}."
  )
  statistics <- c(lapply(setups, `[[`, "statistic"), others)
  observed <- measure(null$sample, statistics)
  clustered <- c(above = "upper", below = "lower")[
    c(vapply(setups, `[[`, "", "clustered"), rep("below", length(others)))
  ]
  tails <- vapply(clustered, tested_tail, "", alternative = alternative)
  run <- list(
    null = null, setups = setups, nsim = nsim, alternative = alternative, alpha = alpha,
    observed = observed, tails = stats::setNames(tails, names(statistics))
  )
  then(simulate_statistics(null, statistics, nsim), function(simulated) {
    if (isTRUE(null$is_rounded)) warn_if_saturated(observed[names(setups)], simulated)
    then(global_test(observed, simulated, tails, alpha), function(test) {
      c(run, list(simulated = simulated, test = test))
    })
  })
}

# With many points to each bin of a rounding, every point is tied and no place is empty.
warn_if_saturated <- function(observed, simulated) {
  is_fixed <- function(curve) all(simulated[[curve]] == observed[[curve]], na.rm = TRUE)
  fixed <- Filter(is_fixed, names(observed))
  if (length(fixed) == length(observed)) {
    warn(
      "rounding",
      "The rounding is so coarse that {fixed} {?is/are} the same in the data and every simulation.",
      "Test L, at distances of several steps; on a line, {.fn scan_clusters} suits such data too."
    )
  }
}

curve_table <- function(run, curve, band = run$test$parts[[curve]]) {
  setup <- run$setups[[curve]]
  theo <- setup$theo %||% nan_to_na(rowMeans(run$simulated[[curve]], na.rm = TRUE))
  at <- match(setup$r, setup$radii)
  list2DF(list(
    r = setup$r, obs = nan_to_na(run$observed[[curve]])[at], theo = theo[at],
    lo = band$lo[at], hi = band$hi[at]
  ))
}

describe_run <- function(table, class, run, name, ...) {
  X <- run$null$pattern
  new_curves(
    table, class, ...,
    alpha = run$alpha, nsim = run$nsim, alternative = run$alternative,
    null.model = describe_null(run$null), between = run$null$between, data.name = name,
    n = length(X$x), noun = space_of(X)$noun, unit = X$unit, dimension = curve_dimension(X)
  )
}

new_envelopes <- function(run, name) {
  curves <- names(run$setups)
  tables <- lapply(curves, curve_table, run = run)
  table <- list2DF(c(
    list(curve = rep(curves, vapply(tables, nrow, integer(1)))), do.call(Map, c(f = c, tables))
  ))
  describe_run(
    table, "nearstat_envelopes", run, name,
    p.value = run$test$p.value, p.values = vapply(run$test$parts, `[[`, 0, "p.value"),
    scales = find_scales(table, is_cross = !is.null(run$null$between)),
    correction = vapply(run$setups, `[[`, "", "correction")
  )
}

# One curve of either class of envelope, by rising r.
split_envelopes <- function(envelopes) {
  table <- as.data.frame(envelopes)
  curve <- table$curve %||% rep("G", nrow(table))
  rows <- split(seq_along(curve), factor(curve, unique(curve)))
  lapply(rows, function(rows) list2DF(lapply(table, `[`, rows[order(table$r[rows])])))
}
