study_measures <- c(bias = "bias", ase = "ASE", dae = "DAE against fs")

#' @export
plot.nearstat_study <- function(x, main = process_title(attr(x, "process")), ...) {
  check_showable(x, drawn = TRUE)
  windows <- unique(x$windows)
  estimators <- unique(x$estimator)
  # A label at the right end would run into the next panel's first.
  ticks <- pretty(x$r, 3)
  ticks <- ticks[ticks <= max(x$r) - 0.15 * diff(range(x$r))]
  local_panels(
    mfrow = c(3, length(windows)), mar = c(0.8, 0.6, 0.4, 0.2), oma = c(5.5, 5, 4, 0.5), cex = 0.75
  )
  for (measure in names(study_measures)) {
    for (count in windows) {
      draw_study_panel(x, measure, count, ...)
      if (count == windows[1]) {
        graphics::axis(2, las = 1)
        graphics::mtext(study_measures[[measure]], side = 2, line = 4.2, cex = 0.8)
      }
      if (measure == "bias") graphics::mtext(format_counted(count, "window"), line = 0.3, cex = 0.8)
      if (measure == "dae") graphics::axis(1, ticks)
    }
  }
  graphics::mtext(main, outer = TRUE, line = 2, font = 2)
  graphics::mtext(axis_label("distance r", attr(x, "unit")), 1, outer = TRUE, line = 1.6, cex = 0.8)
  labels <- g_estimators[estimators]
  graphics::legend(
    graphics::grconvertX(0.5, "ndc"), graphics::grconvertY(0, "ndc"),
    legend = labels, col = ink$series[estimators], lwd = 2, ncol = min(5, length(labels)),
    xjust = 0.5, yjust = 0, bty = "n", xpd = NA, seg.len = 1.2, cex = 0.95
  )
  invisible(x)
}

draw_study_panel <- function(study, measure, count, ...) {
  limits <- list(xlim = range(study$r), ylim = range(0, study[[measure]], na.rm = TRUE))
  open_plot(c(limits, axes = FALSE, ann = FALSE), ...)
  graphics::box(col = "grey70")
  graphics::abline(h = 0, col = "grey70")
  for (estimator in unique(study$estimator)) {
    rows <- study[study$windows == count & study$estimator == estimator, ]
    draw_curve(rows$r, rows[[measure]], col = ink$series[[estimator]], lwd = 1.6)
  }
}
