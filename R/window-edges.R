# What an edge means on the globe. After trace_outline(), each edge of an outline is the straight
# line between its ends in the outline's own coordinates, whatever meridian or pole it passes.

# `geodesic` asks for great circles, as sf draws them with s2. They are followed to within the
# outline's `sag`, in radians.
trace_outline <- function(outline, crs, geodesic = FALSE) {
  turn <- full_turn(crs)
  if (is.null(turn) || length(outline$rings) == 0) {
    return(outline)
  }
  check_degrees(do.call(rbind, outline$rings), crs)
  in_degrees <- 360 / turn
  traced <- lapply(outline$rings, function(ring) {
    if (nrow(ring) < 3) {
      return(list(ring = ring))
    }
    path <- unwrap_path(rbind(ring, ring[1, ]), turn)
    if (is_degrees(crs)) {
      traced <- trace_path(path * in_degrees, geodesic)
      list(ring = traced$ring / in_degrees, sag = traced$sag)
    } else {
      list(ring = if (is_winding(path, turn)) ring else path[-nrow(path), ])
    }
  })
  outline$rings <- lapply(traced, `[[`, "ring")
  outline$sag <- max(0, unlist(lapply(traced, `[[`, "sag")))
  outline
}

# Takes each edge the short way round. A box from -180 to 180 would have no width, and is left.
unwrap_path <- function(path, turn) {
  x <- path[, 1] - turn * cumsum(c(0, round(diff(path[, 1]) / turn)))
  if (diff(range(x)) > 1e-9 * turn) path[, 1] <- x
  path
}

is_winding <- function(path, turn = 360) abs(path[nrow(path), 1] - path[1, 1]) > turn / 2

# The ring of a closed path in degrees.
trace_path <- function(path, geodesic) {
  is_band <- any(abs(diff(path[, 1])) > 359)
  # Lines that are straight in degrees would spiral about a pole.
  circles_pole <- is_winding(path) && all(abs(path[, 2]) < 90)
  bent <- if (!is_band && (geodesic || circles_pole)) follow_great_circles(path)
  path <- bent$path %||% path
  list(ring = if (is_winding(path)) close_over_pole(path) else path[-nrow(path), ], sag = bent$sag)
}

# Halves each edge until its middle is within 1e-8 radians, and a `share` of its length, of the
# great circle's. The result depends only on the edge's ends, so neighbouring polygons share it.
follow_great_circles <- function(path, share = 1e-4) {
  for (halving in 1:40) {
    rays <- to_rays(path)
    last <- nrow(path)
    middles <- rays[-1, , drop = FALSE] + rays[-last, ]
    sizes <- sqrt(rowSums(middles^2))
    if (any(sizes < 1e-9)) {
      abort(
        "distortion",
        "An edge joins opposite places on the globe, so it has no one path.",
        "Add a vertex between them, or give a box as {.code c(xmin, xmax, ymin, ymax)}."
      )
    }
    straight <- (path[-1, , drop = FALSE] + path[-last, ]) / 2
    sags <- sqrt(rowSums((middles / sizes - to_rays(straight))^2))
    split <- which(sags > 1e-8 + share * sqrt(rowSums(diff(rays)^2)))
    if (length(split) == 0) break
    path <- rbind(path, from_rays(middles[split, , drop = FALSE]))
    path <- unwrap_path(path[order(c(seq_len(last), split + 0.5)), ], 360)
  }
  list(path = path, sag = max(sags))
}

# A path round a pole, with a cut from its nearest vertex to that pole. Projecting closes the cut.
close_over_pole <- function(path) {
  last <- nrow(path)
  # The pole that the path touches, or else the one on its smaller side.
  lean <- sum(range(path[, 2]))
  if (all(abs(path[, 2]) < 90)) lean <- sine_integral(path) * (path[last, 1] - path[1, 1])
  pole <- if (lean < 0) -90 else 90
  start <- which.max(pole * path[-last, 2])
  next_lap <- path[seq_len(start), , drop = FALSE]
  next_lap[, 1] <- next_lap[, 1] + 360 * round((path[last, 1] - path[1, 1]) / 360)
  path <- rbind(path[start:(last - 1), ], next_lap)
  path[, 1] <- path[, 1] - 360 * round(mean(range(path[, 1])) / 360)
  rbind(path, cbind(path[c(last, 1), 1], pole, deparse.level = 0))
}

# The integral of the sine of latitude over longitude, in radians, along a path in degrees. Round a
# clockwise ring, that is its area on the unit sphere.
sine_integral <- function(path) {
  path <- path * pi / 180
  rise <- diff(path[, 2]) / 2
  sum(diff(path[, 1]) * sin(path[-1, 2] - rise) * ifelse(rise == 0, 1, sin(rise) / rise))
}
