# Counts that vary more than chance. The scan's ratio is then divided by the dispersion, and its
# replicates are dispersed too.

# The null model with its `noise`: the `dispersion`, and its `source`: "estimated", with its degrees
# of `freedom`; "stated"; or "assumed" to be 1. If it is estimated, the `statistic` to simulate
# gives each replicate's own. The recipe becomes one of dispersed counts, if need be.
with_noise <- function(null, scan, dispersion) {
  null$noise <- list(dispersion = 1, source = "assumed", statistic = scan)
  if (identical(dispersion, 1)) {
    null$noise$source <- "stated"
    return(null)
  }
  if (!is.null(dispersion)) check_dispersible(null)
  if (!is_dispersible(null)) {
    null$noise$is_unmodelled <- !identical(null$process$kind, "given") && is_counted(null)
    return(null)
  }
  null <- with_weekdays(null)
  drawn <- dispersion
  if (!is.null(dispersion)) {
    null$noise[c("dispersion", "source")] <- list(dispersion, "stated")
  } else if (has_many_counts(null)) {
    scan[c("kind", "fitted")] <- list("dispersion_scan", sum(null$recipe$counts > 0))
    own <- replace(scan, "fitted", scan$fitted + max(0, length(null$weekdays) - 1))
    found <- measure(null$sample, list(own))[[1]]
    null$noise <- list(
      dispersion = found[2], source = "estimated", freedom = found[3], statistic = scan
    )
    # The upper 95% limit: the estimate is uncertain, and leaving out the best run makes it low.
    drawn <- if (found[3] > 0) found[2] * found[3] / stats::qchisq(0.05, found[3])
  } else {
    null$noise$is_short <- is_counted(null)
  }
  if (isTRUE(drawn > 1 + 1e-9)) null$recipe[c("kind", "dispersion")] <- list("dispersed", drawn)
  null
}

# Whether the model has a fixed number of independent events, in periods.
is_dispersible <- function(null) {
  kind <- null$process$kind %||% "even"
  kind %in% c("even", "uniform", "weighted", "local") && null$recipe$kind == "independent" &&
    !isTRUE(null$recipe$drops_ties) && !is.null(null$bins) && bin_count(null$bins) <= 1e7
}

check_dispersible <- function(null) {
  if (!is_dispersible(null)) {
    abort(
      "option",
      "A {.arg dispersion} above 1 needs events that are counted in periods, under the even, the
       weighted or the local model.",
      "Give the length of a period as {.code line_pattern(resolution =)}, or leave it out."
    )
  }
}

is_counted <- function(null) {
  bins <- null$rounding
  !is.null(bins) && (!is.null(null$pattern$bins) || length(null$pattern$x) >= bin_count(bins))
}

# At least 12 periods, with an event to each on average.
has_many_counts <- function(null) {
  n <- length(null$pattern$x)
  if (bin_count(null$bins) > 100 * n) {
    return(FALSE)
  }
  periods <- sum(period_table(null)$expected > 0)
  periods >= 12 && n >= periods
}

# Each bin's `starts`, `stops`, and `observed` and `expected` events.
period_table <- function(null) {
  bins <- null$bins
  all <- seq_len(bin_count(bins))
  starts <- bin_start(all, bins)
  shares <- diff(c(0, baseline_share(starts[-1], null$baseline), 1))
  list(
    starts = starts, stops = bin_stop(all, bins), observed = bin_counts(null$recording$seen, bins),
    expected = length(null$pattern$x) * shares
  )
}

# The largest ratio of each replicate, on the scale of the data's. `values` are the statistic's.
simulated_ratios <- function(values, noise) {
  if (noise$source != "estimated") {
    return(name_run_rows(values)["llr", ])
  }
  values[1, ] / pmax(1, values[2, ]) * max(1, noise$dispersion)
}

