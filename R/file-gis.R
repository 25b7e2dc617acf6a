# Reads the points or the polygons of a GIS file.

read_gis_file <- function(path, geometry, layer, keys) {
  need_package("sf", "to read GIS files")
  utils::capture.output(layers <- reading(path, sf::st_layers(path)))
  read <- function(name) read_gis_layer(path, name, layers$driver[1])
  types <- vapply(layers$geomtype, function(type) toupper(toString(type)), "")
  filled <- !layers$features %in% 0
  suitable <- filled & grepl(geometry, types)
  if (is.null(layer) && sum(filled) > 1) {
    # A folder of KML states no type.
    for (i in which(filled & !grepl("POINT|LINE|POLYGON|^NA$", types))) {
      suitable[i] <- any(has_geometry(read(layers$name[i]), geometry))
    }
  }
  name <- choose_layer(layers$name, if (any(suitable)) suitable else filled, layer, path)
  read_fields(keep_geometry(read(name), geometry), keys)
}

read_gis_layer <- function(path, name, driver) {
  # GDAL would take 05/03/21 for a day of 2005.
  options <- if (driver == "GeoJSON") "DATE_AS_STRING=YES" else character()
  read <- function(...) {
    reading(path, sf::st_read(
      path, name, options = options, quiet = TRUE, optional = TRUE, stringsAsFactors = FALSE, ...
    ))
  }
  # sf prints a line if it rounds a long integer.
  utils::capture.output(layer <- withCallingHandlers(read(), warning = refuse_gdal_error(path)))
  is_long <- function(field) is.double(field) && any(abs(unclass(field)) >= 1e15, na.rm = TRUE)
  long <- which(vapply(layer, is_long, NA))
  if (length(long) > 0) {
    exact <- read(int64_as_string = TRUE)
    for (j in long) layer[[j]] <- exact[[j]]
  }
  layer
}

# GDAL goes on after an error, as in a shapefile that is cut short, and sf only warns.
refuse_gdal_error <- function(path) {
  function(warning) {
    text <- conditionMessage(warning)
    if (grepl("^GDAL Error", text) && !grepl("PROJ", text)) reading(path, stop(text))
  }
}

has_geometry <- function(layer, geometry) {
  if (inherits(layer, "sf")) grepl(geometry, sf::st_geometry_type(layer))
}

# One folder may hold the points and the outline of their plot.
keep_geometry <- function(layer, geometry) {
  if (!inherits(layer, "sf") || !inherits(sf::st_geometry(layer), "sfc_GEOMETRY")) {
    return(layer)
  }
  wanted <- has_geometry(layer, geometry)
  other <- !wanted & lengths(sf::st_geometry(layer)) > 0
  if (any(wanted) && any(other)) {
    inform(
      "geometry",
      "Only the {tolower(geometry)}s in the file were read, and not its {sum(other)} other
       shape{?s}."
    )
  }
  if (any(wanted)) layer[!other, ] else layer
}

# A field that the file calls text stays text, even of digits, unless it holds dates.
read_fields <- function(layer, keys) {
  for (j in which(vapply(layer, is.character, NA))) {
    name <- names(layer)[j]
    layer[[j]] <- read_column(
      printable(layer[[j]]), name, is_key = is_among(name, keys), is_typed = TRUE
    )
  }
  layer
}
