# The null model under which the places stay, and their types or marks are shuffled over them.

# It has each point's block in `blocks`, unless the shuffle is free. `what` is "types" or "marks".
shuffling_null <- function(X, process, what = "types") {
  described <- list(can_shift = has_feature(X, "shifts"))
  if (is.null(process)) {
    label <- paste("the", what, "shuffled over the points")
    return(new_null(X, list(kind = "shuffle"), label, described = described))
  }
  if (!is_process(process, "local")) {
    abort(
      "option", "This test keeps the places and shuffles the {what}, and {.arg process} does not.",
      "Leave it out to shuffle them over all the points, or give {.fn local_process} to shuffle them
       within tiles or compartments."
    )
  }
  space <- space_of(X)
  parts <- if (!is.null(process$within)) read_compartments(X, process$within, process$name)
  scale <- NULL
  if (!is.null(process$scale)) {
    check_null_offered("local", X)
    scale <- space$read_length(process$scale, X, "scale")
    parts$keys <- c(parts$keys, list(lay_tiles(X, scale)$tile))
    parts$words <- c(parts$words, paste(space$tiles, format_length(scale, X$unit)))
  }
  scope <- paste("within", parts$words, collapse = " and ")
  new_null(
    X, process, paste("the", what, "shuffled", scope),
    blocks = number_combinations(parts$keys), reach = scale,
    described = c(
      described, scope = scope, is_tiled = !is.null(scale),
      has_compartments = !is.null(process$within)
    )
  )
}

# Numbers the combinations of some vectors of whole numbers from 1, in their own order.
number_combinations <- function(keys) {
  Reduce(function(numbers, key) {
    joint <- numbers * (max(key) + 1) + key
    match(joint, sort(unique(joint)))
  }, keys, 0)
}

# What a result's null `model` adds to a claim, such as " within compartment".
shuffle_scope <- function(model) {
  if (identical(model$kind, "local")) paste0(" ", model[["scope"]] %||% "within tiles") else ""
}

tile_caveat <- function(model) {
  if (identical(model$kind, "local") && !isTRUE(model[["has_compartments"]])) {
    "Tiles do not remove sharp compartments, such as stands or islets: give any as `within`."
  }
}

# The blocks of the points in the graph's order, as the kernels take them.
graph_blocks <- function(graph, null) {
  blocks <- null$blocks[graph$order]
  match(blocks, unique(blocks))
}

# Results do not depend on the window, so they say nothing of it.
without_window <- function(null) {
  null$pattern$window <- NULL
  null
}

# The shuffle as a model under which any statistic runs. Each point of X carries one of `values`.
with_shuffled_values <- function(null, values, blocks = null$blocks) {
  X <- null$pattern
  # The data and the shuffles both start from an order that the table's does not affect.
  keys <- c(unname(coordinates_of(X)), if (!is.null(blocks)) list(blocks), list(values))
  rows <- do.call(order, keys)
  null$places <- c(take_points(X, rows), list(values = values[rows]))
  null$window <- window_of(X)
  null$sample <- c(null$places, null["window"])
  blocks <- match(blocks[rows], unique(blocks[rows]))
  null$recipe <- c(list(kind = "shuffled", blocks = blocks), null$places)
  null
}

check_blocks_vary <- function(values, null, what = "types", blocks = null$blocks) {
  if (!is.null(null$blocks) && all(values == values[match(blocks, blocks)])) {
    abort(
      what, "The {what} do not vary {null$described$scope}, so there is nothing to shuffle.",
      widen_blocks(null, what)
    )
  }
}

widen_blocks <- function(null, what) {
  markup(
    if (!is.null(null$process$within)) {
      "Give {.arg within} parts that each hold several points, whose {what} differ."
    },
    if (!is.null(null$process$scale)) "Raise {.arg scale}, so that tiles hold several points."
  )
}
