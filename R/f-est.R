#' Estimate the empty-space function F, and J
#'
#' \eqn{F(r)} is the share of the region that is within \eqn{r} of a point. Random points give the
#' same curve as for G, \eqn{1 - \exp(-\lambda \pi r^2)}, but it reads the other way: clustering
#' leaves gaps, and puts F *below* that curve. \eqn{J = (1 - G) / (1 - F)} is 1 for random points,
#' below 1 for clustered ones, and above it for regular ones.
#'
#' # Estimators
#'
#' Distances are measured from test places on a lattice that is aligned with no axis: two for each
#' point, and at least 130,000. That puts F within about 1e-3 of the exact areas, unless little of
#' the window is \eqn{r} or more from the edge. The places are treated as points are by [g_est()]:
#'
#' * `"km"` is the Kaplan-Meier estimate, with each distance censored by that to the boundary.
#' * `"rs"` is the share of the places at least \eqn{r} inside the window.
#' * `"raw"` ignores the edge.
#'
#' J takes G and F from the same estimator. It is `NA` once F passes 0.99, where it is all noise.
#'
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes; or a list of
#'   patterns, which are pooled. Each counts in F by its area, and in G by its points; so does its
#'   Poisson curve in `theo`. If their densities differ, the `theo` of J is below 1.
#' @param r Numbers, zero or more, or a `units` vector: the distances. By default 513, from 0 to
#'   where the Poisson F is 0.999, or for J 0.99.
#' @inheritParams g_est
#' @return A [nearstat_estimate] of class `nearstat_f` or `nearstat_j`: a data frame with `r`, the
#'   Poisson curve `theo`, and a column for each correction. An estimate that is undefined is `NA`.
#' @references van Lieshout, M. N. M. and Baddeley, A. J. (1996). A nonparametric measure of spatial
#'   interaction in point patterns. *Statistica Neerlandica* 50, 344--361.
#' @seealso [g_est()], [k_est()]
#' @examples
#' f_est(bodmin_tors, r = c(0.5, 1, 2), correction = "all")
#' plot(j_est(redwood_seedlings))
#' @export
f_est <- function(X, r = NULL, correction = "km", window = NULL, interval = NULL) {
  name <- data_name(substitute(X))
  settings <- g_settings(check_corrections(correction, empty_space_corrections))
  data <- read_curve_data(X, r, window, interval)
  settings <- fit_g_settings(settings, "F", data$windows, is_named = TRUE)
  r <- data$r %||% default_radii(poisson_reach(target_intensity(data), data$windows[[1]]))
  theo <- pooled_poisson(r, data$targets / data$areas, data$areas, data$windows)
  new_estimate("F", r, theo, f_curves(data, r, settings), data, name)
}

#' @rdname f_est
#' @export
j_est <- function(X, r = NULL, correction = "km", window = NULL, interval = NULL) {
  name <- data_name(substitute(X))
  settings <- g_settings(check_corrections(correction, empty_space_corrections))
  data <- read_curve_data(X, r, window, interval)
  settings <- fit_g_settings(settings, "J", data$windows, is_named = TRUE)
  r <- data$r %||% default_radii(j_reach(target_intensity(data), data$windows[[1]]))
  f <- f_curves(data, r, settings)
  curves <- (1 - g_curves(data$patterns, r, settings)) / (1 - replace(f, f > largest_f, NA))
  theo <- pooled_poisson_j(r, data$targets / data$areas, data$areas, data$windows)
  new_estimate("J", r, theo, curves, data, name)
}

largest_f <- 0.99

j_reach <- function(intensity, window) poisson_reach(intensity, window, 1 - largest_f)

# Each pattern's chance of an empty disc is taken relative to the largest, so that none underflows.
pooled_poisson_j <- function(r, intensities, areas, windows) {
  if (all(intensities == intensities[1])) {
    return(rep(1, length(r)))
  }
  empty <- function(weights) 1 - pooled_poisson(r, intensities - min(intensities), weights, windows)
  pmax(0, empty(intensities * areas)) / empty(areas)
}

# The number of test places for n points. Any number gives an exact test, so tests take fewer.
place_count <- function(n, use) {
  switch(use,
    estimate = max(2^17, 2 * n),
    test = max(2^13, 2 * n),
    quick = max(2^10, n)
  )
}

f_curves <- function(data, r, settings) {
  density <- place_count(data$n, "estimate") / sum(data$areas)
  at_radii(r, settings$names, function(radii) {
    call_kernel(cpp_f_estimate, data$patterns, density, radii, settings)
  })
}

empty_space_statistic <- function(kind, r, correction, n, quick) {
  places <- place_count(n, if (quick) "quick" else "test")
  c(list(kind = kind, r = r, places = places, largest_f = largest_f), g_settings(correction))
}
