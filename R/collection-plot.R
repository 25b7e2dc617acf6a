#' @rdname nearstat_collection
#' @export
plot.nearstat_collection <- function(x, main = data_name(substitute(x)), most = 16, ...) {
  force(main)
  shown <- seq_len(min(length(x), check_count(most, max = 100)))
  if (length(as_collection(x)) == 0) abort("too_few_points", "The collection is empty.")
  key <- shared_key(x[shown], list(...))
  key_lines <- if (is.null(key)) 0 else 1 + ceiling(length(key$labels) / 5)
  aspects <- vapply(unclass(x)[shown], function(X) space_of(X)$panel_aspect(X), 0)
  size <- grDevices::dev.size()
  shape <- panel_grid(aspects, size - c(0, 0.15 * (3.4 + key_lines)))
  local_panels(
    mfrow = shape, mar = c(1.8, 1.8, 1.6, 0.6), oma = c(key_lines, 0, 3.4, 0), mgp = c(1.5, 0.5, 0),
    tcl = -0.3, cex.main = 1, font.main = 1
  )
  graphics::par(cex = min(0.75, size / rev(shape) / 1.6))
  owner <- rep(shown, pattern_sizes(x[shown]))
  for (i in shown) {
    options <- list(...)
    if (!is.null(key) || !i %in% owner) options[c("mark", "col")] <- NULL
    options$col <- options[["col"]] %||% key$colours[owner == i]
    draw_panel(x[[i]], names(x)[i], options)
  }
  if (!is.null(key)) draw_shared_key(key)
  page_title(main, paste0(
    if (length(shown) < length(x)) paste("the first", length(shown), "of "),
    format_counted(length(x), "pattern")
  ))
  invisible(x)
}

# The rows and columns that draw the patterns largest on a `page` of so many inches.
panel_grid <- function(aspects, page) {
  count <- length(aspects)
  columns <- unique(ceiling(count / seq_len(count)))
  rows <- ceiling(count / columns)
  covered <- vapply(seq_along(rows), function(i) {
    panel <- pmax(page, 0.1) / c(columns[i], rows[i])
    # Less the margins, which shrink with the text in a small panel.
    room <- panel - 0.2 * min(0.75, panel / 1.6) * c(2.4, 3.4)
    sum(pmin(room[1]^2 / aspects, room[2]^2 * aspects))
  }, 0)
  best <- which.max(covered)
  c(rows[best], columns[best])
}

# The key of a categorical `mark`, which all the panels share. A measurement has a scale in each.
shared_key <- function(X, options) {
  filled <- unclass(X)[pattern_sizes(X) > 0]
  if (is.character(options[["mark"]]) && length(filled) > 0 && has_feature(X[[1]], "map")) {
    key <- mark_key(read_mark(join_marks(filled), options$mark, "X"), options[["col"]])
    if (is.factor(key$values)) key
  }
}

draw_shared_key <- function(key) {
  graphics::legend(
    graphics::grconvertX(0.5, "ndc"), graphics::grconvertY(0, "ndc"), key$labels,
    col = key$palette, pch = 16, ncol = min(5, length(key$labels)), xjust = 0.5, yjust = 0,
    bty = "n", xpd = NA
  )
}

draw_panel <- function(X, name, options) {
  title <- paste0(name, " (", format_count(length(X$x)), ")")
  if (!has_region(X)) {
    graphics::plot.new()
    words <- if (length(X$x) < 3) "too few for a region" else "no region"
    graphics::text(0.5, 0.5, words, col = ink$line)
  } else {
    # The note that the window was estimated would run into the title.
    if (!is.null(X$window)) X$window$estimated <- NULL
    defaults <- list(main = "", xlab = "", ylab = "")
    if (has_feature(X, "map") && length(X$x) <= most_symbols) defaults$cex <- 0.7 * symbol_size(X)
    call_on(X, plot, utils::modifyList(defaults, options))
  }
  graphics::title(title, cex.main = fit_cex(title, 1))
}

#' @rdname nearstat_results
#' @export
plot.nearstat_results <- function(x, column = NULL, main = attr(x, "about")$title, ...) {
  check_showable(x, drawn = TRUE)
  about <- attr(x, "about")
  column <- results_column(x, column)
  if (column == "pairs") {
    draw_heat_map(cohort_heat_map(x), main, cohort_caption(x), ...)
    return(invisible(x))
  }
  title <- column_title(x, column)
  passes <- if (!is.null(x[["p.adjusted"]])) is_significant(x)
  if (can_map(x)) {
    map_results(x, column, title, passes, main, ...)
  } else if (column == "verdict") {
    dot_results(x, x$statistic, about$statistic, passes, main, x$verdict, ...)
  } else {
    dot_results(x, x[[column]], title, passes, main, NULL, ...)
  }
  invisible(x)
}

