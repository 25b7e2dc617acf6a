#' Do groups of patterns differ?
#'
#' Compares two or more groups of patterns, such as images from treated and untreated patients, or
#' looks for a trend with a measurement such as age. The subject is the unit, not the image or the
#' cell: one patient's images are alike, and a test that takes them as independent finds a
#' difference in a third of the studies that have none.
#'
#' # The summaries
#'
#' Each pattern is summarised by something whose mean, for random points, is the same whatever their
#' number, their window and their rounding.
#'
#' | `summary` | what is compared | higher means |
#' |---|---|---|
#' | `"L"` | \eqn{L(r) - r}, as in [l_est()], at 20 distances | more clustered |
#' | `"R"` | the index of [clark_evans_test()], or [line_nn_test()] | more evenly spaced |
#' | `"G"` | G, at 0.5 to 1.4 times the pattern's own mean spacing | more clustered |
#' | `"types"` | for each pair, the `ratio` of [type_test()] | more often neighbours |
#'
#' The mean spacing is the mean nearest-neighbour distance of random points of the same density. R
#' and G are measured against the pattern's own simulations. So is L if some patterns are rounded,
#' or their windows are thin, have small parts, or have no exact edge correction. With `process`
#' those simulations are from that model, and the groups are compared in what it leaves unexplained.
#' They are the same for every seed. L is a root of K, and so is biased low where a pattern has few
#' pairs; that bias is subtracted.
#'
#' Events on a line have only R and the types.
#'
#' Points that are not random may still show their density or their window: solid cells look more
#' regular the more tightly they are packed. So a finding says when the groups also differ in such
#' things. Holes in a tissue count as clustering, unless the windows leave them out: see `gap` in
#' [point_pattern()].
#'
#' # Types
#'
#' A subject's ratio is its observed neighbours over those expected, each summed over its patterns.
#' By default every pair is compared, and the test pays for their number. If you chose a pair
#' beforehand, give it as `from` and `to`. There are then three ways to compare it:
#'
#' | `summary` | needs a true window? | if one type is thinned at random |
#' |---|---|---|
#' | `"types"` | no | it changes, if that type keeps to some parts of the pattern |
#' | `"L"`, the cross-L | yes | it does not change |
#' | `"G"`, the cross-G | yes | it changes, unless the two types are independent |
#'
#' Groups of patients nearly always differ in their numbers of some type. So the result shows each
#' type's share, and says when a finding's types differ in it. `process = local_process(within =)`
#' compares the ratios within compartments, where number no longer matters.
#'
#' A pair of types, or a distance of L, is compared only if the median subject of each group expects
#' at least 2 pairs of points there. Cross-G needs 2 points with a neighbour so close, and 2
#' without. For a measurement the groups are its two halves. Subjects that expect less than one
#' neighbour of a pair are left out of its comparison. If that leaves nothing, a comparison of types
#' is refused, and L of all the points keeps its longest distance, with a caveat.
#'
#' # The test
#'
#' The summaries are averaged within each subject, weighting the patterns by their points, and
#' leaving out those that are undefined. Each distance, or pair of types, gets a p-value. The least
#' of them is then ranked among those of the shuffled subjects, so the one p-value allows for the
#' multiple comparisons. If there are no more than `nsim + 1` arrangements, all are tried.
#'
#' | design | each p-value | what is shuffled |
#' |---|---|---|
#' | independent groups | Welch's (1951) test | the subjects' groups |
#' | a measurement, or `covariates` | a regression with HC3 errors | its residuals without `group` |
#' | subjects in several groups | a regression within subjects | the groups within each subject |
#'
#' Shuffling residuals is the method of Freedman and Lane (1983), and covariates enter it linearly.
#' Once some subjects are in several groups (before and after; tumour and margin), those that are in
#' only one are left out, with a message. A design too small ever to reach 5% is refused. That takes
#' four subjects against three, five for a trend, or six pairs.
#'
#' If one group's subjects vary much more than another's, as sparse images do, shuffling them is too
#' lenient for the least of many p-values. Their residuals are then shuffled too, each in units of
#' its group's spread, and the larger p-value is taken. A regression on eight subjects or more does
#' the same with residuals that keep their places and get random signs, and so rejects only 3 to 5%.
#' The summaries of small patterns are skewed, so against much larger ones the true level can still
#' be near 6%.
#'
#' @param X A [collection][nearstat_collection], a list of patterns, or a spatstat hyperframe.
#' @param group A string: the column that describes each pattern's group. Or a vector with the group
#'   of each pattern. Differences are from the first level. Numbers are a measurement if they take
#'   four values or more, and some value has only one subject. To make a measurement of any others,
#'   such as a few doses, wrap the name or the vector in [I()]. Dates count as numbers.
#' @param subject The same for the patient, animal or plot from which each pattern came. If subjects
#'   are numbered afresh in each group, name both columns. By default each pattern counts as an
#'   independent subject.
#' @param summary A string: what to compare. It is `"types"` if `type`, `from` or `to` is given.
#' @param nsim A whole number of shuffles.
#' @param r Numbers: the distances for L, or for G the multiples of the mean spacing.
#' @param type,k,radius For the types, as in [type_test()].
#' @param from,to Strings: the types on each side of one pair.
#' @param process Each pattern's own null model: see [null_models].
#' @param covariates Strings: the columns to allow for, such as age, sex or batch. Or a data frame
#'   or list with a value for each pattern. Each must be the same in all of a subject's patterns.
#' @return A [nearstat_test], with these data frames.
#'
#'   `effects` has a row for each distance `r`, or pair of types `from` and `to`, and each pair of
#'   groups: the `difference` of `group` from `reference`, its interval from `lower` to `upper`, its
#'   own `p.value`, and `p.adjusted`. The intervals and `p.adjusted` hold for all the rows at once,
#'   at about 95%. For a measurement, `difference` is the slope. For types it is the log of the
#'   ratio of the groups' mean ratios, with Fieller's interval; or the slope over the mean ratio. It
#'   is `NA` for a pair that is too rare to compare.
#'
#'   `subjects` has each subject's `value` at each distance or pair, its `group`, its numbers of
#'   `patterns` and points `n`, and the columns that describe it: ready for [lm()] or `coxph()`. For
#'   types it also has `observed`, `expected` and their `ratio`. `value` is then the log of that, or
#'   if nothing was observed, of `0.5 / (expected + 0.5)`.
#'
#'   `places` has the `p.adjusted` of all the groups together, at each distance or pair. With types,
#'   `shares` has each one's mean `share` of the points in each group, and the `p.value` of a
#'   difference in that.
#'
#'   `notes` has the caveats that are printed. `tidy(x, "effects")` gives a table by name.
#'   [plot()][plot.nearstat_compare_groups] draws the subjects, or a heat map of the pairs of types.
#' @references Freedman, D. and Lane, D. (1983). A nonstochastic interpretation of reported
#'   significance levels. *Journal of Business and Economic Statistics* 1, 292--298.
#'
#'   Welch, B. L. (1951). On the comparison of several mean values: an alternative approach.
#'   *Biometrika* 38, 330--336.
#' @seealso `vignette("groups")`.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' # Neurons in one section from each of 31 brains
#' set.seed(1)
#' brains <- compare_groups(spatstat.data::pyramidal, "group")
#' brains
#' plot(brains)
#' @export
compare_groups <- function(X, group, subject = NULL, summary = c("L", "R", "G", "types"),
                           nsim = 1999, r = NULL, type = NULL, k = 1, radius = NULL, from = NULL,
                           to = NULL, process = NULL, covariates = NULL) {
  name <- data_name(substitute(X))
  check_given(missing(X), "X")
  if (!is_several(X)) {
    abort(
      "by", "{.arg X} must be several patterns, not {describe(X)}.",
      "Cut a table into its images or plots with {.code point_pattern(by =)}."
    )
  }
  check_given(missing(group), "group")
  has_types <- !is.null(type %||% from %||% to)
  if (missing(summary) && has_types) summary <- "types"
  summary <- check_option(summary, names(group_summaries()))
  nsim <- check_nsim(nsim %||% 1999)
  settings <- list(
    r = r, type = type, k = if (!missing(k)) k, radius = radius, from = from, to = to,
    process = process
  )
  settings <- check_summary_settings(Filter(Negate(is.null), settings), summary)
  X <- with_types(type, as_collection(X), has_types || summary == "types")
  if (length(covariates) == 0) covariates <- NULL
  group_name <- sub("^I\\((.*)\\)$", "\\1", argument_name(substitute(group), "group"))
  design <- read_design(X, group, subject, covariates, group_name)
  if (!is.null(covariates)) check_covariates(design)
  if (is.null(subject)) {
    inform(
      "independent", "Each pattern counts as an independent subject.",
      "If several come from one patient, animal or plot, name its column as {.arg subject}."
    )
  }

  # So that another seed changes no subject's value.
  found <- with_fixed_seed(group_summaries()[[summary]]$measure(X, design, settings))
  subjects <- average_subjects(found, pattern_sizes(X), design)
  comparison <- if (summary == "types") {
    compare_ratios(X, found, subjects, nsim)
  } else {
    compare_values(X, found, subjects, nsim, is_told = !is.null(r))
  }
  test <- new_comparison(comparison, subjects$design, found, summary, settings, name)
  test$independent <- is.null(subject)
  with_comparison_notes(test, X, subjects, settings)
}

