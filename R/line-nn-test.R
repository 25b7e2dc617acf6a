#' The nearest-neighbour test on a line
#'
#' Are events along a line, or in time, clustered, regular or random? This compares their mean
#' nearest-neighbour distance \eqn{\bar d} with its exact distribution for uniform events
#' ([pnnmean()]). The index is \eqn{R = \bar d / \mu}, with \eqn{\mu} from [line_nn_moments()].
#' To look for a cluster of a given length, use [scan_test()]; of any length, [scan_clusters()].
#'
#' The default method is exact for the corrections `"none"`, `"circle"`, `"boundary"` and
#' `"mirror"`, up to 10,000 events, and otherwise Monte Carlo. The asymptotic method is normal,
#' with the exact mean and variance. The result names the method used.
#'
#' Rounding makes ties, which the continuous theory takes for clustering. With \eqn{e} the step of
#' the rounding over the mean gap, it matters when \eqn{e > 0.1} or \eqn{e^2 \sqrt n > 0.1}. The
#' test then says so, and simulates events recorded in the same way: see [line_pattern()].
#' From two events to a step, nearly all are tied, and it is a *high* mean that shows clustering.
#'
#' With a `process` the test is simulated, and \eqn{\mu} is the mean of the simulations.
#'
#' The `"boundary"` correction is due to Young (1982). The `"circle"`, and the use of the outer
#' events as the ends, are due to Selkirk and Neave (1984). Weingart and Selvin (1995) take them
#' from those papers, and compare them with the rest.
#'
#' @param X A pattern on a line, or anything that [line_pattern()] takes.
#' @param correction A string: an edge correction of [nn_dist()]. A circular pattern always uses
#'   `"circle"`.
#' @param method A string: `"exact"`, `"MonteCarlo"` or `"asymptotic"`.
#' @param interval The two ends, if `X` does not carry them: see [line_pattern()].
#' @param process A null model (see [null_models]); a list of patterns on the same line; or a
#'   function of no arguments that returns one. By default, events scattered evenly at random.
#' @inheritParams clark_evans_test
#' @return A [nearstat_test] with `statistic` \eqn{R}, `estimate` the observed and expected mean
#'   distances, and `z`. Distances are in days for dates, and in seconds for date-times.
#' @references Selkirk, K. E. and Neave, H. R. (1984). Nearest-neighbour analysis of
#'   one-dimensional distributions of points. *Tijdschrift voor Economische en Sociale Geografie*
#'   75, 356--362.
#'
#'   Weingart, M. and Selvin, S. (1995). *Nearest Neighbor Analysis in One Dimension*. Lawrence
#'   Berkeley Laboratory.
#'
#'   Young, D. L. (1982). The linear nearest neighbour statistic. *Biometrika* 69, 477--480.
#' @examples
#' line_nn_test(atresia_cases)
#' towns <- c(8.2, 21.7, 33.1, 47.9, 60.4, 71.3, 85.6, 94.1)
#' line_nn_test(towns, interval = c(0, 100), alternative = "regular")
#' line_nn_test(towns, interval = c(0, 100), process = hard_core_process(8))
#' @export
line_nn_test <- function(X, correction = "boundary",
                         alternative = c("two.sided", "clustered", "regular"), method = NULL,
                         nsim = NULL, interval = NULL, process = NULL) {
  correction <- check_option(correction, line_corrections)
  alternative <- check_alternative(alternative)
  if (!is.null(method)) {
    method <- check_option(method, c("exact", "MonteCarlo", "asymptotic"))
    check_method_takes(process, method)
  }
  run_test(plan_line_nn_test, environment(), several = is_event_list(X))
}

plan_line_nn_test <- function(X, name, nsim, correction = "boundary", alternative = "two.sided",
                              method = NULL, interval = NULL, process = NULL) {
  null <- line_test_null(line_to_test(X, interval), process, nsim)
  nsim <- null_nsim(nsim, null)
  if (null$pattern$circular) correction <- "circle"
  method <- method %||% default_line_method(null, correction)
  if (isTRUE(null$rounding$matters)) report_rounding(null$rounding, method)
  simulated <- if (method == "MonteCarlo") {
    then(simulate_statistic(null, mean_distance_statistic(correction), nsim), c)
  }
  then(simulated, mean_distance_test, null, correction, alternative, method, name)
}