results_column <- function(x, column) {
  if (nrow(x) == 0) abort("argument", "The table has no rows to draw.")
  pairs <- if (!is.null(attr(x, "tables")[["pairs"]])) "pairs"
  usual <- c("verdict", "statistic", "relative_risk", "p.value", "donnelly", "cdf")
  usual <- intersect(c(usual, attr(x, "about")$indices), names(x))
  column <- column %||% c(if (!can_map(x)) pairs, usual, "n")[1]
  check_option(column, c(names(x), pairs), arg = "column")
}

column_title <- function(x, column) {
  about <- attr(x, "about")
  if (column %in% about$indices) {
    return(paste0("R (", column, ")"))
  }
  if (column == "statistic") about$statistic else column
}

# Cubes, and districts on the globe, are drawn as dots.
can_map <- function(x) is_map(x) && has_feature(result_windows(x)[[1]], "polygons")

result_windows <- function(x) unname(attr(x, "windows")[x[["pattern"]]])

# The same colours in every plot.
verdict_colours <- function(verdicts) {
  colours <- c(
    clustered = ink$observed, segregated = ink$observed, alike = ink$observed,
    regular = ink$data, intermingled = ink$data, unlike = ink$data,
    associated = ink$categories[3], crowding = ink$categories[3], random = "grey92"
  )
  colours[sort(unique(verdicts))]
}

map_results <- function(x, column, title, passes, main, ...) {
  windows <- result_windows(x)
  key <- read_mark(list(x = seq_len(nrow(x))), x[[column]], "X")
  key <- mark_key(key, if (column == "verdict") verdict_colours(x$verdict))
  key$title <- title
  extent <- lapply(c(xrange = "xrange", yrange = "yrange"), function(axis) {
    range(vapply(windows, `[[`, numeric(2), axis))
  })
  frame <- open_map(c(extent, windows[[1]]["unit"]), main, ..., reserve = key_width(key))
  for (i in seq_along(windows)) draw_window(windows[[i]], col = key$colours[i], border = "white")
  for (window in windows[passes]) {
    centre <- inner_place(window)
    graphics::points(centre[1], centre[2], pch = 21, bg = "white", cex = min(1, 15 / sqrt(nrow(x))))
  }
  draw_key(key, frame, 15)
  passing_subtitle(passes, "dots")
}

# A place well inside a window, which its centroid need not be: the deepest of the middles of some
# level cuts across it, at the height of its largest part.
inner_place <- function(window) {
  ends <- range(window$rings[[which.max(vapply(window$rings, ring_area, 0))]][, 2])
  from <- do.call(rbind, window$rings)
  to <- do.call(rbind, lapply(window$rings, next_vertices))
  heights <- mean(ends) + diff(ends) * c(0, rbind(1:7, -(1:7))) / 16
  places <- do.call(rbind, lapply(heights, function(y) {
    x <- from[, 1] + (y - from[, 2]) / (to[, 2] - from[, 2]) * (to[, 1] - from[, 1])
    cbind(colMeans(matrix(sort(x[(from[, 2] > y) != (to[, 2] > y)]), 2)), y, deparse.level = 0)
  }))
  depths <- call_kernel(cpp_boundary_dist, pattern_at(as_columns(places), window))
  # Of those that are about as deep, the first is nearest the middle.
  places[which(depths >= 0.95 * max(depths))[1], ]
}

dot_results <- function(x, values, title, passes, main, verdicts, ...) {
  if (!is.numeric(values)) {
    abort("argument", "{.arg column} must hold numbers, and {.val {title}} does not.")
  }
  values <- nan_to_na(values)
  is_index <- grepl("^R($| \\()", title)
  labels <- if (nrow(x) <= 40) sub("^.{4,}(.{21})$", "...\\1", x$pattern)
  size <- min(0.85, 18 / nrow(x) * graphics::par("fin")[2] / 5)
  room <- max(0.3, graphics::strwidth(labels, "inches", cex = size)) / line_inches()
  saved <- graphics::par(mar = replace(graphics::par("mar"), 2, room + 2.5))
  on.exit(graphics::par(saved))
  rows <- rev(seq_along(values))
  open_plot(
    list(
      xlim = range(values, if (is_index || all(is.na(values))) 1, na.rm = TRUE), xlab = title,
      ylim = c(0.5, nrow(x) + 0.5), main = main, ylab = "", yaxt = "n", keyed = !is.null(verdicts)
    ),
    ...
  )
  if (!is.null(labels)) {
    label_types(2, rev(labels), size)
    graphics::abline(h = rows, col = ink$region)
  }
  if (is_index) graphics::segments(1, 0, 1, nrow(x) + 0.5, lty = 2)
  colours <- verdict_colours(verdicts)
  colours[names(colours) == "random"] <- ink$line
  graphics::points(
    values, rows,
    pch = ifelse(passes %||% TRUE, 16, 1),
    col = if (is.null(verdicts)) ink$data else colours[verdicts]
  )
  if (length(colours) > 0) top_key(names(colours), col = colours, pch = 15)
  passing_subtitle(passes, "filled")
}

passing_subtitle <- function(passes, how) {
  if (!is.null(passes)) {
    subtitle(paste(if (any(passes)) paste0(how, ":") else "no", "p.adjusted of 0.05 or less"))
  }
}
