# The null model of shift_process(): see ?null_models, and src/core/simulate/shift_process.h.

# Each point of X carries one of `values`: 0 if it is left out, and otherwise the number of its type
# among the `names`.
shift_null <- function(X, values, names, process) {
  check_can_shift(X)
  space <- space_of(X)
  split <- split_by_value(X, values)
  parts <- split$parts
  reach <- shift_reach(process$reach, split$recording$pattern)
  # Beyond this, many shifts would leave a pair as near as it was.
  usual_reach <- 0.4 * min(reach)
  still <- which.max(vapply(parts, excess_neighbours, 0, usual_reach))
  models <- lapply(parts[-still], function(part) {
    recipe <- c(points_of(part), list(kind = "shift", reach = reach))
    recording <- space$narrow_recording(split$recording, part)
    space$apply_recording(sampled_null(recording, process, list(recipe = recipe), ""))
  })
  lengths <- unique(format_length(reach, X$unit, 3))
  label <- paste(
    "independent types, with",
    if (length(parts) == 2) names[-still] else paste("all but", names[still]), "shifted by up to",
    if (length(lengths) == 1) lengths else paste(lengths, "in", space$axes, collapse = " and ")
  )
  joined_null(
    parts, models, process, label, isTRUE(split$recording$lacks_ties),
    reach = min(reach), usual_reach = usual_reach, nsim = 999
  )
}

check_can_shift <- function(X) {
  if (!has_feature(X, "shifts")) {
    abort(
      c("space", "argument"), "Shifts are not offered {space_of(X)$where}.",
      "Leave {.arg process} out to shuffle the types. With {.arg from} and {.arg to},
       {.fn envelope_test} can also draw one type again from any other model."
    )
  }
  if (!has_region(X) || is_stand_in(X$window) || isTRUE(X[["ends_from_data"]])) {
    abort(
      "window", "Shifts wrap the {nouns(X)} round their {region_name(X)}, and none was given.",
      "Give the region in which you looked for them as {.arg {region_name(X)}}."
    )
  }
}

# The longest shift along each axis.
shift_reach <- function(reach, X) {
  window <- window_of(X)
  if (is.null(reach)) {
    return(window_sides(window) / 4)
  }
  reach <- space_of(X)$read_length(reach, X, "reach")
  spacing <- random_spacing(length(X$x), window)
  if (reach < 2 * spacing) {
    warn(
      "model",
      "Shifts of up to {format_length(reach, X$unit, 3)} hardly part a {space_of(X)$noun} from its
       neighbour, which is some {format_length(spacing, X$unit, 2)} away.",
      "Raise {.arg reach}, and check that it is in the pattern's unit."
    )
  }
  # A longer shift only comes round again.
  pmin(reach, window_sides(window) / 2)
}

# Shifts that are shorter than a neighbourhood leave most of its points in it.
warn_if_beyond_reach <- function(rule, null) {
  window <- null$window
  within_reach <- length(null$sample$x) * space_of(window)$ball(null$reach, window) /
    window_size(window)
  k <- rule[["k"]]
  if (if (is.null(k)) rule$radius > null$reach else k > max(1, within_reach)) {
    warn(
      "model",
      "The neighbours reach further than the shifts, of up to
       {format_length(null$reach, null$pattern$unit, 3)}, so the test can find little.",
      "Lower {.arg {if (is.null(k)) 'radius' else 'k'}}, or raise {.arg reach}."
    )
  }
}

# How clumped a type is: the mean number of its own neighbours within r, less that of random points.
# Unlike K, this is never large for a type of a few points.
excess_neighbours <- function(X, r) {
  n <- length(X$x)
  if (n < 2) {
    return(-Inf)
  }
  window <- window_of(X)
  sample <- sample_of(if (n > 2000) thin_for_pairs(X) else X)
  k <- measure(sample, list(pair_statistic(r, "isotropic")))[[1]]
  excess <- (n - 1) * (k - space_of(X)$ball(r, window)) / window_size(window)
  # Rounding error must not choose between two types that are alike.
  if (is.finite(excess)) round(excess, 9) else 0
}

# For r_pattern(): patterns like X, with its types shifted.
shifted_patterns <- function(X, process, nsim) {
  # The usual advice is to name a mark as `type`, which r_pattern() does not take.
  column <- tryCatch(type_column(X, NULL), nearstat_error_types = function(error) NULL)
  if (is.null(column) || !(is_categorical(column[[1]]) || is_type_code(column[[1]]))) {
    abort(
      "types", "Shifts move one type against another, so {.arg like} needs one mark of categories.",
      list_marks(X$marks), "Make it from a table of just the coordinates and the types."
    )
  }
  typed <- as_typed(X, NULL)
  types <- levels(typed$types)
  null <- shift_null(typed$pattern, as.integer(typed$types), types, process)
  check_total_points(nsim * length(X$x))
  samples <- run_replicates(cpp_simulate_points, null_recipe(null, nsim), null$window, nsim = nsim)
  lapply(samples, function(sample) {
    shifted <- move_points(null$pattern, sample)
    marks <- list(factor(types[attr(sample, "values")], types))
    shifted$marks <- list2DF(stats::setNames(marks, names(column)))
    shifted
  })
}
