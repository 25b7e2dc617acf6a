#' Clustered, regular or random? The answer in one call
#'
#' Runs the standard analysis for the kind of pattern, prints a verdict in plain words, and plots
#' one page. Start here.
#'
#' In a window it measures the mean nearest-neighbour distance, the least distance and three curves
#' on one set of simulations, and gives one p-value for them all, as [envelope_test()] does. G looks
#' at each point's nearest neighbour, L at the nearest thirty or so that the null model would give
#' it, and F at the empty space. None is corrected for the edge, which the simulations share. The
#' least distance between two points finds a hard core, however small. It counts only if it is
#' large, and so has no part with `alternative = "clustered"`.
#'
#' The verdict follows the mean distance if that is clear, then the curve that is furthest outside
#' its band, and then the least distance. The text names every run outside a band, in either
#' direction, but a stray one does not reach the headline. A run "to at least" some distance was
#' followed no further.
#'
#' On a line it combines the mean distance with the search for a cluster of any length,
#' [scan_clusters()]. [chain_test()] is reported beside them. When many events are tied, as
#' counts are, their distances mean nothing, and the verdict is the scan's alone. It then tells a
#' stretch that stands out from counts that only vary a lot.
#'
#' By default the points are compared with points scattered evenly. If they could not have been, as
#' when cases follow the population, say so with `process`: see [null_models].
#'
#' @inheritParams nn_dist
#' @inheritParams clark_evans_test
#' @param nsim A whole number of simulations: by default 1,999, or 9,999 on a line or for a shuffle;
#'   and 999 for shifts, or above 10,000 points.
#' @param type A string: the mark that holds each point's type. The question is then whether the
#'   types are mixed at random, as in [type_test()], and the verdict is `"segregated"`,
#'   `"intermingled"`, `"associated"` (in some other way) or `"random"`. To ask instead whether they
#'   attract or avoid each other, give `process = shift_process()`: the verdict is then
#'   `"intermingled"` for attraction, `"segregated"` for avoidance, and `"associated"` for both.
#' @param mark A string: the mark that holds a measurement of each point. The questions are then
#'   those of [mark_test()]. The verdict is `"alike"` or `"unlike"` if neighbours are; otherwise
#'   `"crowding"` if the values follow how crowded a point is; and otherwise `"random"`. The curves
#'   of [envelope_test()] say at which distances. They have a p-value of their own, from at most 999
#'   shuffles, or 199 above 10,000 points. `alternative` may be `"alike"` or `"unlike"`.
#' @param by To make a pattern of each image, plot or district: names of columns, sf polygons, or
#'   the side of a grid's squares. The result then has a row for each: see [nearstat_results].
#' @param ... Options of [point_pattern()] or [line_pattern()], by name.
#' @return A list of class `nearstat_analysis`, with the `pattern`, the `p.value`, and the `verdict`
#'   at the 5% level: `"clustered"`, `"regular"`, or `"random"` if neither is shown. `test` is the
#'   test of the mean distance by itself.
#'
#'   In a window, `curves` holds the envelopes, `scales` has a row for each run outside them, as in
#'   [envelope_test()], and `envelope` is the test of G by itself. `least` has the least distance:
#'   `observed`, `expected`, `simulated`, its own `p.value`, and whether it `is_large` enough to
#'   count in the verdict. On a line there are `clusters` and `chains`, and `scan_alone` says
#'   whether ties left the mean distance out of the verdict.
#'
#'   With `type` or `mark`, `test` is that of [type_test()] or [mark_test()], and `types` or
#'   `values` has what each point carries.
#'
#'   `as.data.frame()` gives a row for `test`, and one for `envelope` or `chains`. Each has its own
#'   `p.value`, and that of the verdict as `p.verdict`.
#' @inherit clark_evans references
#' @examples
#' set.seed(1)
#' analysis <- nn_analysis(redwood_seedlings)
#' analysis
#' plot(analysis)
#' @export
nn_analysis <- function(X, nsim = NULL, window = NULL, interval = NULL,
                        alternative = c("two.sided", "clustered", "regular"), process = NULL,
                        type = NULL, by = NULL, ..., mark = NULL) {
  name <- data_name(substitute(X))
  alternative <- check_side(alternative, mark)
  check_type_or_mark(!is.null(type), mark)
  options <- list(...)
  if ((!missing(X) && !is.null(by)) || (is_several(X) && !all(vapply(options, is.null, NA)))) {
    X <- cut_for_analysis(X, by, window, interval, type, mark, ...)
    window <- interval <- options <- NULL
  }
  run_test(plan_analysis, environment(), name = name)
}

