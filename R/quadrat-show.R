quadrat_breaks <- function(counts) {
  window <- attr(counts, "pattern")$window
  list(
    x = seq(window$xrange[1], window$xrange[2], length.out = ncol(counts) + 1),
    y = seq(window$yrange[2], window$yrange[1], length.out = nrow(counts) + 1)
  )
}

#' @export
print.nearstat_quadrats <- function(x, ...) {
  check_showable(x)
  middles <- lapply(quadrat_breaks(x), function(breaks) {
    format(zapsmall(midpoints(breaks)), digits = 4)
  })
  shown <- matrix(x, nrow(x), dimnames = rev(middles))
  shown[attr(x, "area") == 0] <- NA
  cat("Points in each quadrat, by the coordinates of its centre:\n")
  print(shown, na.print = ".")
  invisible(x)
}

#' @export
as.data.frame.nearstat_quadrats <- function(x, ...) {
  check_showable(x)
  breaks <- quadrat_breaks(x)
  inside <- which(attr(x, "area") > 0)
  at <- arrayInd(inside, dim(x))
  data.frame(
    xmin = breaks$x[at[, 2]], xmax = breaks$x[at[, 2] + 1],
    ymin = breaks$y[at[, 1] + 1], ymax = breaks$y[at[, 1]],
    area = attr(x, "area")[inside], count = x[inside], expected = attr(x, "expected")[inside]
  )
}

#' @export
plot.nearstat_quadrats <- function(x, main = "Quadrat counts", ...) {
  check_showable(x, drawn = TRUE)
  X <- attr(x, "pattern")
  quadrats <- as.data.frame(x)
  residual <- (quadrats$count - quadrats$expected) / sqrt(pmax(quadrats$expected, 1e-9))
  shades <- grDevices::colorRampPalette(c("#8FC1E3", "white", "#F0A878"))(13)
  open_map(X$window, main, ...)
  graphics::rect(
    quadrats$xmin, quadrats$ymin, quadrats$xmax, quadrats$ymax,
    col = shades[7 + round(2 * pmin(3, pmax(-3, residual)))], border = "grey65"
  )
  draw_window(X$window, border = ink$line, lwd = 1.5)
  draw_points(X, col = "grey55", cex = 0.5)
  graphics::text(
    (quadrats$xmin + quadrats$xmax) / 2, (quadrats$ymin + quadrats$ymax) / 2, quadrats$count,
    font = 2, cex = min(1.1, 12 / max(dim(x)))
  )
  subtitle("orange: more than expected; blue: fewer")
  invisible(x)
}
