# The heat map of a test of types.

# Blue for fewer neighbours than expected, and red for more.
ratio_colours <- function(share) {
  shades <- grDevices::colorRamp(c(ink$data, "white", ink$observed), space = "Lab")
  known <- !is.na(share)
  colours <- rep(ink$null, length(share))
  colours[known] <- grDevices::rgb(shades((pmin(1, pmax(-1, share[known])) + 1) / 2) / 255)
  colours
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
  graphics::title(xlab = "type of the neighbour (* significant)", line = below - 1.6)
  graphics::title(ylab = "type of the point", line = room + 1.2)
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}

draw_ratio_entries <- function(pairs, m, top) {
  column <- rep(seq_len(m), each = m)
  row <- rep(seq_len(m), m)
  graphics::rect(
    column - 0.5, row - 0.5, column + 0.5, row + 0.5,
    col = ratio_colours(log(pairs$ratio, top)), border = if (m <= 40) "white" else NA
  )
  graphics::box(col = ink$line)
  marked <- is_significant(pairs)
  pen <- ifelse(log(pairs$ratio, top) < -0.75, "white", "black")
  fit <- min(1, 0.85 / graphics::strwidth("0.00*"), 0.6 / abs(graphics::strheight("0")))
  if (fit >= 0.6) {
    ratio <- pairs$ratio
    figures <- ifelse(is.na(ratio), "", sprintf(ifelse(ratio < 10, "%.2f", "%.0f"), ratio))
    figures[marked] <- paste0(figures[marked], "*")
    graphics::text(column, row, figures, cex = fit, font = 1 + marked, col = pen)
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
