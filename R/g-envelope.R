#' A global envelope test for G
#'
#' Compares a pattern's whole G curve with those of simulated patterns. It can see what one mean
#' distance hides, such as regular spacing within clusters. It is [envelope_test()] for G alone,
#' with all the options of [g_est()]; see there for the test, and for how to read the curve.
#'
#' @inheritParams g_est
#' @inheritParams clark_evans_test
#' @inheritParams envelope_test
#' @param r Numbers, zero or more: the distances. By default 513, from 0 to where the null
#'   model's G is near 1.
#' @param correction A string: one estimator of [g_est()].
#' @return A data frame of class `nearstat_envelope`, with `r`, the estimate `obs`, the model's
#'   curve `theo`, and the band `lo` to `hi`. The p-value is `attr(, "p.value")`. It plots as the
#'   result of [envelope_test()] does.
#' @inherit envelope_test references
#' @examples
#' set.seed(1)
#' envelope <- g_envelope(redwood_seedlings)
#' envelope
#' plot(envelope)
#' @export
g_envelope <- function(X, r = NULL, correction = "fs", nsim = 999, alpha = 0.05, process = NULL,
                       rotations = 1, prior = 0, window = NULL, interval = NULL) {
  if (missing(correction)) correction <- NULL
  nsim <- if (!missing(nsim)) nsim
  alpha <- check_number(alpha, min = 0, max = 1, open = TRUE)
  run_test(plan_g_envelope, environment())
}

plan_g_envelope <- function(X, name, r, correction, nsim, alpha, process, rotations, prior, window,
                            interval) {
  settings <- g_settings(correction %||% "fs", rotations, prior, several = FALSE)
  null <- read_null(X, window, interval, process, nsim)
  nsim <- check_envelope_nsim(nsim, alpha, null)
  if (is.null(r)) null <- with_pilot(null, nsim)
  window <- null$window
  settings <- fit_g_settings(settings, "G", list(window), is_named = !is.null(correction))
  is_free <- is_free_process(null$process) && has_feature(window, "formulae")
  if (is_free) r <- r %||% default_radii(process_reach(null$process, window))
  setup <- set_up_curve("G", r, settings$names, null)
  setup$statistic <- g_statistic(setup$radii, settings)
  if (is_plain_even(null)) {
    setup$theo <- random_g(length(null$pattern$x) / window_size(window), setup$radii, window)
  } else if (is_free && !null$is_rounded) {
    setup$theo <- g_true(null$process, setup$radii, window)
  }
  then(simulate_curves(null, list(G = setup), nsim, "two.sided", alpha), new_g_envelope, name)
}

# `band` is that of G by itself.
new_g_envelope <- function(run, name, band = run$test$parts$G) {
  process <- run$null$process %||% uniform_process(length(run$null$pattern$x))
  process$patterns <- NULL
  describe_run(
    curve_table(run, "G", band), "nearstat_envelope", run, name,
    p.value = band$p.value, correction = run$setups$G$correction, process = process
  )
}
