#' The Clark-Evans test
#'
#' Is a pattern clustered, regular or random? This compares the mean nearest-neighbour
#' distance \eqn{\bar d} with that of random points; short distances mean clustering. It is the
#' test to start with.
#'
#' The default simulates \eqn{n} uniform points in your own window, so the p-value is right
#' whatever its shape. The index \eqn{R} is then \eqn{\bar d} over the simulated mean.
#'
#' The asymptotic test refers \eqn{z = (\bar d - \mu) / \sigma} to the normal distribution. For a
#' window of area \eqn{A} and perimeter \eqn{P}:
#'
#' * with no correction, \eqn{\mu = 0.5 \sqrt{A / n}} and
#'   \eqn{\sigma^2 = (4 - \pi) A / (4 \pi n m)}. This is the textbook test, and that of GIS
#'   software. It ignores the edges, and calls far too many random patterns regular;
#' * with Donnelly's, \eqn{\mu = 0.5 \sqrt{A / n} + (0.0514 + 0.0412 / \sqrt n) P / n} and
#'   \eqn{\sigma^2 = 0.0703 A / n^2 + 0.037 P \sqrt{A / n^5}}.
#'
#' `vignette("choosing-a-test")` has the error rates of each.
#'
#' @inheritParams clark_evans
#' @param alternative A string: `"two.sided"`, `"clustered"` or `"regular"`.
#' @param method A string: `"MonteCarlo"` or `"asymptotic"`.
#' @param correction A string. For the Monte Carlo test `"none"` (the default, as simulation
#'   already allows for the edge), `"boundary"`, `"mirror"` or `"torus"`: see [nn_dist()]. For the
#'   asymptotic test `"donnelly"` (the default) or `"none"`.
#' @param nsim A whole number of simulations: by default 9,999, and 999 above 10,000 points.
#' @param m A whole number: use a random `m` of the distances, to weaken their dependence. It
#'   selects the uncorrected asymptotic test.
#' @param area A number: the area of the region, when that is all you know of it. It selects the
#'   uncorrected asymptotic test, and no window is needed.
#' @param process The null model: one of [null_models] or [processes], a list of patterns, or a
#'   function that returns one. By default the points are scattered evenly.
#' @return A [nearstat_test] with `statistic` \eqn{R}, `estimate` the observed and expected mean
#'   distances, `z`, and for the Monte Carlo test the `simulated` mean distances.
#' @inherit clark_evans references
#' @examples
#' set.seed(1)
#' clark_evans_test(bodmin_tors, alternative = "clustered")
#' clark_evans_test(bodmin_tors, alternative = "clustered", area = 206.62)
#' @export
clark_evans_test <- function(X, alternative = c("two.sided", "clustered", "regular"),
                             method = c("MonteCarlo", "asymptotic"), correction = NULL,
                             nsim = NULL, m = NULL, area = NULL, window = NULL, process = NULL) {
  alternative <- check_alternative(alternative)
  chose_method <- !missing(method)
  method <- choose_distance_method(method, m, area)
  if (!is.null(correction)) {
    correction <- check_option(correction, c(window_corrections, "donnelly"))
  }
  if (!chose_method && identical(correction, "donnelly")) method <- "asymptotic"
  correction <- fit_correction(correction, method, textbook = !is.null(m) || !is.null(area))
  run_test(plan_clark_evans_test, environment())
}

plan_clark_evans_test <- function(X, name, nsim, alternative = "two.sided", method = "MonteCarlo",
                                  correction = "none", m = NULL, area = NULL, window = NULL,
                                  process = NULL) {
  data <- read_distance_data(as_spatial(X, window, FALSE), m, area, process, method, nsim)
  if (method == "MonteCarlo") check_correction_offered(correction, data$X)
  nsim <- null_nsim(nsim, data$null)

  if (method == "MonteCarlo") {
    outcome <- plan_number(data$null, clark_evans_number(correction), nsim, alternative)
  } else {
    null <- switch(correction,
      none = poisson_moments(data$n, data$area, data$m),
      donnelly = donnelly_moments(data$n, data$X$window)
    )
    outcome <- normal_outcome(subsample_means(point_distances(data$X), data$m), null$mean, null$sd)
  }
  details <- c(
    if (method == "asymptotic" || correction != "none") correction_label(correction),
    subsample_label(data)
  )
  then(outcome, new_clark_evans_test, data$null, alternative, name, correction, details)
}

clark_evans_number <- function(correction) {
  statistic <- mean_distance_statistic(correction)
  function(X) {
    observed <- mean.default(point_distances(X, correction = correction))
    list(statistic = statistic, observed = observed, scale = 1, is_ratio = TRUE)
  }
}

new_clark_evans_test <- function(outcome, null, alternative, name, correction = "none",
                                 details = NULL) {
  ratio <- ratio_to_expected(outcome)
  new_test(
    "clark_evans_test", "Clark-Evans test", outcome, c(R = ratio), alternative, name,
    length(null$pattern$x), "mean nearest-neighbour distance",
    details = details, unit = null$pattern$unit, null_model = null, correction = correction
  )
}

fit_correction <- function(correction, method, textbook) {
  allowed <- switch(method,
    MonteCarlo = window_corrections,
    asymptotic = c(if (!textbook) "donnelly", "none")
  )
  correction <- correction %||% allowed[1]
  if (!correction %in% allowed) {
    if (textbook) abort_textbook_only()
    abort(
      "option", "The {method} test does not take the {.val {correction}} correction.",
      "Use {.or {.val {allowed}}}, or change {.arg method}."
    )
  }
  correction
}
