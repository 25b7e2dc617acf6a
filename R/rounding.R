# The step to which planar coordinates were rounded.

# `points` are the coordinates as they were given, before any projection.
note_rounding <- function(X, points, resolution) {
  if (is.null(resolution)) {
    X$rounding <- points$rounding
  } else {
    X$rounding <- list(step = rep_len(check_number(resolution, min = 0, several = TRUE), 2))
  }
  X
}

# Lines for the pattern's print().
pattern_notes <- function(X) {
  step <- X$rounding$step
  if (any(step > 0)) paste("Rounded to:", paste(unique(format_number(step)), collapse = " by "))
}
