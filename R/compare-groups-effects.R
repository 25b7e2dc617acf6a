# The sizes of the differences between groups, with their intervals.
#
# A contrast has, for each column of values: the mean of the reference as `base`, and the
# `difference` from it; the `variance` of that, with its `df`; and `base_variance` and `covariance`.

# A row for each column and each pair of groups, with a Bonferroni correction for their number; or
# for each column, the slope. If `is_ratio`, the effect is the log of the ratio of the means.
group_effects <- function(values, design, keys, shuffled, is_ratio) {
  contrasts <- find_contrasts(unname(values), design)
  alpha <- min(0.05, shuffled$critical) / length(contrasts)
  tables <- lapply(contrasts, function(contrast) {
    t <- stats::qt(alpha / 2, contrast$df, lower.tail = FALSE)
    figures <- if (is_ratio) relative_interval(contrast, t) else plain_interval(contrast, t)
    if (is_ratio && is.null(design$trend)) {
      figures <- lapply(figures, function(change) log1p(pmax(-1, change)))
    }
    p <- 2 * stats::pt(-abs(contrast$difference / sqrt(contrast$variance)), contrast$df)
    p <- if (length(contrasts) == 1) shuffled$p else replace(nan_to_na(p), is.na(shuffled$p), NA)
    list2DF(c(
      keys, lapply(contrast[c("group", "reference")], rep, ncol(values)),
      lapply(figures, function(figure) replace(figure, is.nan(figure), NA)),
      list(p.value = p, p.adjusted = shuffled$adjust(pmin(1, p * length(contrasts))))
    ))
  })
  do.call(rbind, tables)
}

# Each is named by its `group` and `reference`.
find_contrasts <- function(values, design) {
  if (!is.null(design$trend)) {
    slope <- if (design$is_paired) {
      paired_slope(values, design)
    } else {
      adjusted_contrast(values, design, diag(2))
    }
    return(list(c(slope, group = design$trend$name, reference = NA_character_)))
  }
  groups <- levels(design$units$group)
  # Each group's mean is the intercept, and but for the first, its own coefficient too.
  means <- rbind(1, diag(length(groups))[-1, , drop = FALSE])
  utils::combn(length(groups), 2, simplify = FALSE, FUN = function(pair) {
    contrast <- if (is.null(design$covariates)) {
      (if (design$is_paired) paired_contrast else welch_contrast)(values, design, groups[pair])
    } else {
      adjusted_contrast(values, design, means[, pair] %*% rbind(c(1, -1), 0:1))
    }
    c(contrast, group = groups[pair[2]], reference = groups[pair[1]])
  })
}

# For each column: the `mean`, and its `variance` with its `df`.
column_moments <- function(values) {
  df <- colSums(!is.na(values)) - 1
  df[df < 1] <- NA
  mean <- colMeans(values, na.rm = TRUE)
  list(mean = mean, df = df, variance = rowSums((t(values) - mean)^2, na.rm = TRUE) / df / (df + 1))
}

welch_contrast <- function(values, design, pair) {
  a <- column_moments(values[design$units$group == pair[1], , drop = FALSE])
  b <- column_moments(values[design$units$group == pair[2], , drop = FALSE])
  variance <- a$variance + b$variance
  df <- variance^2 / (a$variance^2 / a$df + b$variance^2 / b$df)
  list(
    base = a$mean, difference = b$mean - a$mean, variance = variance,
    df = ifelse(variance > 0, df, a$df + b$df), base_variance = a$variance, covariance = -a$variance
  )
}

# From the subjects that are in both groups.
paired_contrast <- function(values, design, pair) {
  units <- design$units
  of_group <- function(name) {
    rows <- which(units$group == name)
    values[rows[match(unique(units$subject), units$subject[rows])], , drop = FALSE]
  }
  change <- of_group(pair[2]) - of_group(pair[1])
  before <- of_group(pair[1]) + 0 * change
  own <- column_moments(change)
  base <- column_moments(before)
  list(
    base = base$mean, difference = own$mean, variance = own$variance, df = own$df,
    base_variance = base$variance,
    covariance = (column_moments(before + change)$variance - base$variance - own$variance) / 2
  )
}

plain_interval <- function(contrast, t) {
  margin <- t * sqrt(contrast$variance)
  estimate <- contrast$difference
  list(difference = estimate, lower = estimate - margin, upper = estimate + margin)
}

# The difference over the base, with Fieller's (1954) interval: the rho for which difference - rho
# base is within t standard errors of 0. So it leaves out 0 just when the test rejects. It has no
# end if the base may be 0.
relative_interval <- function(contrast, t) {
  a <- contrast$base^2 - t^2 * contrast$base_variance
  b <- contrast$difference * contrast$base - t^2 * contrast$covariance
  spread <- b^2 - a * (contrast$difference^2 - t^2 * contrast$variance)
  ends <- lapply(c(-1, 1), function(side) (b + side * sqrt(pmax(0, spread))) / a)
  estimate <- contrast$difference / pmax(0, contrast$base)
  has_end <- function(is_beyond) a > 0 | (spread > 0 & is_beyond)
  list(
    difference = estimate, lower = ifelse(has_end(ends[[1]] <= estimate), ends[[1]], -Inf),
    upper = ifelse(has_end(ends[[2]] >= estimate), ends[[2]], Inf)
  )
}
