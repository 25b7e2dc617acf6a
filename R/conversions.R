#' Hand results to other packages
#'
#' nearstat's objects convert with the generics of the packages that you already use. The methods
#' appear when those packages are loaded; none of them is needed otherwise.
#'
#' | generic | takes | gives |
#' |---|---|---|
#' | `spatstat.geom::as.ppp()` | a planar pattern | a `ppp`, with its marks and unit |
#' | `spatstat.geom::as.owin()` | a window or planar pattern | an `owin` |
#' | `spatstat.explore::as.fv()` | a [nearstat_estimate] or an envelope | an `fv` |
#' | `sf::st_as_sf()` | a pattern, or a window with an area | points or a multipolygon |
#' | `generics::tidy()` | a test, clusters, an analysis, or a collection's results | a data frame |
#' | `ggplot2::autoplot()` | a pattern, window, estimate, envelope or study; clusters | a ggplot |
#' | | a test of types, marks or groups; a collection's results | a ggplot |
#'
#' `tidy()` gives a test as one row, so that several can be joined. Name one of its tables to get
#' that instead: `tidy(x, "effects")` or `"subjects"` for [compare_groups()], and `tidy(x, "pairs")`
#' for [type_test()], on one pattern or many.
#'
#' Data that were projected (see [nearstat_coordinates]) go back in their new plane. The sf object
#' carries that system, so `sf::st_transform(x, 4326)` restores the degrees.
#'
#' @return An object of the other package's class, as in the table.
#' @name nearstat_conversions
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' tors <- sf::st_as_sf(bodmin_tors)
#' moor <- sf::st_as_sf(bodmin_tors$window)
#' point_pattern(tors, window = moor)
NULL

# nolint start: object_name_linter. The generics' names are not ours.

#' @exportS3Method spatstat.geom::as.owin
as.owin.nearstat_window <- function(W, ..., fatal = TRUE) {
  check_feature(W, "polygons", "Conversion to an owin or a ppp")
  unit <- as_unitname(W$unit)
  if (W$type == "rectangle") {
    return(spatstat.geom::owin(W$xrange, W$yrange, unitname = unit))
  }
  # The rings are valid, and spatstat's repair would round them.
  spatstat.geom::owin(W$xrange, W$yrange, poly = lapply(W$rings, as_xy), unitname = unit,
                      check = FALSE, calculate = TRUE, fix = FALSE)
}

#' @exportS3Method spatstat.geom::as.owin
as.owin.nearstat_pattern <- function(W, ..., fatal = TRUE) as.owin.nearstat_window(W$window)

#' @exportS3Method spatstat.geom::as.ppp
as.ppp.nearstat_pattern <- function(X, ..., fatal = TRUE) {
  check_feature(X, "polygons", "Conversion to an owin or a ppp")
  spatstat.geom::ppp(
    X$x, X$y,
    window = as.owin.nearstat_pattern(X), marks = X$marks, check = FALSE,
    drop = identical(names(X$marks), "marks")
  )
}

#' @exportS3Method sf::st_as_sf
st_as_sf.nearstat_pattern <- function(x, ...) {
  if (length(x$x) == 0) {
    return(sf::st_sf(geometry = sf::st_sfc(crs = as_sf_crs(x$crs))))
  }
  axes <- replace(seq_len(space_of(x)$dimension), 1:2, sf_axes(x$crs))
  # Heights go back to the unit that the system gives them.
  if (length(axes) == 3) x$z <- x$z / nominal_ratio(height_unit(x$crs), x$unit, "Each height")
  sf::st_as_sf(as.data.frame(x), coords = axes, crs = as_sf_crs(x$crs))
}

#' @exportS3Method sf::st_as_sf
st_as_sf.nearstat_window <- function(x, ...) {
  outline <- space_of(x)$outline %||% refuse_here(x, "Conversion to polygons")
  x$rings <- outline(with_tag(x))$rings
  sf::st_sf(geometry = sf::st_sfc(window_shape(x), crs = as_sf_crs(x$crs)))
}

#' @exportS3Method generics::tidy
tidy.nearstat_test <- function(x, table = "test", ...) {
  tables <- c(list(test = as.data.frame(x)), Filter(is.data.frame, unclass(x)))
  tables[[check_option(table, names(tables))]]
}

#' @exportS3Method generics::tidy
tidy.nearstat_results <- function(x, table = "patterns", ...) {
  details <- names(attr(check_showable(x), "tables"))
  table <- check_option(table, c("patterns", details, if ("pairs" %in% details) "pooled"))
  switch(table,
    patterns = as.data.frame(x),
    pooled = pool_pairs(x$pairs),
    `$.nearstat_results`(x, table)
  )
}

#' @exportS3Method generics::tidy
tidy.nearstat_analysis <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.nearstat_clusters <- function(x, ...) as.data.frame(x)

# nolint end

# An sf multipolygon, in the system `crs`.
window_shape <- function(window, crs = window$crs) {
  axes <- sf_axes(crs)
  closed <- lapply(window$rings, function(ring) {
    transform_xy(rbind(ring, ring[1, ]), window$crs, crs)[, axes]
  })
  hole <- is_hole(window$rings)
  by_shell <- split(order(hole), shell_of(window$rings)[order(hole)])
  sf::st_multipolygon(lapply(unname(by_shell), function(members) closed[members]))
}

# For each ring, the shell that it is, or the smallest one around it.
shell_of <- function(rings) {
  areas <- vapply(rings, ring_area, numeric(1))
  shells <- which(areas > 0)
  shells <- shells[order(areas[shells])]
  vapply(seq_along(rings), function(i) {
    if (areas[i] > 0) {
      return(i)
    }
    holds <- function(j) all(polyclip::pointinpolygon(as_xy(rings[[i]]), as_xy(rings[[j]])) != 0)
    Find(holds, shells[areas[shells] > -areas[i]], nomatch = shells[length(shells)])
  }, integer(1))
}
