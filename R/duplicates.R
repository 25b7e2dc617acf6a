# What becomes of points that coincide.

handle_duplicates <- function(X, duplicates) {
  repeats <- if (duplicates != "keep") call_kernel(cpp_duplicates, points_of(X))
  if (length(repeats) == 0) {
    return(X)
  }
  rounding <- assess_rounding(X)
  is_rounded <- identical(rounding$role, "rounded")
  if (duplicates == "drop") {
    inform("duplicates", "Dropped {length(repeats)} duplicate point{?s}.")
    # Without its ties, coarse rounding would be mistaken for points truly on a grid.
    X <- with_known_rounding(X, rounding)
    X$duplicates_dropped <- TRUE
    return(drop_points(X, repeats))
  }
  if (is_rounded && explains_ties(rounding)) {
    inform(
      "duplicates",
      "{length(repeats)} point{?s} share{?s/} a place with an earlier one, as rounding to
       {format_step(rounding, X)} explains.",
      "Keep them: the tests allow for it."
    )
  } else {
    warn(
      "duplicates",
      "{length(repeats)} point{?s} {?is a duplicate/are duplicates} of earlier points{if
       (is_rounded) ', more than rounding explains' else ''}. Their distances of 0 make a pattern
       look clustered.",
      "Use {.code point_pattern(duplicates = \"drop\")} to remove them, or {.code \"keep\"} to
       accept them."
    )
  }
  X
}

# The factor 1.25 allows for a density that varies from one bin to the next.
explains_ties <- function(rounding) {
  all(rounding$step > 0) &&
    rounding$ties <= stats::qpois(1e-4, 1.25 * rounding$expected, lower.tail = FALSE)
}
