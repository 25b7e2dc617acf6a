#' Summarise a pattern
#'
#' The figures to check before an analysis: are the area and the unit what you expect, and how
#' much does the edge matter? A point nearer to the boundary than to its neighbour may have a
#' nearer neighbour outside, so a large share of them makes uncorrected methods unreliable.
#'
#' @param object A pattern.
#' @param ... Ignored.
#' @return A list of class `nearstat_summary`, with `n`, the `area` (or `length`, or `volume`),
#'   `intensity` (`n` over that), `unit`, `distances` (the quartiles and extremes of the
#'   nearest-neighbour distances) and `edge_share`, the share of points nearer to the boundary than
#'   to their neighbour. Its `plot()` draws their `histogram`, with the curve that random points
#'   would follow if there were no edge.
#' @examples
#' summary(bodmin_tors)
#' plot(summary(bodmin_tors))
#' summary(atresia_cases)
#' @export
summary.nearstat_pattern <- function(object, ...) {
  X <- with_region(check_pattern(object))
  size <- stats::setNames(window_size(window_of(X)), space_of(X)$measure)
  has_edge <- has_feature(X, "boundary")
  n <- length(X$x)
  distances <- if (n > 1) nn_dist(X) else numeric()
  structure(
    c(list(n = n), as.list(size), list(
      intensity = n / unname(size), unit = X$unit, distances = stats::quantile(distances),
      edge_share = if (n > 1 && has_edge) mean(boundary_dist(X) < distances) else NA_real_,
      histogram = if (n > 1) bin_distances(distances)
    )),
    class = "nearstat_summary"
  )
}

#' @rdname summary.nearstat_pattern
#' @export
summary.nearstat_line <- summary.nearstat_pattern

# A few far outliers would squeeze the rest into one bar, so they are only counted.
bin_distances <- function(distances) {
  top <- 3 * stats::quantile(distances, 0.95, names = FALSE)
  shown <- distances[distances <= top | top == 0]
  bars <- min(50, max(6, 2 * length(shown)^(1 / 3)))
  breaks <- pretty(c(0, if (max(shown) > 0) max(shown) else 1), bars)
  counts <- graphics::hist(shown, breaks, plot = FALSE)$counts
  list(breaks = breaks, counts = counts, beyond = length(distances) - length(shown))
}

#' @export
print.nearstat_summary <- function(x, ...) {
  check_showable(x)
  measure <- names(x)[2]
  power <- match(measure, ball_measures)
  multiplier <- unit_multiplier(x$unit)
  cat(
    "Points:    ", format_count(x$n), "\n",
    c("Length:    ", "Area:      ", "Volume:    ")[power],
    format_length(x[[measure]], x$unit, 7, power), "\n",
    "Intensity: ", format_intensity(x$intensity, x$unit, power), "\n",
    "Unit:      ", if (is.null(x$unit)) "that of the coordinates" else unit_name(x$unit),
    if (multiplier != 1) paste0(" (coordinates are in ", unit_label(x$unit), ")"), "\n",
    sep = ""
  )
  if (x$n > 1) {
    cat("Distance to the nearest neighbour:\n")
    print(multiplier * x$distances, digits = 4)
  }
  if (!is.na(x$edge_share)) {
    cat_wrapped(paste0(
      format_number(100 * x$edge_share, 3),
      "% of the points are nearer to the boundary than to their neighbour."
    ))
  }
  invisible(x)
}

#' @export
as.data.frame.nearstat_summary <- function(x, ...) {
  check_showable(x)
  distances <- stats::setNames(as.list(x$distances), c("min", "q25", "median", "q75", "max"))
  data.frame(
    unclass(x)[1:3], unit = x$unit %||% NA_character_, distances, edge_share = x$edge_share
  )
}

#' @export
plot.nearstat_summary <- function(x, main = "Nearest-neighbour distances", ...) {
  check_showable(x, drawn = TRUE)
  if (x$n < 2) abort("too_few_points", "There are no distances to plot.")
  # Release 0.1.0 kept only the quartiles.
  if (is.null(x$histogram)) draw_quartiles(x, main, ...) else draw_histogram(x, main, ...)
  invisible(x)
}

draw_histogram <- function(x, main, ...) {
  breaks <- x$histogram$breaks
  counts <- x$histogram$counts
  r <- default_radii(max(breaks), 201)
  dimension <- match(names(x)[2], ball_measures)
  surface <- dimension * ball_size(1, dimension) * r^(dimension - 1)
  random <- x$n * breaks[2] * x$intensity * surface * exp(-x$intensity * ball_size(r, dimension))
  open_plot(
    list(
      xlim = range(breaks), ylim = c(0, 1.02 * max(counts, random, na.rm = TRUE)), keyed = TRUE,
      yaxs = "i", main = main, xlab = axis_label("distance", x$unit), ylab = "points",
      las = if (max(counts) < 1000) 1 else 0
    ),
    ...
  )
  graphics::rect(breaks[-length(breaks)], 0, breaks[-1], counts, col = ink$null, border = ink$line)
  graphics::lines(r, random, lty = 2)
  top_key(
    c("observed", "random, with no edge"), col = c(ink$null, "black"), lwd = c(8, 1), lty = 1:2
  )
  if (x$histogram$beyond > 0) {
    subtitle(paste(
      "and", format_counted(x$histogram$beyond, "longer distance"), "up to",
      format_length(x$distances[[5]], x$unit, 3)
    ))
  }
}

draw_quartiles <- function(x, main, ...) {
  open_plot(
    list(
      xlim = c(0, x$distances[5]), ylim = c(0, 2), main = main, yaxt = "n", bty = "n", ylab = "",
      xlab = axis_label("distance", x$unit)
    ),
    ...
  )
  graphics::bxp(
    list(stats = cbind(x$distances), n = x$n),
    horizontal = TRUE, add = TRUE, axes = FALSE, boxfill = ink$null
  )
}
