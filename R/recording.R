# Recording: how the data were written down, such as to the nearest metre or on weekdays only. The
# simulations must be written down alike, whichever null model draws them. Each space provides the
# steps that null_model() takes:
#
#   find_recording(X, kind, ...)  gives the `pattern` as it is to be measured, `notes` for the
#                                 result, and the `step` of any rounding that the simulations share
#                                 If there is one, `lacks_ties` says whether duplicates were dropped
#   narrow_recording(whole, X)    the recording of X, which is a part of a rounded pattern
#   apply_recording(null)         gives the model its `sample`, `window` and final `recipe`, and
#                                 says whether it `is_rounded`
#
# A bin is a stretch or a patch of true places that are all recorded as one, its node. These are the
# steps for coordinates; recording-line.R has those for a line.

# A rounded recording also has the `rounding` (see assess_rounding()); the `lattice` for the core;
# the `reach` of a bin from its node, along each coordinate; and, if points may round into the
# window from outside it, the wider `source` in which they are drawn.
find_coordinate_recording <- function(X, kind) {
  # Sites and controls bring their own recording.
  if (kind %in% c("site", "control")) {
    return(list(pattern = X))
  }
  found <- X$rounding %||% find_rounding(space_of(X)$coordinates(X))
  warn_if_sectioned(X, found)
  record_on_lattice(X, assess_rounding(X, found), kind)
}

coordinate_step <- function(X) {
  rounding <- assess_rounding(X)
  if (identical(rounding$role, "rounded")) max(rounding$sides) else 0
}

record_on_lattice <- function(X, rounding, kind) {
  if (!identical(rounding$role, "rounded")) {
    return(list(pattern = X, notes = if (kind != "hard_core") rounding_note(rounding, X)))
  }
  check_step_fits(rounding, X)
  chart <- if (rounding$on_nodes) space_of(X)$chart_lattice(rounding, X)
  if (is.null(chart)) {
    # Spreading could break a hard core, which already keeps the points from tying.
    return(if (kind == "hard_core") list(pattern = X) else record_off_lattice(X, rounding))
  }
  if (is.null(rounding$convention)) rounding <- with_conventions(rounding, X, chart, kind)
  lattice <- kernel_lattice(chart, rounding)
  reach <- bin_reach(rounding)
  recorded <- on_lattice(X, X, lattice)
  # A stray must not make the only tie.
  tied <- if (rounding$ties == 0 && length(rounding$strays) > 0) {
    call_kernel(cpp_duplicates, points_of(recorded))
  }
  list(
    pattern = if (length(tied) > 0) drop_points(recorded, tied) else recorded,
    notes = c(rounding_note(rounding, X), strays_note(rounding, tied)), step = rounding$sides,
    rounding = rounding, lattice = lattice, reach = reach,
    lacks_ties = rounding$ties == 0 && (isTRUE(X$duplicates_dropped) || rounding$expected >= 2),
    source = if (any(lattice$has_whole_edges) || length(lattice$adjoining) > 0) {
      space_of(X)$widen(X$window, reach)
    }
  )
}

# The points as the lattice of X records them. For the data this removes errors of printing.
on_lattice <- function(points, X, lattice) {
  sample <- c(points_of(points), list(window = X$window))
  move_points(points, call_kernel(cpp_record_points, sample, lattice))
}

# With no lattice to round the simulations to, the data's ties are undone, and alike for every seed.
record_off_lattice <- function(X, rounding) {
  lacks_ties <- rounding$on_nodes && rounding$ties == 0 && rounding$expected >= 5
  if (lacks_ties || isTRUE(X$duplicates_dropped)) {
    warn(
      "rounding",
      "The points have no duplicates, though rounding would make some, and their lattice cannot be
       simulated. So they will look too regular.",
      "Keep the duplicates, with {.code point_pattern(duplicates = \"keep\")}."
    )
  }
  list(
    pattern = with_fixed_seed(spread_points(X, rounding, canonical_order(X))),
    notes = paste0(
      rounding_note(rounding, X), ", on a lattice that cannot be simulated, so each point was ",
      "spread at random over the places that round to it"
    )
  )
}

narrow_coordinate_recording <- function(whole, X) {
  replace(whole, c("pattern", "is_part"), list(X, TRUE))
}

record_coordinates <- function(null) {
  recording <- null$recording
  exact <- null$recipe
  is_rounded <- !is.null(recording$lattice)
  null[c("sample", "window", "is_rounded")] <- list(null$pattern, null$pattern$window, is_rounded)
  if (is_rounded) {
    round <- function(exact) {
      exact$source <- recording$source
      ties <- simulated_ties(recording, exact$kind)
      list(kind = "rounded", exact = exact, lattice = recording$lattice, ties = ties)
    }
    null$recipe <- if (is.function(exact)) function(nsim) round(exact(nsim)) else round(exact)
  }
  null
}

# Simulations have ties if the data do, and only then, since duplicates may have been dropped.
# Points that are exact on some axis never tie, and a hard core sees to its own. Given patterns
# cannot be drawn again until they tie, and a part need have none of the whole's ties, so those lose
# their ties only if the data seem to have.
simulated_ties <- function(recording, kind) {
  rounding <- recording$rounding
  if (any(rounding$step == 0) || kind == "hard_core") {
    return("any")
  }
  if (kind != "given" && is.null(recording$is_part)) {
    return(if (rounding$ties > 0) "some" else "none")
  }
  if (recording$lacks_ties) "none" else "any"
}

# Where a choice from a pool of places would tie and the data never do, their duplicates may have
# been dropped, and the simulations get distinct places too. This gives the note that says so, or
# NULL. `counts` has the size of the pool at each place. Under `replace`, no ties may be the
# finding.
note_distinct_choice <- function(X, counts, replace) {
  ties <- choose(length(X$x), 2) * sum(choose(counts, 2)) / max(1, choose(sum(counts), 2))
  could_tie <- (ties >= 2 && !replace) || (isTRUE(X$duplicates_dropped) && (replace || ties > 0))
  if (could_tie && length(call_kernel(cpp_duplicates, points_of(X))) == 0) distinct_note(X)
}

distinct_note <- function(X) paste("no two", nouns(X), "at one place, as in the data")

# Controls are compared with the cases, so they must be recorded alike. The result has the `pattern`
# and the `controls`, and `notes` if those had to be rounded.
record_controls <- function(X, controls) {
  as_given <- list(pattern = X, controls = controls)
  others <- move_points(X, controls)
  others$rounding <- NULL
  is_coarser <- function(rounding, points) {
    identical(rounding$role, "rounded") && rounding$on_nodes &&
      mean(distances_from_nodes(to_steps(points, rounding, X), rounding) > 0.2) > 2 * most_strays
  }
  rounding <- assess_rounding(X)
  if (is_coarser(rounding, controls)) {
    recording <- record_on_lattice(X, rounding, "control")
    if (is.null(recording$lattice)) {
      return(as_given)
    }
    return(list(
      pattern = recording$pattern, controls = on_lattice(controls, X, recording$lattice),
      notes = paste("the controls rounded to", format_step(rounding, X), "as the cases are")
    ))
  }
  rounding <- assess_rounding(others)
  if (is_coarser(rounding, X) && rounding$ties > 0) {
    warn(
      "rounding",
      "The controls are rounded to {format_step(rounding, X)} and the cases are not, so only the
       controls can tie.",
      "Round the cases in the same way."
    )
  }
  as_given
}
