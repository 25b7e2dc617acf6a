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
#' @param X A planar pattern, or anything that [point_pattern()] takes; or a list of them, which
#'   are pooled. Counts and areas are then added over the windows, and analogous points come from
#'   all of them.
#' @param r Numbers, zero or more: the distances. By default 513, from 0 to where G is near 1.
#' @param correction Strings: the estimators, or `"all"`.
#' @param rotations A whole number, or `Inf`. For an isotropic pattern, `"fs"` can also turn each
#'   analogous point's surroundings through this many equal angles, or through every angle.
#' @param prior A number, zero or more. `"fs"` adds this many imaginary analogous points that
#'   behave as `"du"` expects. This extends the published estimator: 1 lessens its downward bias
#'   at large `r`, where analogous points are few.
#' @inheritParams clark_evans
#' @return A data frame of class `nearstat_g`, with `r`, the Poisson curve `theo`, and a column
#'   for each estimator. An estimate that is undefined is `NA`. `plot()` draws the curves.
#' @references Floresroux, E. M. and Stein, M. L. (1994). *A New Method of Edge Correction for
#'   Estimating the Nearest Neighbor Distribution*. Technical Report 385, Department of
#'   Statistics, University of Chicago.
#' @seealso `vignette("estimating-g")`
#' @examples
#' G <- g_est(redwood_seedlings)
#' plot(G)
#' g_est(bodmin_tors, r = c(0.7, 1.2, 1.7), correction = "all")
#' @export
g_est <- function(X, r = NULL, correction = c("fs", "km", "rs"), rotations = 1, prior = 0,
                  window = NULL) {
  name <- data_name(substitute(X))
  settings <- g_settings(correction, rotations, prior)
  if (!is.null(r)) r <- check_radii(r)
  patterns <- as_planar_list(X, window)
  n <- sum(vapply(patterns, function(X) length(X$x), numeric(1)))
  intensity <- n / sum(vapply(patterns, function(X) X$window$area, numeric(1)))
  distances <- lapply(patterns, planar_distances)
  r <- r %||% default_radii(data_reach(distances, intensity, n))
  new_curves(
    data.frame(r = r, theo = poisson_g(intensity, r), g_curves(patterns, r, settings, distances)),
    "nearstat_g",
    data.name = name, n = n, unit = patterns[[1]]$unit
  )
}

# In the order of the core's Estimator.
g_estimators <- c(
  raw = "uncorrected", rs = "reduced sample", han = "Hanisch", km = "Kaplan-Meier",
  combined = "combined", du = "Doguwa-Upton", fs = "Floresroux-Stein"
)

g_settings <- function(correction, rotations = 1, prior = 0, several = TRUE) {
  choices <- c(names(g_estimators), if (several) "all")
  correction <- check_option(correction, choices, several = several)
  if ("all" %in% correction) correction <- names(g_estimators)
  list(
    names = correction, codes = match(correction, names(g_estimators)) - 1L,
    rotations = if (identical(rotations, Inf)) Inf else check_count(rotations, max = 1e5),
    prior = check_number(prior, min = 0, max = 1e100)
  )
}

g_statistic <- function(r, settings) c(list(kind = "g", r = r), settings)

check_radii <- function(r) {
  r <- check_number(r, min = 0, max = limits$coordinate, several = TRUE)
  check_limit(length(r), limits$radii, "The number of distances", "Use a shorter {.arg r}.")
  r
}

poisson_g <- function(intensity, r) -expm1(-intensity * pi * r^2)

# Where the Poisson G reaches 0.999.
poisson_reach <- function(intensity) sqrt(log(1000) / (pi * intensity))

default_radii <- function(reach, count = 513) seq(0, reach, length.out = count)

# Far enough for the Poisson curve, and for 99% of the data.
data_reach <- function(distances, intensity, n) {
  if (intensity == 0) {
    abort("too_few_points", "The patterns hold no points, so {.arg r} has no default.", "Give it.")
  }
  reach <- poisson_reach(intensity)
  beyond <- unlist(lapply(distances, function(d) d[which(d > reach)]))
  max(reach, sort(beyond[beyond < Inf], decreasing = TRUE)[1 + floor(0.01 * n)], na.rm = TRUE)
}

# A matrix with a row for each r, in the order given, and a column for each estimator.
g_curves <- function(patterns, r, settings, distances = lapply(patterns, planar_distances)) {
  radii <- sort(unique(r))
  curves <- call_kernel(cpp_g_estimate, patterns, distances, radii, settings)
  curves <- matrix(nan_to_na(curves), length(radii), dimnames = list(NULL, settings$names))
  curves[match(r, radii), , drop = FALSE]
}

nan_to_na <- function(values) replace(values, !is.finite(values), NA)

new_curves <- function(table, class, ...) {
  structure(table, ..., class = c(class, "nearstat_curves", "data.frame"))
}

#' @export
as.data.frame.nearstat_curves <- function(x, ...) {
  attributes(x) <- attributes(x)[c("names", "row.names")]
  class(x) <- "data.frame"
  x
}

# Some rows keep their description. Some columns are just a table.
#' @export
`[.nearstat_curves` <- function(x, ...) {
  part <- as.data.frame(x)[...]
  if (is.data.frame(part) && identical(names(part), names(x))) {
    described <- setdiff(names(attributes(x)), c("names", "row.names"))
    attributes(part)[described] <- attributes(x)[described]
  }
  part
}

print_some_rows <- function(curves, most = 20) {
  table <- as.data.frame(curves)
  rows <- seq_len(nrow(table))
  if (nrow(table) > most) rows <- round(seq(1, nrow(table), length.out = 9))
  print(table[rows, , drop = FALSE], digits = 4, row.names = FALSE)
  if (nrow(table) > most) {
    cat("(", length(rows), " of ", format_count(nrow(table)), " rows; as.data.frame() has all)\n",
        sep = "")
  }
  invisible(curves)
}

#' @export
print.nearstat_g <- function(x, ...) {
  cat_wrapped(paste0(
    "Nearest-neighbour distribution G of ", attr(x, "data.name"),
    " (", format_counted(attr(x, "n"), "point"), ")"
  ))
  print_some_rows(x)
}
