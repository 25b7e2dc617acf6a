# Other packages' spatial classes: those that are read through sf, and those that are refused.

is_vector_layer <- function(x) {
  sp <- c("SpatialPoints", "SpatialMultiPoints", "SpatialPolygons")
  inherits(x, c("sf", "sfc", "sfg", "SpatVector", sp))
}

# What each class is, and how to get points or a window from it.
unread_classes <- local({
  raster <- c(
    "a raster",
    "For a window, give `terra::as.polygons(x)`; for points, give `terra::as.points(x)`."
  )
  lines <- c("a set of lines", "Give points, or polygons for a window.")
  experiment <- "a whole experiment, and only its table of cells is needed"
  cells <- c(experiment, "Give `as.data.frame(SummarizedExperiment::colData(x))`.")
  list(
    NAobject = c("spatstat's mark for a missing object", "Leave it out."),
    SpatialExperiment = c(
      experiment,
      "Give `data.frame(SpatialExperiment::spatialCoords(x), SummarizedExperiment::colData(x))`."
    ),
    SingleCellExperiment = cells, SummarizedExperiment = cells,
    Seurat = c(
      experiment,
      "Give `x[[]]`, or if the coordinates are in an image,
       `merge(SeuratObject::GetTissueCoordinates(x), x[[]], by.x = \"cell\", by.y = 0)`. For a
       Visium image with no column of cells, use `by.x = 0`."
    ),
    DataFrame = c("Bioconductor's kind of table", "Give `as.data.frame(x)`."),
    lpp = c(
      "a pattern on a network, and distances along networks are not measured here",
      "Use spatstat.linnet for those. For straight-line distances, give `spatstat.geom::as.ppp(x)`."
    ),
    ppx = c("a pattern in any dimension",
            "Give two or three columns of `spatstat.geom::coords(x)`."),
    im = c("an image", "For a window, give `spatstat.geom::as.owin(x)`."),
    SpatRaster = raster, BasicRaster = raster, SpatialGrid = raster, stars = raster,
    psp = lines, linnet = lines, SpatialLines = lines
  )
})

is_unread_class <- function(x) {
  inherits(x, names(unread_classes)) && (!inherits(x, "pp3") || inherits(x, "NAobject"))
}

refuse_unread_class <- function(x, class) {
  if (is_unread_class(x)) {
    entry <- unread_classes[[which(inherits(x, names(unread_classes), which = TRUE) > 0)[1]]]
    abort(class, "An object of class {class(x)[1]} is {entry[1]}.", gsub("\\s+", " ", entry[2]))
  }
}

# The layer as an sf object or a geometry column, of the given geometry types.
as_sf_layer <- function(x, types, class, what) {
  need_package("sf", "to read sf, sp and terra objects")
  if (isS4(x)) x <- sf::st_as_sf(x)
  geometry <- sf::st_geometry(x)
  if (!inherits(geometry, paste0("sfc_", types))) {
    others <- setdiff(as.character(sf::st_geometry_type(geometry)), types)
    if (length(others) > 0) {
      abort(
        class,
        "{what} needs {.or {types}} geometries, not {others}.",
        "Select or convert them first, for instance with {.fn sf::st_cast} or
         {.fn sf::st_centroid}."
      )
    }
  }
  if (inherits(x, "sf")) x else geometry
}

# The columns of x and y among an sf object's coordinates. With st_axis_order(TRUE) they follow
# the system's authority, which sp and terra never do.
sf_axes <- function(crs, x = NULL) {
  if (!is.null(crs) && !isS4(x) && sf::st_axis_order() && is_northing_first(crs)) 2:1 else 1:2
}
