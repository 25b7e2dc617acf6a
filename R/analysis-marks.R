# nn_analysis() of a measurement.

# `measured` is from as_measured(). The verdict is mark_test()'s, and the curves add the distances.
analyse_marks <- function(measured, name, nsim, alternative, process) {
  X <- measured$pattern
  n <- length(X$x)
  null <- mark_null(measured, process)
  test <- test_marks(
    measured, name, list(k = min(4L, n - 2L)), check_likeness(alternative), nsim, null
  )
  then(test, function(test) {
    null <- mark_curve_null(measured, process, null)
    setups <- sapply(usual_mark_curves(null), set_up_curve, NULL, NULL, null, simplify = FALSE)
    nsim <- min(length(test$simulated), if (n > 10000) 199 else 999)
    then(simulate_curves(null, setups, nsim, alternative, 0.05), function(run) {
      curves <- new_envelopes(run, name)
      list(
        pattern = X, values = measured$times %||% measured$values, test = test,
        verdict = mark_verdict(test), p.value = test$p.value, curves = curves,
        scales = attr(curves, "scales")
      )
    })
  })
}

mark_verdict <- function(test) {
  found <- mark_findings(test)
  if (nzchar(found[1])) found[1] else if (nzchar(found[2])) "crowding" else "random"
}

mark_report <- function() {
  list(
    headline = mark_headline, print = print_mark_analysis,
    table = function(x) as.data.frame(x$test), draw = draw_mark_analysis
  )
}

mark_headline <- function(x) {
  test <- x$test
  found <- mark_findings(test)
  findings <- c(
    if (nzchar(found[1])) paste("neighbours are", found[1], "in", test$mark),
    if (nzchar(found[2])) {
      paste(
        if (nzchar(found[1])) "it" else test$mark, "is",
        if (found[2] == "smaller") "lower" else "higher", "where points are crowded"
      )
    }
  )
  if (length(findings) == 0) {
    findings <- if (test$alternative == "two.sided") {
      paste("no clear pattern in", test$mark)
    } else {
      paste("neighbours are not shown to be", test$alternative, "in", test$mark)
    }
  }
  scope <- shuffle_scope(test$null.model)
  paste0(paste(findings, collapse = ", and "), if (nzchar(scope)) ",", scope)
}

print_mark_analysis <- function(x) {
  test <- x$test
  cat_null(test$null.model)
  cat_wrapped(paste0(
    describe_mark_p(test), " (", format_counted(length(test$simulated), "shuffle"), "; ",
    describe_neighbours(test), ")"
  ))
  cat_mark_answers(test)
  if (!has_mark_pairs(x$curves)) {
    return(cat_section("At which distances?", "No two points are near enough for the curves."))
  }
  scales <- find_scales(x$curves)
  cat_section(
    paste("At which distances? The curves' own p", format_p(attr(x$curves, "p.value"))),
    if (nrow(scales) == 0) "They stay inside their bands." else explain_scales(x$curves, scales)
  )
}

draw_mark_analysis <- function(x, ...) {
  X <- x$pattern
  space <- space_of(X)
  views <- if (has_mark_pairs(x$curves)) envelope_views(x$curves, difference = FALSE)
  if (length(views) > 0) lay_out_panels(space$is_wide(X), count = length(views))
  space$draw_marks(X, x$values, c(own_mark_name(x$test$mark), "mark")[1], ...)
  graphics::par(mar = c(4.1, 4.1, 2.6, 1))
  for (curve in names(views)) {
    main <- paste0("Mark ", curve, ": ", views[[curve]]$finding)
    draw_envelope(views[[curve]], main, X$unit, alpha = if (curve == names(views)[1]) 0.05)
  }
}
