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
