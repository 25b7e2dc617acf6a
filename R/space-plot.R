# The picture of a pattern in any space is a planar one:
#
#   x, y      the places to draw, and for each the `point` of the pattern that it shows
#   window    the outline to draw, with `rings`, `xrange` and `yrange`
#   link      function(to): for an arrow from each point to another, where each place's arrow ends
#   axes      for each side of the plot, the `ends`, `ticks`, `labels` and `title` of each axis.
#             NULL for plain axes
#   guides    lines to draw faintly, parted by rows of NA

# A window is drawn as a pattern without points.
picture_of <- function(X) {
  if (inherits(X, "nearstat_window")) {
    X <- empty_pattern(X)
  }
  picture <- space_of(X)$flatten(X)
  picture$point <- picture$point %||% seq_along(X$x)
  picture$note <- if (isTRUE(X$window$estimated)) window_note(X$window)
  picture
}

picture_aspect <- function(X) {
  if (is.null(X$window)) {
    return(1)
  }
  frame <- picture_of(X$window)$window
  diff(frame$xrange) / diff(frame$yrange)
}

flatten_plane <- function(X) {
  # The tests of types keep a pattern that has no window.
  window <- X$window %||% list(xrange = range(X$x), yrange = range(X$y), unit = X$unit)
  list(x = X$x, y = X$y, window = window, link = identity)
}

outline_picture <- function(rings, corners = do.call(rbind, rings)) {
  list(rings = rings, xrange = range(corners[, 1]), yrange = range(corners[, 2]))
}

# Three views to one scale, as in an engineer's drawing: x and y, with z unfolded up and across.
flatten_solid <- function(X) {
  ends <- if (is.null(X$window)) vapply(coordinates_of(X), range, numeric(2)) else
    solid_ends(X$window)
  shifts <- ends[2, 1:2] + 0.08 * max(diff(ends)) - ends[1, 3]
  views <- if (!is.null(X$window)) solid_projections(X$window)
  shift <- function(rings, by) lapply(rings, function(ring) t(t(ring) + by))
  rings <- c(views$xy, shift(views$xz, c(0, shifts[2])), shift(views$zy, c(shifts[1], 0)))
  stretch <- function(axis, shift) {
    ticks <- pretty(ends[, axis], max(2, round(4 * diff(ends[, axis]) / max(diff(ends)))))
    ticks <- ticks[ticks >= ends[1, axis] & ticks <= ends[2, axis]]
    list(
      ends = ends[, axis] + shift, ticks = ticks + shift, labels = format_number(ticks, 7),
      title = axis_label(c("x", "y", "z")[axis], X$unit)
    )
  }
  n <- length(X$x)
  list(
    x = c(X$x, X$x, X$z + shifts[1]), y = c(X$y, X$z + shifts[2], X$y), point = rep(seq_len(n), 3),
    window = outline_picture(rings, rbind(ends[1, 1:2], ends[2, 3] + shifts)),
    link = function(to) c(to, to + n, to + 2 * n),
    axes = lapply(1:2, function(side) list(stretch(side, 0), stretch(3, shifts[side])))
  )
}

solid_projections <- function(window) {
  if (window$type != "voxels") {
    return(list(
      xy = base_rings(window), xz = list(rectangle_ring(window$xrange, window$zrange)),
      zy = list(rectangle_ring(window$zrange, window$yrange))
    ))
  }
  step <- window_sides(window) / dim(window$mask)
  lapply(list(xy = 1:2, xz = c(1, 3), zy = 3:2), function(axes) {
    seen <- rowSums(aperm(window$mask, c(rev(axes), setdiff(1:3, axes))), dims = 2) > 0
    side <- step[axes]
    low <- solid_ends(window)[1, axes]
    mask_rings(list(
      m = seen, xstep = side[1], ystep = side[2],
      xcol = low[1] + side[1] * (seq_len(ncol(seen)) - 0.5),
      yrow = low[2] + side[2] * (seq_len(nrow(seen)) - 0.5)
    ))
  })
}

flatten_globe <- function(X) {
  places <- equal_earth(do.call(cbind, globe_degrees(X)))
  meridian <- function(longitude) rbind(cbind(longitude, -90:90), NA)
  parallel <- function(latitude) rbind(cbind(c(-180, 180), latitude), NA)
  guides <- equal_earth(do.call(rbind, c(lapply(-6:6 * 30, meridian), lapply(-3:3 * 30, parallel))))
  rings <- if (!is.null(X$window)) lapply(globe_rings(X$window), equal_earth)
  list(
    x = places[, 1], y = places[, 2], guides = guides, axes = list(),
    window = outline_picture(rings, stats::na.omit(guides)),
    # An arrow across the map's edge is left out.
    link = function(to) ifelse(X$x < 0 & X$x[to] < 0 & X$y * X$y[to] < 0, seq_along(to), to)
  )
}

# The equal-area world map of Savric, Patterson and Jenny (2019), from a matrix of degrees.
equal_earth <- function(degrees) {
  angle <- asin(sqrt(3) / 2 * sin(degrees[, 2] * pi / 180))
  powers <- c(1, 3, 7, 9)
  factors <- c(1.340264, -0.081106, 0.000893, 0.003796)
  slope <- outer(angle, powers - 1, `^`) %*% (powers * factors)
  across <- 2 / sqrt(3) * degrees[, 1] * pi / 180 * cos(angle) / slope
  cbind(across, outer(angle, powers, `^`) %*% factors)
}

# Opens the plot, draws all but the points, and returns the frame of open_map().
open_picture <- function(picture, main, ..., reserve = 0) {
  plain <- if (!is.null(picture$axes)) list(axes = FALSE, xlab = "", ylab = "")
  settings <- utils::modifyList(list(...), as.list(plain))
  settings$reserve <- reserve
  frame <- do.call(open_map, c(list(picture$window, main), settings), quote = TRUE)
  if (length(picture$window$rings) > 0) draw_region(picture$window, picture$note)
  if (!is.null(picture$guides)) graphics::lines(picture$guides, col = ink$null, lwd = 0.6)
  if (!isFALSE(list(...)$axes)) {
    for (side in seq_along(picture$axes)) draw_stretches(picture$axes[[side]], side, frame)
  }
  frame
}

gather_stretches <- function(stretches, field) unlist(lapply(stretches, `[[`, field))

draw_stretches <- function(stretches, side, frame) {
  draw <- function(...) graphics::axis(side, ..., pos = frame[[3 - side]][1])
  # In one call, labels that would overlap are left out.
  draw(
    gather_stretches(stretches, "ticks"), gather_stretches(stretches, "labels"),
    lwd = 0, lwd.ticks = 1
  )
  title_line <- 0.8 * graphics::par("mgp")[1]
  for (stretch in stretches) {
    draw(stretch$ends, labels = FALSE, lwd.ticks = 0)
    draw(mean(stretch$ends), stretch$title, tick = FALSE, mgp = c(0, title_line, 0))
  }
}