# Both give the result of shuffle_groups(), with the tables of `places`, `effects` and `subjects`.
# Distances with too few points to compare are dropped, but for the longest of L of all the points.
# `is_told` if the user chose them.
compare_values <- function(X, found, subjects, nsim, is_told) {
  kept <- subjects$is_comparable
  if (is.null(found$labels)) kept[length(kept)] <- TRUE
  if (!any(kept)) {
    abort(
      "too_few_points",
      "In some group, the median subject has too few points of these types to compare at any
       distance.",
      "Merge the rare types, or take {.code summary = \"types\"} with a larger {.arg k}."
    )
  }
  if (!all(kept) && is_told) {
    inform(
      "radii", "{sum(!kept)} of {.arg r} {cli::qty(sum(!kept))}{?was/were} left out: the sparsest
       group has too few points to compare there."
    )
  }
  values <- subjects$values[, kept, drop = FALSE]
  keys <- lapply(found$keys, `[`, kept)
  tabulate_comparison(X, values, list(value = values), subjects$design, keys, nsim)
}

# Pairs that are too rare to compare keep their rows, with NA. Of a whole table, the commonest is
# always compared.
compare_ratios <- function(X, found, subjects, nsim) {
  kept <- subjects$is_comparable
  if (length(kept) > 1) kept[which.max(subjects$typical)] <- TRUE
  if (!any(kept)) {
    abort(
      "too_few_points",
      "In some group, the median subject expects fewer than {least_expected} neighbours of that pair
       of types.",
      "Take more neighbours, with {.arg k} or {.arg radius}, or merge the rare types."
    )
  }
  columns <- ratio_columns(subjects$values, sum_by_unit(found$expected, subjects$design))
  values <- subjects$values
  values[, !kept] <- NA
  values[rests_on_too_few(columns$expected) & subjects$is_comparable[col(values)]] <- NA
  tabulate_comparison(X, values, columns, subjects$design, found$keys, nsim, is_ratio = TRUE)
}

