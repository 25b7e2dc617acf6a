# The outline of the points, for `gap`: see ?study_window, and src/core/geometry/outline.h.

# Ends the building of a pattern. In a collection, one that has no outline must not stop the rest.
finish_region <- function(X, gap, is_one_of_many = FALSE) {
  if (is.null(gap)) {
    return(if (is_one_of_many) try_region(X) else with_region(X))
  }
  check_feature(X, "outlines", "An outline by `gap`")
  gap <- read_length(gap, X, "gap")
  # One that was made from the points says nothing of where they were looked for.
  if (isTRUE(X$window$estimated)) X["window"] <- list(NULL)
  go_without <- function(error) {
    cause <- sub("\n.*", "", conditionMessage(error))
    warn(
      "outline", cause,
      if (is.null(X$window)) "The pattern has no window." else "The pattern keeps its whole window."
    )
    X$window
  }
  X["window"] <- list(if (is_one_of_many) {
    tryCatch(
      outline_window(X, gap),
      nearstat_error_too_few_points = go_without, nearstat_error_window = go_without
    )
  } else {
    outline_window(X, gap)
  })
  X$rounding <- without_edges(X$rounding)
  X
}

outline_window <- function(X, gap) {
  n <- length(X$x)
  if (n < 3) {
    abort(
      "too_few_points", "No outline can be made from {format_counted(n, 'point')}.",
      "Leave {.arg gap} out, and give the study region as {.arg window}."
    )
  }
  given <- with_tag(X$window)
  found <- call_kernel(cpp_outline, points_of(X), gap, given, limits$rings)
  if (!is.null(found[["fault"]])) abort_no_outline(found, gap, X)
  if (gap < 2.5 * found$spacing) {
    warn(
      "outline",
      "A {.arg gap} of {format_length(gap, X$unit, 3)} is under 2.5 times the points' spacing, so
       the outline can leave out ground between neighbours, and make them look too evenly spaced.",
      "Raise {.arg gap} to 4 spacings or more, and check that it is in the pattern's unit."
    )
  }
  source_crs <- given$source_crs %||% if (is_local(X$crs)) original_crs(X)
  window <- if (is.null(given)) {
    measured_window(found$rings, found$area, found$perimeter, X$crs, X$unit, source_crs)
  } else {
    new_window(cut_to_window(found$rings, given), X$crs, X$unit, source_crs, given$slack)
  }
  window[c("estimated", "gap")] <- list(TRUE, gap)
  window
}

cut_to_window <- function(rings, window) {
  both <- c(window$rings, rings)
  ends <- window_ends(window)
  rounding <- 1e-12 * rings_extent(both)
  # Clipping rounds, and would move the sides of a rectangle.
  lapply(polygon_clipper(both)$both(window$rings, rings), function(ring) {
    for (axis in 1:2) {
      for (end in ends[, axis]) ring[abs(ring[, axis] - end) < rounding, axis] <- end
    }
    drop_repeats(ring)
  })
}

abort_no_outline <- function(found, gap, X) {
  switch(found$fault,
    flat = abort(
      "window", "No outline can be made from points that are in a line, or at one place.",
      "Leave {.arg gap} out, and give the study region as {.arg window}."
    ),
    fine = if (gap < 1e-6 * max(diff(range(X$x)), diff(range(X$y)))) {
      abort(
        "window",
        "A {.arg gap} of {format_length(gap, X$unit, 3)} is under a millionth of the points'
         extent.",
        "Check that it is in the pattern's unit, and that no point is far from all the others."
      )
    } else {
      abort(
        "window",
        "A {.arg gap} of {format_length(gap, X$unit, 3)} is lost in the rounding of coordinates so
         large.",
        "Measure them from an origin near the points."
      )
    },
    dust = check_limit(
      found$count, limits$rings, "The number of the outline's parts and holes", "Raise {.arg gap}."
    )
  )
}

# For study_window().
outline_of <- function(x, crs, gap) {
  if (is_several(x) || inherits(x, c("nearstat_window", "owin", "nearstat_line"))) {
    abort(
      "argument", "{.arg gap} outlines the points of one pattern in the plane, not {describe(x)}.",
      "To outline several patterns, or to cut an outline to a window, use {.fn point_pattern}."
    )
  }
  build <- if (looks_like_path(x)) read_pattern else point_pattern
  build(x, crs = crs, duplicates = "keep", gap = gap)$window
}

is_outline <- function(window) isTRUE(window$estimated) && !is.null(window[["gap"]])

# A window that was estimated for want of one. An outline was asked for, so it is not that.
is_stand_in <- function(window) isTRUE(window$estimated) && is.null(window[["gap"]])

# A window that was cut, moved or projected from an estimate is still that kind of estimate.
made_from <- function(window, from) {
  window$estimated <- from[["estimated"]]
  window$gap <- from[["gap"]]
  window
}

outline_words <- "an outline made from the points, which hides clustering wider than"

describe_outline <- function(window) {
  paste(outline_words, format_length(window[["gap"]], window$unit, 3))
}
