# Curves from some types to others, under shuffling. The statistics give roles by row, so shuffling
# the rows' places shuffles the types.

# The null model of envelope_test(). `X` is as the user gave it.
read_type_null <- function(X, window, interval, process, type, from, to) {
  X <- ignoring("duplicates", with_region(as_pattern(X, window, interval)))
  chosen <- select_types(X, type, from, to)
  null <- shuffling_null(X, process)
  # Points without a type are a block of their own, so no type is shuffled onto them.
  block <- replace(null$tiles %||% rep(1, length(X$x)), is.na(chosen$types), -Inf)
  check_roles_vary(chosen, block, null)

  # The data and the shuffles both start from an order that the table's does not affect.
  sort_by <- function(...) do.call(order, c(list(...), unname(coordinates_of(X))))
  rows <- sort_by(block, chosen$from, chosen$to)
  sorted <- sort_by(block)
  places <- take_points(X, sorted)
  null$window <- window_of(X)
  null$sample <- c(take_points(X, rows), null["window"])
  start <- c(0, cumsum(rle(block[sorted])$lengths))
  null$recipe <- c(list(kind = "shuffled", start = start), places)
  null$kinds <- cross_kinds(chosen$from[rows], chosen$to[rows], places, kinds_in(null$window))
  null$between <- paste("from", chosen$labels[["from"]], "to", chosen$labels[["to"]])
  null
}

check_roles_vary <- function(chosen, block, null) {
  if (sum(chosen$from | chosen$to) < 2) {
    abort("too_few_points", "That type has one point, and a point is not its own neighbour.")
  }
  role <- chosen$from + 2 * chosen$to
  if (all(role == role[match(block, block)])) {
    abort(
      "types", "Shuffling the types changes no curve, so there is nothing to test.",
      if (length(unique(role[!is.na(chosen$types)])) == 1) {
        "Name some of {.val {levels(chosen$types)}} as {.arg from} and {.arg to}."
      } else {
        "Raise {.arg scale}, so that tiles hold points of several types."
      }
    )
  }
}

# The rows of `curve_kinds` that are defined between types. Their scales follow the `to` points.
# Knowing the `places`, a statistic may do once what every shuffle would repeat.
cross_kinds <- function(from, to, places, kinds) {
  kinds <- kinds[intersect(c("G", "K", "L", "pcf"), names(kinds))]
  kinds$G$corrections <- intersect(cross_g_corrections, kinds$G$corrections)
  lapply(kinds, function(kind) {
    utils::modifyList(kind, list(
      radii = function(n, ...) kind$radii(sum(to), ...),
      statistic = function(r, correction, n, ...) {
        statistic <- kind$statistic(r, correction, sum(to), ...)
        c(with_roles(statistic, from, to), list(places = places))
      }
    ))
  })
}
