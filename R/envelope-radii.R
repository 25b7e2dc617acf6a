# The distances of a curve in a test. The default must not depend on which points are the data, or
# the p-value would not be exact. So it follows the window and the null model.

# Adds the `pilot`: a few patterns of a model that may be uneven, from a fixed seed. Given patterns
# are read only once, and all serve, with the data, so that none is favoured.
with_pilot <- function(null, nsim) {
  kind <- null$process$kind %||% "even"
  may_be_uneven <- kind %in% c("weighted", "local", "site", "control", "given")
  if (!is.null(null$kinds) || !may_be_uneven) {
    return(null)
  }
  X <- sample_of(null$pattern)
  null$recipe <- null_recipe(null, nsim)
  count <- if (kind == "given") nsim else min(8, ceiling(2000 / length(X$x)))
  schedule <- with_fixed_seed(new_schedule(count))
  drawn <- run_schedule(schedule, cpp_simulate_points, null$recipe, null$window)
  patterns <- c(if (kind == "given") list(X), Map(move_points, list(X), drawn))
  patterns <- Filter(function(X) length(X$x) > 1, patterns)
  distances <- unlist(lapply(patterns, point_distances))
  null$pilot <- list(
    spacing = mean(distances[distances > 0]), patterns = lapply(patterns, thin_for_pairs)
  )
  null
}

# Thinning keeps K, and this much leaves some 1,500 pairs at thirty neighbours.
thin_for_pairs <- function(X) {
  n <- length(X$x)
  kept <- round(seq(1, n, length.out = min(n, ceiling(10 * sqrt(n)))))
  rows <- canonical_order(X)[kept]
  move_points(X, take_points(X, rows))
}

# The `reach` that suits even points, or less if the model crowds them. It falls in coarse steps, so
# that a simulator's chance patterns seldom move it.
crowded_reach <- function(reach, curve, null, quick) {
  pilot <- null$pilot
  if (is.null(pilot) || curve %in% c("F", "J")) {
    return(reach)
  }
  n <- length(null$pattern$x)
  if (curve != "G") {
    return(reach_of_neighbours(reach, pilot$patterns, pair_neighbours(quick), n))
  }
  enough <- 2 * reach * pilot$spacing / random_spacing(n, null$window)
  lower_reach(reach, function(steps) steps >= enough)
}

lower_reach <- function(reach, is_enough) {
  steps <- reach * 2^(-(60:0) / 2)
  min(steps[which(is_enough(steps))], reach)
}

# Where each of n points has so many `neighbours`, or half the others, to judge by thinned patterns.
reach_of_neighbours <- function(reach, patterns, neighbours, n) {
  lower_reach(reach, function(steps) pair_shares(patterns, steps) >= min(1 / 2, neighbours / n))
}

# The share of the pairs that are within each r. Points that coincide are not counted.
pair_shares <- function(patterns, r) {
  statistic <- list(pair_statistic(c(0, r), "none"))
  k <- rowMeans(vapply(patterns, function(X) measure(X, statistic)[[1]], c(0, r)))
  (k[-1] - k[1]) / window_size(patterns[[1]]$window)
}

fit_given_radii <- function(r, null) {
  beyond <- r > (null$reach %||% Inf) * (1 + 1e-9)
  if (any(beyond)) {
    scale <- format_length(null$reach, null$pattern$unit, 3)
    stops <- paste0(switch(null$process$kind,
      local = "Under the local model curves stop at its scale, ",
      shift = "Under shifts curves stop at their reach, "
    ), scale, ".")
    if (all(beyond)) abort("argument", stops, "Give some {.arg r} below that.")
    inform("radii", stops, "Larger {.arg r} were left out.")
  }
  r[!beyond]
}
