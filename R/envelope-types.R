# Curves from some types to others, under shuffling. The places stay, and each point's role as a
# source or a target is shuffled over them.

# The null model of envelope_test(). `X` is as the user gave it.
read_type_null <- function(X, window, interval, process, type, from, to) {
  X <- ignoring("duplicates", with_region(as_typed_pattern(X, window, interval)))
  chosen <- select_types(X, type, from, to)
  null <- shuffling_null(X, process)
  # Points without a type are a block of their own, so no type is shuffled onto them.
  block <- replace(null$tiles %||% rep(1, length(X$x)), is.na(chosen$types), -Inf)
  roles <- role_values(chosen$from, chosen$to)
  check_roles_vary(chosen, roles, block)

  # The data and the shuffles both start from an order that the table's does not affect.
  rows <- do.call(order, c(list(block), unname(coordinates_of(X)), list(roles)))
  places <- c(take_points(X, rows), list(values = roles[rows]))
  blocks <- match(block[rows], unique(block[rows]))
  null$window <- window_of(X)
  null$sample <- c(places, null["window"])
  null$recipe <- c(list(kind = "shuffled", blocks = blocks), places)
  null$kinds <- cross_kinds(sum(chosen$to), places, kinds_in(null$window))
  null$between <- paste("from", chosen$labels[["from"]], "to", chosen$labels[["to"]])
  null
}

check_roles_vary <- function(chosen, role, block) {
  if (sum(chosen$from | chosen$to) < 2) {
    abort("too_few_points", "That type has one point, and a point is not its own neighbour.")
  }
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

# The rows of `curve_kinds` that are defined between types. Their scales follow the `targets`.
# The `places` are passed on so that work which depends only on them is done once, not per shuffle.
cross_kinds <- function(targets, places, kinds) {
  kinds <- kinds[intersect(c("G", "K", "L", "pcf"), names(kinds))]
  kinds$G$corrections <- intersect(cross_g_corrections, kinds$G$corrections)
  lapply(kinds, function(kind) {
    utils::modifyList(kind, list(
      radii = function(n, ...) kind$radii(targets, ...),
      statistic = function(r, correction, n, ...) {
        c(kind$statistic(r, correction, targets, ...), list(between = TRUE, places = places))
      }
    ))
  })
}
