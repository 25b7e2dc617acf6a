# The kinds of null model: their checks and descriptions, for every space. See null_model().
#
# Each takes the pattern and the process; `find_recording(X, others)`, which also gives X a region
# that holds the other places; the space's `sampler`; and the user's nsim. Where a condition has two
# classes, the second is the one that it had on a line in release 0.2.0.

# An error, or a warning in a space that tolerates this `check`.
abort_or_warn <- function(X, check, class, ..., env = parent.frame()) {
  (if (check %in% space_of(X)$tolerates) warn else abort)(class, ..., env = env)
}

nouns <- function(X) paste0(space_of(X)$noun, "s")

region_name <- function(X) space_of(X)$region

even_label <- function(X) paste(nouns(X), "scattered evenly at random")

even_null <- function(X, process, find_recording, sampler, nsim) {
  recording <- find_recording(X)
  sampled_null(recording, process, sampler(recording), even_label(X))
}

# One of ?processes, which have their own number of points.
parametric_null <- function(X, process, find_recording, sampler, nsim) {
  recording <- find_recording(X)
  window <- window_of(recording$pattern)
  count <- check_mean_count(process, window_size(window), window)
  title <- sub("^(U|Pe)", "\\L\\1", format_process(process), perl = TRUE)
  than <- if (process$kind %in% c("uniform", "poisson")) "random" else "the model's"
  sampled <- sampler(recording, process, count)
  sampled_null(recording, process, sampled, paste("a", title), than, count = count)
}

# The sampler says which points are `unsupported`, being where the density is zero or missing, and
# the share of the window that is `covered` by values that are not missing.
weighted_null <- function(X, process, find_recording, sampler, nsim) {
  recording <- find_recording(X)
  X <- recording$pattern
  sampled <- sampler(recording, process$density)
  if (sampled$covered < 1e-9) {
    abort(
      "density",
      "The density does not reach the {region_name(X)}: it is zero or missing all through it.",
      "Check that it is for the same place or period as the {nouns(X)}, and in the same coordinates
       and unit."
    )
  }
  if (length(sampled$unsupported) > 0) {
    abort(
      "density",
      "The density is zero or missing under {format_some_of(sampled$unsupported, X)}; the first is
       {space_of(X)$name_point(sampled$unsupported[1], X)}.",
      "Raise it there, as by smoothing, or cut the {region_name(X)} to where it is known."
    )
  }
  if (sampled$covered < 0.99) {
    inform(
      "density",
      "The density is missing in {format_number(100 * (1 - sampled$covered), 2)}% of the
       {region_name(X)}, where no {nouns(X)} are simulated."
    )
  }
  label <- paste("independent", nouns(X), "in proportion to", process$name)
  sampled_null(recording, process, sampled, label, "the density explains")
}

# "2 of the 40 points"
format_some_of <- function(some, X) {
  paste(format_count(length(some)), "of the", format_counted(length(X$x), space_of(X)$noun))
}

# The sampler gives the tiles' `side`, and how many are `occupied`.
local_null <- function(X, process, find_recording, sampler, nsim) {
  recording <- find_recording(X)
  X <- recording$pattern
  space <- space_of(X)
  sampled <- sampler(recording, space$read_length(process$scale, X, "scale"))
  side <- paste(unique(format_length(sampled$side, X$unit, 3)), collapse = " by ")
  tiles <- paste(space$tiles, side)
  if (all(sampled$side <= (recording$step %||% 0))) {
    abort_or_warn(
      X, "coarse_rounding", c("model", "argument"),
      "The {nouns(X)} are rounded so coarsely that none can move within {tiles}.",
      "Raise {.arg scale} to several steps of the rounding."
    )
  } else if (sampled$occupied > max(10, 0.98 * length(X$x))) {
    warn(
      "model", "With {tiles}, nearly every {space$noun} is alone, and hardly moves.",
      "Raise {.arg scale}, and check that it is in the pattern's unit."
    )
  }
  sampled_null(
    recording, process, sampled, paste(nouns(X), "scattered at random within", tiles),
    paste("random within", tiles),
    reach = min(sampled$side)
  )
}

# The sampler calls `check()` with the least distance that could be recorded under the model.
hard_core_null <- function(X, process, find_recording, sampler, nsim) {
  distance <- read_length(process$distance, X, "distance")
  recording <- find_recording(X)
  least <- if (length(X$x) > 1) min(point_distances(X)) else Inf
  check <- function(allowed) {
    if (least < allowed) {
      abort(
        c("model", "hard_core"),
        "The data break a hard core of {format_length(distance, X$unit, 7)}: their least distance is
         {format_length(round_down(least, X$unit, 7), X$unit, 7)}.",
        if (least > 0) "They fit only a {.arg distance} of at most that." else
          "Drop the duplicates, with {.fn unique} or {.code point_pattern(duplicates = \"drop\")}."
      )
    }
  }
  apart <- format_length(distance, X$unit, 3)
  sampled_null(
    recording, process, sampler(recording, distance, check),
    paste(nouns(X), "placed at random, at least", apart, "apart"),
    paste("a hard core of", apart, "explains")
  )
}
