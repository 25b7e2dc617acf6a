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
#'   be any of [null_models], and is by default the even one.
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
  patterns <- if (is.null(like)) {
    simulate_in_region(check_free_process(process), window, nsim)
  } else {
    simulate_like(if (!missing(process)) process, like, if (!missing(window)) window, nsim)
  }
  if (nsim == 1) patterns[[1]] else patterns
}

simulate_in_region <- function(process, window, nsim) {
  on_line <- is_line(window) || (is_column(window) && length(window) == 2)
  simulate <- if (on_line) simulate_on_line else simulate_in_window
  simulate(process, window, nsim)
}

simulate_like <- function(process, like, region, nsim) {
  if (is_line_data(like)) {
    return(simulate_like_line(process, as_line(like, region), nsim))
  }
  null <- read_null(like, region, process)
  null_nsim(nsim, null)
  window <- null$pattern$window
  is_free <- is_free_process(null$process)
  count <- if (is_free) check_mean_count(null$process, window_size(window), window)
  check_total_points(nsim * (count %||% length(null$pattern$x)))
  draw_patterns(null_recipe(null, nsim), window, nsim)
}

draw_patterns <- function(recipe, window, nsim) {
  lapply(run_replicates(cpp_simulate_points, recipe, window, nsim = nsim), pattern_at, window)
}

check_total_points <- function(count) {
  check_limit(count, limits$points, "The number of points in all", "Lower {.arg nsim}.")
}

simulate_in_window <- function(process, window, nsim) {
  window <- study_window(window)
  check_null_offered(process, window)
  check_total_points(nsim * check_mean_count(process, window_size(window), window))
  draw_patterns(process, window, nsim)
}
