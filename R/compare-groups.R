#' Do groups of patterns differ?
#'
#' Compares two or more groups of patterns, such as images from treated and untreated patients. The
#' subject is the unit, not the image or the cell: one patient's images are alike, and a test that
#' takes them as independent finds a difference in a third of the studies that have none.
#'
#' # The summaries
#'
#' Each pattern is summarised by something that does not depend on its density.
#'
#' | `summary` | what is compared | higher means |
#' |---|---|---|
#' | `"L"` | \eqn{L(r) - r}, from [l_est()], at 20 distances | more clustered |
#' | `"R"` | the index of [clark_evans_test()], or [line_nn_test()] | more evenly spaced |
#' | `"G"` | G, at 0.5 to 1.4 times the pattern's own mean spacing | more clustered |
#' | `"types"` | for each pair, the log of the `ratio` of [type_test()] | more often neighbours |
#'
#' The mean spacing is the mean nearest-neighbour distance of random points of the same density. A
#' half is added to both counts of a ratio, to keep its log finite. Events on a line have only R and
#' the types.
#'
#' L is a root of K, and so is biased low where a pattern has few pairs. That bias is subtracted, so
#' that a sparse group does not seem more regular. If the groups differ in density, distances at
#' which the sparsest would have hardly a pair are left out.
#'
#' # The test
#'
#' The summaries are averaged within each subject, weighting the patterns by their points, and
#' leaving out those that are undefined. At each distance, or pair of types, Welch's test compares
#' the groups. The least of its p-values is then ranked among those of the subjects shuffled between
#' the groups, so the one p-value allows for the multiple comparisons. If there are no more than
#' `nsim + 1` arrangements, all are tried.
#'
#' If one group's subjects vary much more than another's, as sparse images do, shuffling them is too
#' lenient for the least of many p-values. Their residuals are then shuffled too, each in units of
#' its group's spread, and the larger p-value is taken. The summaries of small patterns are skewed,
#' so against much larger ones the true level can still be near 6%.
#'
#' If every subject is in every group (before and after; tumour and margin), the design is paired:
#' groups are compared within subjects, and shuffled within them. A design that is only partly
#' paired is refused, and so is one too small ever to reach 5%. That takes four subjects against
#' three, or six pairs.
#'
#' @param X A [collection][nearstat_collection], a list of patterns, or a spatstat hyperframe.
#' @param group A string: the column that describes each pattern's group. Or a vector with the group
#'   of each pattern. Differences are from the first level.
#' @param subject The same for the patient, animal or plot from which each pattern came. If subjects
#'   are numbered afresh in each group, name both columns. By default each pattern counts as an
#'   independent subject.
#' @param summary A string: what to compare.
#' @param nsim A whole number of shuffles.
#' @param r Numbers: the distances for L, or for G the multiples of the mean spacing.
#' @param type,k,radius For the types, as in [type_test()].
#' @return A [nearstat_test], with three data frames.
#'
#'   `effects` has a row for each distance `r`, or pair of types `from` and `to`, and each pair of
#'   groups: the `difference` of `group` from `reference`, its interval from `lower` to `upper`, its
#'   own `p.value`, and `p.adjusted`. The intervals and `p.adjusted` hold for all the rows at once,
#'   at about 95%.
#'
#'   `subjects` has each subject's `value` at each distance or pair, its `group`, its numbers of
#'   `patterns` and points `n`, and the columns that describe it. To allow for covariates, give it
#'   to [lm()]. `places` has the `p.adjusted` of all the groups together, at each distance or pair.
#'
#'   `plot()` shows each subject and the groups' means, and marks where they differ.
#' @references Welch, B. L. (1951). On the comparison of several mean values: an alternative
#'   approach. *Biometrika* 38, 330--336.
#' @seealso `vignette("groups")`.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' # Neurons in one section from each of 31 brains
#' set.seed(1)
#' brains <- compare_groups(spatstat.data::pyramidal, "group")
#' brains
#' plot(brains)
#' @export
compare_groups <- function(X, group, subject = NULL, summary = c("L", "R", "G", "types"),
                           nsim = 1999, r = NULL, type = NULL, k = 1, radius = NULL) {
  name <- data_name(substitute(X))
  check_given(missing(X), "X")
  if (!is_several(X)) {
    abort(
      "by", "{.arg X} must be several patterns, not {describe(X)}.",
      "Cut a table into its images or plots with {.code point_pattern(by =)}."
    )
  }
  check_given(missing(group), "group")
  if (missing(summary) && !is.null(type)) summary <- "types"
  summary <- check_option(summary, names(group_summaries))
  nsim <- check_nsim(nsim %||% 1999)
  settings <- list(r = r, type = type, k = if (!missing(k)) k, radius = radius)
  settings <- check_summary_settings(Filter(Negate(is.null), settings), summary)
  X <- with_types(type, as_collection(X), summary == "types")
  design <- read_design(X, group, subject)
  if (is.null(subject)) {
    inform(
      "independent", "Each pattern counts as an independent subject.",
      "If several come from one patient, animal or plot, name its column as {.arg subject}."
    )
  }

  found <- group_summaries[[summary]]$measure(X, design, settings)
  subjects <- average_subjects(found$values, pattern_sizes(X), design)
  design <- subjects$design
  shuffled <- shuffle_groups(subjects$values, design, nsim)
  kind <- group_summaries[[summary]]
  new_test(
    "compare_groups", paste("Comparison of groups by", kind$name), shuffled$outcome,
    c("least p" = shuffled$outcome$observed), "two.sided", name, sum(design$units$n),
    "least p-value",
    estimate = NULL, omnibus = TRUE, unit = found$unit,
    details = c(shuffled$details, if (design$is_paired) "paired"),
    claim = paste("the groups differ in", kind$name), summary = summary,
    paired = design$is_paired, independent = is.null(subject),
    places = list2DF(c(found$keys, list(p.adjusted = shuffled$adjust(shuffled$p)))),
    effects = group_effects(subjects$values, design, found$keys, shuffled),
    subjects = subject_table(X, subjects$values, design, found$keys)
  )
}
