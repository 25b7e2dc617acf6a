# From the patterns' summaries to the subjects' values, the p-value and the effects.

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

# The permutation test of the least p-value. Gives its `outcome`, each column's own `p`, a function
# to `adjust` a p for multiple testing, and the `critical` p below which that gives 5% or less.
shuffle_groups <- function(values, design, nsim) {
  # In an order that the table's rows cannot change. A subject's units stay together.
  units <- label_order(design$units$subject)
  groups <- as.integer(design$units$group)[units]
  values <- standardise(values, design)[units, , drop = FALSE]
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
  shuffle <- function(values) {
    sort(run_plan(plan_replicates(
      "shuffle_groups", values = values, groups = groups, is_paired = design$is_paired,
      per_block = if (is_exact) ways$per_block else 0, nsim = if (is_exact) ways$all else nsim
    )))
  }
  least <- shuffle(values)
  residuals <- if (!design$is_paired && ncol(values) > 1) scaled_residuals(values, groups)
  if (!is.null(residuals)) least <- pmin(least, shuffle(residuals))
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

# With unequal variances the permutation test is liberal: 6 subjects of 30 points against 18 of 500
# would differ in L 15% of the time. So if the groups' standard deviations differ, this gives the
# residuals divided by their group's, to be permuted as well. Otherwise NULL.
scaled_residuals <- function(values, groups) {
  add <- function(values) rowsum(values, groups, na.rm = TRUE)
  counts <- add(1 - is.na(values))
  residuals <- values - (add(values) / counts)[groups, , drop = FALSE]
  spreads <- sqrt(add(residuals^2) / (counts - 1))
  spreads[!(spreads > 1e-6 & counts > 1)] <- NA
  typical <- rowMeans(log(spreads), na.rm = TRUE)
  # Two standard errors of the log of the smallest group's spread.
  chance <- max(log(1.5), sqrt(2 / (min(tabulate(groups)) - 1)))
  if (!isTRUE(diff(range(typical)) < chance)) residuals / spreads[groups, , drop = FALSE]
}

# Centres (within subjects, if paired) and scales each column for GroupTests. Constant ones get NA.
standardise <- function(values, design) {
  size <- sqrt(colMeans(values^2, na.rm = TRUE))
  if (design$is_paired) {
    subject <- match(design$units$subject, unique(design$units$subject))
    means <- rowsum(values, subject) / nlevels(design$units$group)
    values <- values - means[subject, , drop = FALSE]
  }
  values <- t(values) - colMeans(values, na.rm = TRUE)
  spread <- sqrt(rowMeans(values^2, na.rm = TRUE))
  t(values / ifelse(spread > 1e-10 * size, spread, NA))
}

# Differences between each pair of groups, with a Bonferroni correction for the number of pairs.
group_effects <- function(values, design, keys, shuffled) {
  groups <- levels(design$units$group)
  pairs <- utils::combn(groups, 2, simplify = FALSE)
  alpha <- min(0.05, shuffled$critical) / length(pairs)
  tables <- lapply(pairs, function(pair) {
    members <- lapply(pair, function(name) values[design$units$group == name, , drop = FALSE])
    effect <- mean_difference(members[[2]], members[[1]], design$is_paired)
    margin <- effect$se * stats::qt(alpha / 2, effect$df, lower.tail = FALSE)
    p <- 2 * stats::pt(-abs(effect$difference / effect$se), effect$df)
    p <- if (length(pairs) == 1) shuffled$p else replace(nan_to_na(p), is.na(shuffled$p), NA)
    list2DF(c(keys, list(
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

subject_table <- function(X, values, design, keys) {
  units <- design$units
  first <- match(seq_len(nrow(units)), design$unit)
  kept <- which(!is.na(design$unit))
  is_own <- function(column) is_constant_within(column, kept, first[design$unit[kept]])
  described <- lapply(Filter(is_own, as.list(attr(X, "design"))), `[`, first)
  described <- described[!names(described) %in% c(names(units), names(keys), "value")]
  columns <- c(units[c("subject", "group")], described, units[c("patterns", "n")])
  list2DF(c(
    lapply(columns, rep, ncol(values)),
    lapply(keys, rep, each = nrow(units)), list(value = c(values))
  ))
}
