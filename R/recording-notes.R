# What is said of the rounding of coordinates.

rounded_axes <- function(rounding, X) {
  if (is_degrees(rounding$crs)) c("longitude", "latitude") else
    names(space_of(X)$coordinates(take_points(X, 1)))
}

format_step <- function(rounding, X) {
  crs <- rounding$crs %||% X$crs
  unit <- if (is_degrees(crs)) "degrees" else if (is.null(rounding$crs)) X$unit else crs_unit(crs)
  steps <- format_length(rounding$step, unit, 3)
  if (any(rounding$step == 0)) {
    return(toString(paste(steps, "in", rounded_axes(rounding, X))[rounding$step > 0]))
  }
  paste(if (length(unique(steps)) == 1) steps[1] else steps, collapse = " by ")
}

rounding_note <- function(rounding, X) {
  switch(rounding$role %||% "fine",
    rounded = paste0(
      "coordinates rounded to ", format_step(rounding, X), convention_note(rounding, X)
    ),
    planted = paste0(
      "the points fill a grid of step ", format_step(rounding, X),
      ", which was taken for their true places (if it is rounding, give it as resolution)"
    )
  )
}

convention_note <- function(rounding, X) {
  words <- c(down = "down in", up = "up in", whole = "whole steps at the ends of")
  words <- words[names(words) %in% rounding$convention]
  if (length(words) > 0) {
    axes <- vapply(names(words), function(convention) {
      markup("{rounded_axes(rounding, X)[rounding$convention == convention]}")
    }, "")
    paste0(" (", toString(paste(words, axes)), ", to judge by the points at the edge)")
  }
}

# `tied` are the points that were left out.
strays_note <- function(rounding, tied) {
  if (length(rounding$strays) > 0) {
    paste0(
      format_counted(length(rounding$strays), "point"), " off that lattice rounded to it too",
      if (length(tied) > 0) paste(", and", length(tied), "then left out as duplicates")
    )
  }
}

check_step_fits <- function(rounding, X) {
  spans <- (rounding$extent - 1)[rounding$step > 0]
  if (length(X$x) >= 8 && any(spans > 1e-3 & spans < 0.5)) {
    abort(
      "rounding",
      "A {.arg resolution} of {format_step(rounding, X)} is more than twice as wide as the points.",
      "Give it in the coordinates' own unit, or with its unit by {.fn units::set_units}."
    )
  }
}

# Given patterns are recorded as the data were, and so lose their duplicates: the first, so many.
warn_if_given_shrink <- function(patterns, X, lost) {
  n <- length(X$x)
  size <- mean(lengths(lapply(patterns, `[[`, "x")))
  if (lost > 0.3 * sqrt(n) + 2 && size - n < lost / 2) {
    warn(
      "rounding",
      "The data have no duplicates, so the given patterns lose theirs once they are rounded. That
       leaves about {round(size - lost)} {nouns(X)} to the data's {n}, which then look clustered.",
      "Keep the data's duplicates, or simulate as many {nouns(X)} as there were before they were
       dropped."
    )
  }
}

# Lines for the pattern's print().
pattern_notes <- function(X) {
  note <- rounding_note(assess_rounding(X), X)
  if (!is.null(note)) upper_first(note)
}

# Rounding shifts the mean distance by about 4 ties / sqrt(n) standard deviations. That of one axis
# does about as much as if the others were as coarse.
warn_rounding_ignored <- function(X, test = "clark_evans_test") {
  rounding <- assess_rounding(X)
  if (identical(rounding$role, "rounded") &&
        max(rounding$expected, rounding$close) > 0.1 * sqrt(length(X$x))) {
    warn(
      "rounding",
      "The coordinates are rounded to {format_step(rounding, X)}, which is coarse beside the
       distances, and this method cannot allow for it.",
      "Use {.fn {test}} with {.code method = \"MonteCarlo\"}."
    )
  }
}

# Sections or transects that are too few, or too unevenly spaced, to show their step. `found` is
# from find_rounding().
warn_if_sectioned <- function(X, found) {
  few <- which(found$values >= 2 & found$values <= length(X$x) / 10)
  if (length(few) == 0) {
    return(invisible())
  }
  coordinates <- space_of(X)$coordinates(X)
  places <- length(X$x) - length(call_kernel(cpp_duplicates, points_of(X)))
  for (axis in few[found$values[few] <= places / 10]) {
    if (stats::median(diff(sort(unique(coordinates[[axis]])))) > 1.5 * found$step[axis]) {
      return(warn(
        "rounding",
        "{.field {names(coordinates)[axis]}} has only {found$values[axis]} values, as in sections or
         transects, and they do not show a step. That alone makes the points look clustered.",
        "If they are evenly spaced, give {.code point_pattern(resolution =)} the spacing for that
         axis and 0 for an exact one. If not, analyse each by itself."
      ))
    }
  }
}
