#' Distances to the nearest neighbours
#'
#' Nearest-neighbour distances and indices, for patterns in any space. Use these to
#' describe spacing or to build an analysis of your own. The search is exact, and takes
#' \eqn{O(n \log n)} time whatever the shape of the pattern. Results are in the order of the input.
#'
#' # Edge corrections
#'
#' A point's true neighbour may lie outside the region. With \eqn{d} the observed distance and
#' \eqn{b} the distance to the boundary, the corrected distance is:
#'
#' | `correction` | distance | where |
#' |---|---|---|
#' | `"none"` | \eqn{d} | anywhere |
#' | `"boundary"` | \eqn{\min(d, b)} | not on the globe |
#' | `"mirror"` | \eqn{\min(d, 2b)} | not on the globe |
#' | `"torus"` | measured with opposite sides joined | in a rectangle |
#' | `"circle"` | measured with the two ends joined | on a line |
#' | `"expected"` | for the outer events, at most \eqn{L / (2n + 2)} | on a line, `k = 1` |
#' | `"random"` | for the outer events, at most \eqn{b + u} | on a line, `k = 1` |
#'
#' Here \eqn{L} is the interval's length, and \eqn{u} the least of \eqn{n} fresh uniform numbers
#' on \eqn{[0, L]} (Weingart and Selvin, 1995). On a line, `"boundary"` is due to Young (1982), and
#' `"circle"` to Selkirk and Neave (1984). A circular pattern has no ends, and always uses
#' `"circle"`.
#'
#' # Units
#'
#' Distances are in the unit of the coordinates: metres for longitude and latitude, days for
#' `Date`s, and seconds for date-times. A date stands at noon of its day.
#'
#' # Rows
#'
#' An index counts what you passed: the rows of a table or the elements of a vector, those without
#' coordinates included, or the points of a pattern. Each point of an sf multipoint counts as a row.
#'
#' With `missing = "keep"` the result lines up with the table, so that
#' `d$nn <- nn_dist(d, missing = "keep")` works. That holds too for a pattern made from the table:
#' a row that [point_pattern()] dropped, as missing, duplicated or outside the window, gives `NA`,
#' and indices count the table's rows.
#'
#' # Types
#'
#' With `from` there is a result only for the points of those types, and with `to` only points of
#' those types are neighbours. A point is never its own neighbour, so the two may overlap. Indices
#' still count all the points. A result is `NA` if the point has fewer than `k` possible neighbours,
#' and with `missing = "keep"` if it is not of a `from` type.
#'
#' @param X A pattern, or anything that [point_pattern()] or [line_pattern()] takes. A plain
#'   vector is a pattern on a line.
#' @param Y The pattern in which to look for neighbours, of the same kind as `X`.
#' @param k Whole numbers: which neighbours. 1 is the nearest.
#' @param correction A string: the edge correction.
#' @param window The study region, for points off a line: see [study_window()].
#' @param interval The two ends, for events on a line: see [line_pattern()].
#' @param nrep A whole number: how many draws the `"random"` correction averages.
#' @param missing A string: what to do with rows that have no coordinates. `"drop"` leaves them out
#'   of the result, with a warning, and `"keep"` gives `NA` for them.
#' @param type A string: the mark, or column, that holds the types. It may be left out if only one
#'   is categorical. Or a vector with the type of each point. See [type_test()].
#' @param from,to The types to measure from and to: one or several of each. By default every point.
#' @return `nn_dist()` gives distances and `nn_which()` indices: a vector, or for several `k` a
#'   matrix with a column for each. A tie goes to the lowest index.
#'
#'   `nn_cross()` gives a data frame with a row for each point of `X`: `dist` to its neighbour in
#'   `Y`, and `which` point that is. For several `k` the columns are `dist.1`, `which.1` and so on.
#'
#'   `boundary_dist()` gives a vector; it is infinite on a closed loop.
#' @inherit line_nn_test references
#' @examples
#' mean(nn_dist(bodmin_tors))
#' head(nn_dist(bodmin_tors, k = 1:3))
#' head(nn_which(bodmin_tors))
#' sum(boundary_dist(bodmin_tors) < nn_dist(bodmin_tors))
#' nn_cross(cbind(0, 0), bodmin_tors)
#'
#' nn_dist(c(9, 1, 4), correction = "boundary", interval = c(0, 10))
#'
#' nests <- data.frame(x = c(NA, 0, 10, 11), y = c(NA, 0, 0, 0))
#' nests$neighbour <- nn_which(nests, missing = "keep")
#' nests
#'
#' cells <- data.frame(x = c(0, 1, 3, 7), y = 0, kind = c("tumour", "T cell", "tumour", "B cell"))
#' nn_dist(cells, from = c("T cell", "B cell"), to = "tumour")
#' @export
nn_dist <- function(X, k = 1, correction = "none", window = NULL, interval = NULL, nrep = 1,
                    missing = c("drop", "keep"), type = NULL, from = NULL, to = NULL) {
  missing <- check_missing(missing)
  if (is_several(X)) return(points_each(nn_dist, as.list(environment())))
  correction <- check_option(correction, unique(unlist(lapply(spaces, `[[`, "corrections"))))
  nrep <- check_count(nrep, max = 1e6)
  is_new <- !missing(X) && !inherits(X, "nearstat_pattern")
  X <- with_types(type, is_used = !is.null(type %||% from %||% to), allowing_missing(
    missing, as_pattern(X, window, interval, correction != "none", seek_duplicates = FALSE)
  ))
  check_correction_offered(correction, X)
  k <- check_orders(k, check_enough_points(X) - 1, length(X$x))
  chosen <- select_types(X, type, from, to)
  distances <- space_of(X)$distances(X, k, correction, chosen, nrep)
  # If every nearest-neighbour distance is positive, there is no need to search for duplicates.
  shows_none <- is.null(chosen) && min(k) == 1 && cpp_extremes(distances)[1] > 0
  if (is_new && !shows_none) space_of(X)$check_duplicates(X)
  for_each_row(by_order(distances, k, "dist"), source_points(X, chosen), missing)
}

