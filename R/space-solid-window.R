# Windows in three dimensions: a box, a slab on a planar `base`, or a `mask` of voxels.

is_solid_window <- function(x) {
  if (inherits(x, "nearstat_pattern")) x <- x$window
  if (inherits(x, "nearstat_window")) {
    return(!is.null(x[["volume"]]))
  }
  inherits(x, c("box3", "pp3")) || (is.array(x) && length(dim(x)) == 3) ||
    (is.numeric(x) && is.null(dim(x)) && length(x) == 6)
}

# `ends` has a column for each axis, and the region fills a `share` of that box.
new_solid <- function(type, ends, frame, share = 1, ...) {
  ends <- matrix(as.double(ends), 2)
  check_vertices(list(ends))
  sides <- ends[2, ] - ends[1, ]
  volume <- share * prod(sides)
  if (all(sides > 0) && !(volume > limits$coordinate^-2 && volume < Inf)) {
    abort(
      "window", "The window's volume is too {if (volume < 1) 'small' else 'large'} to work with.",
      "Use a unit in which it is between {limits$coordinate^-2} and 1e300."
    )
  }
  if (any(sides <= 0)) {
    abort(
      "window", "The window has no volume.",
      "Give {.code c(xmin, xmax, ymin, ymax, zmin, zmax)} with each minimum below its maximum."
    )
  }
  window <- list(
    type = type, xrange = ends[, 1], yrange = ends[, 2], zrange = ends[, 3], volume = volume,
    crs = frame$crs, unit = frame$unit, slack = frame[["slack"]] %||% 0, ..., space = "solid"
  )
  structure(window, class = "nearstat_window")
}

solid_ends <- function(window) cbind(window$xrange, window$yrange, window$zrange)

read_solid_window <- function(x, spacing = NULL) {
  if (inherits(x, "nearstat_pattern")) x <- x$window
  if (inherits(x, "pp3")) x <- x$domain
  if (length(dim(x)) == 3 || !is.null(spacing)) {
    read_voxels(x, spacing %||% 1)
  } else if (inherits(x, "nearstat_window")) {
    with_tag(check_window(x))
  } else if (inherits(x, "box3")) {
    new_solid("box", solid_ends(x), list(unit = spatstat_unit(x)))
  } else {
    sides <- c("xmin", "xmax", "ymin", "ymax", "zmin", "zmax")
    ends <- strip_unit(x)
    if (setequal(names(ends), sides)) ends <- ends[sides]
    new_solid("box", ends, list(unit = unit_of(x)))
  }
}

read_voxels <- function(mask, spacing) {
  if (!is.logical(mask) || length(dim(mask)) != 3 || anyNA(mask) || !any(mask)) {
    abort(
      "window",
      "A mask of voxels must be a logical array of three dimensions, with some TRUE and no NA.",
      "From labels or intensities, make one with a comparison, such as {.code labels > 0}."
    )
  }
  check_limit(length(mask), limits$values, "The number of voxels", "Crop the mask, or coarsen it.")
  unit <- unit_of(spacing)
  spacing <- strip_unit(spacing)
  spacing <- check_number(spacing, min = 0, open = TRUE, several = TRUE)
  if (!length(spacing) %in% c(1, 3)) {
    abort("argument", "{.arg spacing} must be one number, or one for each of x, y and z.")
  }
  new_voxels(mask, rbind(0, dim(mask) * spacing), list(unit = unit))
}

new_voxels <- function(mask, ends, frame) {
  if (all(mask)) {
    return(new_solid("box", ends, frame))
  }
  new_solid("voxels", ends, frame, mean(mask), mask = array(mask, dim(mask)))
}

