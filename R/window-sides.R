# Which part of the globe an sf polygon in degrees stands for.

world_ring <- function(turn) rectangle_ring(c(-1, 1) * turn / 2, c(-1, 1) * turn / 4)

# sf stores the whole globe, POLYGON FULL, as the south pole twice.
expand_full_ring <- function(ring, turn) {
  if (identical(c(ring), c(0, 0, -90, -90))) world_ring(turn) else ring
}

is_s2_oriented <- function(geometry) {
  isTRUE(getOption("s2_oriented")) || isTRUE(attr(geometry, "oriented"))
}

# A ring cuts the globe in two. s2 takes the smaller side, or if `oriented` the one on the left.
# Where that is the outside of a traced shell, the shell becomes a hole in the globe, and the holes
# within it become islands.
choose_sides <- function(outline, oriented) {
  turn <- full_turn(outline$crs)
  for (shell in which(!outline$hole)) {
    ring <- outline$rings[[shell]]
    if (nrow(ring) < 3 || is_whole_width(ring, turn, oriented)) next
    left_area <- -sine_integral(rbind(ring, ring[1, ]) * 360 / turn)
    if (!(if (oriented) left_area < 0 else abs(left_area) > 2 * pi * (1 + 1e-3))) next
    inform(
      "sides",
      "The window is the {if (oriented) 'left' else 'smaller'} side of its ring, as sf has it. On a
       map, that is the outside.",
      "For the inside, use {.code sf::sf_use_s2(FALSE)}."
    )
    holes <- which(outline$hole & outline$polygon == outline$polygon[shell])
    islands <- Filter(function(hole) encloses(ring, outline$rings[[hole]], turn), holes)
    outline$hole[c(shell, islands)] <- c(TRUE, logical(length(islands)))
    outline$polygon[islands] <- max(outline$polygon) + seq_along(islands)
    outline$rings <- c(outline$rings, list(world_ring(turn)))
    outline$hole <- c(outline$hole, FALSE)
    for (field in c("polygon", "feature")) {
      outline[[field]] <- c(outline[[field]], outline[[field]][shell])
    }
  }
  outline
}

# A ring drawn along both edges of the map is no ring to s2, and means what the map shows. One that
# was closed over a pole is as wide, but has a side to choose.
is_whole_width <- function(ring, turn, oriented) {
  is_cap <- sum(abs(ring[, 2]) >= turn / 4) == 2
  diff(range(ring[, 1])) >= turn * (1 - 1e-9) && !(oriented && is_cap)
}

encloses <- function(ring, other, turn) {
  places <- list(x = other[1, 1] + turn * -2:2, y = rep(other[1, 2], 5))
  any(polyclip::pointinpolygon(places, as_xy(ring)) != 0)
}

# sf joins the corners of st_as_sfc(st_bbox(points)) by great circles. Those leave out the points
# nearest the equator, and go round the back of a box that is wider than half the globe.
prefer_box <- function(outline, points) {
  box <- outline$box
  if (is.null(box) || length(points$x) == 0 || !same_crs(points$crs, outline$crs)) {
    return(outline)
  }
  meridians <- range(box[, 1])
  parallels <- range(box[, 2])
  between <- points$x > meridians[1] & points$x < meridians[2]
  is_wide <- diff(meridians) > full_turn(outline$crs) / 2
  inner <- parallels[parallels * c(1, -1) > 0]
  is_bounding <- all(c(range(points$x), range(points$y)) == c(meridians, parallels))
  if (any(between & (points$y %in% inner | is_bounding)) || (is_wide && mean(between) > 0.5)) {
    inform("box", "The window is a box around the points, so its sides follow the parallels.")
    outline[c("rings", "sag", "hole", "polygon", "feature")] <- list(list(box), 0, FALSE, 1L, 1L)
  }
  outline
}

# The outline's ring, if it is only the four corners of a box.
box_ring <- function(rings) {
  ring <- if (length(rings) == 1) drop_repeats(rings[[1]])
  if (NROW(ring) == 4 && all(rowSums(ring == next_vertices(ring)) == 1)) ring
}
