# One row for each curve: all that a test or a plot knows of it.
#
#   label        its name in a sentence; `symbol` is its name in a formula
#   power        its values are in the unit of length to this power
#   corrections  its estimators, the default first; `uncorrected` has no edge correction
#   clustered    the side of the Poisson curve on which clustering shows
#   poisson      function(r, intensity, window): the curve of random points
#   radii        function(n, window, quick): a default r that ignores where the points are
#   statistic    function(r, correction, n, window, quick): what measure() takes. Its values are the
#                curve at sorted, distinct r, and NaN where that is undefined
#
# `quick = TRUE`, for nn_analysis(), saves time by fewer r, a shorter range and fewer test places.

# The default r of K and L stops where a point has this many neighbours on average.
pair_neighbours <- function(quick = FALSE) if (quick) 30 else 1000

kind_radii <- function(reach, quick) default_radii(reach, if (quick) 65 else 513)

nearest_radii <- function(n, window, quick = FALSE) {
  kind_radii(poisson_reach(n / window_size(window), window), quick)
}

pair_radii <- function(n, window, quick = FALSE) {
  kind_radii(pair_reach(n / window_size(window), list(window), pair_neighbours(quick)), quick)
}

# K is a length, an area or a volume. Curves record the dimension unless it is 2.
curve_dimension <- function(window) {
  dimension <- space_of(window)$dimension
  if (dimension != 2) dimension
}

curve_power <- function(kind, curves) {
  if (kind$symbol == "K") attr(curves, "dimension") %||% kind$power else kind$power
}

pair_corrections <- c("isotropic", "translation", "border", "none")

empty_space_corrections <- c("km", "rs", "raw")

empty_space_kind <- function(label, symbol, poisson, radii) {
  list(
    label = label, symbol = symbol, power = 0, corrections = empty_space_corrections,
    uncorrected = "raw", clustered = "below", poisson = poisson, radii = radii,
    statistic = function(r, correction, n, window, quick = FALSE) {
      empty_space_statistic(tolower(symbol), r, correction, n, quick)
    }
  )
}

pair_kind <- function(label, symbol, power, poisson, output = "ratio") {
  list(
    label = label, symbol = symbol, power = power, corrections = pair_corrections,
    uncorrected = "none", clustered = "above", poisson = poisson, radii = pair_radii,
    statistic = function(r, correction, n, window, quick = FALSE) {
      bandwidth <- if (symbol == "g") default_bandwidth(n / window_size(window), window)
      pair_statistic(r, correction, output, bandwidth)
    }
  )
}

curve_kinds <- list(
  G = list(
    label = "nearest-neighbour distribution G", symbol = "G", power = 0,
    corrections = c("fs", "km", "rs", "han", "combined", "du", "raw"), uncorrected = "raw",
    clustered = "above", radii = nearest_radii,
    poisson = function(r, intensity, window) random_g(intensity, r, window),
    statistic = function(r, correction, ...) g_statistic(r, g_settings(correction))
  ),
  F = empty_space_kind(
    "empty-space function F", "F", function(r, intensity, window) poisson_g(intensity, r, window),
    nearest_radii
  ),
  J = empty_space_kind(
    "J function", "J", function(r, ...) rep(1, length(r)),
    function(n, window, quick = FALSE) kind_radii(j_reach(n / window_size(window), window), quick)
  ),
  K = pair_kind("Ripley's K", "K", 2, function(r, intensity, window) {
    space_of(window)$ball(r, window)
  }),
  L = pair_kind("Besag's L", "L", 1, function(r, intensity, window) {
    pmin(r, window$farthest %||% Inf)
  }, output = "radius"),
  pcf = pair_kind("pair correlation g", "g", 0, function(r, ...) rep(1, length(r)))
)

# The curves of a measurement, which only envelopes have: see envelope-marks.R. Each names its two
# `directions`, with that on the `clustered` side second.
mark_curve_kinds <- list(
  correlation = list(
    symbol = "correlation", power = 0, clustered = "above", directions = c("smaller", "larger")
  ),
  variogram = list(
    symbol = "variogram", power = 0, clustered = "below", directions = c("unlike", "alike")
  )
)

curve_kind <- function(curve) curve_kinds[[curve]] %||% mark_curve_kinds[[curve]]
