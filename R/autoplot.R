# ggplot2 versions of the plots; see ?nearstat_conversions.

map_columns <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))

estimator_colours <- function(estimators) {
  ggplot2::scale_colour_manual(
    values = ink$series[estimators], breaks = estimators, labels = estimator_labels(estimators)
  )
}

mark_scale <- function(mark) {
  key <- mark_key(mark)
  if (is.factor(mark$values)) {
    return(ggplot2::scale_colour_manual(
      key$title, values = key$palette, na.value = ink$missing,
      guide = ggplot2::guide_legend(override.aes = list(shape = 16, size = 2))
    ))
  }
  ggplot2::scale_colour_gradientn(
    key$title, colours = key$palette, na.value = ink$missing, breaks = key$ticks,
    labels = key$labels
  )
}

# Reshapes `columns` to long form: their names go in the column `name`, their values in `value`.
stack_columns <- function(table, columns, keep, name) {
  long <- table[rep(seq_len(nrow(table)), length(columns)), keep, drop = FALSE]
  long[[name]] <- rep(columns, each = nrow(table))
  long$value <- unlist(table[columns], use.names = FALSE)
  long
}

# All of a picture (see space-plot.R) but its points.
ggplot_picture <- function(picture) {
  window <- picture$window
  region <- if (length(window$rings) > 0) {
    ggplot2::geom_polygon(
      map_columns(x = "x", y = "y", subgroup = "ring"), tabulate_rings(window$rings),
      fill = "white", colour = ink$line, linetype = if (is.null(picture$note)) 1 else 2
    )
  }
  guides <- if (!is.null(picture$guides)) {
    path <- data.frame(as_xy(unname(picture$guides)))
    ggplot2::geom_path(map_columns(x = "x", y = "y"), path, colour = ink$null, na.rm = TRUE)
  }
  labels <- ggplot2::labs(
    x = axis_label("x", window$unit), y = axis_label("y", window$unit), subtitle = picture$note
  )
  scales <- if (!is.null(picture$axes)) {
    makers <- c(ggplot2::scale_x_continuous, ggplot2::scale_y_continuous)
    Map(picture_scale, makers, picture$axes[1:2])
  }
  ggplot2::ggplot() + region + guides + ggplot2::coord_equal() + labels + scales
}

