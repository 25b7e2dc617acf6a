# How the null models are drawn in a window: see null_model() and null-kinds.R.

# A sampler for each kind of null model, except those in `but`.
window_samplers <- function(but = NULL) {
  free <- function(recording, process, count) list(recipe = process)
  samplers <- list(
    even = function(recording) {
      list(recipe = list(kind = "uniform", n = length(recording$pattern$x)))
    },
    weighted = sample_by_density, local = sample_in_tiles, site = sample_sites,
    control = sample_controls, hard_core = sample_hard_core, uniform = free, poisson = free,
    neyman_scott = free, perturbed_grid = free, given = sample_given
  )
  samplers[setdiff(names(samplers), but)]
}

# The window in which points are drawn, before any rounding.
source_of <- function(recording) recording$source %||% recording$pattern$window

# The space's place_density() gives the `density` that the kernel reads; whether each point is
# `supported`, being within `reach` of some; and the share of the window that is `covered`.
sample_by_density <- function(recording, density) {
  X <- recording$pattern
  space <- space_of(X)
  # A rounded point may have been anywhere in its bin.
  reach <- boundary_slack(space$written_window(X$window)) +
    recording$reach %||% numeric(space$dimension)
  placed <- space$place_density(density, X, reach, source_of(recording))
  rounding <- recording$rounding
  if (!is.null(rounding) && simulated_ties(rounding) == "none") {
    bin <- prod(if (is.null(rounding$crs)) rounding$step else rounding$sides)
    placed$density <- cap_density(placed$density, bin, length(X$x))
  }
  list(
    recipe = list(kind = "weighted", n = length(X$x), density = placed$density),
    covered = placed$covered, unsupported = which(!placed$supported)
  )
}

sample_in_tiles <- function(recording, scale) {
  X <- recording$pattern
  order <- canonical_order(X)
  X <- move_points(X, take_points(X, order))
  tiles <- lay_tiles(X, scale, recording$rounding)
  # The bins of a lattice from another coordinate system lie across the tiles' borders.
  margin <- if (is.null(recording$rounding$crs)) 0 else max(recording$reach)
  points <- as_columns(do.call(cbind, written_coordinates(X)))
  recipe <- c(kind = "local", points, tiles, margin = margin)
  list(recipe = recipe, side = tiles$side, occupied = length(tiles$lows$x), order = order)
}

sample_sites <- function(recording, sites, own_sites, replace) {
  X <- move_points(recording$pattern, take_points(sites, own_sites))
  choose_from(sites, X, replace)
}

sample_controls <- function(recording, controls) {
  recorded <- record_controls(recording$pattern, controls)
  X <- recorded$pattern
  sampled <- choose_from(join_points(X, recorded$controls), X, replace = FALSE)
  sampled$notes <- c(recorded$notes, sampled$notes)
  c(sampled, controls = length(controls$x))
}

choose_from <- function(pool, X, replace) {
  pool <- in_canonical_order(pool)
  recipe <- c(list(kind = "site", n = length(X$x), replace = replace), pool)
  place <- cumsum(!seq_along(pool$x) %in% call_kernel(cpp_duplicates, pool))
  notes <- note_distinct_choice(X, tabulate(place), replace)
  if (!is.null(notes)) recipe$place <- place - 1L
  list(pattern = X, recipe = recipe, notes = notes)
}

# Besag and Clifford's (1989) parallel method: the chain is run once from the data, and each
# replicate is a new run from where that ended. The core holds between the true places. Their
# records keep it too if the data's do, and otherwise tie only if the data's do.
sample_hard_core <- function(recording, distance, check) {
  X <- recording$pattern
  X <- move_points(X, in_canonical_order(X))
  slack <- min(distance / 2, 1e-9 * distance + boundary_slack(X$window))
  least <- if (length(X$x) > 1) min(point_distances(X)) else Inf
  recorded_distance <- kept <- min(distance, least) - slack
  if (least < distance - slack) {
    check(distance - slack - 2 * sqrt(sum(recording$reach^2)))
    X <- spread_apart(X, recording$rounding, distance) %||% check(distance)
    kept <- distance - slack
    recorded_distance <- if (least > 0 && all(recording$step > 0)) min(recording$step, kept) / 2
  }
  recipe <- c(points_of(X), list(
    kind = "hard_core", distance = kept, recorded_distance = recorded_distance %||% 0,
    lattice = recording$lattice, source = recording$source
  ))
  start <- run_replicates(cpp_simulate_points, recipe, X$window, nsim = 1)[[1]]
  list(recipe = move_points(recipe, start), nsim = 999)
}

# True places that round to the points of X, and are `distance` apart; NULL if none are found.
spread_apart <- function(X, rounding, distance) {
  spread <- X
  crowded <- seq_along(X$x)
  for (attempt in 1:500) {
    moved <- spread_points(X, rounding, crowded)
    for (axis in space_of(X)$axes) spread[[axis]][crowded] <- moved[[axis]][crowded]
    crowded <- which(point_distances(spread) < distance)
    if (length(crowded) == 0) {
      return(spread)
    }
  }
}

sample_given <- function(X, find_recording, read, count) {
  recording <- find_recording(X)
  list(recording = recording, recipe = function(nsim) {
    X <- recording$pattern
    patterns <- crop_given(read(nsim), X)
    if (!is.null(recording$lattice) && simulated_ties(recording$rounding) == "none") {
      first <- on_lattice(patterns[[1]], X, recording$lattice)
      warn_if_given_shrink(patterns, X, length(call_kernel(cpp_duplicates, first)))
    }
    list(kind = "given", patterns = patterns)
  })
}
