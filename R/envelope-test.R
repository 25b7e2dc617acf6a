#' A global envelope test of one curve or several
#'
#' Compares whole curves of a pattern with those of simulated patterns, and gives one p-value for
#' all the curves and all distances together. The result says at which distances the pattern is
#' clustered or regular.
#'
#' # The test
#'
#' The bands are global: the test rejects at level `alpha` when the data leave one *anywhere*.
#' Curves are ranked at each \eqn{r} from the nearer end, and ordered by their most extreme rank,
#' then by how often they reach it, and so on (extreme rank length). That gives each pattern, the
#' data's included, a p-value by each curve. A pattern's score is the least of them, with the next
#' least breaking ties, and the p-value is the share of patterns that score at most the data's. A
#' band is the range of the patterns that are not rejected.
#'
#' The p-value is right for a `process` and `curves` chosen beforehand. If you fitted the process to
#' these data, it is too large.
#'
#' # Reading the curves
#'
#' | curve | above its band | below it |
#' |---|---|---|
#' | K, L, pcf | clustered | regular |
#' | G | clustered | regular; but near G = 1, isolated points, which go with clustering |
#' | F, J | regular | clustered |
#'
#' Even spacing also lifts G above its band near G = 1, since no point is isolated, and lifts L just
#' beyond the spacing, where the neighbours crowd into a ring. These are reported as regular. K and
#' L accumulate, so they stay outside the band beyond the distance of the cause.
#'
#' A run that reaches the last `r` has no known end, and is worded "to at least": that distance is
#' not the size of the clusters. Under [local_process()] the end of any run may follow the tiles.
#'
#' # The default distances
#'
#' They follow the window and the number of points, as in [k_est()] and [g_est()]. If the null model
#' crowds its points, as controls in a town do within their county, the range of G follows their
#' spacing. That of K, L and pcf then stops soon after a point has 1,000 neighbours, or half of the
#' points, and the bandwidth of pcf shrinks with it. The range never depends on which points are the
#' data. Nor does it depend on the seed, except through the patterns of your own simulator.
#'
#' # Between types
#'
#' With `from` and `to`, the curves G, K, L and pcf look from the points of some types to those of
#' others. The null model then keeps the places and shuffles the types, as in [type_test()]: over
#' all the points, or within tiles for `process = local_process(scale)`. Points without a type keep
#' their places. A curve above its band shows attraction, and below it avoidance. `theo` is the
#' shuffles' mean, which is not the Poisson curve unless the places are random.
#'
#' @inheritParams g_est
#' @inheritParams clark_evans_test
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes.
#' @param curves Strings: any of `"L"`, `"K"`, `"pcf"`, `"G"`, `"F"` and `"J"`.
#' @param r Numbers, zero or more: the distances, for all the curves; or a list of such, named by
#'   curve. By default each curve has its own: 129 for K and L, and 513 for the others.
#' @param nsim A whole number of simulations, at least `1 / alpha - 1`.
#' @param alpha A number between 0 and 1: the level of the test.
#' @param correction Strings: an estimator for each curve, in order or by name. By default that of
#'   [k_est()], [g_est()] or [f_est()]. The test is exact with any; `"none"` is the fastest. F and J
#'   use fewer test places than their estimators do.
#' @return A data frame of class `nearstat_envelopes`, with `curve`, `r`, the estimate `obs`, the
#'   expected curve `theo`, and the band `lo` to `hi`. `theo` is the Poisson curve for corrected
#'   estimates under the even model, and otherwise the simulations' mean. The attributes are the
#'   `p.value`, each curve's own in `p.values`, and `scales`: a row for each run outside a band,
#'   with its `curve`, `from`, `to` and `direction` (`"clustered"`, `"regular"` or `"isolated"`).
#'   `at_least` marks a run that reaches the last `r`, and `stray` one that is too slight for a
#'   title. Distances are in the unit of the coordinates, and `span` words them as the text does.
#'
#'   `plot()` and `autoplot()` draw each curve less the expected one, or with `difference = FALSE`
#'   the curve itself.
#' @references Myllymäki, M., Mrkvička, T., Grabarnik, P., Seijo, H. and Hahn, U. (2017). Global
#'   envelope tests for spatial processes. *Journal of the Royal Statistical Society B* 79,
#'   381--404.
#' @examples
#' set.seed(1)
#' envelopes <- envelope_test(redwood_seedlings, c("L", "G"))
#' envelopes
#' plot(envelopes)
#'
#' if (requireNamespace("spatstat.data", quietly = TRUE)) {
#'   envelope_test(spatstat.data::amacrine, "K", from = "on", to = "off")
#' }
#' @export
envelope_test <- function(X, curves = "L", r = NULL, nsim = 999, alpha = 0.05, process = NULL,
                          type = NULL, from = NULL, to = NULL,
                          alternative = c("two.sided", "clustered", "regular"), correction = NULL,
                          window = NULL, interval = NULL) {
  curves <- check_option(curves, names(curve_kinds), several = TRUE)
  nsim <- if (!missing(nsim)) nsim
  alpha <- check_number(alpha, min = 0, max = 1, open = TRUE)
  alternative <- check_alternative(alternative)
  run_test(plan_envelope_test, environment())
}

plan_envelope_test <- function(X, name, curves, r, nsim, alpha, process, type, from, to,
                               alternative, correction, window, interval) {
  null <- if (is.null(type) && is.null(from) && is.null(to)) {
    read_null(X, window, interval, process, nsim)
  } else {
    read_type_null(X, window, interval, process, type, from, to)
  }
  nsim <- check_envelope_nsim(nsim, alpha, null)
  if (!is.numeric(r)) null <- with_pilot(null, nsim)
  setups <- Map(
    set_up_curve, curves, for_each_curve(r, curves, "r"),
    for_each_curve(if (length(correction) > 0) as.list(correction), curves, "correction"),
    MoreArgs = list(null = null)
  )
  then(simulate_curves(null, setups, nsim, alternative, alpha), new_envelopes, name)
}

# One value for all the curves, or a list with one for each, in order or by name.
for_each_curve <- function(value, curves, arg) {
  if (!is.list(value)) {
    return(rep(list(value), length(curves)))
  }
  if (is.null(names(value)) && length(value) %in% c(1, length(curves))) {
    return(rep_len(value, length(curves)))
  }
  if (is.null(names(value)) || !all(tolower(names(value)) %in% tolower(curves))) {
    abort(
      "argument", "{.arg {arg}} must have one element, or one for each of {.val {curves}}.",
      "Name its elements by those curves."
    )
  }
  as.list(value)[match(tolower(curves), tolower(names(value)))]
}

check_envelope_nsim <- function(nsim, alpha, null) {
  nsim <- null_nsim(nsim, null, default = 999)
  least <- ceiling(1 / alpha - 1 - 1e-9)
  if (nsim < least) {
    abort(
      "argument",
      "With {.arg nsim} of {format_count(nsim)}, no curve can be rejected at level {alpha}.",
      "Use {.arg nsim} of at least {format_count(least)}."
    )
  }
  nsim
}
