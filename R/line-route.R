# Points placed along a river, road or coast. A route is its vertices `x` and `y` in a plane, the
# distance `at` which each lies along it, that plane's `crs` and `unit`, and its own `source_crs`.

# A line pattern; on the whole route, if no part of it was asked for.
events_along <- function(x, along, counts, is_whole) {
  route <- read_route(along)
  events <- place_on_route(x, route)
  report_moves(events, route)
  if (!is.null(counts)) {
    if (is.character(counts) && length(counts) == 1) counts <- events$marks[[counts]] %||% counts
    listing <- list(x = events$x, counts = check_event_counts(counts, events), label = "counts")
    events <- repeat_events(events, listing$counts)
    announce_missing_counts(listing, c(events, list(type = "numeric")))
  }
  new_line(c(events, list(
    interval = range(route$at), type = "numeric", circular = route$is_closed && is_whole,
    ends_from_data = FALSE, unit = route$unit, route = route
  )))
}

read_route <- function(along) {
  if (!is_vector_layer(along)) {
    abort("route", "{.arg along} must be sf lines, not {describe(along)}.")
  }
  kinds <- c("LINESTRING", "MULTILINESTRING", "POLYGON", "MULTIPOLYGON")
  geometry <- sf::st_geometry(as_sf_layer(along, kinds, "route", "A route"))
  pieces <- Filter(function(piece) nrow(piece) > 1, lapply(route_pieces(geometry), without_repeats))
  if (length(pieces) == 0 || !all(is.finite(unlist(pieces)))) {
    abort("route", "The route is empty, or has missing coordinates.")
  }
  crs <- read_crs(sf::st_crs(geometry))
  pieces <- lapply(pieces, function(piece) piece[, sf_axes(crs, along)])
  traced <- lapply(pieces, trace_piece, crs)
  vertices <- do.call(rbind, traced)
  frame <- choose_frame(list(x = vertices[, 1], y = vertices[, 2], crs = crs), NULL)
  if (frame$space != "plane") {
    abort(
      "route", "The route spans too much of the globe for a plane.",
      "Analyse it in parts of under 10,000 km."
    )
  }
  if (!same_crs(crs, frame$crs)) {
    piece_of <- rep(seq_along(traced), vapply(traced, nrow, integer(1)))
    pieces <- split.data.frame(transform_xy(vertices, crs, frame$crs), piece_of)
  }
  joined <- join_pieces(pieces)
  xy <- without_repeats(joined$xy)
  steps <- if (same_crs(crs, frame$crs)) plane_steps(xy) else ground_steps(xy, frame$crs)
  check_single_pass(list(
    x = xy[, 1], y = xy[, 2], at = c(0, cumsum(steps)), is_closed = joined$is_closed,
    crs = frame$crs, unit = frame$unit, source_crs = crs
  ))
}

# Projection bends a long edge, so it is cut up, along the path that a window's edge would take (see
# window-edges.R). Steps of 1e-4 radians, or 640 m, stay within a centimetre or so of that.
trace_piece <- function(piece, crs) {
  if (is.null(crs)) {
    return(piece)
  }
  check_degrees(piece, crs)
  turn <- full_turn(crs)
  if (!is.null(turn)) piece <- unwrap_path(piece, turn)
  if (is_degrees(crs) && sf::sf_use_s2()) {
    piece <- follow_great_circles(piece * 360 / turn, share = 0)$path * turn / 360
  }
  step <- max(1e-4 * units_per_radian(crs), 1e-5 * sum(plane_steps(piece)))
  densify_path(piece, step)
}

densify_path <- function(path, step) {
  parts <- pmax(1, ceiling(plane_steps(path) / step))
  edge <- rep(seq_along(parts), parts)
  share <- (sequence(parts) - 1) / parts[edge]
  rbind(path[edge, , drop = FALSE] + share * diff(path)[edge, , drop = FALSE], path[nrow(path), ])
}

# Where a route runs over itself, every point goes to one of the passes, and the other looks empty.
check_single_pass <- function(route) {
  length <- max(route$at)
  at <- length * quasi_random(1:1000)
  probes <- lapply(route[c("x", "y")], function(axis) {
    stats::approx(route$at, axis, at, ties = "ordered")$y
  })
  share <- mean(abs(route_footings(probes, route)$at - at) > 1e-6 * length)
  if (share > 0.01) {
    (if (share > 0.1) abort else warn)(
      "route",
      "The route runs over itself for {round(100 * share)}% of its length, so a point there has no
       one place along it.",
      "Leave out any piece that is listed twice, or the way back."
    )
  }
  route
}

# The place `at` which the route comes nearest to each point, and the `distance` to it.
route_footings <- function(points, route) {
  nearest <- call_kernel(cpp_route_footings, points, route)
  at <- route$at[nearest$segment] + nearest$share * diff(route$at)[nearest$segment]
  list(at = pmin(max(route$at), at), distance = nearest$distance)
}

# No event could lie beyond the route. Its length may have been rounded up.
check_within_route <- function(interval, X) {
  ends <- read_interval(interval, X)
  length <- max(X$route$at)
  if (ends[1] < -1e-3 * length || ends[2] > 1.001 * length) {
    abort(
      "interval",
      "{.arg interval} goes beyond the route, which runs from 0 to
       {format_length(length, X$unit, 7)}.",
      "Give a part of that, or leave {.arg interval} out for the whole."
    )
  }
}