#' @rdname nn_dist
#' @export
nn_which <- function(X, k = 1, window = NULL, interval = NULL, missing = c("drop", "keep"),
                     type = NULL, from = NULL, to = NULL) {
  missing <- check_missing(missing)
  if (is_several(X)) return(points_each(nn_which, as.list(environment()), is_index = TRUE))
  points <- with_types(type, is_used = !is.null(type %||% from %||% to), allowing_missing(
    missing, as_pattern(X, window, interval, need_region = FALSE)
  ))
  k <- check_orders(k, check_enough_points(points) - 1, length(points$x))
  chosen <- select_types(points, type, from, to)
  found <- if (is.null(chosen)) {
    call_kernel(cpp_nearest, points_of(points), k, numeric(), "which")
  } else {
    typed_neighbours(points, chosen, k, numeric(), "which")
  }
  found <- by_order(index_given(found, points, X, missing), k, "which")
  for_each_row(found, source_points(points, chosen), missing)
}

#' @rdname nn_dist
#' @export
nn_cross <- function(X, Y, k = 1, window = NULL, interval = NULL, missing = c("drop", "keep")) {
  missing <- check_missing(missing)
  # Only distances to Y are measured, so it is no matter if the points of X coincide or gather.
  from <- ignoring("apart", allowing_missing(
    missing, as_pattern(X, window, interval, need_region = FALSE, seek_duplicates = FALSE)
  ))
  to <- allowing_missing(missing, as_pattern_beside(Y, from))
  k <- check_orders(k, check_enough_points(to, 1, "Y"), length(from$x))
  found <- call_kernel(cpp_nn_cross, points_of(from), points_of(to), k, numeric())
  found$which <- index_given(found$which, to, Y, missing)
  if (length(k) > 1) {
    found <- list(by_order(found$dist, k, "dist"), by_order(found$which, k, "which"))
  }
  for_each_row(as.data.frame(found), from, missing)
}

#' @rdname nn_dist
#' @export
boundary_dist <- function(X, window = NULL, interval = NULL, missing = c("drop", "keep")) {
  missing <- check_missing(missing)
  if (is_several(X)) return(points_each(boundary_dist, as.list(environment())))
  X <- allowing_missing(missing, as_pattern(X, window, interval))
  check_feature(X, "boundary", "The distance to the boundary")
  for_each_row(call_kernel(cpp_boundary_dist, sample_of(with_region(X))), X, missing)
}

window_corrections <- c("none", "boundary", "mirror", "torus")

# `chosen` is from select_types().
point_distances <- function(X, k = 1L, correction = "none", chosen = NULL) {
  torus <- if (correction == "torus") window_torus(X) else numeric()
  distances <- if (is.null(chosen)) {
    call_kernel(cpp_nearest, points_of(X), k, torus, "dist")
  } else {
    typed_neighbours(X, chosen, k, torus, "dist")
  }
  switch(correction,
    boundary = pmin(distances, boundary_dist(source_points(X, chosen))),
    mirror = pmin(distances, 2 * boundary_dist(source_points(X, chosen))),
    distances
  )
}

window_torus <- function(X) {
  if (X$window$type != "rectangle") {
    abort(
      "option", "The {.val torus} correction needs a rectangular window.",
      "Use {.val none}, {.val boundary} or {.val mirror}."
    )
  }
  c(X$window$xrange, X$window$yrange)
}

check_orders <- function(k, available, rows) {
  k <- check_count(k, several = TRUE)
  if (max(k) > available) {
    abort(
      "argument",
      "{.arg k} is {format_count(max(k))}, but a point has only {available} possible
       neighbour{?s}.",
      "Use {.arg k} of at most {available}."
    )
  }
  check_limit(
    rows * as.double(length(k)), limits$values, "The result's size", "Use fewer {.arg k}."
  )
  as.integer(k)
}

by_order <- function(values, k, prefix) {
  if (length(k) > 1) {
    dim(values) <- c(length(values) / length(k), length(k))
    dimnames(values) <- list(NULL, paste(prefix, k, sep = "."))
  }
  values
}
