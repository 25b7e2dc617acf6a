#' Which types of points are neighbours?
#'
#' Counts, for every ordered pair of types, how often a point of the first has a point of the second
#' among its neighbours, and compares the counts with a null model. One p-value covers the whole
#' table, and the table says which pairs stand out.
#'
#' # Three questions
#'
#' | question | `process` |
#' |---|---|
#' | Given these places, who got which label: cases, infections, states of a cell? | none |
#' | The same, within compartments, stands or tiles? | [local_process()] |
#' | Do populations, each with its own pattern, attract or avoid each other? | [shift_process()] |
#'
#' For the first two the places stay, and the types are shuffled over them (*random labelling*). So
#' the test needs no window, and uneven density, rounding, duplicates and the size of the objects do
#' not disturb it. A pair that stands out is more or less often neighbours than shuffled labels
#' would be. That is not attraction or avoidance: evenly scattered adults have few seedlings beside
#' them just because the seedlings are clumped.
#'
#' For the third each type keeps its own pattern, and is shifted as a whole against the others. That
#' needs the window. A type beside itself is not tested. See [null_models] for all three.
#'
#' # The counts
#'
#' Let \eqn{w_{ij}} be 1 if \eqn{j} is among the `k` nearest points to \eqn{i}, or within `radius`
#' of it. Points tied at the `k`th distance share the remaining weight equally, so a count may be a
#' fraction, and the order of the rows never matters. The count from type \eqn{a} to type \eqn{b} is
#' \deqn{T_{ab} = \sum_{i \in a} \sum_{j \in b} w_{ij}.}
#' With `k`, direction matters: a rare type may always stand beside a common one, while few of the
#' common one stand beside it. And a point has only `k` neighbours, so more of one type means fewer
#' of the others; with `radius` each pair is counted by itself. The mean and standard deviation of
#' each count are exact under any shuffle, and simulated under shifts.
#'
#' For `k = 1` the counts are Dixon's table. The `ratio` of a count to its mean is the colocation
#' quotient, and `z` is what imaging software calls neighbourhood enrichment. `z` grows with the
#' number of points, so compare images or plots by `ratio`, never by `z`.
#'
#' # The p-values
#'
#' A count \eqn{O} with mean \eqn{E} and variance \eqn{V} has the `score`
#' \deqn{\pm\sqrt{2 (O \log(O / E) - (O - E)) E / V}.}
#' For common types that is `z`. For rare ones `z` is huge whenever two of them happen to meet, and
#' would hide every other pair; the score is not.
#'
#' A pair's `p.value` is the share of the simulations, the data included, in which its score is as
#' far from 0. Twenty types make 400 pairs, of which 20 would pass at 5% by chance. So read
#' `p.adjusted`, which compares the score with the *largest* of each simulation: under the null
#' model, the chance that any pair passes is then 5%.
#'
#' Under a free shuffle the statistic is Dixon's \eqn{X^2 = e' V^- e}, where \eqn{e} is the table
#' less its mean, and \eqn{V} its covariance, whose rank gives the degrees of freedom. It finds many
#' small departures, but rare types swamp it. So the test's p-value is for \eqn{X^2} and the largest
#' score together, as in [envelope_test()]. Under the other models the statistic is that score.
#'
#' `method = "asymptotic"` uses the normal and \eqn{\chi^2} distributions, and Holm's adjustment. It
#' is for shuffles and large counts, and warns if one is expected to be below 5.
#'
#' # Types
#'
#' Factors, text and logical values are types, and so are up to 30 whole-number codes. Extra spaces
#' and the encoding of accents are ignored; labels that differ only in case stay apart, with a
#' message. Points whose type is missing or blank are left out, with a warning. There may be up to
#' 1,000 types, and 200 million pairs of neighbours.
#'
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes.
#' @param type A string: the mark, or column, that holds the types. It may be left out if only one
#'   is categorical. Or a vector with the type of each point.
#' @param k A whole number: how many of the nearest points are a point's neighbours.
#' @param radius A positive number, instead of `k`: the distance within which points are neighbours.
#' @param method A string: `"MonteCarlo"` shuffles the types, and `"asymptotic"` approximates that.
#' @param nsim A whole number of simulations: by default 9,999; or 999 for shifts, or for over
#'   10,000 points.
#' @param process `NULL` to shuffle the types over all the points, a [local_process()] to shuffle
#'   them within tiles or compartments, or a [shift_process()].
#' @inheritParams nn_dist
#' @return A [nearstat_test] of the overall statistic, with the `counts` of the types, and `pairs`:
#'   a data frame of `from`, `to`, `observed`, `expected`, `sd`, `z`, `ratio`, `p.value`,
#'   `p.adjusted` and `score`. A figure is `NA` where it is undefined, as from a type of one point
#'   to itself.
#'
#'   `print()` names the pairs with the strongest evidence. `plot()` and `autoplot()` draw the
#'   ratios as a heat map, and mark the pairs with `p.adjusted` of 0.05 or less. A pair that is
#'   expected fewer than 3 times is grey, unless it is one of those.
#' @references Dixon, P. M. (1994). Testing spatial segregation using a nearest-neighbor contingency
#'   table. *Ecology* 75, 1940--1948.
#'
#'   Dixon, P. M. (2002). Nearest-neighbor contingency table analysis of spatial segregation for
#'   several species. *Ecoscience* 9, 142--151.
#' @seealso [cuzick_edwards_test()] for cases and controls, [nn_counts()] for each point's
#'   neighbours, [mark_test()] for measurements, and `vignette("types")`.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' set.seed(1)
#' woods <- type_test(spatstat.data::lansing, k = 5, nsim = 999)
#' woods
#' plot(woods)
#' subset(woods$pairs, from == "maple")
#'
#' # Beyond sharing a habitat?
#' type_test(spatstat.data::lansing, k = 5, nsim = 999, process = local_process(0.1))
#'
#' # Are the species independent?
#' type_test(spatstat.data::lansing, radius = 0.03, nsim = 199, process = shift_process())
#'
#' # On a line
#' type_test(c(1, 2, 4, 7, 11, 12, 14, 17), rep(c("early", "late"), each = 4), k = 2)
#' @export
type_test <- function(X, type = NULL, k = 1, radius = NULL, method = c("MonteCarlo", "asymptotic"),
                      nsim = NULL, process = NULL, window = NULL, interval = NULL) {
  check_one_neighbourhood(if (!missing(k)) k, radius)
  method <- check_method(method)
  with_types(type, run_test(plan_type_test, environment()))
}

