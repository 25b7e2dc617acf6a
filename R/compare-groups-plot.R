#' Plot a comparison of groups
#'
#' For L and G there is a thin line for each subject, and a thick one for each group's mean. For R,
#' or one pair of types, there is a dot for each subject. A measurement is drawn against the value
#' where its trend is clearest. The means do not allow for covariates; the heat map does.
#'
#' For all the pairs of types, a heat map shows the ratio of one group's mean ratio to the other's,
#' with a panel for each two groups. For a measurement, it shows the factor by which the ratio
#' changes over one standard deviation of that. A pair that is too rare to compare is grey.
#'
#' @param x,object The result of [compare_groups()].
#' @param main A string: the title.
#' @param ... Passed to [plot()]; `autoplot()` ignores it.
#' @param subjects `TRUE` to draw each subject's ratios instead of the heat map, for the 16 pairs of
#'   types that differ most clearly; or else `FALSE`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' set.seed(1)
#' membranes <- compare_groups(spatstat.data::flu, "virustype", summary = "R")
#' plot(membranes)
#' @export
plot.nearstat_compare_groups <- function(x, main = test_title(x), ..., subjects = FALSE) {
  view <- comparison_view(x, subjects)
  if (view$kind == "heat") {
    draw_comparison_maps(comparison_heat_maps(x), main, view$caption, ...)
    return(invisible(x))
  }
  draw <- switch(view$kind,
    trend = draw_group_trend, dots = draw_group_dots, pairs = draw_group_pairs, draw_group_curves
  )
  draw(x, view, main, ...)
  subtitle(view$caption)
  invisible(x)
}

# The `kind` of plot; the `values` that it shows, with a row for each of the `units` and a column
# for each of the `places`; and their `label` and the `caption`.
comparison_view <- function(x, subjects) {
  units <- comparison_units(check_showable(x, drawn = TRUE))
  kind <- comparison_plot_kind(x, check_flag(subjects))
  places <- x$places
  # Adjusted p-values are often tied, at 1 or at their least.
  least <- do.call(pmin, as.data.frame(matrix(x$effects$p.value, nrow(places))))
  least[is.na(least)] <- 1
  ranked <- order(places$p.adjusted, least, na.last = if (x$summary == "types") NA else TRUE)
  shown <- sort(switch(kind, trend = ranked[1], pairs = utils::head(ranked, 16), ranked))
  is_ratio <- x$summary == "types"
  # Release 0.2.0 kept only the logs of the ratios.
  values <- if (is_ratio) x$subjects[["ratio"]] %||% exp(x$subjects$value) else x$subjects$value
  # As in the test. If every subject is that sparse, all are drawn.
  is_thin <- rests_on_too_few(x$subjects[["expected"]] %||% 1)
  if (!all(matrix(is_thin, nrow(units), nrow(places))[, shown])) values[is_thin] <- NA
  view <- list(
    kind = kind, values = matrix(values, nrow(units))[, shown, drop = FALSE], units = units,
    places = places[shown, , drop = FALSE], differs = is_significant(places)[shown],
    label = if (is_ratio) "observed over expected neighbours" else
      axis_label(group_summaries()[[x$summary]]$label, x$unit)
  )
  each <- paste("each", if (x$independent) "pattern" else "subject")
  view$caption <- paste0("p ", format_p(x$p.value), "; ", switch(kind,
    heat = if (is.null(x[["trend"]])) "the ratio of the groups' mean ratios" else
      paste("the change for one standard deviation of", x$trend),
    trend = toString(c(each, if (nrow(places) > 1) paste("at", place_labels(x, view$places)))),
    paste0(each, ", and the groups' means")
  ))
  if (kind == "pairs" && length(shown) < nrow(places)) {
    some <- sprintf("; the clearest %d of %d pairs", length(shown), nrow(places))
    view$caption <- paste0(view$caption, some)
  }
  if (kind %in% c("heat", "trend")) view else with_group_means(view)
}

comparison_plot_kind <- function(x, subjects) {
  has_pairs <- x$summary == "types" && nrow(x$places) > 1
  if (has_pairs && !subjects) {
    "heat"
  } else if (!is.null(x[["trend"]])) {
    "trend"
  } else if (has_pairs) {
    "pairs"
  } else if (x$summary %in% c("L", "G")) {
    "curves"
  } else {
    "dots"
  }
}

with_group_means <- function(view) {
  group <- view$units$group
  means <- rowsum(view$values, group, na.rm = TRUE) / rowsum(1 - is.na(view$values), group)
  colours <- rep_len(category_colours(min(30, nrow(means))), nrow(means))
  faint <- grDevices::adjustcolor(colours, 0.45)[group]
  c(view, list(means = means, colours = colours, faint = faint))
}

