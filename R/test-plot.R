#' @rdname nearstat_test
#' @export
plot.nearstat_test <- function(x, main = test_title(x), xlab = axis_label(x$quantity, x$unit),
                               ...) {
  check_showable(x, drawn = TRUE)
  if (is.null(x$simulated %||% x[["null"]])) abort_damaged("result")
  shape <- if (is.null(x$simulated)) null_density(x$null) else histogram_outline(x$simulated)
  draw_null(shape, x$observed, list(main = main, xlab = xlab), ...)
  top_key(
    c("null model", "observed"),
    col = c(ink$null, ink$observed), lwd = c(8, 2.5)
  )
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}

test_title <- function(test) sub(" \\(.*", "", test$method)

draw_null <- function(shape, observed, labels, ...) {
  top <- max(shape$y)
  frame <- list(
    xlim = range(shape$x, observed), ylim = c(0, top), keyed = TRUE, ylab = "", yaxt = "n",
    yaxs = "i", bty = "n"
  )
  open_plot(utils::modifyList(frame, labels), ...)
  graphics::polygon(
    c(shape$x[1], shape$x, shape$x[length(shape$x)]), c(0, shape$y, 0),
    col = ink$null, border = ink$line
  )
  graphics::abline(h = 0)
  graphics::segments(observed, 0, observed, 1.02 * top, col = ink$observed, lwd = 2.5)
}

histogram_outline <- function(values) {
  distinct <- sort(unique(signif(values, 10)))
  breaks <- 40
  # For a discrete statistic, every bin must span the same number of possible values.
  if (length(distinct) %in% 2:150) {
    step <- min(diff(distinct))
    step <- step * ceiling(diff(range(distinct)) / step / 50)
    breaks <- seq(distinct[1] - min(diff(distinct)) / 2, max(distinct) + step, by = step)
  }
  bins <- graphics::hist(values, breaks = breaks, plot = FALSE)
  list(x = rep(bins$breaks, each = 2), y = c(0, rep(bins$density, each = 2), 0))
}

null_density <- function(null) {
  ends <- switch(null$family,
    "chi-squared" = stats::qchisq(c(if (null$mean > 1) 1e-4 else 0.1, 1 - 1e-4), null$mean),
    null$mean + c(-4, 4) * null$sd
  )
  x <- seq(ends[1], ends[2], length.out = 201)
  switch(null$family,
    normal = list(x = x, y = stats::dnorm(x, null$mean, null$sd)),
    "chi-squared" = list(x = x, y = stats::dchisq(x, null$mean)),
    nnmean = nnmean_density(x, null)
  )
}
