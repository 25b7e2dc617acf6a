# Null models under which the types are independent patterns, laid over one another. Some stay as
# they are, and the others are shifted (null-shift.R), or drawn again from any model.

# Each point of X carries one of `values`, and those with 0 are left out. This gives the `recording`
# of all the points, which shows a rounding better than any one type does, and a pattern for each
# value in `parts`, named by it.
split_by_value <- function(X, values) {
  X$marks <- list2DF(list(value = values))
  # Under these models, as under the local one, the density need not be even.
  recording <- space_of(X)$find_recording(X, "local")
  X <- recording$pattern
  values <- X$marks$value
  X[c("marks", "rows", "n_rows")] <- NULL
  rows <- canonical_order(X)
  rows <- rows[values[rows] != 0]
  parts <- lapply(split(rows, values[rows]), function(rows) move_points(X, take_points(X, rows)))
  list(recording = recording, parts = parts)
}

# `parts` are the data, and `models` has a null model for each that moves, by the same name.
joined_null <- function(parts, models, process, label, drops_ties, ...) {
  X <- parts[[1]]
  gather <- function(parts) {
    values <- rep(as.double(names(parts)), pattern_sizes(parts))
    c(Reduce(join_points, parts, take_points(X, 0)), list(values = values))
  }
  recipe <- function(nsim) {
    drawn <- Map(models, as.double(names(models)), f = function(model, value) {
      list(
        recipe = null_recipe(model, nsim), window = model$window, value = value,
        origin = model$origin %||% 0
      )
    })
    fixed <- gather(parts[!names(parts) %in% names(models)])
    c(fixed, list(kind = "joined", parts = unname(drawn), drops_ties = drops_ties))
  }
  sample <- c(gather(parts), list(window = window_of(X)))
  new_null(
    move_points(X, sample), process, label,
    sample = sample, window = sample$window, recipe = recipe, ...,
    notes = unique(c(unlist(lapply(models, `[[`, "notes")), if (drops_ties) distinct_note(X)))
  )
}

# The `to` points stay, and the `from` points are drawn again. `chosen` is from select_types().
redrawn_null <- function(X, chosen, process, nsim) {
  # The model is fitted to one type, and the region must stay that of them all.
  note <- window_note(X$window)
  X$window$estimated <- NULL
  if (isTRUE(X[["ends_from_data"]])) X$ends_from_data <- FALSE
  split <- split_by_value(X, role_values(chosen$from, chosen$to))
  is_pooled <- is_process(process, c("site", "control"))
  lacks_ties <- split$recording$lacks_ties
  whole <- if (!is.null(lacks_ties) && !is_pooled) split$recording
  if (is_pooled) {
    # Where a site can hold several points, no ties may be the finding.
    lacks_ties <- (!isTRUE(process[["replace"]]) || isTRUE(X$duplicates_dropped)) &&
      length(call_kernel(cpp_duplicates, points_of(X))) == 0
    if (lacks_ties) process$taken <- points_of(split$parts[["2"]])
  }
  processes <- list("1" = process)
  if (process$kind == "given") processes <- split_given(process, X, chosen, nsim)
  models <- Map(split$parts[names(processes)], processes, f = function(part, process) {
    null_model(part, process, nsim, whole = whole)
  })
  label <- if (length(models) > 1) {
    "the given patterns of both types"
  } else {
    paste(
      chosen$labels[["to"]], "left in place, and", chosen$labels[["from"]], "drawn again as",
      models[[1]]$label
    )
  }
  null <- joined_null(
    split$parts, models, process, label, isTRUE(lacks_ties),
    nsim = models[[1]]$nsim, most = models[[1]]$most,
    described = list(can_shift = has_feature(X, "shifts"))
  )
  null$notes <- c(null$notes, note)
  null
}

# The user's patterns as a model for the `from` points, and for the `to` points if they have any. A
# pattern without types is all `from`.
split_given <- function(process, X, chosen, nsim) {
  X[c("marks", "rows", "n_rows")] <- NULL
  read <- function(pattern, X) {
    points <- read_given(pattern, X)
    c(points, list(roles = given_roles(pattern, length(points$x), chosen)))
  }
  patterns <- if (is.null(process$simulator)) {
    lapply(process$patterns, read, X)
  } else {
    call_simulator(process$simulator, check_nsim(nsim %||% 199), X, read)
  }
  roles <- union(1, intersect(2, unlist(lapply(patterns, `[[`, "roles"))))
  lapply(stats::setNames(nm = roles), function(role) {
    new_process("given", patterns = lapply(patterns, function(points) {
      move_points(X, take_points(points, points$roles == role))
    }))
  })
}

# From the first column of a given pattern that holds some of the data's types.
given_roles <- function(pattern, count, chosen) {
  is_marked <- is_pattern(pattern) || inherits(pattern, "ppp")
  columns <- if (is_marked) pattern$marks else if (is.data.frame(pattern)) pattern
  if (is_column(columns)) columns <- list(columns)
  for (column in Filter(is_column, as.list(columns))) {
    types <- match(label_keys(type_names(column)), label_keys(levels(chosen$types)))
    # A table's numbers may be coordinates, so they are types only if they all are.
    could_be_types <- is_categorical(column) || (is_marked && is_type_code(column)) ||
      !anyNA(types[!is.na(column)])
    if (could_be_types && !all(is.na(types))) {
      if (length(types) != count) {
        abort(
          c("model", "argument"),
          "A given pattern has {length(types)} types, but {count} usable point{?s}.",
          "Give each as a {.fn point_pattern} or a {.fn line_pattern}."
        )
      }
      roles <- role_values(chosen$from, chosen$to)[match(types, as.integer(chosen$types))]
      return(replace(roles, is.na(types), 0))
    }
  }
  rep(1, count)
}
