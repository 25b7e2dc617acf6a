#' Estimate the nearest-neighbour distribution G
#'
#' \eqn{G(r)} is the chance that a point's nearest neighbour is within \eqn{r}. Its curve shows
#' at which distances a pattern departs from randomness: above the Poisson curve
#' \eqn{1 - \exp(-\lambda \pi r^2)} means clustering, and below it regularity. Use
#' [g_envelope()] to test that departure.
#'
#' # Estimators
#'
#' Let \eqn{w} be a point's distance to its nearest neighbour, and \eqn{b} that to the boundary.
#' When \eqn{b < r < w} the point is a *maybe*: it may have a neighbour within \eqn{r}, unseen
#' outside the window. The estimators differ in what they do about that.
#'
#' * `"fs"`, Floresroux and Stein's, is the one to use. It counts the points with \eqn{w \le r},
#'   adds for each maybe a chance \eqn{H} that it has such a neighbour, and divides by \eqn{n}.
#'   \eqn{H} is the share of *analogous* points that have one: points at least \eqn{r} inside the
#'   window that also look alone when seen through the maybe's part of the disc. With no analogous
#'   point, \eqn{H = 0}.
#' * `"du"`, Doguwa and Upton's, takes \eqn{H = 1 - \exp(-\lambda a)}, where \eqn{a} is the
#'   disc's area outside the window. It is best for a Poisson pattern, and biased for others.
#' * `"km"` is the Kaplan-Meier estimate, with \eqn{w} censored by \eqn{b}.
#' * `"rs"`, the reduced sample, is the share with \eqn{w \le r} of the points with \eqn{b \ge r}.
#' * `"han"`, Hanisch's, is that share of the points with \eqn{w \le b}, each weighted by the
#'   window's area over its area when eroded by \eqn{w}.
#' * `"combined"` adds the numerators of `"rs"` and `"han"`, and their denominators.
#' * `"raw"` ignores the edge.
#'
#' `"rs"` and `"fs"` need not increase with \eqn{r}. Each estimate is evaluated at its own
#' \eqn{r}, with no binning. Distances that tie but for rounding count as tied. Areas of discs
#' are exact; eroded areas are exact in a rectangle, and within 1e-4 of the area in a polygon.
#'
#' `"fs"` takes time in proportion to \eqn{n^{1.5}}, times the number of rotations, and the
#' others to \eqn{n \log n}. Memory grows with \eqn{n}.
#'
#' Outside the plane, the default is those estimators that the window allows: see
#' [nearstat_spaces].
#'
#' # Between types
#'
#' With `from` or `to`, \eqn{w} is the distance from each point of the first types to the nearest
#' other point of the second. The estimators are then `"km"` and `"rs"` (the default), `"han"` and
#' `"raw"`. `theo` is for targets scattered at random.
#'
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes; or a list of
#'   patterns, which are pooled. Counts and areas are then added over the windows, and analogous
#'   points come from all of them. `theo` is the mean of their own Poisson curves, weighted by their
#'   points.
#' @param r Numbers, zero or more, or a `units` vector: the distances. By default 513, from 0 to
#'   where G is near 1.
#' @param correction Strings: the estimators, or `"all"`.
#' @param rotations A whole number, or `Inf`. For an isotropic pattern, `"fs"` can also turn each
#'   analogous point's surroundings through this many equal angles, or through every angle.
#' @param prior A number, zero or more. `"fs"` adds this many imaginary analogous points that
#'   behave as `"du"` expects. This extends the published estimator: 1 lessens its downward bias
#'   at large `r`, where analogous points are few.
#' @param type A string: the mark that holds the points' types. It may be left out if only one
#'   mark is categorical.
#' @param from,to The types to measure from and to: one or several each, and by default every
#'   point. A point is never its own neighbour.
#' @param interval The two ends, for events on a line: see [line_pattern()].
#' @inheritParams clark_evans
#' @return A data frame of class `nearstat_g`, with `r`, the Poisson curve `theo`, and a column
#'   for each estimator. An estimate that is undefined is `NA`. See [nearstat_estimate] for its
#'   methods.
#' @references Floresroux, E. M. and Stein, M. L. (1994). *A New Method of Edge Correction for
#'   Estimating the Nearest Neighbor Distribution*. Technical Report 385, Department of
#'   Statistics, University of Chicago.
#' @seealso [k_est()], [f_est()], `vignette("estimating-g")`
#' @examples
#' G <- g_est(redwood_seedlings)
#' plot(G)
#' g_est(bodmin_tors, r = c(0.7, 1.2, 1.7), correction = "all")
#' @export
g_est <- function(X, r = NULL, correction = c("fs", "km", "rs"), rotations = 1, prior = 0,
                  window = NULL, type = NULL, from = NULL, to = NULL, interval = NULL) {
  name <- data_name(substitute(X))
  settings <- g_settings(correction, rotations, prior)
  data <- read_curve_data(X, r, window, interval, type, from, to)
  if (!is.null(data$between)) {
    settings <- cross_g_settings(if (missing(correction)) c("km", "rs") else correction)
  }
  is_named <- !missing(correction) && length(settings$names) <= length(correction)
  settings <- fit_g_settings(settings, "G", data$windows, is_named)
  sources <- Map(keep_role, data$patterns, data$from)
  distances <- Map(role_distances, data$patterns, data$from, data$to)
  r <- data$r %||% default_radii(data_reach(
    distances, poisson_reach(target_intensity(data), data$windows[[1]]), sum(data$sources)
  ))
  theo <- pooled_poisson(r, g_intensities(data), data$sources, data$windows)
  curves <- g_curves(sources, r, settings, distances)
  # G is undefined if no source has a target.
  if (!is.null(data$between) && !any(is.finite(unlist(distances)))) curves[] <- NA
  new_estimate("G", r, theo, curves, data, name)
}

