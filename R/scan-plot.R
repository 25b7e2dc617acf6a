cluster_shade <- "#F8DCC6"

# A row of two positions for each. On a loop a cluster may run off one end and in at the other.
cluster_stretches <- function(from, to, X) {
  ends <- line_ends(X)
  half_day <- 0.5 * (X$type == "Date")
  stretches <- cbind(as.double(from) - half_day, as.double(to) + half_day)
  wraps <- from > to
  pieces <- stretches[wraps, , drop = FALSE]
  stretches[wraps, 2] <- ends[2]
  pieces[, 1] <- ends[1]
  rbind(stretches, pieces)
}

shade_stretches <- function(stretches, top) {
  if (nrow(stretches) > 0) {
    graphics::rect(
      stretches[, 1], -0.08 * top, stretches[, 2], 1.04 * top,
      col = cluster_shade, border = cluster_shade
    )
  }
}

draw_rug <- function(seen, top) {
  graphics::segments(seen$at, -0.07 * top, y1 = -0.02 * top, col = ink$line)
}

#' @export
plot.nearstat_scan_test <- function(x, main = "Scan test", ...) {
  check_showable(x, drawn = TRUE)
  X <- x$pattern
  seen <- tally(X$x)
  moving <- moving_count(seen, X, x$width - 0.5 * (X$type == "Date"))
  is_even <- is.null(x$baseline)
  guide <- if (is_even) {
    list(x = line_ends(X), y = rep(x$critical %||% critical_count(x), 2))
  } else {
    moving_expectation(x$baseline, X, x$width)
  }
  top <- max(moving$y, guide$y, na.rm = TRUE)
  open_line(X, list(ylim = c(-0.06, 1) * top, keyed = TRUE, main = main, ylab = x$quantity), ...)
  shade_stretches(cluster_stretches(x$cluster[1], x$cluster[2], X), top)
  graphics::lines(moving, type = "s", col = ink$data, lwd = 1.5)
  graphics::lines(guide, lty = 2, col = ink$observed, lwd = 1.5)
  draw_rug(seen, top)
  top_key(
    c("moving count", if (is_even) "critical at 5%" else "expected", "cluster"),
    col = c(ink$data, ink$observed, cluster_shade), lwd = c(1.5, 1.5, 8), lty = c(1, 2, 1)
  )
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}

critical_count <- function(test) {
  tryCatch(
    {
      count <- scan_critical(0.05, test$n - 2 * test$pattern$ends_from_data, test$share)
      while (count <= test$n && scan_tail(count, test$n, test$share, test$pattern) > 0.05) {
        count <- count + 1
      }
      count
    },
    nearstat_error_too_large = function(error) NA
  )
}

# The count in the scan's window, centred on each position, as a step function.
moving_count <- function(seen, X, width) {
  ends <- line_ends(X)
  turns <- if (X$circular) -1:1 else 0
  x <- c(outer(seen$at, turns * diff(ends), `+`))
  upto <- c(0, cumsum(rep(seen$counts, length(turns))))
  half <- width / 2 + line_tolerance(X)
  at <- sort(c(ends, x - half, x + half))
  at <- at[at >= ends[1] & at <= ends[2]]
  list(x = at, y = upto[findInterval(at, x - half) + 1] - upto[findInterval(at, x + half) + 1])
}

moving_expectation <- function(baseline, X, width) {
  ends <- line_ends(X)
  upto <- function(x) {
    turn <- if (X$circular) floor((x - ends[1]) / diff(ends)) else 0
    turn + baseline_share(x - turn * diff(ends), baseline)
  }
  at <- seq(ends[1], ends[2], length.out = 500)
  list(x = at, y = length(X$x) * (upto(at + width / 2) - upto(at - width / 2)))
}

#' @rdname scan_clusters
#' @param x The result of `scan_clusters()`.
#' @param main A string: the title.
#' @param ... Passed to [plot()].
#' @param map `TRUE` or `FALSE`: for events along a route, draw the map?
#' @export
plot.nearstat_clusters <- function(x, main = "Scan for clusters", ..., map = FALSE) {
  if (!is_whole_clusters(x)) {
    return(invisible(plot(as.data.frame(x), ...)))
  }
  check_showable(x, drawn = TRUE)
  draw_clusters(x, main, ..., map = check_flag(map))
  null_subtitle(attr(x, "p.value"), attr(x, "null.model"))
  invisible(x)
}

draw_clusters <- function(x, main, ..., map = FALSE) {
  X <- attr(x, "pattern")
  stretches <- shaded_stretches(as.data.frame(x)[x$p.value <= 0.05, ], X)
  if (map) {
    draw_route(X, main, ink$data, ..., stretches = stretches)
  } else {
    draw_counts(attr(x, "bins"), X, attr(x, "search")$period, stretches, main, ...)
  }
}

draw_counts <- function(bins, X, period, stretches, main, ...) {
  bars <- bar_extents(bins, X, period)
  top <- max(bins$observed, bins$expected)
  has_rug <- length(X$x) <= 500 && is.null(bins[["stops"]])
  open_line(X, list(
    ylim = c(-0.06 * has_rug, 1) * top, keyed = TRUE, main = main, ylab = bars$label
  ), ...)
  shade_stretches(stretches, top)
  graphics::rect(
    bars$starts, 0, bars$stops, bins$observed,
    col = ink$data, border = if (length(bars$starts) <= 200) "white" else NA, lwd = 0.3
  )
  graphics::lines(expected_steps(bins, bars), lwd = 1.5)
  if (has_rug) draw_rug(tally(X$x), top)
  keys <- seq_len(2 + (nrow(stretches) > 0))
  top_key(
    c("observed", "expected", "cluster")[keys],
    col = c(ink$data, "black", cluster_shade)[keys], lwd = c(8, 1.5, 8)[keys]
  )
}
