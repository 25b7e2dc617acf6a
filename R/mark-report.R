# A test of marks in words, and as a plot.

mark_shuffles <- function(test) list(test[["simulated"]], test[["simulated.crowding"]])

# What each question found, in a few words; "" where it found nothing at the `level`.
mark_findings <- function(test, level = 0.05) {
  questions <- test$questions
  # With a few extreme values, nearly all the shuffles can lie on one side of their mean.
  middle <- vapply(mark_shuffles(test), function(values) stats::median(values %||% NA_real_), 0)
  is_high <- questions$observed > middle
  if (test$alternative != "two.sided") is_high[1] <- test$alternative == "alike"
  found <- ifelse(is_high, c("alike", "smaller"), c("unlike", "larger"))
  replace(found, !(questions$p.adjusted <= level) %in% TRUE, "")
}

# A sentence for each question.
mark_answers <- function(test) {
  questions <- test$questions
  found <- mark_findings(test, 0.1)
  if (test$alternative != "two.sided") found[1] <- test$alternative
  scope <- shuffle_scope(test$null.model)
  likeness <- switch(found[1], alike = "more", unlike = "less", "more or less")
  size <- switch(found[2], smaller = "lower", larger = "higher", "lower or higher")
  claims <- c(
    paste0(
      "neighbours are ", likeness, " alike in ", test$mark, " than shuffled values would be", scope
    ),
    paste0(test$mark, " is ", size, " where the points are crowded", if (nzchar(scope)) ",", scope)
  )
  answer <- function(i) {
    p <- questions$p.adjusted[i]
    paste0(
      "There is ", evidence(p), " evidence that ", claims[i], " (",
      significance(p, length(test$simulated), 1 + (test$alternative == "two.sided")), ")."
    )
  }
  c(answer(1), if (is.na(test$crowding)) {
    paste0(
      "Every point has the same ",
      if (is.null(test$radius)) "distance to the last of its" else "number of",
      " neighbours, so there is nothing to compare."
    )
  } else if (is.na(questions$p.adjusted[2])) {
    "A one-sided test does not ask this."
  } else {
    answer(2)
  })
}

cat_mark_answers <- function(test) {
  questions <- test$questions
  # Among many points a small figure can be a clear departure.
  digits <- ifelse((questions$sd > 1e-9) %in% TRUE, pmax(3, -floor(log10(questions$sd / 5))), 3)
  fixed <- function(values) sprintf("%.*f", digits, round(values, digits) + 0)
  figures <- paste0(
    c("Are neighbours alike? Moran's I = ", "Are crowded points smaller? Crowding = "),
    fixed(questions$observed), ", against ", fixed(questions$expected), " expected"
  )
  if (is.na(test$crowding)) figures[2] <- "Are crowded points smaller?"
  p <- questions$p.adjusted
  figures[!is.na(p)] <- paste0(figures[!is.na(p)], "; p ", vapply(p[!is.na(p)], format_p, ""))
  answers <- mark_answers(test)
  caveat <- if (test$null.model$kind == "shuffle") {
    "A trend, or patches that differ, look the same: to allow for them, give
     `process = local_process()`, with tiles or with the compartments as `within`."
  } else {
    tile_caveat(test$null.model)
  }
  found <- mark_findings(test)
  cat_section(figures[1], answers[1], if (found[1] == "alike") caveat)
  cat_section(figures[2], answers[2], if (found[1] == "alike" && nzchar(found[2])) {
    "Since neighbours are alike, a patch of values may lie in a crowded part by chance, which this
     p-value does not allow for."
  })
}

describe_mark_p <- function(test) {
  asks_both <- !anyNA(test$questions$p.adjusted)
  paste0("p-value ", format_p(test$p.value), if (asks_both) ", for both questions together")
}

#' @export
print.nearstat_mark_test <- function(x, ...) {
  check_showable(x)
  details <- c(format_counted(x$n, "point"), own_mark_name(x$mark))
  cat_heading(x$method, x$data.name, paste(details, collapse = "; "))
  cat_null(x$null.model)
  cat_wrapped(describe_mark_p(x))
  cat_mark_answers(x)
  cat("\n")
  invisible(x)
}

# For each question that has an answer: its `main` and `xlab`, the `shape` of its shuffles, and the
# `observed` value.
mark_panels <- function(test) {
  found <- mark_findings(check_showable(test, drawn = TRUE))
  titles <- ifelse(
    nzchar(found), paste(c("Neighbours are", "Crowded points are"), found),
    c("Neighbours: no clear departure", "Crowding: no clear departure")
  )
  simulated <- mark_shuffles(test)
  lapply(which(!is.na(test$questions$p.adjusted)), function(i) {
    list(
      main = titles[i], xlab = c("Moran's I", "rank correlation with the room around a point")[i],
      shape = histogram_outline(simulated[[i]]), observed = test$questions$observed[i]
    )
  })
}

mark_test_title <- function(test) toString(c(test$data.name, own_mark_name(test$mark)))

#' @export
plot.nearstat_mark_test <- function(x, main = NULL, ...) {
  panels <- mark_panels(x)
  local_panels(
    mfrow = c(1, length(panels)), mar = c(4.1, 1, 2.5, 1), oma = c(0, 0, 3.2, 0), cex = 0.85
  )
  for (panel in panels) {
    labels <- panel[c("main", "xlab")]
    labels$cex.main <- fit_cex(panel$main, graphics::par("cex.main"), font = 2)
    labels$cex.lab <- fit_cex(panel$xlab, graphics::par("cex.lab"))
    draw_null(panel$shape, panel$observed, labels, ...)
    top_key(c("shuffled", "observed"), col = c(ink$null, ink$observed), lwd = c(8, 2.5))
  }
  page_title(main %||% mark_test_title(x), null_caption(x$p.value, x$null.model))
  invisible(x)
}

# nolint start: object_name_linter. The generic's name is not ours.

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_mark_test <- function(object, ...) {
  panels <- mark_panels(object)
  labels <- vapply(panels, function(panel) paste0(panel$main, "\n(", panel$xlab, ")"), "")
  gather <- function(part) {
    tables <- Map(function(panel, label) data.frame(part(panel), label), panels, labels)
    table <- do.call(rbind, tables)
    replace(table, "label", list(factor(table$label, labels)))
  }
  ggplot2::ggplot() +
    ggplot2::geom_polygon(
      map_columns(x = "x", y = "y"), gather(function(panel) panel$shape),
      fill = ink$null, colour = ink$line
    ) +
    ggplot2::geom_vline(
      map_columns(xintercept = "observed"), gather(function(panel) panel["observed"]),
      colour = ink$observed
    ) +
    ggplot2::facet_wrap("label", scales = "free") +
    ggplot2::scale_y_continuous(NULL, breaks = NULL) +
    ggplot2::labs(
      x = "shuffled (grey) and observed (line)", title = mark_test_title(object),
      subtitle = null_caption(object$p.value, object$null.model)
    )
}

# nolint end
