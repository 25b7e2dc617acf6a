# The step or calendar in which events were recorded, and whether it matters.

# The bins in which the events were recorded; NULL if there are none, or they are too fine to
# matter to any test. Bins that are `given` were stated, or are the days of dates.
find_bins <- function(X, seen) {
  if (identical(X$resolution, 0)) {
    return(NULL)
  }
  # The rows of a table of counts show its bins, whether or not they hold events.
  places <- if (is.null(X$bins)) seen else list(at = X$bins, counts = rep(3, length(X$bins)))
  places$are_listed <- !is.null(X$bins)
  bins <- calendar_bins(X, places) %||% step_bins(X, places)
  if (is.null(X$bins)) {
    return(with_heaps(bins, seen, X))
  }
  bins <- bins %||%
    c(nearest_bins(X$bins, X$interval), label = "counted at the given positions")
  listed_bins(X, bins, seen)
}

step_bins <- function(X, places) {
  is_date <- X$type == "Date"
  step <- X$resolution %||% lattice_step(places, X$type, line_tolerance(X))
  if (is_date) step <- max(1, round(step))
  if (step == 0 || line_length(X) / step > 1e12) {
    return(NULL)
  }
  # Dates and times name the start of their step, and numbers its middle.
  lead <- switch(X$type, Date = 0.5, POSIXct = 0, step / 2)
  anchor <- places$at[1]
  steps <- (places$at - anchor) / step
  if (any(abs(steps - round(steps)) > 1e-3)) anchor <- line_ends(X)[1] + lead
  c(lattice_bins(anchor, step, lead, X, places), list(
    day = if (is_date) 1, label = paste("rounded to", format_length(step, X$unit)),
    given = !is.null(X$resolution %||% X$bins) || (is_date && step == 1)
  ))
}

# The step of the lattice that these places lie on, or 0.
lattice_step <- function(places, type, tolerance) {
  gaps <- diff(places$at)
  is_tied <- any(places$counts > 1) || any(gaps <= tolerance)
  gaps <- gaps[gaps > tolerance]
  is_whole <- all(places$at == round(places$at))
  if (length(gaps) > 0 && !is_evenly_spaced(places, gaps, tolerance)) {
    # The rows of a table show their step, however few they are.
    is_grid <- places$are_listed && diff(range(gaps)) <= max(tolerance, 1e-6 * min(gaps))
    step <- if (is_grid) mean(gaps) else call_kernel(cpp_find_lattice, places["at"], 1e-4, 0)$step
    # Even spacing is not rounding, and nor is a row of plants with a few missing.
    is_planted <- !is_tied && type == "numeric" && length(gaps) * step >= 0.9 * sum(gaps)
    if (step > 0 && !is_planted) {
      return(step)
    }
  }
  as.double(is_whole && (type != "numeric" || is_tied))
}

is_evenly_spaced <- function(places, gaps, tolerance) {
  all(places$counts == 1) &&
    (length(gaps) == 0 || diff(range(gaps)) <= max(tolerance, 1e-6 * min(gaps)))
}

# The tied pairs to expect: of evenly scattered events, and of those that crowd as these do, which
# is half the pairs in neighbouring bins.
expected_ties <- function(seen, bins, X) {
  n <- sum(seen$counts)
  # A lattice too fine to be found may still cause a few.
  size <- if (is.null(bins)) 1e3 * n else bin_count(bins)
  apart <- diff(if (is.null(bins)) seen$at * size / line_length(X) else bin_of(seen$at, bins))
  pairs <- seen$counts[-1] * seen$counts[-length(seen$counts)]
  c(even = choose(n, 2) / size, crowded = sum(pairs[apart <= 1]) / 2)
}

# With e the step over the mean gap, rounding lowers the mean distance by about 0.2 e^2 sqrt(n)
# standard deviations, and for few events makes its distribution visibly discrete. Removing the
# duplicates raises it by 0.6 e sqrt(n).
judge_bins <- function(bins, seen, X, is_even) {
  n <- sum(seen$counts)
  ties <- expected_ties(seen, bins, X)
  ties <- max(ties[["even"]], if (!is_even && ties[["crowded"]] >= 5) ties[["crowded"]])
  e <- 2 * ties / max(1, n - 1)
  is_untied <- anyDuplicated(bin_of(seen$at, bins)) == 0 && all(seen$counts == 1)
  bins$distinct <- is_untied && is.null(X$bins) && ties >= 1.5 && e * sqrt(n) > 0.25
  # In the continuous theory a mean distance of 0 is impossible.
  is_coarse <- any(e > 0.1, e^2 * sqrt(n) > 0.1, all(seen$counts > 1))
  bins$coarse <- any(is_coarse, bins$distinct, !is.null(bins$weights), length(X$unobserved) > 0)
  if (bins$distinct) bins$label <- paste0(bins$label, ", with no duplicates")
  bins
}

# Rounding too fine to affect the mean still matters if the scan's window is a few steps long.
# `scan` has its `width`, or the `count` that it must hold.
matters_to_scan <- function(bins, seen, scan) {
  if (is.null(scan) || !is_lattice(bins)) {
    return(!is.null(scan))
  }
  width <- scan$width
  if (is.null(width)) {
    upto <- cumsum(seen$counts)
    last <- findInterval(upto - seen$counts + scan$count - 0.5, upto) + 1
    width <- min(Inf, seen$at[last] - seen$at, na.rm = TRUE)
  }
  isTRUE(bins$given) || (any(seen$counts > 1) && width <= 10 * bins$step)
}

announce_rounding <- function(bins) {
  inform(
    "rounding", "The events are {bins$label}, and the test allows for that.",
    if (!isTRUE(bins$given) || bins$distinct) {
      "If they were not recorded so, give their step, or 0, as `line_pattern(resolution =)`."
    }
  )
}

# Ties that rounding does not explain may be repeated records, or a calendar that we cannot see.
warn_unexplained_ties <- function(bins, seen, X) {
  # Heaps explain their own ties.
  weights <- bins$weights
  if (!is.null(weights)) {
    plain <- weights$rates[findInterval(seen$at + 1e-3 * bins$step, weights$cuts) + 1] <= 1
    seen <- lapply(seen[c("at", "counts")], `[`, plain)
  }
  ties <- sum(seen$counts - 1)
  if (ties > 0 && is.null(X$bins) &&
        stats::ppois(ties - 1, max(expected_ties(seen, bins, X)), lower.tail = FALSE) < 1e-5) {
    warn(
      "duplicates",
      "{format_count(ties)} {cli::qty(ties)}event{?s} {?is a duplicate/are duplicates} of earlier
       ones, more than rounding explains. Their distances of 0 make a pattern look clustered.",
      "If they are repeated records, remove them with {.fn unique}. If they were rounded, give the
       step as {.code line_pattern(resolution =)}."
    )
  }
}
