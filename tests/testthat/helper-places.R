sf_points <- function(x, y, crs = 4326) sf::st_as_sf(data.frame(x, y), coords = 1:2, crs = crs)

sf_polygon <- function(..., crs = 4326) {
  sf::st_sfc(sf::st_polygon(lapply(list(...), function(ring) rbind(ring, ring[1, ]))), crs = crs)
}

sf_box <- function(x, y, crs = 4326) sf_polygon(rectangle_ring(x, y), crs = crs)

in_unit <- function(value, unit) units::set_units(value, unit, mode = "standard")

# Between two parallels of WGS 84 (Snyder, 1987, equation 3-12).
band_area <- function(latitudes, degrees = 360) {
  e <- sqrt(0.00669437999)
  s <- sin(latitudes * pi / 180)
  q <- (1 - e^2) * (s / (1 - (e * s)^2) + atanh(e * s) / e)
  pi * 6378137^2 * diff(q) * degrees / 360
}

parallel_length <- function(latitude) {
  angle <- latitude * pi / 180
  2 * pi * 6378137 * cos(angle) / sqrt(1 - 0.00669437999 * sin(angle)^2)
}
