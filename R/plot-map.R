# Opens a map to scale, right under the title, with its axes against the window and `reserve`
# inches free on the right. Returns the frame's `x` and `y` limits.
open_map <- function(window, main, ..., reserve = 0) {
  settings <- utils::modifyList(
    list(
      xlim = window$xrange, ylim = window$yrange, asp = 1, axes = TRUE,
      xlab = axis_label("x", window$unit), ylab = axis_label("y", window$unit)
    ),
    list(...)
  )
  spans <- c(diff(settings$xlim), diff(settings$ylim))
  pads <- ifelse(spans < 0, -0.02, 0.02) * if (any(spans != 0)) max(abs(spans)) else 1
  frame <- list(x = settings$xlim + c(-1, 1) * pads[1], y = settings$ylim + c(-1, 1) * pads[2])
  # A panel can be measured only once it is the current one.
  graphics::plot.new()
  graphics::par(new = TRUE)
  panel <- graphics::par("pin")
  room <- c(max(panel[1] - reserve, panel[1] / 2), panel[2])
  spans <- spans + 2 * pads
  inches <- room
  if (isTRUE(settings$asp > 0)) {
    shape <- abs(spans) * c(1, settings$asp)
    inches <- shape * min(room / shape)
  }
  # The inches between the frame and the panel's left side, and its bottom.
  gaps <- (room - inches) * c(0.5, 1)
  limits <- function(i) frame[[i]][1] + (c(0, panel[i]) - gaps[i]) * spans[i] / inches[i]
  open_plot(utils::modifyList(settings, list(
    xlim = limits(1), ylim = limits(2), asp = NA, xaxs = "i", yaxs = "i", axes = FALSE,
    main = main, xlab = "", ylab = ""
  )))
  draw_map_axes(frame, inches, gaps, settings)
  if (any(c("xlim", "ylim") %in% ...names())) {
    graphics::clip(frame$x[1], frame$x[2], frame$y[1], frame$y[2])
  }
  invisible(frame)
}

draw_map_axes <- function(frame, inches, gaps, settings) {
  setting <- function(name) settings[[name]] %||% graphics::par(name)
  styles <- c("las", "cex.axis", "col.axis", "font.axis", "tcl", "mgp")
  line_height <- graphics::par("mai")[1] / graphics::par("mar")[1]
  for (side in 1:2) {
    ends <- frame[[side]]
    if (isTRUE(settings$axes) && setting(c("xaxt", "yaxt")[side]) != "n") {
      ticks <- pretty(ends, max(2, min(6, round(1.3 * inches[side] / graphics::par("cex")))))
      ticks <- ticks[ticks >= min(ends) & ticks <= max(ends)]
      place <- frame[[3 - side]][1]
      graphics::axis(side, ends, labels = FALSE, pos = place, lwd.ticks = 0)
      do.call(graphics::axis, c(
        list(side, ticks, format(ticks, scientific = 6, trim = TRUE, digits = 15), pos = place),
        settings[intersect(styles, names(settings))]
      ))
    }
    label <- settings[[c("xlab", "ylab")[side]]]
    if (!isFALSE(settings$ann) && length(label) > 0 && is.finite(line_height)) {
      graphics::mtext(
        label, side, 0.85 * graphics::par("mgp")[1] - gaps[3 - side] / line_height,
        at = mean(ends), las = 0, cex = graphics::par("cex") * setting("cex.lab"),
        col = setting("col.lab"), font = setting("font.lab")
      )
    }
  }
}
