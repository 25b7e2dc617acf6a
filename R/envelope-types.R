# Curves from some types to others. Each point carries its role, as a source or a target.

# The null model of envelope_test(). `X` is as the user gave it.
read_type_null <- function(X, window, interval, process, nsim, type, from, to) {
  process <- as_process(process)
  X <- ignoring("duplicates", as_typed_pattern(X, window, interval, need_region = FALSE))
  if (is_process(process, "shift")) check_can_shift(X)
  X <- with_region(X)
  chosen <- select_types(X, type, from, to)
  null <- if (is.null(process) || process$kind == "local") {
    shuffled_roles_null(X, chosen, process)
  } else if (process$kind == "shift") {
    shift_null(X, role_values(chosen$from, chosen$to), check_two_sides(chosen)$labels, process)
  } else {
    redrawn_null(X, check_two_sides(chosen), process, nsim)
  }
  null$kinds <- cross_kinds(sum(chosen$to), null$places, kinds_in(null$window))
  null$between <- paste("from", chosen$labels[["from"]], "to", chosen$labels[["to"]])
  null
}

shuffled_roles_null <- function(X, chosen, process) {
  null <- shuffling_null(X, process)
  # Points without a type are a block of their own, so no type is shuffled onto them.
  blocks <- replace(null$blocks %||% rep(1L, length(X$x)), is.na(chosen$types), 0L)
  roles <- role_values(chosen$from, chosen$to)
  if (sum(roles > 0) < 2) {
    abort("too_few_points", "That type has one point, and a point is not its own neighbour.")
  }
  if (length(unique(roles[!is.na(chosen$types)])) == 1) {
    abort(
      "types", "Shuffling the types changes no curve, so there is nothing to test.",
      "Name some of {.val {levels(chosen$types)}} as {.arg from} and {.arg to}."
    )
  }
  check_blocks_vary(roles, null, blocks = blocks)
  null$described$overlaps <- any(roles == 3)
  with_shuffled_values(null, roles, blocks)
}

# A model that moves one side against the other cannot test a type beside itself.
check_two_sides <- function(chosen) {
  if (any(chosen$from & chosen$to)) {
    abort(
      c("types", "option"),
      "This model moves one type against another, and {.arg from} and {.arg to} overlap.",
      "Give each its own of {.val {levels(chosen$types)}}. For a type by itself, test its
       {.fn subset}."
    )
  }
  chosen
}

# The rows of `curve_kinds` that are defined between types. Their scales follow the `targets`.
# `places` that stay are passed on, so that work which depends only on them is done once.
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
