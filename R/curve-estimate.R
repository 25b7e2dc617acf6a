#' Estimated curves
#'
#' [g_est()], [f_est()], [j_est()], [k_est()], [l_est()] and [pcf_est()] each return a data frame
#' with the distances `r`, the curve of random points `theo`, and a column for each correction.
#' `print()` shows some of its rows, and `as.data.frame()` gives the plain table. `plot()` and
#' ggplot2's `autoplot()` draw the curves, and spatstat's `as.fv()` converts them. Distances are in
#' the unit of the coordinates; if that is a multiple, as "0.1 metres", `print()` shows metres.
#'
#' @param x An estimate.
#' @param main A string: the title.
#' @param difference `TRUE` or `FALSE`: subtract `theo` from the curves? By default only from L.
#' @param ... Passed to [plot()].
#' @return `x`, invisibly.
#' @examples
#' plot(l_est(redwood_seedlings, correction = "all"))
#' plot(g_est(redwood_seedlings), difference = TRUE)
#' @name nearstat_estimate
NULL

estimate_class <- function(curve) paste0("nearstat_", tolower(curve))

kind_of <- function(estimate) {
  curve_kinds[[which(estimate_class(names(curve_kinds)) %in% class(estimate))]]
}

new_estimate <- function(curve, r, theo, curves, data, name, ...) {
  columns <- sapply(colnames(curves), function(name) as.vector(curves[, name]), simplify = FALSE)
  new_curves(
    list2DF(c(list(r = r, theo = theo), columns)),
    c(estimate_class(curve), if (curve != "G") "nearstat_estimate"),
    data.name = name, n = data$n, noun = space_of(data$first)$noun, unit = data$unit,
    between = data$between, patterns = if (length(data$patterns) > 1) length(data$patterns),
    dimension = curve_dimension(data$windows[[1]]), ...
  )
}

estimator_columns <- function(estimate) intersect(names(estimate), kind_of(estimate)$corrections)

estimator_labels <- function(estimators) {
  labels <- c(g_estimators, none = "uncorrected")[estimators]
  unname(ifelse(is.na(labels), estimators, labels))
}

#' @export
print.nearstat_estimate <- function(x, ...) {
  check_showable(x)
  label <- kind_of(x)$label
  bandwidth <- attr(x, "bandwidth")
  details <- c(
    format_size(x),
    if (!is.null(attr(x, "patterns"))) paste(format_count(attr(x, "patterns")), "patterns pooled"),
    attr(x, "between"),
    if (!is.null(attr(x, "unit"))) paste("r in", unit_name(attr(x, "unit"))),
    if (!is.null(bandwidth)) paste("bandwidth", format_length(bandwidth, attr(x, "unit"), 3))
  )
  cat_wrapped(paste0(
    upper_first(label), " of ", attr(x, "data.name"), " (", paste(details, collapse = "; "), ")"
  ))
  print_some_rows(x)
}

# The table to draw, and its labels.
estimate_view <- function(estimate, difference) {
  kind <- kind_of(estimate)
  difference <- check_flag(difference %||% (kind$symbol == "L"), "difference")
  table <- as.data.frame(check_has_rows(estimate))
  estimators <- estimator_columns(estimate)
  if (difference) table[c(estimators, "theo")] <- table[c(estimators, "theo")] - table$theo
  unit <- attr(estimate, "unit")
  formula <- paste0(
    kind$symbol, "(r)", if (difference) if (kind$symbol == "L") " - r" else " - Poisson"
  )
  list(
    table = table, estimators = estimators, xlab = axis_label("distance r", unit),
    ylab = axis_label(formula, unit, curve_power(kind, estimate)),
    is_share = !difference && kind$symbol %in% c("G", "F")
  )
}

#' @rdname nearstat_estimate
#' @export
plot.nearstat_estimate <- function(x, main = attr(x, "data.name"), difference = NULL, ...) {
  check_showable(x, drawn = TRUE)
  view <- estimate_view(x, difference)
  table <- view$table
  estimators <- view$estimators
  values <- if (view$is_share) 0:1 else unlist(table[c("theo", estimators)])
  open_plot(
    list(
      xlim = range(table$r), ylim = range(values, if (all(is.na(values))) 0, na.rm = TRUE),
      main = main, xlab = view$xlab, ylab = view$ylab, keyed = !view$is_share,
      las = if (view$is_share) 1 else 0
    ),
    ...
  )
  widths <- c(2.2, rep(1.3, length(estimators)))[seq_along(estimators)]
  draw_curve(table$r, table$theo, lty = 2)
  for (i in rev(seq_along(estimators))) {
    draw_curve(table$r, table[[estimators[i]]], col = ink$series[[estimators[i]]], lwd = widths[i])
  }
  corner_key <- function(...) graphics::legend("bottomright", NULL, ..., bty = "n", cex = 0.85)
  (if (view$is_share) corner_key else top_key)(
    c(estimator_labels(estimators), "Poisson"), col = c(ink$series[estimators], "black"),
    lwd = c(widths, 1), lty = c(rep(1, length(estimators)), 2)
  )
  if (!is.null(attr(x, "between"))) subtitle(attr(x, "between"))
  invisible(x)
}

# An estimate of G has the classes of release 0.1.0, so it needs methods of its own.

#' @export
print.nearstat_g <- function(x, ...) print.nearstat_estimate(x, ...)

#' @export
plot.nearstat_g <- function(x, main = attr(x, "data.name"), ...) {
  plot.nearstat_estimate(x, main, ...)
}
