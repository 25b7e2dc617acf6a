# Curves and their bands under a null model: what every envelope and the verdict share.

# How to measure one curve: its distances `r`, those sorted and distinct as `radii`, its
# `statistic`, and `theo` if theory gives it. A null model may bring its own `kinds` of curve.
set_up_curve <- function(curve, r, correction, null, quick = FALSE) {
  X <- null$pattern
  window <- null$window
  kinds <- null$kinds %||% kinds_in(window)
  where <- paste(c(curve_subject(null), space_of(X)$where), collapse = " ")
  kind <- kinds[[check_offered(curve, names(kinds), "%s", where)]]
  n <- length(X$x)
  if (quick || identical(correction, "none")) correction <- kind$uncorrected
  correction <- check_option(correction %||% kind$corrections, kind$corrections, arg = "correction")
  crowding <- 1
  if (is.null(r)) {
    r <- kind$radii(n, window, quick)
    reach <- crowded_reach(max(r), curve, null, quick)
    crowding <- reach / max(r)
    # Ranking the curves is slow, and K and L are cumulative, so fewer r lose little.
    is_cumulative <- curve %in% c("K", "L") && !quick
    if (is_cumulative) reach <- beyond_rounding(reach, X)
    reach <- min(reach, null$usual_reach %||% null$reach)
    r <- default_radii(reach, if (is_cumulative) 129 else length(r))
  } else {
    r <- fit_given_radii(check_radii(as_quantity(r, X$unit, "r")), null)
  }
  radii <- sort(unique(r))
  statistic <- kind$statistic(radii, correction, n, window, quick)
  if (curve == "pcf") statistic$bandwidth <- crowding * statistic$bandwidth
  has_theory <- is_plain_even(null) && correction != kind$uncorrected
  list(
    r = r, radii = radii, correction = correction, clustered = kind$clustered,
    statistic = statistic,
    theo = if (has_theory) kind$poisson(radii, n / window_size(window), window)
  )
}

curve_subject <- function(null) {
  if (!is.null(null$between)) "between types" else if (!is.null(null[["mark"]])) "for a mark"
}

# Measures the curves, and any `others` (statistics that are low when points cluster), on one set of
# simulations, and tests them together. One of those may name the only `tail` in which it is tested,
# and the `digits` to which its values tie. This is a plan.
simulate_curves <- function(null, setups, nsim, alternative, alpha, others = list()) {
  check_limit(
    nsim * sum(lengths(lapply(setups, `[[`, "radii"))), limits$values,
    "The number of simulated values", "Lower {.arg nsim}, or use a shorter {.arg r}."
  )
  statistics <- c(lapply(setups, `[[`, "statistic"), others)
  tie <- function(values, statistic) {
    if (is.null(statistic$digits)) values else signif(values, statistic$digits)
  }
  observed <- Map(tie, measure(null$sample, statistics), statistics)
  clustered <- c(above = "upper", below = "lower")[
    c(vapply(setups, `[[`, "", "clustered"), rep("below", length(others)))
  ]
  tails <- mapply(function(statistic, clustered) {
    statistic$tail %||% tested_tail(alternative, clustered)
  }, statistics, clustered)
  run <- list(
    null = null, setups = setups, nsim = nsim, alternative = alternative, alpha = alpha,
    observed = observed, tails = tails
  )
  then(simulate_statistics(null, statistics, nsim), function(simulated) {
    simulated <- Map(tie, simulated, statistics)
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
    n = length(X$x), noun = space_of(X)$noun, unit = X$unit, dimension = curve_dimension(X),
    mark = run$null[["mark"]],
    bandwidth = unlist(lapply(unname(run$setups), function(setup) setup$statistic$bandwidth))[1]
  )
}

new_envelopes <- function(run, name) {
  curves <- names(run$setups)
  tables <- lapply(curves, curve_table, run = run)
  table <- list2DF(c(
    list(curve = rep(curves, vapply(tables, nrow, integer(1)))), do.call(Map, c(f = c, tables))
  ))
  envelopes <- describe_run(
    table, "nearstat_envelopes", run, name,
    p.value = run$test$p.value, p.values = vapply(run$test$parts, `[[`, 0, "p.value"),
    correction = vapply(run$setups, `[[`, "", "correction")
  )
  attr(envelopes, "scales") <- find_scales(envelopes)
  envelopes
}

# One curve of either class of envelope, by rising r.
split_envelopes <- function(envelopes) {
  table <- as.data.frame(envelopes)
  curve <- table$curve %||% rep("G", nrow(table))
  rows <- split(seq_along(curve), factor(curve, unique(curve)))
  lapply(rows, function(rows) list2DF(lapply(table, `[`, rows[order(table$r[rows])])))
}