tabulate_comparison <- function(X, values, columns, design, keys, nsim, is_ratio = FALSE) {
  shuffled <- shuffle_groups(values, design, nsim)
  c(shuffled, list(
    places = list2DF(c(keys, list(p.adjusted = shuffled$adjust(shuffled$p)))),
    effects = group_effects(values, design, keys, shuffled, is_ratio),
    subjects = subject_table(X, columns, design, keys)
  ))
}

new_comparison <- function(comparison, design, found, summary, settings, name) {
  pair <- if (!is.null(settings$from)) found$labels %||% found$keys
  what <- group_summaries()[[summary]]$name
  if (!is.null(pair)) {
    what <- paste(if (summary == "types") "neighbours" else what, "from", pair$from, "to", pair$to)
  }
  trend <- design$trend$name
  covariates <- names(design$covariates)
  claim <- paste0(
    if (is.null(trend)) "the groups differ in " else paste(trend, "goes with a change in "),
    what,
    if (length(covariates) > 0) paste(", allowing for", paste(covariates, collapse = " and "))
  )
  new_test(
    "compare_groups", paste(if (is.null(trend)) "Comparison of groups by" else "Trend in", what),
    comparison$outcome, c("least p" = comparison$outcome$observed), "two.sided", name,
    sum(design$units$n), "least p-value",
    estimate = NULL, omnibus = TRUE, unit = found$unit,
    details = c(comparison$details, if (design$is_paired) "paired"), claim = claim,
    summary = summary, paired = design$is_paired, places = comparison$places,
    effects = comparison$effects, subjects = comparison$subjects, trend = trend,
    trend.unit = design$trend$unit, covariates = covariates, pair = unlist(pair),
    reference.model = if (!is.null(settings$process)) found$model,
    shares = if (!is.null(found$counts)) share_table(found$counts, design)
  )
}

with_comparison_notes <- function(test, X, subjects, settings) {
  nuisances <- group_summaries()[[test$summary]]$nuisances
  uses_windows <- test$summary != "types" || is_process(settings$process, "shift")
  notes <- c(if (uses_windows) window_notes(X), sparse_note(subjects$is_comparable, test$summary))
  if (test$p.value <= 0.05) {
    if ("shares" %in% nuisances && !is.null(test[["shares"]])) {
      notes <- c(notes, share_notes(test$shares, types_found(test, settings), settings$process))
    }
    notes <- c(notes, nuisance_notes(X, subjects$design, nuisances))
  }
  test$notes <- gsub("\\s+", " ", notes)
  test
}

# The types that a comparison's findings are about.
types_found <- function(test, settings) {
  types <- unique(test$shares$type)
  if (!is.null(settings$from)) {
    chosen <- unlist(lapply(settings[c("from", "to")], as.character))
    return(types[unique(match_name(chosen, types))])
  }
  places <- test$places[is_significant(test$places), ]
  unique(c(places$from, places$to))
}
