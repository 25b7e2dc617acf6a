# From the patterns' summaries (see compare-groups-summaries.R) to the subjects' values.

# A subject's value is compared only if, in each group, the median subject expects this many pairs.
# With fewer, most subjects have none, and a test would take their agreement for precision.
least_expected <- 2

# Each unit's `values`; the `design` without the units that have none; and for each column, whether
# it `is_comparable`, by the `typical` number that the sparsest group expects.
average_subjects <- function(found, sizes, design) {
  weights <- (found$weights %||% sizes) * !is.na(found$values)
  is_used <- found$is_used %||% (rowSums(weights) > 0)
  if (!any(is_used)) {
    abort("too_few_points", "No pattern has enough points to be summarised.")
  }
  design <- keep_patterns(design, is_used, sizes)
  values <- sum_by_unit(found$values * weights, design) / sum_by_unit(weights, design)
  typical <- rep(Inf, ncol(values))
  if (!is.null(found$expected)) {
    expected <- as.data.frame(sum_by_unit(found$expected, design))
    medians <- lapply(split(expected, unit_strata(design)), vapply, stats::median, 0)
    typical <- unname(do.call(pmin, unname(medians)))
  }
  list(
    values = nan_to_na(values), design = design, typical = typical,
    is_comparable = typical >= least_expected
  )
}

sum_by_unit <- function(values, design) {
  kept <- !is.na(design$unit)
  unname(rowsum(cbind(values)[kept, , drop = FALSE], design$unit[kept], na.rm = TRUE))
}

# `columns` are matrices, with a row for each unit and a column for each of the `keys`.
subject_table <- function(X, columns, design, keys) {
  units <- design$units
  trend <- design$trend
  if (!is.null(trend)) units$group <- (trend$dates %||% trend$values)[units$group]
  first <- first_patterns(design)
  kept <- which(!is.na(design$unit))
  is_own <- function(column) is_constant_within(column, kept, first[design$unit[kept]])
  described <- Filter(is_own, as.list(attr(X, "design")))
  described <- c(described, design$covariates[!names(design$covariates) %in% names(described)])
  described <- described[!names(described) %in% c(names(units), names(keys), names(columns))]
  own <- c(units[c("subject", "group")], lapply(described, `[`, first), units[c("patterns", "n")])
  list2DF(c(
    lapply(own, rep, ncol(columns$value)), lapply(keys, rep, each = nrow(units)), lapply(columns, c)
  ))
}
