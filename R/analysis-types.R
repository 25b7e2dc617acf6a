# nn_analysis() of the types of the points.

analyse_types <- function(typed, name, nsim, alternative, process) {
  if (alternative != "two.sided") {
    abort(
      "option", "The analysis of types looks for attraction and avoidance at once.",
      "Leave {.arg alternative} out, or use {.fn cuzick_edwards_test} for one type's clustering."
    )
  }
  then(test_types(typed, name, nsim, process), function(test) {
    c(typed, list(test = test, verdict = type_verdict(test), p.value = test$p.value))
  })
}

# The significant pairs of a type with itself decide, if they agree.
type_verdict <- function(test) {
  own <- own_type_scores(test)
  if (test$p.value > 0.05) {
    "random"
  } else if (length(own) > 0 && all(own > 0)) {
    "segregated"
  } else if (length(own) > 0 && all(own < 0)) {
    "intermingled"
  } else {
    "associated"
  }
}

type_report <- function() {
  headlines <- c(
    random = "no clear departure from a random mix of types",
    segregated = "segregated, with some types beside their own kind",
    intermingled = "intermingled, with some types beside other kinds",
    associated = "the types are not mixed at random"
  )
  list(
    headline = function(x) headlines[[x$verdict]], print = print_type_analysis,
    table = function(x) as.data.frame(x$test), draw = draw_type_analysis
  )
}

print_type_analysis <- function(x) {
  test <- x$test
  cat_null(test$null.model)
  cat_section(
    paste0("Types of nearest neighbours: ", type_figures(test), ", p ", format_p(test$p.value)),
    type_findings(test)
  )
  cat("\n")
  cat_pairs(test)
}

draw_type_analysis <- function(x, ...) {
  X <- x$pattern
  is_wide <- is_line(X) || is_on_globe(X) || diff(range(X$x)) > 2 * diff(range(X$y))
  if (is_wide) graphics::layout(1:2, heights = c(0.7, 1)) else graphics::layout(rbind(1:2))
  graphics::par(cex = 0.75)
  if (is_line(X)) {
    draw_typed_events(X, x$types, ...)
  } else {
    X$marks <- data.frame(type = x$types)
    plot(X, main = format_counted(length(X$x), "point"), mark = "type", ...)
  }
  # The page's title names the null model.
  x$test$null.model <- NULL
  plot(x$test, main = "Types of nearest neighbours")
}

# A row of ticks for each type.
draw_typed_events <- function(X, types, ...) {
  m <- nlevels(types)
  if (is.null(X$interval)) X[c("interval", "ends_from_data")] <- list(range(X$x), TRUE)
  labels <- short_names(levels(types))
  size <- min(1, max(0.3, 9 / m))
  room <- max(graphics::strwidth(labels, "inches", cex = size)) / line_inches()
  saved <- graphics::par(mar = replace(graphics::par("mar"), 2, room + 2))
  on.exit(graphics::par(saved))
  frame <- list(
    ylim = c(m + 0.5, 0.5), yaxt = "n", ylab = "", main = format_counted(length(X$x), "event")
  )
  open_line(X, frame, ...)
  row <- as.integer(types)
  graphics::segments(X$x, row - 0.35, y1 = row + 0.35, col = category_colours(m)[row])
  label_types(2, labels, size)
}
