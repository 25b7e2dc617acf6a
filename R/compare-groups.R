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
#' | `"G"` | G, at 0.4 to 1.8 times the pattern's own mean spacing | more clustered |
#' | `"types"` | for each pair, the log of the `ratio` of [type_test()] | more often neighbours |
#'
#' The mean spacing is the mean nearest-neighbour distance of random points of the same density. A
#' half is added to both counts of a ratio, to keep its log finite. Events on a line have only R and
#' the types.
#'
#' L is a root, and so is too low where a pattern has few pairs. That bias is taken off, so that a
#' sparse group does not seem more regular. If the groups differ in density, distances at which the
#' sparsest would have hardly a pair are left out.
#'
#' # The test
#'
#' The summaries are averaged within each subject, weighting the patterns by their points, and
#' leaving out those that are undefined. At each distance, or pair of types, Welch's test compares
#' the groups. The least of its p-values is then ranked among those of the subjects shuffled between
#' the groups, so the one p-value allows for having looked everywhere. If there are no more than
#' `nsim + 1` arrangements, all are tried.
#'
#' If every subject is in every group (before and after; tumour and margin), the design is paired:
#' groups are compared within subjects, and shuffled within them. A design that is only partly
#' paired is refused, and so is one too small ever to reach 5%. That takes four subjects against
#' three, or six pairs.
#'
#' @param X A [collection][nearstat_collection], a list of patterns, or a spatstat hyperframe.
#' @param group A string: the column that describes each pattern's group. Or a vector with the group
#'   of each pattern. Differences are from the first level.
#' @param subject The same for the patient, animal or site from which each pattern came. If subjects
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
#'   `subjects` has each subject's `value` at each distance or pair, with its `group`, its numbers of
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
  X <- as_collection(X)
  design <- read_design(X, group, subject)
  if (is.null(subject)) {
    inform(
      "independent", "Each pattern counts as an independent subject.",
      "If several come from one patient, animal or site, name its column as {.arg subject}."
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
    places = list2DF(c(found$places, list(p.adjusted = shuffled$adjust(shuffled$p)))),
    effects = group_effects(subjects$values, design, found$places, shuffled),
    subjects = subject_table(X, subjects$values, design, found$places)
  )
}

# Each unit's `values`, and the `design` without the units that have none.
average_subjects <- function(values, sizes, design) {
  weights <- sizes * !is.na(values)
  is_used <- rowSums(weights) > 0
  if (!any(is_used)) {
    abort("too_few_points", "No pattern has enough points to be summarised.")
  }
  design <- keep_patterns(design, is_used, sizes)
  kept <- !is.na(design$unit)
  add <- function(values) rowsum(values[kept, , drop = FALSE], design$unit[kept], na.rm = TRUE)
  list(values = unname(nan_to_na(add(values * weights) / add(weights))), design = design)
}

# The `outcome`, each column's `p`, a function to `adjust` a p-value for all the columns, and the
# `critical` one, below which that gives 5% or less.
shuffle_groups <- function(values, design, nsim) {
  groups <- as.integer(design$units$group)
  values <- standardise(values, design)
  p <- nan_to_na(cpp_group_tests(values, groups, design$is_paired))
  if (all(is.na(p))) {
    abort(
      "design", "The summary is the same in all the subjects, or is undefined in too many.",
      "Check that the patterns differ, and that {.arg r} suits their scale."
    )
  }
  observed <- min(p, na.rm = TRUE)
  ways <- count_arrangements(design)
  is_exact <- ways$all <= nsim + 1
  least <- run_replicates(
    cpp_shuffle_groups, values, groups, design$is_paired, if (is_exact) ways$per_block else 0,
    nsim = if (is_exact) ways$all else nsim
  )
  sorted <- sort(c(least, if (!is_exact) observed))
  # A tie with the data must count, even if rounding splits it.
  adjust <- function(p) pmax(1, findInterval(p * (1 + 1e-8), sorted)) / length(sorted)
  list(
    outcome = list(
      observed = observed, expected = mean(least), lower = NA_real_, upper = adjust(observed),
      p.method = if (is_exact) "exact" else "MonteCarlo", simulated = if (!is_exact) least
    ),
    details = if (is_exact) paste("all", format_counted(ways$all, "arrangement")),
    p = p, adjust = adjust, critical = sorted[floor(0.05 * length(sorted)) + 1]
  )
}

# As the core's GroupTests takes them. A column that does not vary is undefined.
standardise <- function(values, design) {
  size <- sqrt(colMeans(values^2, na.rm = TRUE))
  if (design$is_paired) {
    subject <- match(design$units$subject, unique(design$units$subject))
    values <- values - rowsum(values, subject)[subject, , drop = FALSE] / nlevels(design$units$group)
  }
  values <- t(values) - colMeans(values, na.rm = TRUE)
  spread <- sqrt(rowMeans(values^2, na.rm = TRUE))
  t(values / ifelse(spread > 1e-10 * size, spread, NA))
}

# Each pair of groups has an equal share of the error rate.
group_effects <- function(values, design, places, shuffled) {
  groups <- levels(design$units$group)
  pairs <- utils::combn(groups, 2, simplify = FALSE)
  alpha <- min(0.05, shuffled$critical) / length(pairs)
  tables <- lapply(pairs, function(pair) {
    members <- lapply(pair, function(name) values[design$units$group == name, , drop = FALSE])
    effect <- mean_difference(members[[2]], members[[1]], design$is_paired)
    margin <- effect$se * stats::qt(alpha / 2, effect$df, lower.tail = FALSE)
    p <- 2 * stats::pt(-abs(effect$difference / effect$se), effect$df)
    p <- if (length(pairs) == 1) shuffled$p else replace(nan_to_na(p), is.na(shuffled$p), NA)
    list2DF(c(places, list(
      group = rep(pair[2], ncol(values)), reference = rep(pair[1], ncol(values)),
      difference = nan_to_na(effect$difference), lower = nan_to_na(effect$difference - margin),
      upper = nan_to_na(effect$difference + margin), p.value = p,
      p.adjusted = shuffled$adjust(pmin(1, p * length(pairs)))
    )))
  })
  do.call(rbind, tables)
}

# For each column, with its standard error and Welch's degrees of freedom.
mean_difference <- function(a, b, is_paired) {
  moments <- function(values) {
    df <- colSums(!is.na(values)) - 1
    df[df < 1] <- NA
    mean <- colMeans(values, na.rm = TRUE)
    list(mean = mean, df = df, error = rowSums((t(values) - mean)^2, na.rm = TRUE) / df / (df + 1))
  }
  if (is_paired) {
    own <- moments(a - b)
    return(list(difference = own$mean, se = sqrt(own$error), df = own$df))
  }
  a <- moments(a)
  b <- moments(b)
  error <- a$error + b$error
  df <- ifelse(error > 0, error^2 / (a$error^2 / a$df + b$error^2 / b$df), a$df + b$df)
  list(difference = a$mean - b$mean, se = sqrt(error), df = df)
}

subject_table <- function(X, values, design, places) {
  units <- design$units
  first <- match(seq_len(nrow(units)), design$unit)
  kept <- which(!is.na(design$unit))
  is_own <- function(column) is_constant_within(column, kept, first[design$unit[kept]])
  described <- lapply(Filter(is_own, as.list(attr(X, "design"))), `[`, first)
  described <- described[!names(described) %in% c(names(units), names(places), "value")]
  list2DF(c(
    lapply(c(units[c("subject", "group")], described, units[c("patterns", "n")]), rep, ncol(values)),
    lapply(places, rep, each = nrow(units)), list(value = c(values))
  ))
}
