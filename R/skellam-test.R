#' Skellam's test
#'
#' Like [clark_evans_test()], but on squared distances, so that isolated points weigh more. Use
#' it to reproduce analyses that did, or when isolated points are the interest: against the
#' alternatives of `vignette("choosing-a-test")` it has less power.
#'
#' The statistic is \eqn{S = 2 \pi \lambda \sum d_i^2} over \eqn{m} distances, with
#' \eqn{\lambda = n / A}. Small values mean clustering. The default simulates \eqn{S} in the
#' window. The asymptotic test refers it to \eqn{\chi^2} on \eqn{2m} degrees of freedom, which
#' ignores both the edges and the dependence between distances.
#'
#' @inheritParams clark_evans_test
#' @return A [nearstat_test] with `statistic` \eqn{S}, and `estimate` its observed and expected
#'   values.
#' @references Skellam, J. G. (1952). Studies in statistical ecology. I. Spatial pattern.
#'   *Biometrika* 39, 346--362.
#' @examples
#' set.seed(1)
#' skellam_test(redwood_seedlings)
#' @export
skellam_test <- function(X, alternative = c("two.sided", "clustered", "regular"),
                         method = c("MonteCarlo", "asymptotic"), nsim = NULL, m = NULL,
                         area = NULL, window = NULL, process = NULL) {
  alternative <- check_alternative(alternative)
  method <- choose_distance_method(method, m, area)
  run_test(plan_skellam_test, environment())
}

plan_skellam_test <- function(X, name, alternative, method, nsim, m, area, window, process) {
  data <- read_distance_data(
    as_spatial_with("formulae", X, window, FALSE), m, area, process, method, nsim
  )
  nsim <- null_nsim(nsim, data$null)
  outcome <- if (method == "MonteCarlo") {
    plan_number(data$null, skellam_number, nsim, alternative)
  } else {
    chi_squared_outcome(skellam_number(data$X, data$area, data$m)$observed, 2 * data$m)
  }
  then(outcome, function(outcome) {
    new_test(
      "skellam_test", "Skellam's test", outcome, c(S = outcome$observed), alternative, name,
      data$n, "scaled sum of squared distances",
      details = subsample_label(data), null_model = data$null
    )
  })
}

skellam_number <- function(X, area = X$window$area, m = length(X$x)) {
  scale <- 2 * pi * length(X$x) / area * m
  list(
    statistic = mean_distance_statistic(squared = TRUE), scale = scale, is_ratio = FALSE,
    observed = scale * subsample_means(point_distances(X)^2, m)
  )
}
