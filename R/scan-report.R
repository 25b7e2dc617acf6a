#' @export
print.nearstat_clusters <- function(x, ...) {
  if (!is_whole_clusters(x)) {
    return(NextMethod())
  }
  X <- attr(check_showable(x), "pattern")
  search <- attr(x, "search")
  how <- c(paste("Monte Carlo,", format_counted(attr(x, "nsim"), "simulation")), search$rounding)
  cat_heading(
    paste0("Scan for clusters (", paste(how, collapse = "; "), ")"), attr(x, "data.name"),
    toString(c(format_counted(length(X$x), "event"), format_interval(X)))
  )
  cat_null(attr(x, "null.model"))
  cat_scan_assumptions(x)
  cat_wrapped(exdent = 2, paste0(
    "searched: at least ", format_count(search$min_count), " events, in at most ",
    format_span(search$max_width, X),
    if (!is.null(search$now)) paste0(", up to ", last_period_name(search, X))
  ))
  cat("\n")
  if (nrow(x) > 0 || attr(x, "p.value") == 1) cat_wrapped(cluster_lines(x), exdent = 3)
  cat("\n")
  p <- attr(x, "p.value")
  claim <- if (is.null(search$now)) "the events have a cluster" else "a cluster is going on now"
  cat_wrapped(c(
    paste0(
      "There is ", evidence(p), " evidence that ", claim,
      " (", significance(p, attr(x, "nsim")), ")."
    ),
    if (!is.null(search$now) && p <= 0.05) note_if_over(search),
    if (!is.null(search$now) && p <= 0.5) recurrence(p, attr(x, "nsim"), search$period),
    if (p <= 0.05) uneven_caveat(attr(x, "null.model"))
  ))
  cat("\n")
  invisible(x)
}

cat_scan_assumptions <- function(clusters) {
  n <- length(attr(clusters, "pattern")$x)
  total <- attr(clusters, "search")$baseline_total
  if (!is.null(total) && abs(total - n) > max(0.5, 0.01 * n)) {
    cat_wrapped(exdent = 2, paste(
      "baseline: it totals", format_expected(total), "and was rescaled to the",
      format_counted(n, "event"), "seen, so a change over the whole interval is not tested"
    ))
  }
  noise <- describe_noise(attr(clusters, "noise"))
  if (!is.null(noise)) cat_wrapped(paste("noise:", noise), exdent = 2)
}

last_period_name <- function(search, X) {
  is_long <- !is.null(search$period) && search$period != "day"
  if (is_long) period_name(search$period, search$now, X) else format_events(search$now, X)
}

# The one period that starts at a position.
period_name <- function(period, start, X) {
  date <- as.POSIXlt(as_events(start, X))
  if (period == "year" && date$yday == 0) {
    format(date, "%Y")
  } else if (period == "month" && date$mday == 1) {
    paste(month.name[date$mon + 1], format(date, "%Y"))
  } else {
    paste("the", period, "of", format(date, if (period == "hour") "%Y-%m-%d %H:%M" else "%Y-%m-%d"))
  }
}

note_if_over <- function(search) {
  if (isTRUE(search$last[["observed"]] <= search$last[["expected"]])) {
    paste0(
      "But it may be over: the last ", search$period %||% "period", " had ",
      format_counted(search$last[["observed"]], "event"), ", where ",
      format_expected(search$last[["expected"]]), " were expected."
    )
  }
}

recurrence <- function(p, nsim, period) {
  noun <- if (is.null(period) || period == "period") "look" else period
  paste0(
    "Someone who looks ", if (noun == "look") "again and again" else paste("every", noun),
    " meets such a p-value by chance ", if (p <= 1 / (nsim + 1)) "at most " else "about ",
    "once in ", format_counted(signif(round(1 / p), 2), noun), "."
  )
}

is_whole_clusters <- function(x) {
  columns <- c("from", "to", "count", "expected", "relative_risk", "p.value")
  !is.null(attr(x, "pattern")) && all(columns %in% names(x)) && !anyNA(x$p.value)
}

# A line of a report for each significant cluster, or else for the best interval.
cluster_lines <- function(clusters, most = 10) {
  if (nrow(clusters) == 0) {
    return("No such interval holds more events than expected.")
  }
  found <- which(clusters$p.value <= 0.05)
  sentence <- function(i) {
    row <- clusters[i, ]
    risk <- row$relative_risk
    rate <- if (is.finite(risk)) {
      paste(":", format_number(risk, 2 + (risk < 2)), "times the rate elsewhere")
    }
    paste0(
      cluster_place(row, clusters), " there were ", format_counted(row$count, "event"), ", where ",
      format_expected(row$expected), " were expected", rate, " (p ", format_p(row$p.value), ")."
    )
  }
  if (length(found) == 0) {
    return(paste("The most unusual interval:", lower_first(sentence(1))))
  }
  shown <- utils::head(found, most)
  weak <- nrow(clusters) - length(found)
  rest <- c(
    if (length(found) > most) paste(length(found) - most, "more"),
    if (weak > 0) paste(weak, "that could be chance")
  )
  c(
    paste0(seq_along(shown), ". ", vapply(shown, sentence, "")),
    if (length(rest) > 0) paste0("The table also has ", paste(rest, collapse = ", and "), ".")
  )
}

# `row` is one of the `clusters`.
cluster_place <- function(row, clusters) {
  X <- attr(clusters, "pattern")
  search <- attr(clusters, "search")
  ends <- as.double(c(row[["start"]] %||% row$from, row[["end"]] %||% search$now %||% row$to))
  period <- if (!is.null(row[["periods"]])) search$period
  # Whole days are named by their dates.
  if (X$type == "POSIXct" && !is.null(period) && all(wall_clock(ends, X$tz) %% 86400 == 0)) {
    ends <- wall_clock(ends, X$tz) / 86400 - 0:1
    X[c("type", "unit")] <- list("Date", "days")
  }
  if (ends[1] == ends[2]) {
    return(paste(if (X$type == "Date") "On" else "At", format_events(ends[1], X)))
  }
  if (is.null(period) || period == "day") {
    return(paste0("From ", format_stretch(ends, X)))
  }
  periods_place(row, period, ends, X)
}

periods_place <- function(row, period, ends, X) {
  if (row$periods == 1) {
    name <- period_name(period, ends[1], X)
    last <- if (startsWith(name, "the")) paste0(" (to ", format_events(ends, X)[2], ")")
    return(paste0("In ", name, last))
  }
  if (any(X$unobserved > row$from & X$unobserved < row$end)) period <- paste("observed", period)
  paste("In the", format_counted(row$periods, period), "from", format_stretch(ends, X))
}

format_stretch <- function(ends, X) {
  span <- if (!is.null(X$unit)) paste0(" (", format_span(run_length(ends[1], ends[2], X), X), ")")
  paste0(paste(format_events(ends, X), collapse = " to "), span)
}

format_expected <- function(count) {
  if (count < 1) format_number(count, 2) else format_count(round(count, if (count < 100) 1 else 0))
}

# Spans of date-times are given in minutes, hours or days where those suit.
format_span <- function(length, X) {
  if (X$type != "POSIXct") {
    return(format_length(length, X$unit, 4))
  }
  sizes <- c(seconds = 1, minutes = 60, hours = 3600, days = 86400)
  size <- sizes[max(1, findInterval(length / 2, sizes))]
  format_length(length / size[[1]], names(size), 3)
}

#' @export
as.data.frame.nearstat_clusters <- function(x, ...) as.data.frame.nearstat_curves(x)
