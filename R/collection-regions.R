# Cuts one pattern into the polygons of a map, or into squares.

most_squares <- 1e5

# `build_whole` makes one pattern of all the points, in a window.
collect_regions <- function(build_whole, window, by, duplicates) {
  if (is_vector_layer(by)) {
    if (!is.null(window)) {
      abort("by", "The polygons of {.arg by} are the windows.", "Leave {.arg window} out.")
    }
    layer <- as_sf_layer(by, c("POLYGON", "MULTIPOLYGON"), "by", "`by`")
    whole <- check_cuttable(build_whole(layer))
    regions <- polygon_regions(layer, whole)
  } else if (is.numeric(by) && length(by) == 1) {
    whole <- check_cuttable(with_region(build_whole(window)))
    regions <- square_regions(whole$window, check_positive(as_quantity(by, whole$unit, "by"), "by"))
  } else {
    abort(
      "by",
      "{.arg by} must be the names of columns, sf polygons or the side of a square, not
       {describe(by)}."
    )
  }
  finish <- function(X, i) {
    X$window <- regions$windows[[i]]
    handle_duplicates(X, duplicates)
  }
  members <- region_members(whole, regions$windows)
  split_points(whole, members, regions$names, regions$keys, finish, is_map = TRUE)
}

check_cuttable <- function(X) {
  if (!has_feature(X, "polygons")) {
    abort(
      "by", "Only a pattern in one plane can be cut into polygons or squares.",
      "Give {.arg by} as a column, and {.arg window} as a list with a region for each value."
    )
  }
  X
}

# This and square_regions() give the `windows`, their `names`, and the `keys` that describe them.
polygon_regions <- function(layer, frame) {
  geometry <- sf::st_geometry(layer)
  keys <- if (inherits(layer, "sf")) as.data.frame(sf::st_drop_geometry(layer))
  keys <- Filter(is_column, keys)
  label <- Find(function(key) is_text(key) && !anyDuplicated(key) && !any(is_blank(key)), keys)
  names <- type_names(label %||% seq_along(geometry))
  assumed <- frame$window$source_crs %||% frame$crs
  windows <- build_each(names, function(i) {
    # The union of the polygons has been warned of already.
    suppressWarnings(
      place_planar_outline(read_outline(geometry[i], assumed_crs = assumed), frame),
      classes = "nearstat_warning"
    )
  })
  list(windows = windows, names = names, keys = keys)
}

square_regions <- function(window, side) {
  cuts <- lapply(window[c("xrange", "yrange")], function(ends) {
    count <- max(1, ceiling(diff(ends) / side - 1e-9))
    check_limit(count, most_squares, "The number of squares", "Raise {.arg by}.")
    c(ends[1] + side * (seq_len(count) - 1), ends[2])
  })
  check_limit(prod(lengths(cuts) - 1), most_squares, "The number of squares", "Raise {.arg by}.")
  keys <- expand.grid(column = seq_along(cuts[[1]][-1]), row = seq_along(cuts[[2]][-1]))
  clipper <- polygon_clipper(window$rings)
  windows <- .mapply(dots = keys, MoreArgs = NULL, function(column, row) {
    rings <- list(rectangle_ring(cuts[[1]][column + 0:1], cuts[[2]][row + 0:1]))
    if (window$type != "rectangle") {
      rings <- clipper$minus(rings, clipper$minus(rings, window$rings))
    }
    if (length(rings) > 0) {
      square <- new_window(rings, window$crs, window$unit, window$source_crs, window$slack)
      square$estimated <- window$estimated
      square
    }
  })
  keys <- renumber(keys[lengths(windows) > 0, ])
  names <- paste0("c", keys$column, "r", keys$row)
  list(windows = windows[lengths(windows) > 0], names = names, keys = keys)
}

# The points in each window. One on a border goes to the last window that has it, so a square holds
# its left and lower sides. Where windows overlap, a point is in each.
region_members <- function(X, windows) {
  sorted <- order(X$x)
  slack <- boundary_slack(X$window)
  ends <- vapply(windows, function(W) W$xrange + c(-slack, slack), numeric(2))
  ends <- matrix(findInterval(ends, X$x[sorted]), 2)
  is_taken <- logical(length(sorted))
  members <- vector("list", length(windows))
  for (i in rev(seq_along(windows))) {
    W <- windows[[i]]
    W$slack <- max(W$slack, X$window$slack)
    near <- sorted[ends[1, i] + seq_len(ends[2, i] - ends[1, i])]
    near <- sort(near[X$y[near] >= W$yrange[1] - slack & X$y[near] <= W$yrange[2] + slack])
    inside <- near[in_window(take_points(X, near), W)]
    if (any(is_taken[inside])) {
      depth <- call_kernel(cpp_boundary_dist, pattern_at(take_points(X, inside), W))
      inside <- inside[!is_taken[inside] | depth > slack]
    }
    is_taken[inside] <- TRUE
    members[[i]] <- inside
  }
  members
}
