# Recording: how the data were written down, such as to the nearest metre or on weekdays only. The
# simulations must be written down alike, whichever null model draws them. Each space provides the
# two steps, which null_model() takes:
#
#   find_recording(X, kind, ...)  gives the `pattern` as it is to be measured, `notes` for the
#                                 result, and the `step` of any rounding that the simulations share
#   apply_recording(null)         gives the model its `sample`, `window` and final `recipe`, and
#                                 says whether it `is_rounded`
#
# A bin is a stretch or a patch of true places that are all recorded as one. These are the steps for
# coordinates; recording-line.R has those for a line.

find_coordinate_recording <- function(X, kind) {
  # Sites and controls were recorded as the data were.
  rounding <- if (!kind %in% c("site", "control")) assess_rounding(X)
  notes <- rounding_note(rounding, X)
  if (!identical(rounding$role, "rounded")) {
    return(list(pattern = X, notes = if (kind != "hard_core") notes))
  }
  lattice <- if (rounding$on_nodes) kernel_lattice(rounding, X)
  if (is.null(lattice)) {
    spread <- list(
      pattern = spread_points(X, rounding),
      notes = paste0(notes, ", so each point was spread at random over the places that round to it")
    )
    # Spreading could break a hard core, which already keeps the points from tying.
    return(if (kind == "hard_core") list(pattern = X) else spread)
  }
  X[c("x", "y")] <- call_kernel(cpp_record_points, X, lattice)
  list(pattern = X, notes = notes, step = rounding$sides, lattice = lattice, rounding = rounding)
}

record_coordinates <- function(null) {
  recording <- null$recording
  exact <- null$recipe
  is_rounded <- !is.null(recording$lattice)
  null[c("sample", "window", "is_rounded")] <- list(null$pattern, null$pattern$window, is_rounded)
  # A recipe with a lattice of its own draws on that already.
  if (is_rounded && (is.function(exact) || is.null(exact[["lattice"]]))) {
    has_ties <- recording$rounding$ties > 0
    round <- function(exact) {
      list(kind = "rounded", exact = exact, lattice = recording$lattice, has_ties = has_ties)
    }
    null$recipe <- if (is.function(exact)) function(nsim) round(exact(nsim)) else round(exact)
  }
  null
}

assess_rounding <- function(X) space_of(X)$assess_rounding(X)

# A lattice that `is_filled`, and has few ties, was planted like an orchard.
with_role <- function(rounding, is_filled, matters) {
  is_planted <- !rounding$certain && is_filled && rounding$ties < rounding$expected / 4
  is_rounded <- rounding$certain || matters
  rounding$role <- if (is_planted) "planted" else if (is_rounded) "rounded" else "fine"
  rounding
}

# Uniform in the part of each point's bin that is in the window.
spread_points <- function(X, rounding) {
  draw <- space_of(X)$spread(X, rounding)
  waiting <- seq_along(X$x)
  for (attempt in 1:30) {
    moved <- draw(waiting)
    inside <- in_window(moved, X$window)
    for (axis in space_of(X)$axes) X[[axis]][waiting[inside]] <- moved[[axis]][inside]
    waiting <- waiting[!inside]
    if (length(waiting) == 0) break
  }
  X
}

# Rounding shifts the mean distance by about 4 ties / sqrt(n) standard deviations.
warn_rounding_ignored <- function(X, test = "clark_evans_test") {
  rounding <- assess_rounding(X)
  if (identical(rounding$role, "rounded") && rounding$expected > 0.1 * sqrt(length(X$x))) {
    warn(
      "rounding",
      "The coordinates are rounded to {format_step(rounding, X)}, which is coarse beside the
       distances, and this method cannot allow for it.",
      "Use {.fn {test}} with {.code method = \"MonteCarlo\"}."
    )
  }
}

format_step <- function(rounding, X) {
  unit <- if (is.null(rounding$crs)) {
    X$unit
  } else if (is_degrees(rounding$crs)) {
    "degrees"
  } else {
    crs_unit(rounding$crs)
  }
  steps <- format_length(rounding$step, unit, 3)
  if (any(rounding$step == 0)) {
    axes <- names(space_of(X)$coordinates(take_points(X, 1)))
    return(toString(paste(steps, "in", axes)[rounding$step > 0]))
  }
  paste(if (length(unique(steps)) == 1) steps[1] else steps, collapse = " by ")
}

rounding_note <- function(rounding, X) {
  switch(rounding$role %||% "fine",
    rounded = paste("coordinates rounded to", format_step(rounding, X)),
    planted = paste0(
      "the points fill a grid of step ", format_step(rounding, X),
      ", which was taken for their true places (if it is rounding, give it as resolution)"
    )
  )
}

# Lines for the pattern's print().
pattern_notes <- function(X) {
  note <- rounding_note(assess_rounding(X), X)
  if (!is.null(note)) upper_first(note)
}
