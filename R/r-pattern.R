#' Simulate point patterns
#'
#' Draws patterns from a model in any window, to see what randomness looks like in your region or
#' to study a method's power. The models extend beyond the window, so nothing thins out at its
#' edges. Uniform points cost the same however thin or scattered the window is.
#'
#' [set.seed()] fixes the result, whatever the number of threads.
#'
#' @param process A model: see [processes]. On an interval, the uniform and Poisson models.
#' @param window Anything that [study_window()] takes; or, for patterns on a line, two numbers,
#'   dates or times, or a line pattern. For dates and times, intensity is by day and by second.
#' @param nsim A whole number: how many patterns.
#' @param like A pattern, or anything that the constructors take. The patterns are then drawn just
#'   as a test of it draws them: as many points, in its window, with its rounding. `process` may
#'   be any of [null_models], and is by default the even one. For [shift_process()], the pattern
#'   must have just one mark of categories.
#' @return A pattern, or for `nsim > 1` a list of patterns.
#' @inherit processes references
#' @seealso [nearstat_limits]
#' @examples
#' set.seed(1)
#' plot(r_pattern(uniform_process(35), window = bodmin_tors))
#' r_pattern(poisson_process(2), window = c(0, 10))
#' @export
r_pattern <- function(process, window = c(0, 1, 0, 1), nsim = 1, like = NULL) {
  nsim <- check_count(nsim)
  check_limit(nsim, limits$patterns, "The number of patterns", "Lower {.arg nsim}.")
  if (is.null(like)) {
    check_free_process(process)
    X <- as_empty_pattern(window)
  } else {
    if (missing(process)) process <- NULL
    X <- read_for_model(as_pattern_in(like, if (!missing(window)) window), process, 1, "like")
  }
  draw <- if (is_process(process, "shift")) shifted_patterns else drawn_patterns
  patterns <- draw(X, process, nsim)
  if (nsim == 1) patterns[[1]] else patterns
}

drawn_patterns <- function(X, process, nsim) {
  null <- ignoring("duplicates", null_model(X, process, nsim))
  check_total_points(null_nsim(nsim, null) * (null[["count"]] %||% length(X$x)))
  samples <- run_replicates(cpp_simulate_points, null_recipe(null, nsim), null$window, nsim = nsim)
  space_of(X)$as_patterns(samples, null)
}

check_total_points <- function(count) {
  check_limit(count, limits$points, "The number of points in all", "Lower {.arg nsim}.")
}