picture_scale <- function(scale, stretches) {
  scale(
    paste(gather_stretches(stretches, "title"), collapse = ", then "),
    breaks = gather_stretches(stretches, "ticks"), labels = gather_stretches(stretches, "labels"),
    guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}

# nolint start: object_name_linter. The generic's name is not ours.

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_window <- function(object, ...) ggplot_picture(picture_of(object))

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_pattern <- function(object, ..., mark = NULL) {
  picture <- picture_of(object)
  table <- as.data.frame(object)[picture$point, , drop = FALSE]
  table[c("x", "y")] <- picture[c("x", "y")]
  points <- function(mapping, ...) {
    shape <- if (nrow(table) > most_symbols) "." else 16
    ggplot2::geom_point(mapping, table, shape = shape, size = 1.8 * symbol_size(picture), ...)
  }
  map <- ggplot_picture(picture)
  if (is.null(mark)) {
    return(map + points(map_columns(x = "x", y = "y"), colour = ink$data))
  }
  mark <- read_mark(object, mark, data_name(substitute(mark)))
  table$.mark <- mark$values[picture$point]
  map + points(map_columns(x = "x", y = "y", colour = ".mark")) + mark_scale(mark)
}

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_line <- function(object, ...) {
  ggplot2::ggplot(as.data.frame(object), map_columns(x = "x", xend = "x")) +
    ggplot2::geom_hline(yintercept = 0, colour = ink$line) +
    ggplot2::geom_segment(y = -0.2, yend = 0.2, colour = ink$data) +
    ggplot2::coord_cartesian(xlim = as_events(object$interval, object), ylim = c(-1, 1)) +
    ggplot2::scale_y_continuous(NULL, breaks = NULL) +
    ggplot2::labs(x = line_label(object))
}

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_clusters <- function(object, ...) {
  X <- attr(check_showable(object, drawn = TRUE), "pattern")
  bins <- attr(object, "bins")
  bars <- bar_extents(bins, X, attr(object, "search")$period)
  boxes <- function(from, to, low, high, fill) {
    table <- data.frame(from = as_events(from, X), to = as_events(to, X), high = high)
    ggplot2::geom_rect(
      map_columns(xmin = "from", xmax = "to", ymax = "high"), table, ymin = low, fill = fill
    )
  }
  found <- shaded_stretches(as.data.frame(object)[object$p.value <= 0.05, ], X)
  expected <- data.frame(expected_steps(bins, bars))
  expected$x <- as_events(expected$x, X)
  ggplot2::ggplot() +
    boxes(found[, 1], found[, 2], -Inf, rep(Inf, nrow(found)), cluster_shade) +
    boxes(bars$starts, bars$stops, 0, bins$observed, ink$data) +
    ggplot2::geom_path(map_columns(x = "x", y = "y"), expected) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(
      x = line_label(X), y = bars$label,
      caption = "The line is the expected count. Significant clusters are shaded."
    )
}

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_estimate <- function(object, difference = NULL, ...) {
  view <- estimate_view(object, difference)
  long <- stack_columns(view$table, view$estimators, "r", "estimator")
  ggplot2::ggplot() +
    ggplot2::geom_line(map_columns(x = "r", y = "theo"), view$table, linetype = 2, na.rm = TRUE) +
    ggplot2::geom_line(
      map_columns(x = "r", y = "value", colour = "estimator"), long, na.rm = TRUE
    ) +
    estimator_colours(view$estimators) +
    ggplot2::labs(x = view$xlab, y = view$ylab, subtitle = attr(object, "between"))
}

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_g <- function(object, ...) autoplot.nearstat_estimate(object, ...)

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_study <- function(object, ...) {
  keep <- c("windows", "r", "estimator")
  long <- stack_columns(as.data.frame(object), names(study_measures), keep, "measure")
  long$measure <- factor(long$measure, names(study_measures), study_measures)
  counts <- unique(long$windows)
  long$windows <- factor(long$windows, counts, vapply(counts, format_counted, "", "window"))
  ggplot2::ggplot(long, map_columns(x = "r", y = "value", colour = "estimator")) +
    ggplot2::geom_line(na.rm = TRUE) +
    ggplot2::facet_grid(measure ~ windows, scales = "free_y") +
    estimator_colours(unique(object$estimator)) +
    ggplot2::labs(x = axis_label("distance r", attr(object, "unit")), y = NULL)
}

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_results <- function(object, ..., column = NULL) {
  column <- results_column(check_showable(object, drawn = TRUE), column)
  title <- attr(object, "about")$title
  if (column == "pairs") {
    return(ggplot_heat_maps(list(cohort_heat_map(object)), title, cohort_caption(object)))
  }
  table <- data.frame(pattern = factor(object$pattern, rev(object$pattern)))
  table$value <- object[[column]]
  label <- column_title(object, column)
  if (can_map(object)) {
    pictures <- lapply(result_windows(object), picture_of)
    rings <- lapply(pictures, function(picture) tabulate_rings(picture$window$rings))
    owner <- rep(seq_along(rings), vapply(rings, nrow, 0L))
    mapping <- map_columns(x = "x", y = "y", group = "pattern", subgroup = "ring", fill = "value")
    passes <- if (!is.null(object[["p.adjusted"]])) which(is_significant(object))
    centres <- vapply(pictures[passes], function(picture) inner_place(picture$window), c(0, 0))
    dots <- if (length(passes) > 0) {
      list(
        ggplot2::annotate("point", centres[1, ], centres[2, ], shape = 21, fill = "white"),
        ggplot2::labs(subtitle = "dots: p.adjusted of 0.05 or less")
      )
    }
    return(
      ggplot2::ggplot(cbind(do.call(rbind, rings), renumber(table[owner, ])), mapping) +
        ggplot2::geom_polygon(colour = "white") +
        dots +
        ggplot2::coord_equal() +
        ggplot2::labs(fill = label, title = title)
    )
  }
  table$significant <- if (is.null(object[["p.adjusted"]])) TRUE else is_significant(object)
  ggplot2::ggplot(table, map_columns(x = "value", y = "pattern", shape = "significant")) +
    ggplot2::geom_point(colour = ink$data, na.rm = TRUE) +
    ggplot2::scale_shape_manual(values = c("FALSE" = 1, "TRUE" = 16), guide = "none") +
    ggplot2::guides(y = ggplot2::guide_axis(check.overlap = TRUE)) +
    ggplot2::labs(
      x = label, y = NULL, title = title,
      subtitle = if (!is.null(object[["p.adjusted"]])) "filled: p.adjusted of 0.05 or less"
    )
}

# nolint end
