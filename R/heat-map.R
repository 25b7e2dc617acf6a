# Heat maps of a ratio for each pair of types.

# `pairs` has `from`, `to` and `ratio`, which is NA where an entry is grey. `is_marked` entries get
# a star, and `below` is a second line of text for each. `notes` explain those, under the axis.
new_heat_map <- function(pairs, is_marked, notes, below = NULL, key = "ratio") {
  ratio <- pairs$ratio
  figures <- ifelse(is.na(ratio), "", sprintf(ifelse(ratio < 10, "%.2f", "%.0f"), ratio))
  figures <- paste0(figures, ifelse(is_marked, "*", ""))
  if (!is.null(below)) figures <- ifelse(is.na(ratio), "", paste0(figures, "\n", below))
  list(
    types = unique(pairs$from), ratio = ratio, is_marked = is_marked, top = largest_ratio(ratio),
    figures = figures, key = key,
    xlab = paste0("type of the neighbour (", paste(notes, collapse = "; "), ")")
  )
}

# Blue for fewer neighbours than expected, and red for more.
ratio_colours <- function(share) {
  shades <- grDevices::colorRamp(c(ink$data, "white", ink$observed), space = "Lab")
  known <- !is.na(share)
  colours <- rep(ink$null, length(share))
  colours[known] <- grDevices::rgb(shades((pmin(1, pmax(-1, share[known])) + 1) / 2) / 255)
  colours
}

# The ratio that gets the strongest colour.
largest_ratio <- function(ratios) {
  ratios <- ratios[which(ratios > 0 & ratios < Inf)]
  steps <- c(1.25, 1.5, 2, 3, 4, 8)
  if (length(ratios) == 0) 4 else steps[c(which(steps >= max(ratios, 1 / ratios)), 6)[1]]
}

draw_heat_map <- function(map, main, caption = NULL, ...) {
  types <- short_names(map$types)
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
      axes = FALSE, xaxs = "i", yaxs = "i", cex.main = fit_cex(main, 1.2, font = 2)
    ),
    ...
  )
  draw_ratio_entries(map, m)
  draw_ratio_key(m, map$top, map$key)
  label_types(1, types, size, las = if (across) 1 else 2)
  label_types(2, types, size)
  graphics::title(xlab = map$xlab, line = below - 1.6, cex.lab = fit_cex(map$xlab, 1))
  graphics::title(ylab = "type of the point", line = room + 1.2)
  if (!is.null(caption)) subtitle(caption)
}

draw_ratio_entries <- function(map, m) {
  column <- rep(seq_len(m), each = m)
  row <- rep(seq_len(m), m)
  shade <- log(map$ratio, map$top)
  graphics::rect(
    column - 0.5, row - 0.5, column + 0.5, row + 0.5,
    col = ratio_colours(shade), border = if (m <= 40) "white" else NA
  )
  graphics::box(col = ink$line)
  marked <- map$is_marked
  pen <- ratio_pens(shade)
  height <- max(abs(graphics::strheight(c("0", map$figures))))
  fit <- min(1, 0.85 / graphics::strwidth("0.00*"), 0.7 / height)
  if (fit >= 0.6) {
    graphics::text(column, row, map$figures, cex = fit, font = 1 + marked, col = pen)
  } else {
    graphics::points(
      column[marked], row[marked],
      pch = 8, cex = min(0.7, 1.5 * fit), lwd = min(1, 3 * fit), col = pen[marked]
    )
  }
}

ratio_pens <- function(shade) ifelse((shade < -0.75) %in% TRUE, "white", "black")

draw_ratio_key <- function(m, top, title) {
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
  graphics::text(left, height(1), title, adj = c(0, -0.9), cex = 0.85, xpd = NA)
}

# Several `maps` become panels, by their names. They must share their `top`.
ggplot_heat_maps <- function(maps, title, caption) {
  first <- maps[[1]]
  types <- first$types
  table <- do.call(rbind, Map(maps, names(maps) %||% "", f = function(map, panel) {
    data.frame(
      from = factor(types, rev(types)), to = factor(rep(types, each = length(types)), types),
      shade = pmin(1, pmax(-1, log(map$ratio, map$top))), panel = factor(panel),
      figure = if (length(types) > 12) ifelse(map$is_marked, "*", "") else map$figures
    )
  }))
  is_crowded <- length(types) * length(maps) > 6
  ggplot2::ggplot(table, map_columns(x = "to", y = "from", fill = "shade", label = "figure")) +
    ggplot2::geom_tile(colour = "white") +
    ggplot2::geom_text(colour = ratio_pens(table$shade), size = 3.5 / sqrt(length(maps))) +
    ggplot2::scale_fill_gradientn(
      first$key, colours = ratio_colours(-5:5 / 5), limits = c(-1, 1), breaks = -1:1,
      labels = format_number(first$top^(-1:1), 2), na.value = ink$null
    ) +
    (if (length(maps) > 1) ggplot2::facet_wrap("panel")) +
    ggplot2::guides(x = ggplot2::guide_axis(angle = if (is_crowded) 90 else 0)) +
    ggplot2::labs(x = first$xlab, y = "type of the point", title = title, subtitle = caption)
}
