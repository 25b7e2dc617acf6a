# Colouring a map by a mark, with a key beside it.

most_key_entries <- 20

# The mark's `title` and `values`: a factor, or numbers with the `ticks` and `labels` of a scale.
read_mark <- function(X, mark, expression) {
  title <- if (expression != "X" && nchar(expression) <= 20) expression
  if (is.character(mark) && length(mark) == 1) {
    title <- find_mark(mark, names(X$marks))
    mark <- X$marks[[title]]
  }
  check_mark(mark, length(X$x))
  if (is_categorical(mark) || is_short_code(mark)) {
    return(list(title = title, values = lump_rare(as_types(mark, "`mark`"))))
  }
  if (!any(is.finite(as.double(mark)))) {
    return(list(title = title, values = factor(rep(NA, length(mark)))))
  }
  c(list(title = trimws(axis_label(title, unit_of(mark)))), scale_values(strip_unit(mark)))
}

find_mark <- function(name, known) {
  found <- match_name(type_names(name), type_names(known))
  if (is.na(found)) {
    abort(
      "argument", "The pattern has no mark called {.val {name}}.",
      if (length(known) > 0) "Its marks are {.val {known}}." else "It has no marks."
    )
  }
  known[found]
}

check_mark <- function(mark, n) {
  is_measured <- is.numeric(mark) || inherits(mark, c("Date", "POSIXt", "difftime"))
  if (!is_column(mark) || length(mark) != n || !(is_measured || is_categorical(mark))) {
    abort(
      "argument",
      "{.arg mark} must name a mark of categories, numbers or dates, or give a value for each of
       the {n} points, not {describe(mark)}."
    )
  }
}

is_short_code <- function(mark) is_type_code(mark) && length(unique(mark)) <= length(ink$categories)

scale_values <- function(mark) {
  values <- nan_to_na(as.double(mark))
  ends <- range(values, na.rm = TRUE)
  ticks <- pretty(mark[!is.na(values)])
  inside <- as.double(ticks) >= ends[1] & as.double(ticks) <= ends[2]
  ticks <- if (sum(inside) > 1) ticks[inside] else mark[match(unique(ends), values)]
  list(values = values, ticks = as.double(ticks), labels = trimws(format(ticks)))
}

lump_rare <- function(types) {
  rare <- rank(-tabulate(types, nlevels(types)), ties.method = "first") >= most_key_entries
  if (sum(rare) < 2) {
    return(types)
  }
  others <- paste(sum(rare), "others")
  factor(replace(levels(types), rare, others)[types], c(levels(types)[!rare], others))
}

category_colours <- function(count) {
  if (count <= length(ink$categories)) {
    return(ink$categories[seq_len(count)])
  }
  # The first two are greys, like a missing value.
  unname(grDevices::palette.colors(count + 2, "Polychrome 36")[-(1:2)])
}

# The mark with its `palette`, and the `colours` of the points.
mark_key <- function(mark, col = NULL) {
  values <- mark$values
  if (is.factor(values)) {
    mark$labels <- levels(values)
    if (all(mark$labels %in% names(col))) col <- col[mark$labels]
    mark$palette <- rep_len(col %||% category_colours(nlevels(values)), nlevels(values))
    index <- as.integer(values)
  } else {
    # The palest yellows would not show on the map.
    mark$palette <- grDevices::colorRampPalette(col %||% grDevices::hcl.colors(12)[1:11])(100)
    index <- 1 + round(99 * scale_share(values, values))
  }
  mark$colours <- replace(mark$palette[index], is.na(index), ink$missing)
  mark
}

scale_share <- function(at, values) {
  ends <- range(values, na.rm = TRUE)
  if (ends[1] == ends[2]) 0.5 + 0 * at else (at - ends[1]) / diff(ends)
}

key_size <- 0.85

# In inches.
key_width <- function(key) {
  width <- function(text) max(0, graphics::strwidth(text, "inches", cex = key_size))
  max(width(key$title) + width("m"), width(c(key$labels, "missing")) + width("mmm"))
}

draw_key <- function(key, frame, pch) {
  inch <- c(diff(graphics::grconvertX(0:1, "inches")), diff(graphics::grconvertY(0:1, "inches")))
  line <- key_size * graphics::par("csi") * inch
  left <- frame$x[2] + 0.4 * line[1]
  top <- frame$y[2] - 0.3 * line[2]
  write <- function(x, y, text) graphics::text(x, y, text, adj = 0, cex = key_size, xpd = NA)
  if (length(key$title) > 0) write(left, top - 0.3 * line[2], key$title)
  top <- top - 1.4 * line[2]
  labels <- c(if (is.factor(key$values)) key$labels, if (anyNA(key$values)) "missing")
  lines_left <- (top - graphics::par("usr")[3]) / line[2]
  if (!is.factor(key$values)) {
    height <- min(8, max(2, lines_left - 2)) * line[2]
    graphics::rasterImage(
      cbind(rev(key$palette)), left, top - height, left + 0.8 * line[1], top, xpd = NA
    )
    write(left + 1.1 * line[1], top - height * (1 - scale_share(key$ticks, key$values)), key$labels)
    top <- top - height - 1.2 * line[2]
  }
  if (length(labels) > 0) {
    y <- top - (seq_along(labels) - 1) * line[2] * min(1, max(0.7, lines_left / length(labels)))
    colours <- c(if (is.factor(key$values)) key$palette, if (anyNA(key$values)) ink$missing)
    graphics::points(rep(left + 0.4 * line[1], length(y)), y, pch = pch, col = colours, xpd = NA)
    write(left + 1.1 * line[1], y, labels)
  }
}
