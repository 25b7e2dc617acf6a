# A pattern by weekday, such as quiet weekends, would pass for clusters or for noise. When it is
# clear, it becomes part of the baseline.

# The null model with that baseline, its factor for each of the `weekdays`, and a note.
with_weekdays <- function(null) {
  X <- null$pattern
  bins <- null$bins
  if (!identical(period_noun(bins, X), "day") || X$circular || bin_count(bins) > 1e6) {
    return(null)
  }
  periods <- period_table(null)
  day <- (periods$starts + periods$stops) / 2
  day <- if (X$type == "Date") round(day) else wall_clock(day, X$tz) %/% 86400
  if (!has_weekday_pattern(day, periods$observed, periods$expected)) {
    return(null)
  }
  weekday <- weekday_of(day)
  factors <- c(tapply(periods$observed, weekday, sum) / tapply(periods$expected, weekday, sum))
  factors <- factors[is.finite(factors)]
  rates <- factors[as.character(weekday)]
  weights <- list(cuts = periods$starts[-1], rates = unname(replace(rates, is.na(rates), 1)))
  null <- with_baseline(null, reweigh_baseline(null, weights))
  ends <- c(which.min(factors), which.max(factors))
  extremes <- paste(format_number(factors[ends], 2), "times", c("the usual on", "on"))
  extremes <- paste0(extremes, " ", weekday_names[as.integer(names(ends))], "s")
  null$weekdays <- factors
  null$notes <- c(null$notes, paste(
    "a pattern by weekday is part of the baseline, from", extremes[1], "to", extremes[2]
  ))
  null
}

# An analysis of variance by weekday, of each day's Pearson residual from the week around it. One
# outbreak adds as much to the error as to its weekday.
has_weekday_pattern <- function(day, observed, expected) {
  week_around <- function(values) {
    upto <- c(0, cumsum(values))
    upto[findInterval(day + 3, day) + 1] - upto[findInterval(day - 4, day) + 1]
  }
  fitted <- expected * week_around(observed) / week_around(expected)
  kept <- which(fitted > 1e-9 & day >= day[1] + 3 & day <= max(day) - 3)
  residuals <- ((observed - fitted) / sqrt(fitted))[kept]
  weekday <- weekday_of(day[kept])
  count <- length(unique(weekday))
  if (count < 2 || length(kept) < 2 * count) {
    return(FALSE)
  }
  means <- stats::ave(residuals, weekday)
  # A day is a seventh of its own reference, which shrinks the error but not the weekdays' means.
  freedom <- (length(kept) - count) * (1 - 1 / count)
  ratio <- sum((means - mean(residuals))^2) / (count - 1) /
    max(1, sum((residuals - means)^2) / freedom)
  stats::pf(ratio, count - 1, freedom, lower.tail = FALSE) < chance_limit
}

# The baseline times the weights. Each stretch of the local model keeps its share.
reweigh_baseline <- function(null, weights) {
  old <- null$baseline
  new <- new_baseline(old$knots, diff(old$shares) / diff(old$knots), list(weights = weights))
  edges <- null$recipe$edges + old$knots[1]
  scales <- diff(baseline_share(edges, old)) / diff(baseline_share(edges, new))
  scales[!is.finite(scales)] <- 0
  weights <- list(cuts = edges[-c(1, length(edges))], rates = scales)
  new_baseline(new$knots, diff(new$shares) / diff(new$knots), list(weights = weights))
}

# The knots keep their ends.
with_baseline <- function(null, baseline) {
  null$baseline <- baseline
  null$window[c("knots", "shares")] <- list(baseline$knots - baseline$knots[1], baseline$shares)
  null$sample$window <- null$window
  null
}
