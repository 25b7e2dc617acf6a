# The heat map of a test of types.

# Blue for fewer neighbours than expected, and red for more.
ratio_colours <- function(share) {
  shades <- grDevices::colorRamp(c(ink$data, "white", ink$observed), space = "Lab")
  known <- !is.na(share)
  colours <- rep(ink$null, length(share))
  colours[known] <- grDevices::rgb(shades((pmin(1, pmax(-1, share[known])) + 1) / 2) / 255)
  colours
}

# The ratios, with NA where a pair is too rare to tell: even a count of 0 would not be surprising.
telling_ratios <- function(pairs) {
  replace(pairs$ratio, which(pairs$expected < 3 & !is_significant(pairs)), NA)
}

# The figures in a heat map's entries.
ratio_figures <- function(pairs) {
  ratio <- telling_ratios(pairs)
  figures <- ifelse(is.na(ratio), "", sprintf(ifelse(ratio < 10, "%.2f", "%.0f"), ratio))
  paste0(figures, ifelse(is_significant(pairs), "*", ""))
}

neighbour_axis_label <- function(pairs) {
  grey <- c(
    if (anyNA(pairs$expected)) "not tested",
    if (any(is.na(telling_ratios(pairs)) & !is.na(pairs$expected))) "too rare to tell"
  )
  paste0(
    "type of the neighbour (* significant",
    if (length(grey) > 0) paste0("; grey: ", paste(grey, collapse = " or ")), ")"
  )
}

# The ratio that gets the strongest colour. Those of rare types are mostly noise, and may exceed it.
largest_ratio <- function(pairs) {
  ratios <- pairs$ratio[which(pairs$ratio > 0 & (pairs$expected >= 5 | is_significant(pairs)))]
  steps <- c(1.25, 1.5, 2, 3, 4, 8)
  if (length(ratios) == 0) 4 else steps[c(which(steps >= max(ratios, 1 / ratios)), 6)[1]]
}

#' @export
plot.nearstat_type_test <- function(x, main = test_title(x), ...) {
  check_showable(x, drawn = TRUE)
  types <- short_names(names(x$counts))
  m <- length(types)
  # Lengths are in lines of text.
  figure <- graphics::par("fin") / line_inches()
  size <- min(1, max(0.3, 0.6 * min(figure) / m))
  room <- max(graphics::strwidth(types, "inches", cex = size)) / line_inches()
  room <- min(room, 0.3 * min(figure))
  width <- figure[1] - room - 7.3
  across <- room < 0.9 * width / m
  below <- 2.8 + if (across) 1 else room
  saved <- graphics::par(mar = c(max(below, figure[2] - 4 - 1.2 * width), room + 2.8, 4, 4.5))
  on.exit(graphics::par(saved))
  open_plot(
    list(
      xlim = c(0.5, m + 0.5), ylim = c(m + 0.5, 0.5), main = main, xlab = "", ylab = "",
      axes = FALSE, xaxs = "i", yaxs = "i"
    ),
    ...
  )
  top <- largest_ratio(x$pairs)
  draw_ratio_entries(x$pairs, m, top)
  draw_ratio_key(m, top)
  label_types(1, types, size, las = if (across) 1 else 2)
  label_types(2, types, size)
  xlab <- neighbour_axis_label(x$pairs)
  graphics::title(xlab = xlab, line = below - 1.6, cex.lab = fit_cex(xlab, 1))
  graphics::title(ylab = "type of the point", line = room + 1.2)
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}

draw_ratio_entries <- function(pairs, m, top) {
  column <- rep(seq_len(m), each = m)
  row <- rep(seq_len(m), m)
  graphics::rect(
    column - 0.5, row - 0.5, column + 0.5, row + 0.5,
    col = ratio_colours(log(telling_ratios(pairs), top)), border = if (m <= 40) "white" else NA
  )
  graphics::box(col = ink$line)
  marked <- is_significant(pairs)
  pen <- ifelse(log(pairs$ratio, top) < -0.75, "white", "black")
  fit <- min(1, 0.85 / graphics::strwidth("0.00*"), 0.6 / abs(graphics::strheight("0")))
  if (fit >= 0.6) {
    graphics::text(column, row, ratio_figures(pairs), cex = fit, font = 1 + marked, col = pen)
  } else {
    graphics::points(
      column[marked], row[marked],
      pch = 8, cex = min(0.7, 1.5 * fit), lwd = min(1, 3 * fit), col = pen[marked]
    )
  }
}

draw_ratio_key <- function(m, top) {
  line <- diff(graphics::grconvertX(0:1, "lines"))
  left <- m + 0.5 + 0.7 * line
  height <- function(share) (m + 1) / 2 - 0.35 * m * share
  edges <- seq(-1, 1, length.out = 42)
  graphics::rect(
    left, height(edges[-42]), left + 0.8 * line, height(edges[-1]),
    col = ratio_colours(seq(-1, 1, length.out = 41)), border = NA, xpd = NA
  )
  graphics::text(
    left + line, height(-1:1), format_number(top^(-1:1), 2), adj = 0, cex = 0.85, xpd = NA
  )
  graphics::text(left, height(1), "ratio", adj = c(0, -0.9), cex = 0.85, xpd = NA)
}

# nolint start: object_name_linter. The generic's name is not ours.

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_type_test <- function(object, ...) {
  types <- names(check_showable(object, drawn = TRUE)$counts)
  pairs <- object$pairs
  top <- largest_ratio(pairs)
  table <- data.frame(
    from = factor(pairs$from, rev(types)), to = factor(pairs$to, types),
    shade = pmin(1, pmax(-1, log(telling_ratios(pairs), top))),
    figure = ratio_figures(pairs)
  )
  if (length(types) > 12) table$figure <- ifelse(is_significant(pairs), "*", "")
  ggplot2::ggplot(table, map_columns(x = "to", y = "from", fill = "shade", label = "figure")) +
    ggplot2::geom_tile(colour = "white") +
    ggplot2::geom_text(colour = ifelse((table$shade < -0.75) %in% TRUE, "white", "black")) +
    ggplot2::scale_fill_gradientn(
      "ratio", colours = ratio_colours(-5:5 / 5), limits = c(-1, 1), breaks = -1:1,
      labels = format_number(top^(-1:1), 2), na.value = ink$null
    ) +
    ggplot2::guides(x = ggplot2::guide_axis(angle = if (length(types) > 6) 90 else 0)) +
    ggplot2::labs(
      x = neighbour_axis_label(pairs), y = "type of the point", title = test_title(object),
      subtitle = null_caption(object$p.value, object$null.model)
    )
}

# nolint end