# The null model finds the interval, if there is none.
line_to_test <- function(X, interval) {
  X <- as_line(X, interval, need_interval = FALSE)
  check_enough_points(X, if (isFALSE(X$ends_from_data)) 2 else 4)
  X
}

default_line_method <- function(null, correction) {
  has_exact <- is.null(null$process) && !isTRUE(null$rounding$coarse) &&
    correction %in% exact_corrections && sum(null$sample$counts) <= limits$exact_points
  if (has_exact) "exact" else "MonteCarlo"
}

report_rounding <- function(bins, method) {
  if (method == "MonteCarlo") {
    return(announce_rounding(bins))
  }
  warn(
    "rounding", "The events are {bins$label}, which is coarse beside their mean gap.",
    "The {method} method cannot allow for that: use {.code method = \"MonteCarlo\"}."
  )
}

mean_distance_test <- function(simulated, null, correction, alternative, method, name) {
  X <- null$pattern
  n <- as.integer(sum(null$sample$counts))
  statistic <- list(mean_distance_statistic(correction))
  observed <- measure(null$sample, statistic, is_random = correction == "random")[[1]]
  rounded <- method == "MonteCarlo" && isTRUE(null$rounding$matters)
  if (method == "MonteCarlo") {
    outcome <- simulated_outcome(observed, simulated, fuzz = line_tolerance(X))
    if (is.null(null$process) && !rounded) {
      outcome[c("expected", "sd")] <- line_length(X) * mean_distance_moments(n, correction)
    }
  } else {
    outcome <- theoretical_outcome(observed, n, line_length(X), correction, method)
  }
  tail <- if (method == "MonteCarlo") clustered_tail(null, observed, simulated) else "lower"
  index <- ratio_to_expected(outcome)
  new_test(
    "line_nn_test", "Nearest-neighbour test on a line", outcome, c(R = index), alternative, name, n,
    "mean nearest-neighbour distance",
    details = c(correction_label(correction), if (rounded) rounding_label(null)), unit = X$unit,
    clustered = tail, null_model = null, correction = correction,
    resolution = if (rounded) null$rounding$step,
    notes = c(
      if (X$ends_from_data) "The first and last events are the ends, and are not counted.",
      if (method == "MonteCarlo" && is_crowded(null)) {
        paste(
          "Most events are tied, so the mean only measures the few that are alone, and R says",
          "little. scan_clusters() suits such data better."
        )
      }
    )
  )
}

is_crowded <- function(null) {
  !is.null(null$bins) && sum(null$sample$counts) >= 2 * bin_count(null$bins)
}

# With two or more events to a bin, nearly all are tied, and the mean distance counts the lone ones.
# Uneven counts mostly leave more of those, not fewer; but one epidemic may leave none.
clustered_tail <- function(null, observed, simulated) {
  if (!is_crowded(null)) {
    return("lower")
  }
  periods <- period_table(null)
  open <- periods$expected > 0
  pearson <- sum((periods$observed - periods$expected)[open]^2 / periods$expected[open])
  is_uneven <- stats::pchisq(pearson, max(1, sum(open) - 1), lower.tail = FALSE) < chance_limit
  if (is_uneven && isTRUE(observed < mean(simulated))) "lower" else "upper"
}

theoretical_outcome <- function(observed, n, length, correction, method) {
  moments <- length * mean_distance_moments(n, correction)
  outcome <- normal_outcome(observed, moments[1], moments[2])
  if (method == "exact") {
    is_low <- observed < moments[1]
    tail <- pnnmean(observed / length, n, correction, lower.tail = is_low)
    outcome[c("lower", "upper")] <- if (is_low) c(tail, 1 - tail) else c(1 - tail, tail)
    outcome$p.method <- "exact"
    outcome$null[c("family", "n", "correction", "length")] <- list("nnmean", n, correction, length)
  }
  outcome
}
