#' Hopkins and Skellam's test
#'
#' Compares the distances from the points to their nearest neighbours with those from test places
#' to the nearest point. For random points the two are alike. Clustering shortens the first and
#' lengthens the second, so this test sees gaps that [clark_evans_test()] can miss.
#'
#' The index \eqn{A} is the mean squared neighbour distance over the mean squared distance from a
#' test place. It is near 1 for random points, below it for clustered ones, and above it for regular
#' ones. The test places are spread evenly over the window, as in [f_est()], so the index is not
#' itself random. The p-value is simulated in the window: the textbook F distribution ignores the
#' edges and the dependence between distances.
#'
#' @inheritParams clark_evans_test
#' @return A [nearstat_test] with `statistic` \eqn{A}, and `estimate` its observed and expected
#'   values.
#' @references Hopkins, B. and Skellam, J. G. (1954). A new method for determining the type of
#'   distribution of plant individuals. *Annals of Botany* 18, 213--227.
#' @examples
#' set.seed(1)
#' hopkins_skellam_test(redwood_seedlings, nsim = 999)
#' @export
hopkins_skellam_test <- function(X, alternative = c("two.sided", "clustered", "regular"),
                                 nsim = NULL, window = NULL, process = NULL) {
  alternative <- check_alternative(alternative)
  run_test(plan_hopkins_skellam_test, environment())
}

plan_hopkins_skellam_test <- function(X, name, alternative, nsim, window, process) {
  X <- read_for_model(as_spatial_with("formulae", X, window, FALSE), process)
  null <- null_model(X, process, nsim)
  nsim <- null_nsim(nsim, null)
  then(plan_number(null, hopkins_skellam_number, nsim, alternative), function(outcome) {
    new_test(
      "hopkins_skellam_test", "Hopkins-Skellam test", outcome, c(A = outcome$observed), alternative,
      name, length(X$x), "ratio of squared distances, from points and from places",
      null_model = null
    )
  })
}

hopkins_skellam_number <- function(X) {
  statistic <- list(kind = "hopkins_skellam", places = place_count(length(X$x), "quick"))
  observed <- measure(sample_of(X), list(statistic))[[1]]
  list(statistic = statistic, observed = observed, scale = 1, is_ratio = FALSE)
}
