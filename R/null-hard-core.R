# The hard-core model, off a line.

hard_core_null <- function(X, process) {
  distance <- check_positive(as_quantity(process$distance, X$unit, "distance"), "distance")
  X <- with_window(X)
  slack <- min(distance / 2, 1e-9 * distance + boundary_slack(X$window))
  least <- if (length(X$x) > 1) min(point_distances(X)) else Inf
  check_hard_core(least + slack, distance, least, X$unit)
  recording <- read_recording(X)
  # Spreading the points could break the core, which already keeps them from tying.
  if (is.null(recording$lattice)) recording <- list(pattern = X)
  X <- recording$pattern
  if (length(X$x) > 1) least <- min(point_distances(X))

  # The replicates start from a hub, which is one run of the chain away from the data.
  recipe <- c(points_of(X), list(
    kind = "hard_core", distance = min(distance, least) - slack, lattice = recording$lattice
  ))
  hub <- run_replicates(cpp_simulate_points, recipe, X$window, nsim = 1)[[1]]
  recipe <- move_points(recipe, hub)
  apart <- format_length(distance, X$unit, 3)
  new_null(
    X, process, recipe, paste("points placed at random, at least", apart, "apart"),
    paste("a hard core of", apart, "explains"),
    notes = recording$notes, nsim = 999
  )
}

check_hard_core <- function(allowed, distance, least, unit) {
  if (distance > allowed) {
    abort(
      "model",
      "The data break a hard core of {format_length(distance, unit, 7)}: their least distance is
       {format_length(round_down(least, unit, 7), unit, 7)}.",
      if (least > 0) {
        "Use a {.arg distance} of at most that."
      } else {
        "Drop the duplicates with {.code point_pattern(duplicates = \"drop\")}."
      }
    )
  }
}