new_slab <- function(base, depth) {
  check_feature(base, "polygons", "A window with a `depth`")
  base$unit <- base$unit %||% if (!is.null(unit_of(depth))) assume_unit(depth, "depth", 1, TRUE)
  depth <- check_number(as_quantity(depth, base$unit, "depth"), several = TRUE, arg = "depth")
  heights <- if (length(depth) == 1) c(0, depth) else depth
  if (length(heights) != 2 || heights[1] >= heights[2]) {
    abort("argument", "{.arg depth} must be one number above 0, or {.code c(zmin, zmax)}.")
  }
  ends <- c(base$xrange, base$yrange, heights)
  if (base$type == "rectangle") {
    return(new_solid("box", ends, base))
  }
  slab <- new_solid("slab", ends, base, base$area / prod(window_sides(base)), base = base)
  if (is_outline(base)) made_from(slab, base) else slab
}

# A mask of voxels widens to a box.
widen_solid <- function(window, reach) {
  ends <- solid_ends(window) + outer(c(-1, 1), reach)
  if (window$type != "slab") {
    return(new_solid("box", ends, window))
  }
  base <- if (any(reach[1:2] > 0)) widen_polygon(window$base, reach[1:2]) else window$base
  new_slab(base, ends[, 3])
}

# A mask is cut between its voxels.
solid_cutter <- function(window) {
  cut_base <- if (window$type == "slab") polygon_cutter(window$base)
  function(ends) {
    if (window$type == "box") {
      return(new_solid("box", ends, window))
    }
    if (window$type == "slab") {
      base <- cut_base(ends)
      return(if (!is.null(base)) place_solid(new_slab(base, ends[, 3]), window))
    }
    origin <- solid_ends(window)[1, ]
    step <- window_sides(window) / dim(window$mask)
    borders <- floor((t(ends) - origin) / step + 0.5 + 1e-9)
    voxels <- lapply(1:3, function(axis) borders[axis, 1] + seq_len(diff(borders[axis, ])))
    mask <- window$mask[voxels[[1]], voxels[[2]], voxels[[3]], drop = FALSE]
    if (any(mask)) new_voxels(mask, t(origin + step * borders), window)
  }
}

place_solid_in <- function(window, crs) {
  if (is.null(crs)) {
    return(window)
  }
  if (needs_projection(crs)) abort_not_lengths()
  place_solid(window, list(crs = crs, unit = crs_unit(crs)))
}

# The window in the frame's system and unit.
place_solid <- function(window, frame) {
  if (!same_crs(window$crs %||% frame$crs, frame$crs)) {
    abort(
      "crs", "The points and the window have different coordinate systems.",
      "Bring both into one projected system with {.fn sf::st_transform}."
    )
  }
  ratio <- conversion_ratio(window$unit, frame$unit, "The window")
  if (ratio != 1) {
    lengths <- c("xrange", "yrange", "zrange", "slack", if (is_outline(window)) "gap")
    window[lengths] <- lapply(window[lengths], scale_by, ratio)
    window$volume <- window$volume * ratio^3
    if (window$type == "slab") window$base <- new_window(lapply(window$base$rings, scale_by, ratio))
  }
  window[c("crs", "unit")] <- list(frame$crs, frame$unit)
  window
}

format_solid <- function(window) {
  shape <- switch(window$type,
    box = "box",
    slab = c("slab on a", describe_shape(window$base), "within"),
    voxels = c(
      format_count(sum(window$mask)), "of", paste(dim(window$mask), collapse = " x "),
      "voxels within"
    )
  )
  format_extent(window, shape)
}

# The centres of the voxels, or the vertices of the base.
tabulate_solid <- function(window) {
  if (window$type == "voxels") {
    step <- window_sides(window) / dim(window$mask)
    centres <- t(solid_ends(window)[1, ] + (t(which(window$mask, arr.ind = TRUE)) - 0.5) * step)
    return(stats::setNames(as.data.frame(centres), c("x", "y", "z")))
  }
  cbind(tabulate_rings(base_rings(window)), zmin = window$zrange[1], zmax = window$zrange[2])
}

base_rings <- function(window) {
  window$base$rings %||% list(rectangle_ring(window$xrange, window$yrange))
}
