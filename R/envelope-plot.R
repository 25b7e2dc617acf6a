#' @export
plot.nearstat_envelope <- function(x, main = attr(x, "data.name"), ...) {
  band <- x[!is.na(x$lo), ]
  band <- band[order(band$r), ]
  outside <- envelope_side(x) != 0
  open_g_plot(x, main, ...)
  graphics::polygon(c(band$r, rev(band$r)), c(band$lo, rev(band$hi)), col = ink$null, border = NA)
  draw_curve(x$r, x$theo, lty = 2)
  draw_curve(x$r, x$obs, col = ink$data, lwd = 2)
  graphics::points(x$r[outside], x$obs[outside], pch = 16, cex = 0.7, col = ink$observed)
  graphics::rug(x$r[outside], ticksize = 0.015, lwd = 1.5, col = ink$observed)
  shown <- c(TRUE, TRUE, TRUE, any(outside))
  graphics::legend(
    "bottomright",
    legend = c(
      "observed", if (attr(x, "process")$kind == "uniform") "Poisson" else "model",
      paste0(100 * (1 - attr(x, "alpha")), "% global band"), "outside the band"
    )[shown],
    col = c(ink$data, "black", ink$null, ink$observed)[shown], lwd = c(2, 1, 8, NA)[shown],
    lty = c(1, 2, 1, NA)[shown], pch = c(NA, NA, NA, 16)[shown], bty = "n", cex = 0.85,
    inset = c(0, 0.02)
  )
  subtitle(paste("p", format_p(attr(x, "p.value"))))
  invisible(x)
}

# nolint start: object_name_linter. The generics' names are not ours.

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_envelope <- function(object, ...) {
  table <- as.data.frame(object)
  observed <- map_columns(x = "r", y = "obs")
  ggplot2::ggplot(table) +
    ggplot2::geom_ribbon(map_columns(x = "r", ymin = "lo", ymax = "hi"), fill = "grey75") +
    g_frame(object) +
    ggplot2::geom_line(observed, colour = ink$data, na.rm = TRUE) +
    ggplot2::geom_point(observed, table[envelope_side(object) != 0, ], colour = ink$observed) +
    ggplot2::labs(subtitle = paste("p", format_p(attr(object, "p.value"))))
}

#' @exportS3Method spatstat.explore::as.fv
as.fv.nearstat_envelope <- function(x) {
  result <- new_fv(x, "obs", c("observed %s", "model's %s", "lower band of %s", "upper band of %s"))
  spatstat.explore::fvnames(result, ".s") <- c("lo", "hi")
  result
}

# nolint end
