# What becomes of points that coincide.

settle_duplicates <- function(X, duplicates) {
  repeats <- if (duplicates != "keep") call_kernel(cpp_duplicates, X)
  if (length(repeats) == 0) {
    return(X)
  }
  if (duplicates == "drop") {
    inform("duplicates", "Dropped {length(repeats)} duplicate point{?s}.")
    return(drop_points(X, repeats))
  }
  warn(
    "duplicates",
    "{length(repeats)} point{?s} {?is a duplicate/are duplicates} of earlier points. Their
     distances of 0 make a pattern look clustered.",
    "Use {.code point_pattern(duplicates = \"drop\")} to remove them, or {.code \"keep\"} to
     accept them."
  )
  X
}