place_labels <- function(x, places) {
  if (x$summary == "types") {
    paste(short_names(places$from), "to", short_names(places$to))
  } else {
    paste("r =", format_summary_distance(places$r, x))
  }
}

# One for each two groups, by name, or one for the trend.
comparison_heat_maps <- function(x) {
  effects <- x$effects
  is_trend <- !is.null(x[["trend"]])
  step <- if (is_trend) stats::sd(as.double(comparison_units(x)$group)) else 1
  effects$ratio <- ifelse(is.na(effects$p.value), NA, exp(step * effects$difference))
  names <- if (is_trend) effects$group else paste(effects$group, "against", effects$reference)
  notes <- c("* significant", if (anyNA(effects$ratio)) "grey: too rare to compare")
  lapply(split(effects, factor(names, unique(names))), function(pairs) {
    map <- new_heat_map(pairs, is_significant(pairs) & x$p.value <= 0.05, notes, key = "times")
    replace(map, "top", largest_ratio(effects$ratio))
  })
}

draw_comparison_maps <- function(maps, main, caption, ...) {
  if (length(maps) == 1) {
    return(draw_heat_map(maps[[1]], paste0(main, ": ", names(maps)), caption, ...))
  }
  if (length(maps) > 6) {
    caption <- paste0(caption, "; the first 6 of ", length(maps), " comparisons")
    maps <- maps[1:6]
  }
  shape <- grDevices::n2mfrow(length(maps), asp = do.call(`/`, as.list(graphics::par("din"))))
  local_panels(mfrow = shape, oma = c(0, 0, 3.2, 0), cex = 0.65)
  for (name in names(maps)) draw_heat_map(maps[[name]], name, ...)
  page_title(main, caption)
}

draw_group_trend <- function(x, view, main, ...) {
  at <- as.double(view$units$group)
  has_dates <- is.object(view$units$group)
  values <- c(view$values)
  open_plot(
    list(
      xlim = range(at), ylim = range(values, na.rm = TRUE), main = main, xlab = x$trend,
      ylab = view$label, las = 0, cex.main = fit_cex(main, 1.2, font = 2),
      xaxt = if (has_dates) "n" else "s"
    ),
    ...
  )
  if (has_dates) {
    ticks <- pretty(view$units$group)
    graphics::axis(1, as.double(ticks), attr(ticks, "labels"))
  }
  if (x$paired) join_subjects(at, values, view$units) else graphics::abline(stats::lm(values ~ at))
  graphics::points(at, values, pch = 16, col = ink$data)
}

join_subjects <- function(at, values, units) {
  for (rows in split(seq_along(at), units$subject, drop = TRUE)) {
    graphics::lines(at[rows], values[rows], col = ink$null)
  }
}

draw_group_curves <- function(x, view, main, ...) {
  r <- x$places$r
  is_l <- x$summary == "L"
  # One pattern of very few points must not flatten the rest.
  ylim <- range(view$means, stats::quantile(view$values, c(0.01, 0.99), na.rm = TRUE), na.rm = TRUE)
  open_plot(
    list(
      xlim = range(r), ylim = ylim, main = main, keyed = TRUE, las = 0,
      xlab = distance_label(x), ylab = view$label, cex.main = fit_cex(main, 1.2, font = 2)
    ),
    ...
  )
  if (is_l) graphics::abline(h = 0, lty = 2)
  for (i in seq_along(view$faint)) draw_curve(r, view$values[i, ], col = view$faint[i], lwd = 0.8)
  for (i in seq_along(view$colours)) {
    draw_curve(r, view$means[i, ], col = view$colours[i], lwd = 3.5)
  }
  marked <- any(view$differs)
  graphics::points(r, ifelse(view$differs, graphics::par("usr")[3], NA), pch = 15, xpd = NA)
  top_key(
    c(short_names(rownames(view$means)), if (marked) "they differ"), col = c(view$colours, "black"),
    lwd = c(rep(3.5, nrow(view$means)), NA), pch = c(rep(NA, nrow(view$means)), 15)
  )
}

distance_label <- function(x) {
  if (x$summary == "L") axis_label("distance r", x$unit) else "distance r (mean spacings)"
}

# Offsets that keep a group's subjects apart, without touching the random seed.
dodge <- function(units) quasi_random(as.integer(units$subject)) - 0.5

