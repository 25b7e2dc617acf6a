# The site and control models, off a line.

site_null <- function(X, process) {
  sites <- read_beside(process$sites, X, "sites")
  X <- with_window_around(X, sites)
  sites <- keep_in_window(sites, X$window, "site")
  n <- length(X$x)
  X <- move_points(X, take_points(sites, match_sites(X, sites, process$replace)))
  if (n == length(sites$x) && !process$replace) {
    abort(
      "model", "Every site is one of the points, so there is nothing to choose.",
      "Give all the places where a point could have been, not only those where one was."
    )
  }
  label <- paste0(
    "a random ", format_count(n), " of ", format_counted(length(sites$x), "site"),
    if (process$replace) ", with replacement"
  )
  recipe <- c(list(kind = "site", n = n, replace = process$replace), sites)
  new_null(X, process, recipe, label, "a random choice of the sites")
}

control_null <- function(X, process) {
  controls <- read_beside(process$controls, X, "controls")
  X <- with_window_around(X, controls)
  controls <- keep_in_window(controls, X$window, "control")
  n <- length(X$x)
  warn_cases_among_controls(X, controls)
  label <- paste(
    "a random", format_count(n), "of the cases and", format_counted(length(controls$x), "control")
  )
  recipe <- c(list(kind = "site", n = n, replace = FALSE), join_points(X, controls))
  new_null(X, process, recipe, label, "the controls")
}

# A window that is estimated from all the places favours none of them, so it needs no warning.
with_window_around <- function(X, others) {
  if (is.null(X$window) || isTRUE(X$window$estimated)) {
    X$window <- ignoring(
      "estimated_window", space_of(X)$estimate(c(join_points(X, others), X[c("crs", "unit")]))
    )
  }
  X
}

keep_in_window <- function(places, window, noun) {
  inside <- in_window(places, window)
  if (!any(inside)) {
    abort(
      "model", "No {noun} is inside the window.",
      "Check that they are in the same coordinates and unit as the points."
    )
  }
  report_left_out(inside, noun, "window")
  take_points(places, inside)
}

nearest_place <- function(points, places) {
  call_kernel(cpp_nn_cross, points, places, 1L, numeric())
}

# Two records of a place may differ by their printing, or by a change of coordinate system.
same_place_tolerance <- function(X) {
  extent <- max(window_sides(X$window))
  boundary_slack(X$window) + max(1e-6 * extent, if (!is.null(X$crs)) 0.005)
}

# The site of each point.
match_sites <- function(X, sites, replace) {
  found <- nearest_place(X, sites)
  strays <- which(found$dist > same_place_tolerance(X))
  if (length(strays) > 0) {
    abort(
      "model",
      "{length(strays)} of the {length(X$x)} points {cli::qty(length(strays))}{?is/are} not at a
       site. The first is point {strays[1]}, {format_length(found$dist[strays[1]], X$unit, 3)} from
       the nearest.",
      "The sites must include the points. For a separate set of places, use {.fn control_process}."
    )
  }
  if (!replace && anyDuplicated(found$which) > 0) {
    count <- length(sites$x)
    excess <- tabulate(found$which, count) - tabulate(nearest_place(sites, sites)$which, count)
    if (any(excess > 0)) {
      abort(
        "model", "{sum(excess > 0)} site{?s} hold{?s/} more than one point.",
        "If a site can, use {.code site_process(replace = TRUE)}."
      )
    }
  }
  found$which
}

# Controls that tie with each other may well tie with the cases too.
warn_cases_among_controls <- function(X, controls) {
  tied_share <- (1 + length(call_kernel(cpp_duplicates, controls))) / (1 + length(controls$x))
  chance <- min(1, 2 * tied_share)^length(X$x)
  if (chance < 1e-4 && all(nearest_place(X, controls)$dist <= same_place_tolerance(X))) {
    warn(
      "model", "Every case is also among the controls, and so is counted twice.",
      "Leave the cases out of {.arg controls}, or use {.fn site_process}."
    )
  }
}