route_pieces <- function(shape) {
  if (is.matrix(shape)) {
    return(list(unname(unclass(shape)[, 1:2, drop = FALSE])))
  }
  unlist(lapply(unclass(shape), route_pieces), recursive = FALSE)
}

plane_steps <- function(xy) sqrt(rowSums(diff(xy)^2))

without_repeats <- function(xy) {
  if (nrow(xy) < 2) xy else xy[c(TRUE, plane_steps(xy) != 0), , drop = FALSE]
}

# Arc lengths, from chords of the ellipsoid, since any plane distorts the lengths of a long route.
ground_steps <- function(xy, crs) {
  ellipsoid <- crs_ellipsoid(crs)
  chords <- plane_steps(on_ellipsoid(transform_xy(xy, crs, globe_crs(crs)), ellipsoid))
  2 * ellipsoid$radius * asin(chords / (2 * ellipsoid$radius)) / axis_unit(crs)$size
}

# The vertices in order. Piece i has the ends 2i - 1 and 2i.
join_pieces <- function(pieces) {
  partner <- pair_ends(pieces)
  other_end <- function(end) end + ifelse(end %% 2 == 1, 1, -1)
  # Back from the first piece to the route's start, or all round a loop.
  start <- 1
  while (!is.na(partner[start]) && other_end(partner[start]) != 1) {
    start <- other_end(partner[start])
  }
  is_closed <- !is.na(partner[start])
  entries <- if (is_closed) 1 else start
  repeat {
    entry <- partner[other_end(entries[length(entries)])]
    if (is.na(entry) || entry == entries[1]) break
    entries[length(entries) + 1] <- entry
  }
  if (length(entries) < length(pieces)) {
    abort(
      "route",
      "The route is not one line: it branches, or has a gap. Its first piece joins end to end with
       {length(entries) - 1} of the other {length(pieces) - 1}.",
      "Keep the pieces of one stem, and close any gaps, as with {.fn sf::st_snap}."
    )
  }
  xy <- do.call(rbind, lapply(entries, function(entry) {
    piece <- pieces[[(entry + 1) %/% 2]]
    if (entry %% 2 == 1) piece else piece[rev(seq_len(nrow(piece))), ]
  }))
  list(xy = if (is_closed) rbind(xy, xy[1, ]) else xy, is_closed = is_closed)
}

# The end that each end meets, or NA.
pair_ends <- function(pieces) {
  ends <- do.call(rbind, lapply(pieces, function(piece) piece[c(1, nrow(piece)), ]))
  ends <- complex(real = ends[, 1], imaginary = ends[, 2])
  node <- match(ends, ends)
  # Ends that were digitised apart may miss each other by a little.
  lengths <- vapply(pieces, function(piece) sum(plane_steps(piece)), numeric(1))
  tolerance <- min(1e-5 * sum(lengths), min(lengths) / 4)
  loose <- which(tabulate(node)[node] == 1)
  for (end in loose) node[end] <- node[loose[Mod(ends[loose] - ends[end]) <= tolerance][1]]
  if (any(tabulate(node) > 2)) {
    abort(
      "route",
      "The route branches: pieces {(which(node == which.max(tabulate(node))) + 1) %/% 2} meet.",
      "Keep the pieces of one stem, each listed once, and analyse each branch by itself."
    )
  }
  later <- which(node != seq_along(node))
  replace(rep(NA, length(node)), c(later, node[later]), c(node[later], later))
}

# Points with no coordinate system share the route's.
place_on_route <- function(x, route) {
  points <- drop_missing(read_points(x))
  in_degrees <- isTRUE(points$named_degrees) && !is.null(route$crs)
  crs <- resolve_crs(points$crs, NULL, in_degrees) %||% route$source_crs
  if (is.null(route$crs) && !is.null(crs)) {
    abort(
      "crs", "The points have a coordinate system, and the route has none.",
      "Give it its own with {.fn sf::st_set_crs}."
    )
  }
  check_degrees(cbind(points$x, points$y), crs)
  placed <- project_points(points$x, points$y, crs, route$crs)
  nearest <- route_footings(placed, route)
  marks <- points$marks %||% data.frame(row.names = seq_along(nearest$at))
  marks$moved <- nearest$distance
  list(x = nearest$at, marks = marks, rows = points$rows, n_rows = points$n_rows)
}

report_moves <- function(events, route) {
  moved <- events$marks$moved
  length <- max(route$at)
  text <- markup(
    "Placed {format_counted(length(moved), 'point')} along a {if (route$is_closed) 'closed '}route
     of {format_length(length, route$unit)}; the furthest was moved
     {format_length(max(0, moved), route$unit, 3)}."
  )
  beyond <- if (route$is_closed) 0 else sum(events$x %in% c(0, length) & moved > 1e-3 * length)
  if (max(0, moved) <= 0.1 * length && beyond < 2) {
    return(inform("route", text))
  }
  warn(
    "route", text, if (beyond > 0) "{beyond} lay beyond its ends, and now stand{?s/} on them.",
    "Check that they belong to it. The mark {.val moved} has each distance."
  )
}
