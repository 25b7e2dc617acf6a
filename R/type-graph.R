# The neighbour graph, on which the tests of types are built: see src/core/neighbours/graph.h.

most_graph_pairs <- 2e8

# Its lists number the points in an `order` that depends on their places alone.
neighbour_graph <- function(X, k = NULL, radius = NULL) {
  graph <- call_kernel(
    cpp_neighbour_graph, points_of(X), k %||% 0L, radius %||% 0, most_graph_pairs,
    label = "Finding neighbours"
  )
  if (length(graph) == 0) {
    abort(
      "too_large", "There are more than {format_count(most_graph_pairs)} pairs of neighbours.",
      "Lower {.arg {if (is.null(k)) 'radius' else 'k'}}."
    )
  }
  if (sum(lengths(graph[c("mutual", "one_way", "weighted")])) == 0) {
    abort(
      "argument", "No point has a neighbour within {format_length(radius, X$unit)}.",
      "Raise {.arg radius}: the nearest two are {format_length(min(nn_dist(X)), X$unit, 3)} apart."
    )
  }
  graph
}

# With k = n - 1 every point would be every other's neighbour.
check_graph_orders <- function(k, n, several = FALSE) {
  k <- unique(check_count(k, several = several))
  if (max(k) > n - 2) {
    abort(
      "argument",
      "{.arg k} is {format_count(max(k))}, but a point has only {n - 1} others, and some must not be
       its neighbours.",
      "Use {.arg k} of at most {n - 2}."
    )
  }
  check_limit(n * sum(k), most_graph_pairs, "The number of pairs of neighbours", "Lower {.arg k}.")
  as.integer(k)
}

describe_neighbours <- function(k, radius = NULL, unit = NULL) {
  if (is.null(k)) {
    paste("neighbours within", format_length(radius, unit))
  } else if (identical(k, 1L)) {
    "nearest neighbour"
  } else {
    paste(toString(k), "nearest neighbours")
  }
}
