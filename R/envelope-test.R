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
#' others. What a curve outside its band means depends on `process`:
#'
#' | `process` | the null model | above the band |
#' |---|---|---|
#' | none | The places stay, and the types are shuffled | More often neighbours than that |
#' | [local_process()] | The same, within tiles or compartments | The same, within those |
#' | [shift_process()] | Each side keeps its own pattern, and one is shifted | Attraction |
#' | any other | `to` stays, and `from` is drawn again | More often neighbours than in that model |
#'
#' Only shifts test whether two populations are independent. The other models are also rejected when
#' one type is merely more clumped than they allow: see [type_test()]. Under a shuffle, points
#' without a type keep their places. Your own patterns stand for `from`, unless they have the types
#' of `to` as well, when they replace both. `theo` is the simulations' mean.
#'
#' # Measurements
#'
#' With `mark`, the places stay and a measurement is shuffled over them, as in [mark_test()]. Two
#' curves average over the pairs of points that are about \eqn{r} apart:
#'
#' | curve | the mean of | above its band | below it |
#' |---|---|---|---|
#' | `"correlation"` | \eqn{m_i m_j}, over the squared mean mark | `"larger"` marks | `"smaller"` |
#' | `"variogram"` | \eqn{(m_i - m_j)^2 / 2} | `"unlike"` | `"alike"` |
#'
#' Both are tested by default, or the variogram alone for dates or negative marks. The mark
#' correlation is not a correlation coefficient: it is 1 for shuffled marks, and below 1 where pairs
#' are small. Small marks also differ little, which lowers the variogram.
#'
#' Pairs are weighted by the kernel of [pcf_est()], whose half-width is the attribute `bandwidth`.
#' An average needs no edge correction, so the window only sets that and the default `r`, which stop
#' no further than where a point has about 100 neighbours. `alternative = "clustered"`, or
#' `"alike"`, looks only for larger and more alike marks; `"regular"`, or `"unlike"`, for the rest.
#'
#' @inheritParams g_est
#' @inheritParams clark_evans_test
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes.
#' @param curves Strings: any of `"L"`, `"K"`, `"pcf"`, `"G"`, `"F"` and `"J"`; or, for a `mark`,
#'   `"correlation"` and `"variogram"`.
#' @inheritParams mark_test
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
#'   Between types, `"clustered"` is above the band and `"regular"` below it; for a mark, see above.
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
#'   cells <- spatstat.data::amacrine
#'   print(envelope_test(cells, from = "on", to = "off", process = shift_process()))
#'   plot(envelope_test(spatstat.data::spruces, mark = "marks"))
#' }
#' @export
envelope_test <- function(X, curves = "L", r = NULL, nsim = 999, alpha = 0.05, process = NULL,
                          type = NULL, from = NULL, to = NULL,
                          alternative = c("two.sided", "clustered", "regular"), correction = NULL,
                          window = NULL, interval = NULL, mark = NULL) {
  curves <- if (!missing(curves) || is.null(mark)) {
    check_option(curves, names(c(curve_kinds, mark_curve_kinds)), several = TRUE)
  }
  nsim <- if (!missing(nsim)) nsim
  alpha <- check_number(alpha, min = 0, max = 1, open = TRUE)
  alternative <- check_side(alternative, mark)
  run_test(plan_envelope_test, environment())
}

plan_envelope_test <- function(X, name, curves, r, nsim, alpha, process, type, from, to,
                               alternative, correction, window, interval, mark) {
  has_types <- !is.null(type %||% from %||% to)
  check_type_or_mark(has_types, mark)
  null <- if (has_types) {
    read_type_null(X, window, interval, process, nsim, type, from, to)
  } else if (!is.null(mark) || any(curves %in% names(mark_curve_kinds))) {
    mark_curve_null(as_measured(X, mark, window, interval), process)
  } else {
    read_null(X, window, interval, process, nsim)
  }
  curves <- curves %||% usual_mark_curves(null)
  nsim <- check_envelope_nsim(nsim, alpha, null)
  if (!is.numeric(r)) null <- with_pilot(null, nsim)
  setups <- Map(
    set_up_curve, curves, for_each_curve(r, curves, "r"),
    for_each_curve(if (length(correction) > 0) as.list(correction), curves, "correction"),
    MoreArgs = list(null = null)
  )
  plan <- then(simulate_curves(null, setups, nsim, alternative, alpha), new_envelopes, name)
  if (is.null(null[["mark"]])) plan else then(plan, check_mark_pairs)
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