# Warns of noise that is not of the kind allowed for. It is that of the periods outside the
# `stretches`, a matrix of starts and stops. `p` is the scan's p-value.
check_noise <- function(null, stretches, p) {
  if (null$noise$source != "estimated" || null$noise$dispersion <= 1) {
    return(invisible())
  }
  periods <- period_table(null)
  middles <- (periods$starts + periods$stops) / 2
  kept <- periods$expected > 0
  for (i in seq_len(nrow(stretches))) {
    kept <- kept & (middles < stretches[i, 1] | middles > stretches[i, 2])
  }
  if (p <= 0.05 || !warn_if_noise_hides(periods, kept, null)) {
    warn_if_noise_lasts(pearson_residuals(periods, kept), null)
  }
}

# NA for the periods that are not `kept`.
pearson_residuals <- function(periods, kept) {
  expected <- periods$expected * sum(periods$observed[kept]) / sum(periods$expected[kept])
  ifelse(kept, (periods$observed - expected) / sqrt(expected), NA)
}

# Other outbreaks count as noise. Returns whether the highest 15% of the periods make nearly all of
# it.
warn_if_noise_hides <- function(periods, kept, null) {
  residuals <- pearson_residuals(periods, kept)
  is_usual <- kept & residuals <= stats::quantile(residuals, 0.85, na.rm = TRUE)
  usual <- max(1, mean(pearson_residuals(periods, is_usual)^2, na.rm = TRUE), na.rm = TRUE)
  hides <- null$noise$dispersion > 8 * usual
  if (hides) {
    warn(
      "dispersion",
      "Most of the noise comes from a few high counts, the highest at
       {format_events(bin_value(which.max(residuals), null$bins), null$pattern)}. Without them the
       dispersion is about {format_number(usual, 2)}. If they are outbreaks, they may be hiding a
       cluster.",
      "Give outbreaks that you know of a count of NA, or give {.fn scan_clusters} the
       {.arg dispersion} of quiet times."
    )
  }
  hides
}

# The dispersed replicates are independent from one period to the next.
warn_if_noise_lasts <- function(residuals, null) {
  products <- residuals[-1] * residuals[-length(residuals)]
  correlation <- mean(products, na.rm = TRUE) / mean(residuals^2, na.rm = TRUE)
  if (isTRUE(correlation > max(0.1, stats::qnorm(0.995) / sqrt(sum(!is.na(products)))))) {
    warn(
      "autocorrelation",
      "The noise lasts from one {period_noun(null$bins, null$pattern) %||% 'period'} to the next (a
       correlation of {round(min(1, correlation), 2)}), so slow changes count as clusters, and the
       p-values may be too small.",
      "Allow for a trend or a season with a baseline, {.fn weighted_process}; or for any slow change
       with {.fn local_process}."
    )
  }
}

# Whether the counts clearly vary more than Poisson counts.
is_overdispersed <- function(noise) {
  identical(noise$source, "estimated") && noise$freedom > 0 &&
    stats::pchisq(noise$dispersion * noise$freedom, noise$freedom, lower.tail = FALSE) < 0.01
}

# For the report; NULL for events that are too sparse to show any.
describe_noise <- function(noise) {
  rounded <- signif(round(noise$dispersion %||% 1, 2), 2)
  ratio <- format_count(rounded)
  switch(noise$source %||% "assumed",
    stated = if (noise$dispersion > 1) {
      paste("the counts were taken to vary", ratio, "times as much as Poisson counts (dispersion)")
    } else {
      "the counts were taken as Poisson counts (dispersion 1), with no pattern by weekday"
    },
    estimated = if (noise$freedom == 0) {
      "too few events lie outside the best stretch to show how the counts vary (dispersion 1)"
    } else if (rounded > 1) {
      paste(
        "the counts vary", ratio, "times as much as Poisson counts (the dispersion), and the",
        "p-values allow for that"
      )
    } else {
      paste0("the counts vary no more than Poisson counts (dispersion ", ratio, ")")
    },
    assumed = if (isTRUE(noise$is_unmodelled)) {
      paste(
        "this model takes the counts as Poisson counts, and finds clusters in any that vary more",
        "(a smooth baseline, as weighted_process(), allows for their dispersion)"
      )
    } else if (isTRUE(noise$is_short)) {
      paste(
        "too few periods or events to show how the counts vary, so they were taken as Poisson",
        "counts (if they vary more, give scan_clusters() the `dispersion`)"
      )
    }
  )
}
