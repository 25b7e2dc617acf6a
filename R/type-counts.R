#' Each point's neighbours, by type
#'
#' Counts the neighbours of each type that every point has. The result lines up with your table, so
#' it can be joined to it with [cbind()], passed to [kmeans()] to find niches, or used in a model.
#'
#' Neighbours are as in [type_test()]. A point is not its own neighbour, and points tied at the
#' `k`th distance share what is left of `k`, so a count may be a fraction and each row sums to `k`.
#' Summed over the points of one type, the columns are that type's row of the test's table.
#'
#' With `radius`, a point near the edge of the region has fewer neighbours than it would have had:
#' [boundary_dist()] tells which those are. In a collection, neighbours are found within each
#' pattern, and there is a column for every type that any of them has.
#'
#' @inheritParams type_test
#' @param missing A string. Points with a missing coordinate or type are no one's neighbours. With
#'   `"drop"` they have no row, with a warning. With `"keep"` they have a row of `NA`, so that there
#'   is one for each row of the table.
#' @return A data frame with a row for each point and a column for each type. The counts are
#'   integers, unless ties make some of them fractions.
#' @examplesIf requireNamespace("spatstat.data", quietly = TRUE)
#' counts <- nn_counts(spatstat.data::lansing)
#' head(counts)
#'
#' set.seed(1)
#' stands <- kmeans(counts, centers = 3)
#' round(stands$centers, 1)
#' @export
nn_counts <- function(X, type = NULL, k = 10, radius = NULL, missing = c("drop", "keep")) {
  missing <- check_missing(missing)
  check_given(missing(X), "X")
  check_one_neighbourhood(if (!missing(k)) k, radius)
  if (is.null(radius)) k <- check_count(k)
  if (is_several(X)) {
    return(counts_in_collection(X, type, k, radius, missing))
  }
  X <- allowing_missing(missing, with_types(type, as_fixed_places(X)))
  types <- allowing_missing(missing, read_types(X, type))
  check_count_table(types)
  typed <- with_known_types(X, types)
  counts <- count_neighbours(typed$pattern, typed$types, k, radius)
  for_each_row(list2DF(stats::setNames(counts, levels(types))), typed$pattern, missing)
}

check_count_table <- function(types) {
  check_type_count(types)
  check_limit(
    nlevels(types) * as.double(length(types)), limits$values, "The result's size",
    "Merge the rare types."
  )
}

# A vector for each level of `types`.
count_neighbours <- function(X, types, k, radius) {
  rule <- if (is.null(radius)) {
    list(k = check_orders(k, length(X$x) - 1, 0))
  } else {
    read_neighbour_rule(X, k, radius)
  }
  call_kernel(
    cpp_neighbour_counts, points_of(X), as.integer(types), nlevels(types), rule,
    label = "Finding neighbours"
  )
}

# A pattern with too few points has rows of NA.
counts_in_collection <- function(X, type, k, radius, missing) {
  X <- with_types(type, ignoring(placing_notes, allowing_missing(missing, as_collection(X))))
  whole <- join_collection(X)
  types <- allowing_missing(missing, read_types(whole, type))
  check_count_table(types)
  owner <- factor(rep(seq_along(X), pattern_sizes(X)), seq_along(X))
  parts <- Map(X, split(types, owner), f = function(X, types) {
    X[c("rows", "n_rows")] <- NULL
    X$marks <- list2DF(list(type = types))
    take_part(X, which(!is.na(types)))
  })
  sizes <- pattern_sizes(parts)
  run <- run_patterns(parts[sizes > 0], map_patterns, count_in_part, k, radius)
  report_failures(run, names(X)[sizes > 0])
  counts <- stack_values(run$values, sizes[sizes > 0], nlevels(types))
  counts <- stats::setNames(as.data.frame(counts), levels(types))
  rows <- whole$rows[!is.na(types)]
  point <- if (missing == "keep") match(seq_len(whole$n_rows), rows) else order(rows)
  renumber(counts[point, , drop = FALSE])
}

count_in_part <- function(X, k, radius) do.call(cbind, count_neighbours(X, X$marks$type, k, radius))
