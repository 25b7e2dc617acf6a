#' The Clark-Evans index
#'
#' One number for the spacing of a pattern: the mean nearest-neighbour distance over that
#' of a random pattern, \eqn{R = \bar d / \mu} with \eqn{\mu = 0.5 \sqrt{A / n}} for \eqn{n}
#' points in area \eqn{A}. It is near 1 for random points, below 1 for clustered and above 1 for
#' regular ones. Use it to describe or compare patterns, and [clark_evans_test()] for a p-value.
#'
#' Edges lengthen the distances, so the uncorrected index is too high. The corrections are:
#'
#' * `"donnelly"`: adds \eqn{(0.0514 + 0.0412 / \sqrt n) P / n} to \eqn{\mu}, for a window of
#'   perimeter \eqn{P}. It was fitted to windows of simple shape.
#' * `"guard"`: averages only over points at least `guard` from the boundary.
#' * `"cdf"`: takes the mean of the Kaplan-Meier estimate of G (see [g_est()]), scaled to total 1.
#'
#' @param X A pattern, or anything that [point_pattern()] takes. [nearstat_spaces] says what is
#'   offered in three dimensions and on the globe.
#' @param correction Strings: any of `"none"`, `"donnelly"`, `"guard"` and `"cdf"`. By default
#'   all, with `"guard"` only if `guard` is given.
#' @param guard A number: the width of the guard zone.
#' @param window The study region, if `X` does not carry it: see [study_window()].
#' @return A numeric vector named by the corrections. An index is `NA` if no point qualifies.
#' @references Clark, P. J. and Evans, F. C. (1954). Distance to nearest neighbor as a measure of
#'   spatial relationships in populations. *Ecology* 35, 445--453.
#'
#'   Donnelly, K. (1978). Simulations to determine the variance and edge-effect of total
#'   nearest-neighbour distance. In I. Hodder (ed.), *Simulation Studies in Archaeology*, 91--95.
#' @examples
#' clark_evans(redwood_seedlings)
#' clark_evans(bodmin_tors, "guard", guard = 1)
#' @export
clark_evans <- function(X, correction = NULL, guard = NULL, window = NULL) {
  if (is_several(X)) {
    return(index_each(as_collection(X, window), clark_evans, correction, guard))
  }
  is_named <- !is.null(correction)
  correction <- check_option(
    correction %||% c("none", "donnelly", if (!is.null(guard)) "guard", "cdf"),
    c("none", "donnelly", "guard", "cdf"),
    several = TRUE, arg = "correction"
  )
  if ("guard" %in% correction && is.null(guard)) {
    abort("argument", "The guard correction needs {.arg guard}: the width of the guard zone.")
  }
  if (!is.null(guard)) guard <- check_number(guard, min = 0)
  X <- as_spatial(X, window)
  if (!is_named) correction <- intersect(correction, c(space_of(X)$indices, "guard"))
  check_correction_offered(correction, X, "indices")
  n <- check_enough_points(X)
  distances <- point_distances(X)
  expected <- random_spacing(n, X$window)
  means <- vapply(correction, function(name) corrected_mean(name, X, distances, guard), numeric(1))
  nan_to_na(means / expected)
}

corrected_mean <- function(correction, X, distances, guard) {
  n <- length(distances)
  switch(correction,
    none = mean(distances),
    donnelly = mean(distances) * poisson_moments(n, X$window$area)$mean /
      donnelly_moments(n, X$window)$mean,
    guard = mean(distances[boundary_dist(X) >= guard - boundary_slack(X$window)]),
    cdf = {
      r <- sort(unique(distances))
      mass <- diff(c(0, g_curves(list(X), r, g_settings("km"))))
      sum(r * mass) / sum(mass)
    }
  )
}

# Of the mean of m distances, far from any edge (Clark and Evans, 1954).
poisson_moments <- function(n, area, m = n) {
  list(mean = 0.5 * sqrt(area / n), sd = sqrt((4 - pi) * area / (4 * pi * n * m)))
}

# Donnelly (1978), who corrects the variance as well as the mean.
donnelly_moments <- function(n, window) {
  list(
    mean = 0.5 * sqrt(window$area / n) + (0.0514 + 0.0412 / sqrt(n)) * window$perimeter / n,
    sd = sqrt(0.0703 * window$area / n^2 + 0.037 * window$perimeter * sqrt(window$area / n^5))
  )
}
