# Brings an outline (see window-read.R) into a frame (see projection.R), as a finished window.

place_planar_outline <- function(outline, frame) {
  if (is.null(frame$crs)) {
    outline <- scale_outline(outline, conversion_ratio(outline$unit, frame$unit, "The window"))
  }
  window <- if (same_crs(outline$crs, frame$crs)) {
    outline$window %||% new_window(resolve_outline(outline))
  } else {
    project_outline(outline, frame)
  }
  window[c("crs", "unit")] <- list(frame$crs, frame$unit)
  made_from(window, with_gap_in(outline, frame))
}

# The outline's `gap` is in the unit of its own coordinate system.
with_gap_in <- function(outline, frame) {
  if (!is.null(outline[["gap"]]) && !is.null(outline$crs) && !same_crs(outline$crs, frame$crs)) {
    outline$gap <- scale_by(outline$gap, nominal_ratio(crs_unit(outline$crs), frame$unit, "`gap`"))
  }
  outline
}

scale_outline <- function(outline, ratio) {
  if (ratio != 1) {
    outline$rings <- lapply(outline$rings, scale_by, ratio)
    outline$window <- NULL
    if (!is.null(outline[["gap"]])) outline$gap <- scale_by(outline$gap, ratio)
  }
  outline
}

rings_extent <- function(rings) max(diff(apply(do.call(rbind, rings), 2, range)))

# The vertices, and places along any edge that is long enough to bend far from its ends.
outline_places <- function(outline) {
  # This cuts a parallel into 48, which centres a cap on its pole.
  step <- max(units_per_radian(outline$crs) / 7.5, rings_extent(outline$rings) / 64)
  has_long_edge <- function(ring) nrow(ring) > 1 && any(edge_lengths(ring) > step)
  between <- lapply(Filter(has_long_edge, outline$rings), densify_ring, step = step)
  do.call(rbind, c(outline$rings, between))
}

project_outline <- function(outline, frame) {
  crs <- outline$crs
  traced_sag <- if (isTRUE(outline$sag > 0)) outline$sag * units_per_radian(frame$crs) else 0
  outline$rings <- align_rings(outline$rings, full_turn(crs))
  # A region this wide that still fits in a plane is split by its map's edge, as around a pole.
  is_cut <- rings_extent(outline$rings) > 2 * units_per_radian(crs)
  # Otherwise rings are repaired and joined first, while shared edges still coincide.
  outline <- if (is_cut) drop_flat_rings(outline) else oriented_outline(resolve_outline(outline))
  projected <- project_rings(outline$rings, crs, frame$crs)
  outline$rings <- projected$rings
  if (isTRUE(outline$oriented) && region_area(outline$rings) < 0) {
    outline$rings <- lapply(outline$rings, reverse_ring)
  }
  rings <- resolve_outline(outline)
  if (is_cut) rings <- close_cracks(rings, projected$sag)
  new_window(rings, frame$crs, frame$unit, crs, slack = 2 * (traced_sag + projected$sag))
}

# Moves whole rings round the globe, so that those on both sides of the 180th meridian meet.
align_rings <- function(rings, turn) {
  if (is.null(turn)) {
    return(rings)
  }
  middles <- vapply(rings, function(ring) mean(range(ring[, 1])), numeric(1))
  angle <- 2 * pi * middles / turn
  middle <- turn * atan2(mean(range(sin(angle))), mean(range(cos(angle)))) / (2 * pi)
  shifts <- turn * round((middles - middle) / turn)
  Map(function(ring, shift) cbind(ring[, 1] - shift, ring[, 2]), rings, shifts)
}

# Projection bends edges, so they are subdivided first. The pieces are within `sag` of the curve.
project_rings <- function(rings, from, to) {
  rings <- lapply(rings, densify_ring, step = rings_extent(rings) / 256)
  project <- function(rings) transform_xy(do.call(rbind, rings), from, to)
  midpoints <- function(rings) lapply(rings, function(ring) (ring + next_vertices(ring)) / 2)
  vertices <- project(rings)
  ring_of <- rep(seq_along(rings), vapply(rings, nrow, integer(1)))
  projected <- unname(split.data.frame(vertices, ring_of))
  sag <- max(abs(project(midpoints(rings)) - do.call(rbind, midpoints(projected))))
  if (is.na(sag)) {
    abort(
      "crs", "The window cannot be shown in the points' coordinate system.",
      "Check that both systems are the right ones."
    )
  }
  list(rings = projected, sag = sag)
}

# Projection leaves a thin gap along such a split. Dilating the region and eroding it closes that.
close_cracks <- function(rings, width) {
  clipper <- polygon_clipper(rings)
  width <- max(width, 1e-9 * rings_extent(rings))
  clipper$grow(clipper$grow(rings, width), -width)
}
