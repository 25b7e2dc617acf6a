# nn_analysis() of the types of the points.

analyse_types <- function(typed, name, nsim, alternative, process) {
  if (alternative != "two.sided") {
    abort(
      "option", "The analysis of types looks for attraction and avoidance at once.",
      "Leave {.arg alternative} out, or use {.fn cuzick_edwards_test} for one type's clustering."
    )
  }
  types <- typed$types
  plan <- ignoring("labels", plan_type_test(typed$pattern, name, types, nsim, process))
  then(plan, function(test) {
    c(typed, list(test = test, verdict = type_verdict(test), p.value = test$p.value))
  })
}

# Segregated if every significant same-type count is too high, and intermingled if too low.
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
  space <- space_of(X)
  if (space$is_wide(X)) graphics::layout(1:2, heights = c(0.7, 1)) else graphics::layout(rbind(1:2))
  graphics::par(cex = 0.75)
  space$draw_types(X, x$types, ...)
  # The page's title names the null model.
  x$test$null.model <- NULL
  plot(x$test, main = "Types of nearest neighbours")
}
