# Plots of both classes of envelope.

# For each curve: the `table` to draw, with `outside` marking the runs; its `ylab` and `finding`.
envelope_views <- function(envelopes, difference) {
  difference <- check_flag(difference)
  unit <- attr(envelopes, "unit")
  scales <- find_scales(check_has_rows(envelopes))
  parts <- split_envelopes(envelopes)
  phrases <- envelope_words(envelopes)$directions
  Map(function(table, curve) {
    kind <- curve_kind(curve)
    table$outside <- envelope_side(table) != 0
    columns <- c("obs", "theo", "lo", "hi")
    if (difference) table[columns] <- table[columns] - table$theo
    formula <- paste0(kind$symbol, "(r)", if (difference) " - expected")
    list(
      table = table[c("r", columns, "outside")],
      ylab = axis_label(formula, unit, curve_power(kind, envelopes)),
      finding = envelope_finding(scales[scales$curve == curve, ], phrases)
    )
  }, parts, names(parts))
}

envelope_name <- function(envelopes) {
  about <- attributes(envelopes)
  toString(c(about$data.name, about[["between"]], own_mark_name(about[["mark"]])))
}

draw_envelope <- function(view, main, unit, alpha = NULL, ...) {
  table <- view$table
  values <- unlist(table[c("obs", "theo", "lo", "hi")])
  xlab <- axis_label("distance r", unit)
  open_plot(
    list(
      xlim = range(table$r), ylim = range(values, if (!any(is.finite(values))) 0, finite = TRUE),
      main = main, xlab = xlab, ylab = view$ylab, las = 0,
      cex.lab = fit_cex(xlab, graphics::par("cex.lab")),
      keyed = !is.null(alpha), cex.main = fit_cex(main, graphics::par("cex.main"), font = 2)
    ),
    ...
  )
  band <- table[!is.na(table$lo), ]
  ends <- range(values, graphics::par("usr")[3], finite = TRUE)
  edge <- pmin(ends[2], pmax(ends[1], c(band$lo, rev(band$hi))))
  graphics::polygon(c(band$r, rev(band$r)), edge, col = ink$null, border = ink$null)
  draw_curve(table$r, table$theo, lty = 2)
  draw_curve(table$r, table$obs, col = ink$data, lwd = 1.6)
  draw_curve(table$r, ifelse(table$outside, table$obs, NA), col = ink$observed, lwd = 2)
  alone <- table$outside & !c(table$outside[-1], FALSE) & !c(FALSE, table$outside[-nrow(table)])
  graphics::points(table$r[alone], table$obs[alone], pch = 16, cex = 0.6, col = ink$observed)
  if (!is.null(alpha)) {
    top_key(
      c("observed", "outside", "expected", paste0(100 * (1 - alpha), "% global band")),
      col = c(ink$data, ink$observed, "black", ink$null), lwd = c(1.6, 2, 1, 8),
      lty = c(1, 1, 2, 1)
    )
  }
}

#' @export
plot.nearstat_envelopes <- function(x, main = NULL, ..., difference = TRUE) {
  check_showable(x, drawn = TRUE)
  views <- envelope_views(x, difference)
  name <- envelope_name(x)
  draw <- function(view, main, keyed) {
    draw_envelope(view, main, attr(x, "unit"), if (keyed) attr(x, "alpha"), ...)
  }
  if (length(views) == 1) {
    draw(views[[1]], main %||% paste0(name, ": ", views[[1]]$finding), TRUE)
    null_subtitle(attr(x, "p.value"), envelope_model(x))
    return(invisible(x))
  }
  local_panels(
    mfrow = grDevices::n2mfrow(length(views), asp = do.call(`/`, as.list(graphics::par("din")))),
    mar = c(4.1, 4.1, 2.5, 1), oma = c(0, 0, 3.2, 0), cex = 0.8
  )
  for (curve in names(views)) {
    draw(views[[curve]], paste0(curve, ": ", views[[curve]]$finding), curve == names(views)[1])
  }
  page_title(main %||% name, null_caption(attr(x, "p.value"), envelope_model(x)))
  invisible(x)
}

#' @export
plot.nearstat_envelope <- plot.nearstat_envelopes

# nolint start: object_name_linter. The generics' names are not ours.

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_envelopes <- function(object, ..., difference = TRUE) {
  views <- envelope_views(object, difference)
  labels <- vapply(views, `[[`, "", "ylab")
  table <- do.call(rbind, lapply(views, `[[`, "table"))
  table$panel <- factor(rep(labels, vapply(views, function(view) nrow(view$table), 0L)), labels)
  table$run <- ifelse(table$outside, table$obs, NA_real_)
  line <- function(y, ...) ggplot2::geom_line(map_columns(x = "r", y = y), ..., na.rm = TRUE)
  band <- map_columns(x = "r", ymin = "lo", ymax = "hi")
  is_single <- length(views) == 1
  title <- c(envelope_name(object), if (is_single) views[[1]]$finding)
  ggplot2::ggplot(table) +
    ggplot2::geom_ribbon(band, fill = "grey75", na.rm = TRUE) +
    line("theo", linetype = 2) +
    line("obs", colour = ink$data) +
    line("run", colour = ink$observed) +
    (if (!is_single) ggplot2::facet_wrap("panel", scales = "free")) +
    ggplot2::labs(
      x = axis_label("distance r", attr(object, "unit")), y = if (is_single) labels,
      title = paste(title, collapse = ": "),
      subtitle = null_caption(attr(object, "p.value"), envelope_model(object))
    )
}

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_envelope <- autoplot.nearstat_envelopes

#' @exportS3Method spatstat.explore::as.fv
as.fv.nearstat_envelopes <- function(x) {
  curve <- unique(check_has_rows(x)$curve) %||% "G"
  if (length(curve) != 1) {
    abort(
      "argument", "A function table holds one curve, not {length(curve)}.",
      "Select one first, as in {.code x[x$curve == \"{curve[1]}\", ]}."
    )
  }
  x$curve <- NULL
  descriptions <- c("observed %s", "expected %s", "lower band of %s", "upper band of %s")
  result <- new_fv(x, "obs", descriptions, curve_kind(curve)$symbol)
  spatstat.explore::fvnames(result, ".s") <- c("lo", "hi")
  result
}

#' @exportS3Method spatstat.explore::as.fv
as.fv.nearstat_envelope <- as.fv.nearstat_envelopes

# nolint end