# `options` are for the pattern's constructor.
plan_analysis <- function(X, name, nsim, window, interval, alternative, process, type, mark,
                          options) {
  read <- function(intake, ...) call_on(X, intake, c(list(...), options))
  analysis <- if (!is.null(type)) {
    analyse_types(read(as_typed, type, window, interval), name, nsim, alternative, process)
  } else if (!is.null(mark)) {
    analyse_marks(read(as_measured, mark, window, interval), name, nsim, alternative, process)
  } else {
    X <- read_for_model(read(as_pattern, window, interval, need_region = FALSE), process)
    space_of(X)$analyse(X, name, nsim, alternative, process)
  }
  then(analysis, structure, class = "nearstat_analysis")
}

# How each kind of analysis is shown: functions of it that give its `headline`, `print` its
# findings, make its `table`, and `draw` its panels.
analysis_report <- function(analysis) {
  switch(class(analysis$test)[1],
    nearstat_type_test = type_report(),
    nearstat_mark_test = mark_report(),
    space_of(analysis$pattern)$report(analysis)
  )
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
  check_showable(x)
  cat_wrapped(analysis_title(x, counted = TRUE))
  analysis_report(x)$print(x)
  invisible(x)
}

no_finding <- function(test) {
  if (test$alternative != "two.sided") {
    return(paste("not shown to be", test$alternative))
  }
  is_even <- test$null.model$than == "random"
  paste("no clear departure from", if (is_even) "randomness" else "the null model")
}

cat_section <- function(heading, ...) {
  cat("\n")
  cat_wrapped(heading)
  cat_wrapped(c(...), indent = 2, exdent = 2)
}

cat_mean_distance <- function(test) {
  measured <- function(value) format_length(value, test$unit, 3)
  cat_section(
    paste0(
      test_title(test), ": R = ", format_number(test$statistic, 3), ", p ", format_p(test$p.value)
    ),
    paste0(
      "Neighbours are ", measured(test$observed), " apart on average, against ",
      measured(test$expected), " expected. ", verdict(test)
    )
  )
}

#' @export
as.data.frame.nearstat_analysis <- function(x, ...) {
  check_showable(x)
  # Release 0.1.0 had no joint p-value.
  cbind(analysis_report(x)$table(x), p.verdict = x$p.value %||% NA_real_)
}

#' @export
plot.nearstat_analysis <- function(x, main = NULL, ...) {
  check_showable(x, drawn = TRUE)
  local_panels(mfrow = c(1, 1), mar = c(4.1, 4.3, 4, 1), oma = c(0, 0, 3.4, 0))
  analysis_report(x)$draw(x, ...)
  page_title(
    main %||% analysis_title(x), if (!is.null(x$p.value)) null_caption(x$p.value, x$test$null.model)
  )
  invisible(x)
}

# One large panel, above or beside `count` small ones.
lay_out_panels <- function(is_wide, height = 1.1, count = 2) {
  small <- 1 + seq_len(count)
  if (is_wide) {
    graphics::layout(rbind(1, small), heights = c(height, 1))
  } else {
    graphics::layout(cbind(1, small), widths = c(1.1, 1))
  }
  graphics::par(cex = 0.75)
}
