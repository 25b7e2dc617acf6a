# The periods of a table of counts. Its rows show them, whether or not they hold events.

# The bins for the rows listed in X, given the `bins` that their step or calendar would make.
listed_bins <- function(X, bins, seen) {
  if (is.null(X$resolution)) bins <- uneven_periods(X, bins, seen) %||% bins
  bins$given <- !isTRUE(bins$has_closed)
  if (length(X$unobserved) == 0) {
    return(bins)
  }
  # A period that was not observed is closed, like a Sunday.
  if (length(X$unobserved) == length(X$bins)) {
    abort("counts", "Every count is missing.", "Check that the right column was read.")
  }
  check_limit(bin_count(bins), 1e7, "The number of periods", "Give a coarser {.arg resolution}.")
  kept <- setdiff(seq_len(bin_count(bins)), bin_of(X$unobserved, bins))
  unobserved <- format_counted(bin_count(bins) - length(kept), period_noun(bins, X) %||% "position")
  bins$label <- paste0(bins$label, ", with ", unobserved, " not observed")
  bins[c("starts", "stops", "values", "has_closed", "size")] <- list(
    bin_start(kept, bins), bin_stop(kept, bins), bin_value(kept, bins), TRUE, NULL
  )
  bins
}

# Rows that are about equally far apart, but on no lattice that coarse: weeks that restart each
# year, or a late report. Each runs to the next. A long gap holds periods that were not listed.
uneven_periods <- function(X, bins, seen) {
  listed <- X$bins
  gaps <- diff(listed)
  usual <- stats::median(gaps)
  near <- sum(abs(gaps - usual) <= 0.3 * usual)
  # Of the gaps between random dates, under a quarter are that near their median.
  is_regular <- near >= 0.7 * length(gaps) &&
    stats::pbinom(near - 1, length(gaps), 0.25, lower.tail = FALSE) < chance_limit
  if (!is_regular || length(listed) >= 0.6 * (diff(bin_of(range(listed), bins)) + 1)) {
    return(NULL)
  }
  parts <- pmax(1, round(gaps / usual))
  beyond <- function(length) usual * seq_len(max(0, floor(length / usual + 1e-9)))
  values <- c(
    rev(listed[1] - beyond(listed[1] - X$interval[1])),
    rep(listed[-length(listed)], parts) + rep(gaps / parts, parts) * (sequence(parts) - 1),
    max(listed) + c(0, beyond(X$interval[2] - max(listed) - line_tolerance(X) * (X$type != "Date")))
  )
  edges <- c(values, max(values) + usual)
  if (X$type == "Date") edges <- round(edges)
  values <- edges[-length(edges)]
  edges <- edges - switch(X$type, Date = 0.5, POSIXct = 0, usual / 2)
  periods <- list(
    starts = edges[-length(edges)], stops = edges[-1], values = values, step = usual,
    day = bins$day, label = paste("counted in periods of about", format_span(usual, X))
  )
  if (is.null(seen$counts)) periods else with_exposures(periods, seen, X)
}

# A count mostly follows the length of its period. But a late date may be only a late label, or the
# dates may end their periods. The counts of neighbouring periods tell which.
with_exposures <- function(periods, seen, X) {
  lengths <- periods$stops - periods$starts
  counts <- bin_counts(seen, periods)
  counts[!periods$values %in% setdiff(X$bins, X$unobserved)] <- NA
  exposures <- list(lengths, rep(periods$step, length(lengths)), c(periods$step, lengths))
  first <- seq_len(length(lengths) - 1)
  fits <- vapply(exposures, function(exposure) {
    share <- exposure[first] / (exposure[first] + exposure[first + 1])
    sum(counts[first] * log(share) + counts[first + 1] * log1p(-share), na.rm = TRUE)
  }, 0)
  best <- which.max(fits + c(4, 0, 0))
  if (best > 1) {
    rates <- exposures[[best]][seq_along(lengths)] / lengths
    periods$weights <- list(cuts = periods$starts[-1], rates = rates)
    periods$label <- paste0(
      periods$label, ", whose counts ",
      c("do not follow their lengths", "follow the time since the last")[best - 1]
    )
  }
  periods
}

# The events that were `seen` in each bin.
bin_counts <- function(seen, bins) {
  bin <- bin_of(seen$at, bins)
  replace(numeric(bin_count(bins)), sort(unique(bin)), rowsum(seen$counts, bin))
}

# What the bins of dates or times are called, such as "week"; NULL for numbers.
period_noun <- function(bins, X) {
  if (is.null(bins) || X$type == "numeric") {
    return(NULL)
  }
  usual <- if (is_lattice(bins)) bins$step else stats::median(bins$stops - bins$starts)
  days <- c(hour = 1 / 24, day = 1, week = 7, month = 30.4, quarter = 91.3, year = 365.25)
  is_like <- abs(usual / (if (X$type == "Date") 1 else 86400) / days - 1) < 0.06
  if (any(is_like)) names(days)[is_like] else if (!is.null(X$bins %||% bins$day)) "period"
}

# A table that lists no zero may leave out what was not observed, as well as what was empty.
announce_unlisted <- function(X) {
  seen <- tally_events(X)
  lists_zero <- length(seen$at) < length(X$bins) - length(X$unobserved)
  bins <- if (!is.null(X$interval) && !lists_zero) find_bins(X, seen)
  if (is.null(bins)) {
    return(invisible())
  }
  # The end of the last period may be the value of a bin that was not observed.
  within <- bin_of(observed_span(bins, X, seen) + c(1, -1) * 2e-3 * bins$step, bins)
  held <- unique(bin_of(seen$at, bins))
  count <- diff(within) + 1 - length(held)
  # Sparse events are seldom listed with their zeros.
  is_sparse <- count > length(held) * if (stats::median(seen$counts) <= 2) 1 else 9
  if (count > 0 && !is_sparse) {
    inform(
      "unlisted",
      "The table lists no count of 0, and leaves out
       {format_counted(count, period_noun(bins, X) %||% 'position')}, the first at
       {format_events(bin_value(setdiff(within[1] + 0:length(held), held)[1], bins), X)}. Whatever
       is left out was taken as 0.",
      "If nobody looked then, add those rows with a count of NA."
    )
  }
}