draw_group_dots <- function(x, view, main, ...) {
  at <- seq_along(view$colours)
  open_plot(
    list(
      xlim = range(at) + c(-0.5, 0.5), ylim = range(view$values, 1, na.rm = TRUE), main = main,
      xlab = "", ylab = view$label, xaxt = "n", cex.main = fit_cex(main, 1.2, font = 2)
    ),
    ...
  )
  graphics::axis(1, at, short_names(rownames(view$means)))
  graphics::abline(h = 1, lty = 2)
  place <- as.integer(view$units$group) + 0.3 * dodge(view$units)
  if (x$paired) join_subjects(place, view$values, view$units)
  graphics::points(place, view$values, pch = 16, col = view$faint)
  graphics::segments(at - 0.25, view$means, at + 0.25, col = view$colours, lwd = 3.5)
}

# A row for each pair of types.
draw_group_pairs <- function(x, view, main, ...) {
  labels <- paste0(place_labels(x, view$places), ifelse(view$differs, " *", ""))
  room <- max(graphics::strwidth(labels, "inches", cex = 0.85)) / line_inches()
  room <- min(room, 0.45 * graphics::par("fin")[1] / line_inches())
  saved <- graphics::par(mar = replace(graphics::par("mar"), 2, room + 1.5))
  on.exit(graphics::par(saved))
  values <- view$values
  open_plot(
    list(
      xlim = range(values, 1, na.rm = TRUE), ylim = c(0.5, length(labels) + 0.5), main = main,
      keyed = TRUE, xlab = paste(view$label, "(* significant)"), ylab = "",
      yaxt = "n"
    ),
    ...
  )
  rows <- rev(seq_along(labels))
  label_types(2, rev(labels), 0.85)
  graphics::abline(h = rows[-1] + 0.5, col = ink$null)
  graphics::segments(1, 0, 1, length(labels) + 0.5, lty = 2)
  lane <- 0.8 / length(view$colours)
  offsets <- 0.4 - lane * (seq_along(view$colours) - 0.5)
  heights <- outer(offsets[view$units$group] + 0.4 * lane * dodge(view$units), rows, `+`)
  graphics::points(values, heights, pch = 16, cex = 0.7, col = view$faint)
  middles <- outer(offsets, rows, `+`)
  graphics::segments(
    view$means, middles - lane / 2, y1 = middles + lane / 2, col = view$colours, lwd = 3.5
  )
  top_key(short_names(rownames(view$means)), col = view$colours, lwd = 3.5)
}

# nolint start: object_name_linter. The generic's name is not ours.

#' @rdname plot.nearstat_compare_groups
#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_compare_groups <- function(object, ..., subjects = FALSE) {
  view <- comparison_view(object, subjects)
  title <- test_title(object)
  if (view$kind == "heat") {
    maps <- comparison_heat_maps(object)
    if (length(maps) == 1) title <- paste0(title, ": ", names(maps))
    return(ggplot_heat_maps(maps, title, view$caption))
  }
  table <- data.frame(view$units[c("subject", "group")], value = c(view$values), row.names = NULL)
  place <- c(col(view$values))
  mean_of <- function(...) ggplot2::stat_summary(fun = mean, na.rm = TRUE, ...)
  layers <- if (view$kind == "curves") {
    table$r <- view$places$r[place]
    table$unit <- c(row(view$values))
    list(
      map_columns(x = "r", y = "value", colour = "group"), ggplot2::xlab(distance_label(object)),
      ggplot2::geom_line(map_columns(group = "unit"), alpha = 0.4, na.rm = TRUE),
      mean_of(geom = "line", linewidth = 1.4),
      ggplot2::geom_rug(map_columns(x = "r"), view$places[view$differs, ], inherit.aes = FALSE),
      if (any(view$differs)) ggplot2::labs(caption = "ticks: where the groups differ")
    )
  } else if (view$kind == "trend") {
    list(
      map_columns(x = "group", y = "value"), ggplot2::xlab(object$trend),
      ggplot2::geom_point(colour = ink$data, na.rm = TRUE)
    )
  } else {
    if (view$kind == "pairs") {
      labels <- paste0(place_labels(object, view$places), ifelse(view$differs, " *", ""))
      table$pair <- factor(place, labels = labels)
    }
    list(
      map_columns(x = "group", y = "value", colour = "group"), ggplot2::xlab(NULL),
      ggplot2::geom_point(alpha = 0.5, na.rm = TRUE), ggplot2::guides(colour = "none"),
      mean_of(geom = "point", shape = 95, size = 12),
      if (view$kind == "pairs") ggplot2::facet_wrap("pair", scales = "free_y")
    )
  }
  colours <- if (!is.null(view$colours)) ggplot2::scale_colour_manual(values = view$colours)
  ggplot2::ggplot(table, layers[[1]]) + layers[-1] + colours +
    ggplot2::labs(y = view$label, title = title, subtitle = view$caption)
}

# nolint end