plan_type_test <- function(X, name, type, nsim, process, k = 1, radius = NULL,
                           method = "MonteCarlo", window = NULL, interval = NULL) {
  typed <- as_typed(X, type, window, interval)
  X <- typed$pattern
  check_type_count(typed$types)
  rule <- read_neighbour_rule(X, k, radius)
  compare <- if (is_process(process, "shift")) compare_with_shifts else compare_with_shuffles
  types <- levels(typed$types)
  then(compare(typed, rule, process, nsim, method), function(found) {
    pairs <- data.frame(from = types, to = rep(types, each = length(types)), found$pairs)
    pairs <- pairs[c(setdiff(names(pairs), "score"), "score")]
    new_test(
      "type_test", "Test of neighbours' types", found$outcome, found$statistic, "two.sided", name,
      length(X$x), names(found$statistic),
      estimate = NULL, omnibus = TRUE, details = describe_neighbours(rule, X$unit),
      null_model = found$null, parameter = found$df, k = rule[["k"]], radius = rule$radius,
      claim = type_claim(describe_null(found$null)),
      counts = stats::setNames(tabulate(typed$types), types), pairs = pairs
    )
  })
}

type_claim <- function(model) {
  if (is_shift(model)) {
    paste("the types", pair_claim(model))
  } else {
    paste0("the types are not mixed at random", shuffle_scope(model))
  }
}

most_types <- 1000

check_type_count <- function(types) {
  check_limit(
    nlevels(types), most_types, "The number of types",
    "Merge the rare ones, or check that {.arg type} does not name each point."
  )
  if (nlevels(types) == length(types)) {
    abort(
      "types", "Each point has a type of its own, so there is nothing to compare.",
      "Name a mark that groups the points as {.arg type}."
    )
  }
}
