#' @export
print.nearstat_compare_groups <- function(x, ...) {
  check_showable(x)
  units <- comparison_units(x)
  counts <- table(units$group)
  sizes <- c(format_counted(sum(units$patterns), "pattern"), format_counted(x$n, "point"))
  cat_heading(x$method, x$data.name, toString(sizes))
  cat_wrapped(exdent = 2, c(
    paste0("groups: ", if (x$paired) {
      paste0(toString(names(counts)), ", each in the same ", format_counted(counts[[1]], "subject"))
    } else {
      noun <- if (x$independent) "patterns" else "subjects"
      toString(sprintf("%s (%d %s)", names(counts), counts, noun))
    }),
    paste("p-value", format_p(x$p.value))
  ))
  cat("\n")
  cat_wrapped(verdict(x))
  cat_wrapped(comparison_findings(x), indent = 2, exdent = 4)
  if (x$independent) cat_wrapped("No subject was named, so each pattern counts as independent.")
  cat("\n")
  invisible(x)
}

comparison_units <- function(x) utils::head(x$subjects, nrow(x$subjects) / nrow(x$places))

# A sentence for each stretch of r, or pair of types, in which two groups differ.
comparison_findings <- function(x, most = 6) {
  effects <- x$effects
  found <- which(effects$p.adjusted <= 0.05 & x$p.value <= 0.05)
  if (length(found) == 0) {
    best <- which.min(effects$p.value)
    return(if (length(best) > 0) {
      paste0(
        if (x$p.value <= 0.05) "No two groups differ clearly by themselves. ",
        if (nrow(effects) > 1) "Nearest to a difference: ", describe_effect(x, best, FALSE)
      )
    })
  }
  column <- (found - 1) %% nrow(x$places)
  goes_on <- diff(found) == 1 & diff(column) == 1 & diff(sign(effects$difference[found])) == 0
  runs <- split(found, cumsum(c(TRUE, !goes_on | is.null(effects[["r"]]))))
  runs <- runs[order(vapply(runs, function(rows) min(effects$p.value[rows]), 0))]
  c(
    vapply(utils::head(runs, most), describe_effect, "", x = x),
    if (length(runs) > most) paste0("$effects has ", length(runs) - most, " more.")
  )
}

describe_effect <- function(x, rows, is_clear = TRUE) {
  kind <- group_summaries[[x$summary]]
  effect <- x$effects[rows[which.min(x$effects$p.value[rows])], ]
  distance <- function(r) {
    if (x$summary == "G") paste(format_number(r, 3), "spacings") else format_length(r, x$unit, 3)
  }
  meaning <- if (is_clear) kind[[if (effect$difference > 0) "higher" else "lower"]]
  figures <- unlist(effect[c("difference", "lower", "upper")])
  if (x$summary == "types") {
    figures <- format_number(exp(figures), 3)
    size <- paste0(
      "the ratio from ", effect$from, " to ", effect$to, " is ", figures[1], " times as high"
    )
  } else {
    figures <- format_length(figures, x$unit, 3)
    at <- if (!is.null(effect[["r"]])) paste(" at r =", distance(effect$r))
    size <- paste0(kind$label, " differs by ", figures[1], at)
  }
  if (length(rows) > 1) {
    ends <- distance(range(x$effects$r[rows]))
    at_least <- max(x$effects$r[rows]) == max(x$places$r)
    meaning <- paste(meaning, "from r =", ends[1], if (at_least) "to at least" else "to", ends[2])
  }
  paste0(
    effect$group, " against ", effect$reference, ": ", if (is_clear) paste0(meaning, "; "), size,
    " (95% interval ", figures[2], " to ", figures[3], ")."
  )
}