g_estimators <- c(
  raw = "uncorrected", rs = "reduced sample", han = "Hanisch", km = "Kaplan-Meier",
  combined = "combined", du = "Doguwa-Upton", fs = "Floresroux-Stein"
)

g_settings <- function(correction, rotations = 1, prior = 0, several = TRUE) {
  choices <- c(names(g_estimators), if (several) "all")
  correction <- check_option(correction, choices, several = several)
  if ("all" %in% correction) correction <- names(g_estimators)
  list(
    names = correction,
    rotations = if (identical(rotations, Inf)) Inf else check_count(rotations, max = 1e5),
    prior = check_number(prior, min = 0, max = 1e100)
  )
}

# The settings, with the estimators that the windows allow: see offered_corrections().
fit_g_settings <- function(settings, curve, windows, is_named) {
  names <- offered_corrections(settings$names, curve, windows, is_named)
  if (!has_feature(windows[[1]], "formulae") && (settings$rotations != 1 || settings$prior != 0)) {
    abort(
      "space", "{.arg rotations} and {.arg prior} are not offered {space_of(windows[[1]])$where}.",
      "Leave them out."
    )
  }
  g_settings(names, settings$rotations, settings$prior)
}

g_statistic <- function(r, settings) c(list(kind = "g", r = r), settings)

cross_g_corrections <- c("km", "rs", "han", "raw")

cross_g_settings <- function(correction) {
  g_settings(check_corrections(correction, cross_g_corrections))
}

poisson_g <- function(intensity, r, window) -expm1(-intensity * space_of(window)$ball(r, window))

# In a space with no boundary, the curve of just n points is exact.
random_g <- function(intensity, r, window) {
  if (has_feature(window, "boundary")) {
    return(poisson_g(intensity, r, window))
  }
  size <- window_size(window)
  uniform_g(intensity * size, space_of(window)$ball(r, window) / size)
}

# random_g() counts the source among the n points. With no boundary that curve is exact, so the
# share of sources that are not targets is added to n.
g_intensities <- function(data) {
  apart <- 0
  if (!is.null(data$between) && !has_feature(data$windows[[1]], "boundary")) {
    apart <- unlist(Map(function(from, to) sum(from & !to) / max(1, sum(from)), data$from, data$to))
  }
  (data$targets + apart) / data$areas
}

# The weighted mean of several patterns' Poisson curves.
pooled_poisson <- function(r, intensities, weights, windows) {
  shares <- if (sum(weights) > 0) weights / sum(weights) else weights
  total <- 0
  for (i in seq_along(shares)) {
    total <- total + shares[i] * random_g(intensities[i], r, windows[[i]])
  }
  total
}

# Where the Poisson G is within `short` of 1.
poisson_reach <- function(intensity, window, short = 0.001) {
  space_of(window)$ball_radius(log(1 / short) / intensity, window)
}

# Far enough for the Poisson curve's `reach`, and for 99% of the data.
data_reach <- function(distances, reach, n) {
  beyond <- unlist(lapply(distances, function(d) d[which(d > reach)]))
  max(reach, sort(beyond[beyond < Inf], decreasing = TRUE)[1 + floor(0.01 * n)], na.rm = TRUE)
}

# A matrix with a row for each r, in the order given, and a column for each estimator.
g_curves <- function(patterns, r, settings, distances = lapply(patterns, point_distances)) {
  at_radii(r, settings$names, function(radii) {
    call_kernel(cpp_g_estimate, patterns, distances, radii, settings)
  })
}
