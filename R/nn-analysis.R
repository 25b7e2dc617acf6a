#' Clustered, regular or random? The answer in one call
#'
#' Runs the standard analysis for the kind of pattern, prints a verdict in plain words, and plots
#' one page. Start here.
#'
#' In the plane it runs [clark_evans_test()] and [g_envelope()]. On a line it runs
#' [line_nn_test()] and [chain_test()]. The first test is two-sided, and decides the verdict, at
#' the 5% level; the second is reported beside it, and can reveal what a mean distance hides.
#'
#' @inheritParams nn_dist
#' @inheritParams clark_evans_test
#' @param nsim A whole number of simulations for both tests. By default each uses its own.
#' @return A list of class `nearstat_analysis`, with the `pattern`, the first `test`, then
#'   `envelope` (in the plane) or `chains` (on a line), and the `verdict`: `"clustered"`,
#'   `"regular"`, or `"random"` if neither is shown. `as.data.frame()` gives a row for each test.
#' @inherit clark_evans references
#' @examples
#' set.seed(1)
#' analysis <- nn_analysis(redwood_seedlings)
#' analysis
#' plot(analysis)
#' @export
nn_analysis <- function(X, nsim = NULL, window = NULL, interval = NULL,
                        alternative = c("two.sided", "clustered", "regular"), process = NULL) {
  name <- data_name(substitute(X))
  alternative <- check_alternative(alternative)
  X <- as_pattern(X, window, interval)
  analyse <- if (is_line(X)) analyse_line else analyse_plane
  structure(analyse(X, name, nsim, alternative, process), class = "nearstat_analysis")
}

# How each kind of analysis is shown: functions of it that give its `headline`, `print` its
# findings, make its `table`, and `draw` its panels.
analysis_report <- function(analysis) {
  if (is_line(analysis$pattern)) line_report() else plane_report()
}

analysis_title <- function(analysis, counted = FALSE) {
  paste0(
    analysis$test$data.name,
    if (counted) paste0(" (", format_counted(length(analysis$pattern$x), "point"), ")"),
    ": ", analysis_report(analysis)$headline(analysis)
  )
}

#' @export
print.nearstat_analysis <- function(x, ...) {
  cat_wrapped(analysis_title(x, counted = TRUE))
  analysis_report(x)$print(x)
  invisible(x)
}

cat_section <- function(heading, ...) {
  cat("\n", heading, "\n", sep = "")
  cat_wrapped(c(...), indent = 2, exdent = 2)
}

cat_mean_distance <- function(test) {
  measured <- function(value) format_with_unit(format_number(value, 3), test$unit)
  cat_section(
    paste0(
      test_title(test), ": R = ", format_number(test$statistic, 3), ", p ", format_p(test$p.value)
    ),
    paste0(
      "Neighbours are ", measured(test$observed), " apart on average, against ",
      measured(test$expected), " for random points. ", verdict(test)
    )
  )
}

#' @export
as.data.frame.nearstat_analysis <- function(x, ...) analysis_report(x)$table(x)

#' @export
plot.nearstat_analysis <- function(x, main = NULL, ...) {
  local_panels(mfrow = c(1, 1), mar = c(4.1, 4.3, 4, 1), oma = c(0, 0, 2.2, 0))
  analysis_report(x)$draw(x, ...)
  main <- main %||% analysis_title(x)
  fit <- min(1.15, 0.7 * graphics::par("din")[1] / graphics::strwidth(main, "inches", font = 2))
  graphics::mtext(main, outer = TRUE, line = 0.6, font = 2, cex = fit)
  invisible(x)
}

# One large panel, above or beside two small ones.
lay_out_panels <- function(is_wide, height = 1.1) {
  if (is_wide) {
    graphics::layout(rbind(c(1, 1), 2:3), heights = c(height, 1))
  } else {
    graphics::layout(cbind(c(1, 1), 2:3), widths = c(1.1, 1))
  }
  graphics::par(cex = 0.75)
}

first_test_verdict <- function(test) if (test$p.value <= 0.05) test$direction else "random"

two_test_headline <- function(analysis, second_p) {
  if (analysis$verdict != "random") {
    analysis$verdict
  } else if (second_p <= 0.05) {
    "neither clustered nor regular overall, but the second test is significant"
  } else {
    "no clear departure from randomness"
  }
}
