# Results for each point of a collection, in the order of its table.

# The table's row of each point, pattern by pattern. The patterns of a list are taken end to end.
collection_rows <- function(X) {
  if (attr(X, "in_table")) {
    return(as.integer(unlist(lapply(X, intact_rows), use.names = FALSE)))
  }
  starts <- cumsum(c(0L, table_sizes(X)))[seq_along(X)]
  as.integer(unlist(Map(function(X, start) start + table_rows(X), X, starts), use.names = FALSE))
}

table_sizes <- function(X) vapply(X, function(X) as.integer(X$n_rows %||% length(X$x)), 0L)

# The marks of all the patterns, end to end, with the `rows` that their points have in the table.
join_collection <- function(X) {
  rows <- collection_rows(X)
  if (anyDuplicated(rows) > 0) {
    abort(
      "by", "Some points are in several of the patterns, so they have no one result.",
      "Use polygons that do not overlap, or {.fn lapply} over the patterns."
    )
  }
  n_rows <- if (attr(X, "in_table")) max(0, table_sizes(X)) else sum(table_sizes(X))
  filled <- unclass(X)[pattern_sizes(X) > 0]
  c(join_marks(filled)[c("x", "marks")], list(rows = rows, n_rows = n_rows))
}

# Calls `fun`, such as nn_dist(), on each pattern. `is_index` says it returns point indices.
points_each <- function(fun, arguments, is_index = FALSE) {
  missing <- arguments$missing
  X <- with_types(
    arguments$type, is_used = asks_for_types(arguments),
    allowing_missing(missing, as_collection(arguments$X, arguments$window, arguments$interval))
  )
  whole <- join_collection(X)
  rows <- whole$rows
  sizes <- pattern_sizes(X)
  chosen <- select_types(whole, arguments$type, arguments$from, arguments$to)
  arguments[c("X", "window", "interval", "type", "from", "to")] <- NULL
  arguments$missing <- "keep"

  owner <- rep(seq_along(X), sizes)
  roles <- if (!is.null(chosen)) {
    split(role_values(chosen$from, chosen$to), factor(owner, seq_along(X)))
  }
  parts <- Map(function(X, role) {
    X[c("rows", "n_rows")] <- NULL
    X["marks"] <- list(if (!is.null(role)) list2DF(list(role = role)))
    X
  }, X, roles %||% list(NULL))
  run <- run_patterns(parts[sizes > 0], map_patterns, point_values, fun, arguments)
  report_failures(run, names(X)[sizes > 0])
  values <- stack_values(run$values, sizes[sizes > 0], length(arguments$k))

  if (is_index) {
    index <- if (missing == "keep") rows else order(order(rows))
    values[] <- index[values + cumsum(c(0L, sizes))[owner]]
  }
  wanted <- which(chosen$from %||% rep(TRUE, length(rows)))
  rows <- rows[wanted]
  point <- if (missing == "keep") match(seq_len(whole$n_rows), rows) else order(rows)
  take_rows(values, wanted[point])
}

# Selects by role_values(), not by type, since one pattern may lack some of the types.
point_values <- function(X, fun, arguments) {
  role <- X$marks$role
  if (!all(role == 3)) {
    if (!any(role %in% c(1, 3)) || !any(role %in% 2:3)) {
      return(NULL)
    }
    arguments[c("type", "from", "to")] <- list(
      factor(role), intersect(c(1, 3), role), intersect(2:3, role)
    )
  }
  call_on(X, fun, arguments)
}

# A pattern without values has NA for each of its points.
stack_values <- function(values, sizes, columns) {
  absent <- lengths(values) == 0
  if (columns > 1) {
    values[absent] <- lapply(sizes[absent], matrix, data = NA_integer_, ncol = columns)
    return(do.call(rbind, values))
  }
  values[absent] <- lapply(sizes[absent], rep, x = NA_integer_)
  unlist(values, use.names = FALSE)
}

# Calls clark_evans(), as `fun`, on each pattern. Its indices become columns.
index_each <- function(X, fun, ...) {
  run <- run_patterns(X, map_patterns, fun, ...)
  reasons <- report_failures(run, names(X))
  columns <- bind_figures(lapply(run$values, as.list))
  structure(
    describe_patterns(X, c(list(n = pattern_sizes(X)), columns, list(reason = reasons))),
    about = list(title = "Clark-Evans index", indices = names(columns)),
    windows = lapply(X, `[[`, "window"), tiles = is_map(X),
    class = c("nearstat_results", "data.frame")
  )
}
