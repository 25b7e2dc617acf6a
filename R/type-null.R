# The null model of the tests of types: the places stay, and the types are shuffled over them.

# The `pattern` of the points that have a type, and their `types`. Neither a region nor distinct
# places are needed.
as_typed <- function(X, type, window = NULL, interval = NULL, ...) {
  unneeded <- c("duplicates", "estimated_window", "interval")
  X <- with_types(type, ignoring(unneeded, as_typed_pattern(X, window, interval, FALSE, ...)))
  check_enough_points(X, 3)
  types <- read_types(X, type)
  if (anyNA(types)) {
    X <- drop_points(X, which(is.na(types)))
    types <- types[!is.na(types)]
    check_enough_points(X, 3)
  }
  list(pattern = X, types = types)
}

# A null model with each point's tile in `tiles`, or NULL if the types are shuffled everywhere.
shuffling_null <- function(X, process) {
  if (is.null(process)) {
    return(new_null(X, list(kind = "shuffle"), "the types shuffled over the points"))
  }
  if (!inherits(process, "nearstat_process") || !identical(process$kind, "local")) {
    abort(
      "option",
      "Tests of types keep the places and shuffle the types, and {.arg process} does not.",
      "Leave it out to shuffle them over all the points, or give {.code local_process(scale)} to
       shuffle them within tiles."
    )
  }
  check_null_offered("local", X)
  space <- space_of(X)
  scale <- space$read_length(process$scale, X, "scale")
  label <- paste("the types shuffled within", space$tiles, format_length(scale, X$unit))
  new_null(X, process, label, tiles = lay_tiles(X, scale)$tile + 1L, reach = scale)
}

# The types and tiles of the points in the graph's order, as the kernels take them.
graph_labelling <- function(graph, types, null) {
  tiles <- null$tiles[graph$order]
  list(types = as.integer(types)[graph$order], tiles = match(tiles, unique(tiles)))
}

# Results do not depend on the window, so they say nothing of it.
without_window <- function(null) {
  null$pattern$window <- NULL
  null
}

check_types_vary <- function(sd, null) {
  if (!any(sd > 0)) {
    abort(
      "types", "Shuffling the types changes no count of neighbours, so there is nothing to test.",
      if (is.null(null$tiles)) {
        "Every point is every other's neighbour: check the coordinates, or take fewer neighbours."
      } else {
        "Raise {.arg scale}, so that tiles hold points of several types."
      }
    )
  }
}

warn_if_sparse <- function(expected) {
  if (any(expected < 5)) {
    warn(
      "small_counts",
      "{sum(expected < 5)} expected count{?s} {?is/are} below 5, so the asymptotic p-values may be
       too small.",
      "Use {.code method = \"MonteCarlo\"}."
    )
  }
}

# Counts with their moments; NA where a figure is undefined.
count_table <- function(observed, expected, sd) {
  list2DF(list(
    observed = observed, expected = expected, sd = sd,
    z = ifelse(sd > 0, (observed - expected) / sd, NA_real_),
    ratio = ifelse(expected > 0, observed / expected, NA_real_)
  ))
}
