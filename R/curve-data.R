# What the estimators of curves take: one pattern or several, and perhaps their types.

# For each of the `patterns`: its window, its area or volume, its logical `from` and `to` (NULL
# without types), and its numbers of `sources` and `targets`. `between` names the types, and `r` is
# in the patterns' unit.
read_curve_data <- function(X, r, window, interval, type = NULL, from = NULL, to = NULL) {
  is_typed <- !is.null(type %||% from %||% to)
  read <- if (is_typed) as_typed_pattern else as_pattern
  patterns <- with_types(type, as_pattern_list(X, window, interval, read), is_typed)
  sizes <- vapply(patterns, function(X) length(X$x), numeric(1))
  unit <- unlist(lapply(patterns, `[[`, "unit"))[1]
  windows <- lapply(patterns, window_of)
  data <- list(
    patterns = lapply(patterns, sample_of), first = patterns[[1]], n = sum(sizes), unit = unit,
    r = if (!is.null(r)) check_radii(as_quantity(r, unit, "r")),
    windows = windows, areas = vapply(windows, window_size, numeric(1)),
    from = list(NULL), to = list(NULL), sources = sizes, targets = sizes, between = NULL
  )
  if (!is_typed) {
    return(data)
  }
  # Read together, so that one pattern may lack a type.
  chosen <- select_types(join_marks(patterns[sizes > 0]), type, from, to)
  owner <- factor(rep(seq_along(sizes), sizes), seq_along(sizes))
  data[c("from", "to")] <- lapply(chosen[c("from", "to")], function(is) unname(split(is, owner)))
  data[c("sources", "targets")] <- lapply(data[c("from", "to")], vapply, sum, numeric(1))
  data$between <- paste("from", chosen$labels[["from"]], "to", chosen$labels[["to"]])
  data
}

# The patterns' rows end to end, with the marks that they all have.
join_marks <- function(patterns) {
  if (length(patterns) == 1) {
    return(patterns[[1]])
  }
  marks <- lapply(patterns, function(X) check_marks_intact(X)$marks)
  shared <- Reduce(intersect, lapply(marks, names))
  list(
    x = unlist(lapply(patterns, `[[`, "x")),
    marks = if (length(shared) > 0) do.call(rbind, lapply(marks, `[`, shared))
  )
}

target_intensity <- function(data, arg = "r") {
  if (sum(data$targets) == 0) {
    abort(
      "too_few_points", "The patterns hold no points, so {.arg {arg}} has no default.", "Give it."
    )
  }
  sum(data$targets) / sum(data$areas)
}

# The `values` of a sample whose statistic is `between` types: 1 for a source, 2 for a target, and 3
# for a point that is both.
role_values <- function(from, to) from + 2L * to

keep_role <- function(X, role) {
  if (is.null(role)) X else c(take_points(X, role), X["window"])
}

# From each source to the nearest target other than itself; infinite if there is none.
role_distances <- function(X, from, to) {
  if (is.null(from)) {
    return(point_distances(X))
  }
  distances <- typed_neighbours(X, list(from = from, to = to), 1L, numeric(), "dist")
  replace(distances, is.na(distances), Inf)
}
