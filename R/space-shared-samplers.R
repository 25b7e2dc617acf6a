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

# Each form of density is placed in the window as a list of `density`, which the kernel reads;
# whether each point is `supported`; and the share of the window that is `covered`.
sample_by_density <- function(recording, density) {
  X <- recording$pattern
  place <- switch(density$form,
    raster = place_raster,
    polygons = place_polygons,
    "function" = place_function,
    abort(
      "density", "A table is a density on a line, and {.arg X} is {space_of(X)$where}.",
      "Give a spatstat image, a terra raster, sf polygons with counts, or a function of x and y."
    )
  )
  # A rounded point may have been anywhere in its bin.
  placed <- place(density, X, boundary_slack(X$window) + max(0, recording$step) / sqrt(2))
  list(
    recipe = list(kind = "weighted", n = length(X$x), density = placed$density),
    covered = placed$covered, unsupported = which(!placed$supported)
  )
}

sample_in_tiles <- function(recording, scale) {
  tiles <- lay_tiles(recording$pattern, scale, recording$rounding)
  recipe <- c(kind = "local", points_of(recording$pattern), tiles)
  list(recipe = recipe, side = tiles$side, occupied = length(tiles$corners$x))
}

sample_sites <- function(recording, sites, own_sites, replace) {
  X <- move_points(recording$pattern, take_points(sites, own_sites))
  list(pattern = X, recipe = c(list(kind = "site", n = length(X$x), replace = replace), sites))
}

sample_controls <- function(recording, controls) {
  X <- recording$pattern
  recipe <- c(list(kind = "site", n = length(X$x), replace = FALSE), join_points(X, controls))
  list(recipe = recipe, controls = length(controls$x))
}

# Besag and Clifford's (1989) parallel method: the chain is run once from the data, and each
# replicate is a new run from where that ended. It moves on the recording's lattice, if any.
sample_hard_core <- function(recording, distance, check) {
  X <- recording$pattern
  slack <- min(distance / 2, 1e-9 * distance + boundary_slack(X$window))
  check(distance - slack)
  least <- if (length(X$x) > 1) min(point_distances(X)) else Inf
  recipe <- c(points_of(X), list(
    kind = "hard_core", distance = min(distance, least) - slack, lattice = recording$lattice
  ))
  start <- run_replicates(cpp_simulate_points, recipe, X$window, nsim = 1)[[1]]
  list(recipe = move_points(recipe, start), nsim = 999)
}

sample_given <- function(X, find_recording, read, count) {
  recording <- find_recording(X)
  list(recording = recording, recipe = function(nsim) {
    list(kind = "given", patterns = crop_given(read(nsim), recording$pattern))
  })
}
