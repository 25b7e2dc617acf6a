#' Estimate Ripley's K, L and the pair correlation
#'
#' These look beyond the nearest neighbour, at every pair of points. With \eqn{\lambda} the
#' intensity, \eqn{\lambda K(r)} is the mean number of other points within \eqn{r} of a point. For
#' random points \eqn{K(r) = \pi r^2}; more means clustering, and less regularity.
#' \eqn{L = \sqrt{K / \pi}} is easier to read, as it is then \eqn{r}, with a steady variance. K
#' carries what happens at short distances on to longer ones. The pair correlation
#' \eqn{g(r) = K'(r) / (2 \pi r)} does not: it is the density of neighbours *at* distance \eqn{r},
#' relative to that of random points.
#'
#' # Estimators
#'
#' For \eqn{n} points in a window of area \eqn{A}, at distances \eqn{d_{ij}},
#' \deqn{K(r) = \frac{A}{n (n - 1)} \sum_{i \ne j} 1[d_{ij} \le r] \, e_{ij}.}
#' The weight \eqn{e_{ij}} makes up for pairs that the window hides:
#'
#' * `"isotropic"`: 1 over the share of the circle about \eqn{i}, through \eqn{j}, that is inside.
#' * `"translation"`: \eqn{A} over the area that the window shares with a copy shifted from
#'   \eqn{i} to \eqn{j}. Use it if the pattern has a direction.
#' * `"border"`: no weights, but only the points at least \eqn{r} inside the window serve as
#'   centres. K is \eqn{A / (n - 1)} times their mean number of neighbours.
#' * `"none"`: 1, which ignores the edge.
#'
#' Every correction works in any window and at any size. Weights are exact and never capped, but
#' for `"translation"` in a polygon, where each is within 1e-3. Distances that tie but for rounding
#' count as tied. Time grows with the number of pairs within `max(r)`, and memory with \eqn{n}.
#'
#' No weight can restore pairs that the window never shows. In a narrow window, such as a river,
#' `"translation"` is too low once `r` exceeds its width: use `"isotropic"`.
#'
#' The pair correlation puts \eqn{k(r - d_{ij}) / (2 \pi d_{ij})} in place of the indicator, where
#' \eqn{k} is Epanechnikov's kernel, and divides by the share of the kernel that is above 0. Its
#' `"border"` uses the points at least \eqn{r} plus the bandwidth inside. Coincident points make it
#' undefined for `r` below the bandwidth. In three dimensions it divides by a sphere's area,
#' \eqn{4 \pi d_{ij}^2}, so that one close pair can lift it far at those `r`.
#'
#' On a line \eqn{2r} replaces \eqn{\pi r^2}, in three dimensions a ball's volume, and on the globe
#' a cap's area. The default is the best correction that the window allows: see [nearstat_spaces].
#'
#' # Between types
#'
#' With `from` or `to`, \eqn{i} runs over the points of the first types and \eqn{j} over those of
#' the second, and the number of such pairs replaces \eqn{n (n - 1)}.
#'
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes; or a list of
#'   patterns, which are pooled: the sums are added, and so are the patterns'
#'   \eqn{n (n - 1) / A}.
#' @param r Numbers, zero or more, or a `units` vector: the distances. By default 513, from 0 to a
#'   quarter of the window's shorter side, or to where a point has 1,000 neighbours if that is less.
#' @param correction Strings: the estimators, or `"all"`.
#' @param bandwidth A positive number, or a `units` value: the kernel's half-width. By default
#'   \eqn{0.15 / \sqrt\lambda}, or in three dimensions \eqn{0.26 / \lambda^{1/3}}.
#' @inheritParams g_est
#' @return A [nearstat_estimate] of class `nearstat_k`, `nearstat_l` or `nearstat_pcf`: a data frame
#'   with `r`, the Poisson curve `theo`, and a column for each correction. An estimate is `NA` where
#'   no point is far enough inside for `"border"`, and from the first pair of infinite weight.
#' @references Ripley, B. D. (1977). Modelling spatial patterns. *Journal of the Royal Statistical
#'   Society B* 39, 172--212.
#' @seealso [g_est()], [f_est()]
#' @examples
#' k_est(bodmin_tors, r = c(1, 1.5, 2), correction = "all")
#' plot(l_est(redwood_seedlings))
#' plot(pcf_est(redwood_seedlings))
#' @export
k_est <- function(X, r = NULL, correction = "isotropic", window = NULL, type = NULL, from = NULL,
                  to = NULL, interval = NULL) {
  name <- data_name(substitute(X))
  wanted <- want_pair_corrections(correction, missing(correction))
  pair_estimate("K", read_curve_data(X, r, window, interval, type, from, to), wanted, name)
}

