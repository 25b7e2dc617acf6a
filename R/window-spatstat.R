# spatstat's windows, and their units.

read_owin <- function(x) {
  switch(x$type,
    rectangle = oriented_outline(list(rectangle_ring(as.double(x$xrange), as.double(x$yrange)))),
    polygonal = oriented_outline(lapply(x$bdry, as_ring)),
    mask = oriented_outline(mask_rings(x))
  )
}

mask_rings <- function(x) {
  x_edges <- c(x$xcol - x$xstep / 2, x$xcol[length(x$xcol)] + x$xstep / 2)
  y_edges <- c(x$yrow - x$ystep / 2, x$yrow[length(x$yrow)] + x$ystep / 2)
  strips <- lapply(seq_along(x$yrow), function(row) {
    change <- diff(c(FALSE, x$m[row, ], FALSE))
    Map(
      function(from, to) rectangle_ring(x_edges[c(from, to)], y_edges[row + 0:1]),
      which(change > 0), which(change < 0)
    )
  })
  strips <- unlist(strips, recursive = FALSE)
  if (length(strips) == 0) abort_no_area()
  polygon_clipper(strips)$fill(strips)
}

# The unit of an owin. spatstat's default, "units", means unknown.
spatstat_unit <- function(window) {
  units <- unclass(window$units)
  if (is.null(units$plural) || units$plural == "units") {
    return(NULL)
  }
  # spatstat takes two units for one only if their singulars agree too.
  singular <- if (!identical(units$singular, singular_unit(units$plural))) units$singular
  structure(join_unit(units$plural, units$multiplier %||% 1), singular = singular)
}

# What spatstat takes as `unitname`.
as_unitname <- function(unit) {
  if (!is.null(unit)) {
    parts <- split_unit(unit)
    list(attr(unit, "singular") %||% singular_unit(parts$name), parts$name, parts$multiplier)
  }
}