#' @export
plot.nearstat_compare_groups <- function(x, main = test_title(x), ...) {
  check_showable(x, drawn = TRUE)
  units <- comparison_units(x)
  values <- matrix(x$subjects$value, nrow(units))
  means <- rowsum(values, units$group, na.rm = TRUE) / rowsum(1 - is.na(values), units$group)
  colours <- rep_len(category_colours(min(30, nrow(means))), nrow(means))
  view <- list(
    values = values, means = means, units = units, colours = colours,
    faint = grDevices::adjustcolor(colours, 0.45)[units$group],
    differs = x$places$p.adjusted <= 0.05 & !is.na(x$places$p.adjusted)
  )
  draw <- switch(x$summary, R = draw_group_dots, types = draw_group_pairs, draw_group_curves)
  draw(x, view, main, ...)
  subtitle(paste0(
    "p ", format_p(x$p.value), "; each ", if (x$independent) "pattern" else "subject",
    ", and the groups' means"
  ))
  invisible(x)
}

draw_group_curves <- function(x, view, main, ...) {
  r <- x$places$r
  is_l <- x$summary == "L"
  # One pattern of very few points must not flatten the rest.
  ylim <- range(view$means, stats::quantile(view$values, c(0.01, 0.99), na.rm = TRUE), na.rm = TRUE)
  open_plot(
    list(
      xlim = range(r), ylim = ylim, main = main, keyed = TRUE, las = 0,
      xlab = if (is_l) axis_label("distance r", x$unit) else "distance r (mean spacings)",
      ylab = axis_label(group_summaries[[x$summary]]$label, x$unit)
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

# Offsets that keep a group's subjects apart, without touching the random seed.
dodge <- function(units) quasi_random(as.integer(units$subject)) - 0.5

draw_group_dots <- function(x, view, main, ...) {
  at <- seq_along(view$colours)
  open_plot(
    list(
      xlim = range(at) + c(-0.5, 0.5), ylim = range(view$values, 1, na.rm = TRUE), main = main,
      xlab = "", ylab = "R", xaxt = "n"
    ),
    ...
  )
  graphics::axis(1, at, short_names(rownames(view$means)))
  graphics::abline(h = 1, lty = 2)
  place <- as.integer(view$units$group) + 0.3 * dodge(view$units)
  if (x$paired) {
    by_subject <- function(values) matrix(values, length(at))
    graphics::matlines(by_subject(place), by_subject(view$values), lty = 1, col = ink$null)
  }
  graphics::points(place, view$values, pch = 16, col = view$faint)
  graphics::segments(at - 0.25, view$means, at + 0.25, col = view$colours, lwd = 3.5)
}

# A row for each pair of types, or for those that differ most.
draw_group_pairs <- function(x, view, main, ..., most = 16) {
  shown <- sort(utils::head(order(x$places$p.adjusted), most))
  labels <- paste(short_names(x$places$from), "to", short_names(x$places$to))
  labels <- paste0(labels, ifelse(view$differs, " *", ""))[shown]
  room <- max(graphics::strwidth(labels, "inches", cex = 0.85)) / line_inches()
  room <- min(room, 0.45 * graphics::par("fin")[1] / line_inches())
  saved <- graphics::par(mar = replace(graphics::par("mar"), 2, room + 1.5))
  on.exit(graphics::par(saved))
  values <- view$values[, shown, drop = FALSE]
  open_plot(
    list(
      xlim = range(values, 0, na.rm = TRUE), ylim = c(0.5, length(shown) + 0.5), main = main,
      keyed = TRUE, xlab = "log of observed over expected neighbours (* significant)", ylab = "",
      yaxt = "n"
    ),
    ...
  )
  rows <- rev(seq_along(shown))
  label_types(2, rev(labels), 0.85)
  graphics::abline(h = rows[-1] + 0.5, col = ink$null)
  graphics::segments(0, 0, 0, length(shown) + 0.5, lty = 2)
  lane <- 0.8 / length(view$colours)
  offsets <- 0.4 - lane * (seq_along(view$colours) - 0.5)
  heights <- outer(offsets[view$units$group] + 0.4 * lane * dodge(view$units), rows, `+`)
  graphics::points(values, heights, pch = 16, cex = 0.7, col = view$faint)
  middles <- outer(offsets, rows, `+`)
  graphics::segments(
    view$means[, shown], middles - lane / 2, y1 = middles + lane / 2, col = view$colours, lwd = 3.5
  )
  top_key(short_names(rownames(view$means)), col = view$colours, lwd = 3.5)
}