#' @rdname k_est
#' @export
l_est <- function(X, r = NULL, correction = "isotropic", window = NULL, type = NULL, from = NULL,
                  to = NULL, interval = NULL) {
  name <- data_name(substitute(X))
  wanted <- want_pair_corrections(correction, missing(correction))
  pair_estimate("L", read_curve_data(X, r, window, interval, type, from, to), wanted, name)
}

#' @rdname k_est
#' @export
pcf_est <- function(X, r = NULL, correction = "isotropic", bandwidth = NULL, window = NULL,
                    type = NULL, from = NULL, to = NULL) {
  name <- data_name(substitute(X))
  wanted <- want_pair_corrections(correction, missing(correction))
  data <- read_curve_data(X, r, window, NULL, type, from, to)
  bandwidth <- as_quantity(bandwidth, data$unit, "bandwidth") %||%
    default_bandwidth(target_intensity(data, "bandwidth"), data$windows[[1]])
  bandwidth <- check_number(bandwidth, min = 0, max = limits$coordinate, open = TRUE)
  pair_estimate("pcf", data, wanted, name, bandwidth)
}

want_pair_corrections <- function(correction, is_default) {
  names <- check_corrections(correction, pair_corrections)
  list(names = names, is_named = !is_default && length(names) <= length(correction))
}

pair_estimate <- function(curve, data, wanted, name, bandwidth = NULL) {
  windows <- data$windows
  corrections <- offered_corrections(wanted$names, curve, windows, wanted$is_named)
  r <- data$r %||%
    default_radii(beyond_rounding(pair_reach(target_intensity(data), windows), data$first))
  curves <- at_radii(r, corrections, function(radii) {
    statistics <- lapply(corrections, pair_statistic, r = radii, "parts", bandwidth)
    if (!is.null(data$between)) statistics <- lapply(statistics, c, between = TRUE)
    parts <- 0
    add_pattern <- function(X, from, to) {
      X$values <- if (!is.null(from)) role_values(from, to)
      parts <<- parts + do.call(cbind, measure(X, statistics))
      NULL
    }
    Map(add_pattern, data$patterns, data$from, data$to)
    parts[seq_along(radii), ] / parts[-seq_along(radii), ]
  })
  if (curve == "L") curves[] <- space_of(windows[[1]])$ball_radius(curves, windows[[1]])
  theo <- curve_kinds[[curve]]$poisson(r, window = windows[[1]])
  new_estimate(curve, r, theo, curves, data, name, bandwidth = bandwidth)
}

# With a `bandwidth`, the pair correlation. The `output` is the "ratio" K or g, the "radius" L, or
# the numerator and denominator as "parts", for pooling.
pair_statistic <- function(r, correction, output = "ratio", bandwidth = NULL) {
  list(
    kind = if (is.null(bandwidth)) "pair_counts" else "pair_density", r = r,
    correction = correction, output = output, bandwidth = bandwidth
  )
}

pair_reach <- function(intensity, windows, neighbours = pair_neighbours()) {
  space <- space_of(windows[[1]])
  sides <- vapply(windows, function(W) space$breadth(W), numeric(1))
  min(sides / 4, space$ball_radius(neighbours / intensity, windows[[1]]))
}

# The `reach` of K, or more if that would stay within the first few steps of the rounding.
beyond_rounding <- function(reach, X) {
  space <- space_of(X)
  max(reach, min(space$least_reach(X), space$breadth(window_of(X)) / 4))
}

default_bandwidth <- function(intensity, window) {
  switch(space_of(window)$dimension,
    1 / intensity, 0.15 / sqrt(intensity), 0.26 / intensity^(1 / 3)
  )
}
