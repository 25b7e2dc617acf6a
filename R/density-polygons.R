# Clips polygons with counts to a pattern's window: see place_planar_density().

place_polygons <- function(polygons, X, reach, source) {
  reach <- sqrt(sum(reach^2))
  crs <- density_crs(polygons, X)
  if (is.null(crs)) {
    polygons[c("x", "y")] <- lapply(polygons[c("x", "y")], scale_by, density_scale(polygons, X))
  } else {
    polygons <- project_polygons(polygons, crs, X)
    reach <- reach + 1e-5 * max(diff(X$window$xrange), diff(X$window$yrange))
  }
  known <- take_rings(polygons, !is.na(polygons$counts[polygons$polygon]))
  cut <- call_kernel(cpp_cut_polygons, known, polygons$counts, source)
  if (cut$crossed > 0) {
    abort(
      "density", "The boundary of polygon {cut$crossed} crosses itself.",
      "Repair the polygons with {.fn sf::st_make_valid}."
    )
  }
  list(
    density = cut[c("triangles", "masses")], covered = min(1, cut$covered / X$window$area),
    supported = call_kernel(cpp_near_triangles, X, cut$triangles, reach) == 1
  )
}

# A triangle is six numbers: its corner, and its two sides.
triangle_areas <- function(triangles) {
  sides <- matrix(triangles, 6)
  abs(sides[3, ] * sides[6, ] - sides[4, ] * sides[5, ]) / 2
}

take_rings <- function(polygons, kept) {
  polygons[c("x", "y")] <- lapply(polygons[c("x", "y")], `[`, rep(kept, polygons$size))
  for (name in c("size", "polygon", "hole")) polygons[[name]] <- polygons[[name]][kept]
  polygons
}

# Long edges are subdivided first, since projection bends them. Unprojectable polygons are dropped.
project_polygons <- function(polygons, crs, X) {
  xy <- cbind(polygons$x, polygons$y)
  ring <- rep(seq_along(polygons$size), polygons$size)
  edge <- function(xy) rbind(diff(xy) * (diff(ring) == 0), 0)
  lengths <- sqrt(rowSums(edge(transform_xy(xy, crs, X$crs))^2))
  step <- max(diff(X$window$xrange), diff(X$window$yrange)) / 128
  pieces <- pmin(128, pmax(1, ceiling(lengths / step), na.rm = TRUE))
  from <- rep(seq_along(pieces), pieces)
  share <- (sequence(pieces) - 1) / pieces[from]
  xy <- xy[from, , drop = FALSE] + share * edge(xy)[from, , drop = FALSE]
  polygons[c("x", "y")] <- as_xy(transform_xy(xy, crs, X$crs))
  polygons$size <- tabulate(ring[from], length(polygons$size))
  lost <- polygons$polygon[ring[from][is.na(polygons$x) | is.na(polygons$y)]]
  take_rings(polygons, !polygons$polygon %in% lost)
}
