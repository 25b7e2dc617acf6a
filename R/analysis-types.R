# nn_analysis() of the types of the points.

analyse_types <- function(typed, name, nsim, alternative, process) {
  if (alternative != "two.sided") {
    abort(
      "option", "The analysis of types looks for too many and too few neighbours at once.",
      "Leave {.arg alternative} out, or use {.fn cuzick_edwards_test} for one type's clustering."
    )
  }
  types <- typed$types
  plan <- ignoring("labels", plan_type_test(typed$pattern, name, types, nsim, process))
  then(plan, function(test) {
    c(typed, list(test = test, verdict = type_verdict(test), p.value = test$p.value))
  })
}

# Segregated if every significant same-type count is too high, and intermingled if too low. Shifts
# test only the counts between types, which go the other way.
type_verdict <- function(test) {
  pairs <- significant_pairs(test)
  own <- if (is_shift(test$null.model)) -pairs$z else pairs$z[pairs$from == pairs$to]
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
  list(
    headline = type_headline, print = print_type_analysis,
    table = function(x) as.data.frame(x$test), draw = draw_type_analysis
  )
}

type_headline <- function(x) {
  model <- x$test$null.model
  if (is_shift(model)) {
    return(shift_headline(x$test))
  }
  paste0(switch(x$verdict,
    random = "no clear departure from a random mix of types",
    segregated = "segregated, with more like neighbours than shuffled labels",
    intermingled = "intermingled, with fewer like neighbours than shuffled labels",
    associated = "the types are not mixed at random"
  ), shuffle_scope(model))
}

# Only the strongest pair is named, since the others may follow from it.
shift_headline <- function(test) {
  pairs <- significant_pairs(test)
  if (nrow(pairs) == 0) {
    return("no clear attraction or avoidance between the types")
  }
  first <- c(pairs$from[1], pairs$to[1])
  paste0(
    pair_words(test$null.model)[1 + (pairs$z[1] < 0)], " between ", first[1], " and ", first[2],
    if (!all(c(pairs$from, pairs$to) %in% first)) ", among other findings"
  )
}

print_type_analysis <- function(x) {
  test <- x$test
  cat_null(test$null.model)
  cat_section(
    paste0("Types of nearest neighbours: ", type_figures(test), ", p ", format_p(test$p.value)),
    verdict(test)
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
