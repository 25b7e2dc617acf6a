# Cuts one pattern into the polygons of a map, or into squares or cubes.

most_squares <- 1e5

# `build_whole` makes one pattern of all the points, in a window.
collect_regions <- function(build_whole, window, by, duplicates, gap) {
  if (is_vector_layer(by)) {
    if (!is.null(window)) {
      abort("by", "The polygons of {.arg by} are the windows.", "Leave {.arg window} out.")
    }
    layer <- as_sf_layer(by, c("POLYGON", "MULTIPOLYGON"), "by", "`by`")
    whole <- build_whole(layer)
    regions <- polygon_regions(layer, whole)
  } else if (is.numeric(by) && length(by) == 1) {
    whole <- finish_region(build_whole(window), gap)
    # The squares are cut from the outline of all the points.
    gap <- NULL
    regions <- square_regions(whole$window, check_positive(as_quantity(by, whole$unit, "by"), "by"))
  } else {
    abort(
      "by",
      "{.arg by} must be the names of columns, sf polygons or the side of a square, not
       {describe(by)}."
    )
  }
  members <- region_members(whole, regions$windows)
  roundings <- rounding_of_parts(whole, regions$windows, members)
  finish <- function(X, i) {
    X$window <- regions$windows[[i]]
    X$rounding <- roundings[[i]]
    X <- handle_duplicates(X, duplicates)
    if (is.null(gap)) X else finish_region(X, gap, TRUE)
  }
  split_points(whole, members, regions$names, regions$keys, finish, is_map = TRUE)
}

# This and square_regions() give the `windows`, their `names`, and the `keys` that describe them.
polygon_regions <- function(layer, frame) {
  geometry <- sf::st_geometry(layer)
  keys <- if (inherits(layer, "sf")) as.data.frame(sf::st_drop_geometry(layer))
  keys <- Filter(is_column, keys)
  label <- Find(function(key) is_text(key) && !anyDuplicated(key) && !any(is_blank(key)), keys)
  names <- type_names(label %||% seq_along(geometry))
  windows <- build_each(names, function(i) {
    # The union of the polygons has been warned of already.
    suppressWarnings(window_beside(geometry[i], frame), classes = "nearstat_warning")
  })
  list(windows = windows, names = names, keys = keys)
}

# The window of some polygons, in the coordinates of the pattern X.
window_beside <- function(shape, X) {
  outline <- read_outline(shape, assumed_crs = X$window$source_crs %||% X$crs)
  space_of(X)$place_outline(outline, X)
}

square_regions <- function(window, side) {
  space <- space_of(window)
  if (is.null(space$cutter)) {
    abort(
      "by", "A pattern {space$where} cannot be cut into squares.",
      "Give {.arg by} as sf polygons, such as those of {.fn sf::st_make_grid}."
    )
  }
  ends <- window_ends(window)
  counts <- pmax(1, ceiling(window_sides(window) / side - 1e-9))
  check_limit(prod(counts), most_squares, "The number of squares or cubes", "Raise {.arg by}.")
  keys <- do.call(expand.grid, c(lapply(counts, seq_len), KEEP.OUT.ATTRS = FALSE))
  names(keys) <- c("column", "row", "layer")[seq_along(keys)]
  index <- t(keys)
  cut <- space$cutter(window)
  windows <- lapply(seq_len(nrow(keys)), function(i) {
    high <- ifelse(index[, i] == counts, ends[2, ], ends[1, ] + side * index[, i])
    part <- cut(unname(rbind(ends[1, ] + side * (index[, i] - 1), high)))
    if (!is.null(part)) made_from(part, window)
  })
  keys <- renumber(keys[lengths(windows) > 0, ])
  names <- do.call(paste0, unname(Map(paste0, substr(names(keys), 1, 1), keys)))
  list(windows = windows[lengths(windows) > 0], names = names, keys = keys)
}

# The points in each window. One on a border goes to the last window that has it, so a square holds
# its left and lower sides. Windows that overlap, to judge by the points, each have all theirs.
region_members <- function(X, windows) {
  space <- space_of(X)
  written <- do.call(rbind, space$coordinates(X))
  sorted <- order(written[1, ])
  slack <- boundary_slack(space$written_window(X$window))
  ends <- lapply(windows, function(W) window_ends(space$written_window(W)) + c(-slack, slack))
  runs <- matrix(findInterval(vapply(ends, `[`, numeric(2), 1:2), written[1, sorted]), 2)
  owner <- integer(length(sorted))
  members <- vector("list", length(windows))
  for (i in rev(seq_along(windows))) {
    W <- windows[[i]]
    W$slack <- max(W$slack, X$window$slack)
    near <- sorted[runs[1, i] + seq_len(runs[2, i] - runs[1, i])]
    box <- written[, near, drop = FALSE]
    near <- sort(near[colSums(box < ends[[i]][1, ] | box > ends[[i]][2, ]) == 0])
    inside <- near[in_window(take_points(X, near), W)]
    shared <- inside[owner[inside] > 0]
    if (length(shared) > 0) {
      on_border <- is_on_border(written[, shared, drop = FALSE], W, slack)
      overlapping <- owner[shared[!on_border]]
      inside <- setdiff(inside, shared[!owner[shared] %in% overlapping])
    }
    owner[inside[owner[inside] == 0]] <- i
    members[[i]] <- inside
  }
  # The 180th meridian, and a pole, can be written in more than one way.
  is_taken <- owner > 0
  for (i in rev(seq_along(windows))) {
    if (all(is_taken)) break
    found <- which(!is_taken)[in_window(take_points(X, !is_taken), windows[[i]])]
    is_taken[found] <- TRUE
    members[[i]] <- sort(c(members[[i]], found))
  }
  members
}

# `written` has the coordinates of each point as a column.
is_on_border <- function(written, window, slack) {
  window <- space_of(window)$written_window(window)
  call_kernel(cpp_boundary_dist, pattern_at(as_columns(t(written)), window)) <= slack
}
