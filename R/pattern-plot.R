#' Plot a pattern or a window
#'
#' Look at the data before testing them: a wrong window or swapped coordinates show at once. A
#' planar pattern is drawn in its window, and a line pattern along its interval or around its loop.
#' One in three dimensions is seen from three sides, and one on the globe on an equal-area map.
#' A window that was estimated from the points is dashed, and labelled so. More than 50,000 points
#' are drawn as an image, darker where they are denser, unless you give `cex`.
#'
#' @param x A pattern or a window.
#' @param arrows `TRUE` or `FALSE`: draw an arrow from each point to its nearest neighbour?
#' @param main A string: the title.
#' @param pch,col,cex The points' symbol, colour and size, as in [points()]. With `mark`, `col`
#'   holds the colours of the categories, in order or by name, or those of the scale.
#' @param ... Passed to [plot()].
#' @param mark The name of a mark, or a value for each point, by which to colour the points.
#'   Categories get a key, and numbers or dates a scale. Missing values are grey. ggplot2's
#'   `autoplot()` takes it too.
#' @return `x`, invisibly.
#' @examples
#' plot(bodmin_tors, arrows = TRUE)
#' plot(bodmin_tors, mark = nn_dist(bodmin_tors))
#' plot(atresia_cases)
#' @export
plot.nearstat_pattern <- function(x, arrows = FALSE, main = data_name(substitute(x)), pch = 16,
                                  col = NULL, cex = NULL, ..., mark = NULL) {
  check_showable(x, drawn = TRUE)
  arrows <- check_flag(arrows)
  key <- if (!is.null(mark)) mark_key(read_mark(x, mark, data_name(substitute(mark))), col)
  picture <- picture_of(x)
  frame <- open_picture(picture, main, ..., reserve = if (is.null(key)) 0 else key_width(key))
  if (arrows && length(x$x) > 1) draw_arrows(picture, picture$link(nn_which(x)))
  spread <- function(style) {
    if (length(style) > 1) rep_len(style, length(x$x))[picture$point] else style
  }
  draw_points(picture, spread(pch), spread(key$colours %||% col), spread(cex))
  if (!is.null(key)) draw_key(key, frame, pch[1])
  invisible(x)
}

#' @rdname plot.nearstat_pattern
#' @export
plot.nearstat_window <- function(x, main = data_name(substitute(x)), ...) {
  check_showable(x, drawn = TRUE)
  open_picture(picture_of(x), main, ...)
  invisible(x)
}

draw_window <- function(window, ...) {
  path <- do.call(rbind, lapply(window$rings, rbind, NA))
  graphics::polypath(path[-nrow(path), , drop = FALSE], rule = "evenodd", ...)
}

draw_region <- function(window, note) {
  draw_window(window, col = ink$region, border = ink$line, lty = if (is.null(note)) 1 else 2)
  if (!is.null(note)) subtitle(note)
}

# More points than this are slow to draw one by one, and hide each other.
most_symbols <- 5e4

draw_points <- function(X, pch = 16, col = NULL, cex = NULL) {
  if (length(X$x) > most_symbols && is.null(cex)) {
    return(draw_point_image(X, col %||% ink$data))
  }
  graphics::points(X$x, X$y, pch = pch, col = col %||% ink$data, cex = cex %||% symbol_size(X))
}

symbol_size <- function(X) min(1, max(0.15, (150 / length(X$x))^(1 / 3)))

# A pixel has the colour of one of its points, and is the more opaque the more it holds.
draw_point_image <- function(X, colours) {
  usr <- graphics::par("usr")
  size <- ceiling(100 * graphics::par("pin")) # 100 pixels to the inch.
  column <- floor((X$x - usr[1]) / (usr[2] - usr[1]) * size[1])
  row <- floor((usr[4] - X$y) / (usr[4] - usr[3]) * size[2])
  shown <- which(column >= 0 & column < size[1] & row >= 0 & row < size[2])
  # Rows are often sorted by type, and the last type must not cover the rest.
  shown <- shown[order(quasi_random(shown))]
  pixel <- (1 + row + column * size[2])[shown]
  counts <- tabulate(pixel, prod(size))
  filled <- which(counts > 0)
  image <- matrix(NA_character_, size[2], size[1])
  image[pixel] <- rep_len(colours, length(X$x))[shown]
  full <- stats::quantile(counts[filled], 0.98, names = FALSE)
  opacity <- pmin(1, 0.25 + 0.75 * counts[filled] / full)
  channels <- grDevices::col2rgb(image[filled], alpha = TRUE) / 255
  image[filled] <- grDevices::rgb(t(channels), alpha = opacity * channels[4, ])
  graphics::rasterImage(image, usr[1], usr[3], usr[2], usr[4], interpolate = FALSE)
}

draw_arrows <- function(X, to) {
  inch <- diff(graphics::grconvertX(0:1, "inches"))
  distance <- sqrt((X$x[to] - X$x)^2 + (X$y[to] - X$y)^2)
  # Heads stop short of the symbols; a shorter arrow would be hidden by them.
  shown <- distance > 0.06 * inch
  share <- 1 - 0.04 * inch / distance
  if (!any(shown)) {
    return(invisible())
  }
  graphics::arrows(
    X$x[shown], X$y[shown], (X$x + share * (X$x[to] - X$x))[shown],
    (X$y + share * (X$y[to] - X$y))[shown],
    length = 0.05, angle = 25, col = ink$line
  )
}
