# What else differs between the groups. Every summary allows for these in random points, but in
# others it may still follow them, so a finding says when they differ.

# A row for each type in each group, with its mean `share` of a subject's points, and the `p.value`
# of the groups' differing in that.
share_table <- function(counts, design) {
  totals <- sum_by_unit(counts, design)
  found <- compare_means(totals / pmax(1, rowSums(totals)), design)
  groups <- rownames(found$means)
  data.frame(
    type = rep(colnames(counts), each = length(groups)), group = groups, share = c(found$means),
    p.value = rep(found$p, each = length(groups))
  )
}

# Each column's `means` by group, and its `p`-value.
compare_means <- function(values, design) {
  strata <- unit_strata(design)
  means <- rowsum(values, strata, na.rm = TRUE) / rowsum(1 - is.na(values), strata)
  design$covariates <- NULL
  tests <- if (is_plain_design(design)) welch_tests else regression_tests
  list(means = means, p = tests(values, design)$p)
}

differs_clearly <- function(means, p) isTRUE(p <= 0.05 && max(means) > 1.1 * min(means))

# For each of the summary's `nuisances` in which the groups differ, a sentence.
nuisance_notes <- function(X, design, nuisances) {
  windows <- lapply(unname(unclass(X)), window_of)
  of_window <- function(measure) vapply(windows, function(W) if (is.null(W)) NA else measure(W), 0)
  space <- space_of(X[[1]])
  unit <- X[[1]]$unit
  as_length <- function(values) format_length(values, unit, 3)
  # Each has its name, its value in each pattern, and the words for its values.
  kinds <- list(
    density = list(
      "density", function() pattern_sizes(X) / of_window(window_size),
      function(values) format_intensity(values, unit, space$dimension, 3)
    ),
    breadth = list("the breadth of their windows", function() of_window(least_width), as_length),
    rounding = list("the rounding of their coordinates", function() rounding_steps(X), as_length)
  )
  unlist(lapply(unname(kinds[intersect(nuisances, names(kinds))]), function(kind) {
    values <- kind[[2]]()
    values <- sum_by_unit(values, design) / sum_by_unit(1 - is.na(values), design)
    found <- compare_means(nan_to_na(values), design)
    if (differs_clearly(found$means, found$p)) {
      figures <- list_by_group(kind[[3]](found$means), rownames(found$means))
      paste0(
        "The groups also differ in ", kind[[1]], " (", figures,
        "). That is allowed for in random points, but in others it can make a difference by itself."
      )
    }
  }))
}

list_by_group <- function(figures, groups) list_some(paste0(groups, ": ", figures), 6)

# For the `types` of the findings.
share_notes <- function(shares, types, process) {
  by_type <- split(shares, factor(shares$type, types))
  differing <- Filter(function(own) differs_clearly(own$share, own$p.value[1]), by_type)
  if (length(differing) > 0) {
    paste0(
      "The groups also differ in their share of ", list_some(names(differing), 6), ". If a type ",
      "keeps to some parts, its neighbours change with its number, so that alone may explain the ",
      "finding",
      if (is_process(process, "local")) {
        ", unless the null model already allows for those parts."
      } else {
        ". Compare within those parts, with `process = local_process(within =)`; or use
         `summary = \"L\"` with `from` and `to`, which does not depend on number."
      }
    )
  }
}

sparse_note <- function(is_comparable, summary) {
  if (!any(is_comparable)) {
    paste(
      "In some group the median subject expects fewer than", least_expected, "pairs of points even",
      if (summary == "types") "of the commonest types," else "at the longest distance,",
      "so the p-value may be too small. A larger", if (summary == "types") "`k`" else "`r`",
      "may help."
    )
  }
}

window_notes <- function(X) {
  windows <- lapply(X, `[[`, "window")
  has <- function(field) any(unlist(lapply(windows, `[[`, field)) > 0)
  is_hull <- vapply(windows, function(W) isTRUE(W$estimated) && is.null(W[["gap"]]), NA)
  c(
    if (any(unlist(lapply(X, `[[`, "ends_from_data")))) {
      "The intervals were estimated from the events, so empty stretches at their ends are not seen.
       Give the true ones, with `line_pattern(interval =)`."
    },
    if (any(is_hull)) {
      "The windows were estimated from the points, so holes and ragged outlines count as clustering.
       Give the true windows, or for tissue in the plane its outline with `point_pattern(gap =)`."
    },
    if (has("gap")) {
      "The outlines were drawn from the points, so clustering wider than `gap` is not seen."
    },
    if (has("assumed")) "The windows were taken to be the whole globe."
  )
}
