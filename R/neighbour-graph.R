# Who is whose neighbour, for the tests of types and marks: see src/core/neighbours/graph.h.

most_graph_pairs <- 2e8

# `k` is NULL if the user did not give it.
check_one_neighbourhood <- function(k, radius) {
  if (!is.null(k) && !is.null(radius)) {
    abort(
      "argument", "{.arg k} and {.arg radius} are two ways to choose neighbours.",
      "Give only one of them."
    )
  }
}

# A rule is a list of `k`, or of `radius` if there is one.
read_neighbour_rule <- function(X, k, radius) {
  if (is.null(radius)) {
    list(k = check_graph_orders(k, length(X$x)))
  } else {
    list(radius = read_length(radius, X, "radius"))
  }
}

# Its lists number the points in an `order` that depends only on their places, and on the `blocks`
# within which their values will be shuffled.
neighbour_graph <- function(X, rule, blocks = NULL) {
  graph <- call_kernel(
    cpp_neighbour_graph, points_of(X), rule, blocks, most_graph_pairs, label = "Finding neighbours"
  )
  if (length(graph) == 0) {
    abort(
      "too_large", "There are more than {format_count(most_graph_pairs)} pairs of neighbours.",
      "Lower {.arg {names(rule)}}."
    )
  }
  if (sum(lengths(graph[c("mutual", "one_way", "weighted")])) == 0) {
    abort(
      "argument", "No point has a neighbour within {format_length(rule$radius, X$unit)}.",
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

describe_neighbours <- function(rule, unit = NULL) {
  k <- rule[["k"]]
  if (is.null(k)) {
    paste("neighbours within", format_length(rule$radius, unit))
  } else if (identical(k, 1L)) {
    "nearest neighbour"
  } else {
    paste(toString(k), "nearest neighbours")
  }
}
