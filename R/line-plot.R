#' @rdname plot.nearstat_pattern
#' @param map `TRUE` or `FALSE`: for events along a route, draw them on the route's map?
#' @export
plot.nearstat_line <- function(x, main = data_name(substitute(x)), col = NULL, ..., map = FALSE) {
  check_showable(x, drawn = TRUE)
  col <- col %||% ink$data
  if (is.null(x$interval)) interval_from_events(x)
  if (check_flag(map)) {
    draw_route(x, main, col, ...)
  } else if (x$circular) {
    draw_loop(x, main, col, ...)
  } else {
    open_line(x, list(ylim = c(-1, 1), main = main, yaxt = "n", ylab = "", bty = "n"), ...)
    graphics::segments(line_ends(x)[1], 0, line_ends(x)[2], 0, col = ink$line)
    graphics::segments(line_ends(x), -0.4, y1 = 0.4, col = ink$line, lwd = 3, lend = 1)
    # The ticks of tied events are stacked.
    seen <- tally(x$x)
    height <- min(0.6, 1.2 / max(1, seen$counts))
    if (height < 0.02 && length(col) == 1) {
      graphics::segments(seen$at, 0, y1 = seen$counts * height / 1.2, col = col)
    } else {
      level <- stats::ave(x$x, x$x, FUN = seq_along)
      graphics::segments(x$x, (level - 1.5) * height, y1 = (level - 0.55) * height, col = col)
    }
  }
  invisible(x)
}

# Opens a plot whose x axis is the interval, in dates where the events are dates.
open_line <- function(X, defaults, ...) {
  open_plot(c(list(xlim = line_ends(X), xaxt = "n", xlab = line_label(X)), defaults), ...)
  ticks <- line_ticks(X, graphics::par("usr")[1:2])
  graphics::axis(1, ticks$at, ticks$labels)
}

line_label <- function(X) {
  switch(X$type, Date = "date", POSIXct = "time", axis_label("position", X$unit))
}

line_ticks <- function(X, ends) {
  ticks <- pretty(as_events(if (X$type == "Date") round(ends) else ends, X), n = 6)
  list(at = as.double(ticks), labels = attr(ticks, "labels") %||% format(ticks, trim = TRUE))
}

# Clockwise from the top, like a compass or a clock.
draw_loop <- function(X, main, col, ...) {
  ends <- line_ends(X)
  place <- function(x, radius) {
    angle <- 2 * pi * (x - ends[1]) / diff(ends)
    list(x = radius * sin(angle), y = radius * cos(angle))
  }
  spokes <- function(x, from, to, ...) {
    graphics::segments(place(x, from)$x, place(x, from)$y, place(x, to)$x, place(x, to)$y, ...)
  }
  frame <- list(
    xlim = c(-1.2, 1.2), ylim = c(-1.2, 1.2), asp = 1, axes = FALSE, xlab = "", ylab = ""
  )
  open_plot(c(frame, main = main), ...)
  graphics::lines(place(seq(ends[1], ends[2], length.out = 361), 1), col = ink$line)
  spokes(if (length(col) == 1) tally(X$x)$at else X$x, 1, 1.18, col = col)
  at <- X$interval[1] + diff(ends) * (0:3) / 4
  spokes(at, 0.95, 1, col = ink$line)
  labels <- if (X$type == "numeric") format_number(at) else format_events(round(at), X)
  inner <- place(at, 0.95)
  graphics::text(inner$x, inner$y, labels, pos = 1:4, cex = 0.85)
}

# `stretches` has a row of two positions for each part to highlight.
draw_route <- function(X, main, col, ..., stretches = NULL) {
  route <- X$route %||% abort(
    "argument", "These events have no route to map.",
    "Place points on one with {.code line_pattern(along =)}."
  )
  place <- function(at) {
    lapply(route[c("x", "y")], function(value) stats::approx(route$at, value, at, rule = 2)$y)
  }
  open_plot(list(
    xlim = range(route$x), ylim = range(route$y), asp = 1, main = main, axes = FALSE, xlab = "",
    ylab = ""
  ), ...)
  for (i in seq_len(NROW(stretches))) {
    ends <- stretches[i, ]
    at <- c(ends[1], route$at[route$at > ends[1] & route$at < ends[2]], ends[2])
    graphics::lines(place(at), col = cluster_shade, lwd = 16, xpd = NA)
  }
  graphics::lines(route$x, route$y, col = ink$line)
  marks <- pretty(route$at)
  marks <- marks[marks <= max(route$at) * if (X$circular) 0.95 else 1]
  graphics::points(place(marks), pch = 3, cex = 0.7, col = ink$line)
  labels <- format_length(marks, X$unit)
  graphics::text(place(marks), labels = labels, pos = 3, cex = 0.75, col = ink$line, xpd = NA)
  graphics::points(place(X$x), pch = 16, cex = 0.8, col = col)
}

# A row of ticks for each type.
draw_typed_events <- function(X, types, ...) {
  m <- nlevels(types)
  if (is.null(X$interval)) X[c("interval", "ends_from_data")] <- list(range(X$x), TRUE)
  labels <- short_names(levels(types))
  size <- min(1, max(0.3, 9 / m))
  room <- max(graphics::strwidth(labels, "inches", cex = size)) / line_inches()
  saved <- graphics::par(mar = replace(graphics::par("mar"), 2, room + 2))
  on.exit(graphics::par(saved))
  frame <- list(
    ylim = c(m + 0.5, 0.5), yaxt = "n", ylab = "", main = format_counted(length(X$x), "event")
  )
  open_line(X, frame, ...)
  row <- as.integer(types)
  graphics::segments(X$x, row - 0.35, y1 = row + 0.35, col = category_colours(m)[row])
  label_types(2, labels, size)
}

draw_measured_events <- function(X, values, name, ...) {
  if (is.null(X$interval)) X[c("interval", "ends_from_data")] <- list(range(X$x), TRUE)
  frame <- list(
    ylim = range(as.double(values)), ylab = name, yaxt = "n",
    main = format_counted(length(X$x), "event")
  )
  open_line(X, frame, ...)
  # The values may be dates, or too long to lie across the margin.
  graphics::Axis(values, side = 2, las = 0)
  symbol <- if (length(values) > most_symbols) "." else 16
  graphics::points(X$x, values, pch = symbol, cex = 0.7, col = ink$data)
}
