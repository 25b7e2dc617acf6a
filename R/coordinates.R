#' Coordinate systems and units
#'
#' Every analysis takes place in a plane, or on a sphere, where distance is distance on the ground,
#' in one unit. This page says how data get there. Coordinate reference systems need the sf package.
#'
#' # Which plane
#'
#' The system comes from the data (sf, sp or terra), from `crs =`, or from columns named for
#' longitude and latitude. If only one of the points and the window has a system, they share it.
#' `crs = NA` sets every system aside, and a GeoPackage's undefined systems count as none. Data
#' that claim to be in degrees and cannot be, as GeoJSON in metres does, take the `crs` you give.
#'
#' | the system | what happens |
#' |---|---|
#' | none, or a local survey grid | used as it is |
#' | longitude and latitude; Mercator or plate carree | projected to a local plane, in metres |
#' | another projection, true to 1% at the data | used as it is |
#' | another projection, out by more | projected to a local plane, in the same unit |
#' | geocentric, planetocentric, or with longitude running west | refused |
#'
#' A projection's scale is measured in every direction (Tissot's indicatrix) across the window, or
#' across the points if there is none. That finds a map that keeps areas and stretches shapes, as
#' well as one that enlarges everything.
#'
#' The local plane is Lambert's azimuthal equal-area projection about the middle of the window, on
#' the Earth or on the system's own planet. A message announces it, and the pattern's `x`, `y` and
#' `crs` are then those of that plane. A region over about 3,500 km across is distorted by more
#' than 1% even there: it gets a warning, and keeps its own projection if that is nearly as good.
#' Beyond 10%, or about 10,000 km, it is analysed on the sphere: see [nearstat_spaces].
#'
#' With `sf::st_axis_order(TRUE)`, sf objects are read and written in their authority's order.
#' Tables, vectors and `c(xmin, xmax, ymin, ymax)` always have x or longitude first.
#'
#' # The edges of a window
#'
#' | the window | its edges |
#' |---|---|
#' | a box in degrees: four numbers, or a `bbox` | follow parallels and meridians |
#' | sf, sp or terra polygons in degrees | are great circles, unless `sf::sf_use_s2()` is off |
#' | a table or matrix of degrees | are straight in degrees; great circles around a pole |
#' | projected coordinates | are straight on their own map |
#'
#' A box runs east from `xmin`: `c(170, -170, -20, -10)` crosses the 180th meridian, and
#' `c(-180, 180, 80, 90)` is a polar cap. A polygon's edge goes the short way round. Two
#' rectangular polygons are read as boxes: one from -180 to 180, and one that is a box around the
#' points, as `sf::st_as_sfc(sf::st_bbox(points))` is.
#'
#' A ring of great circles encloses the smaller of its two sides, as in sf; with
#' `options(s2_oriented = TRUE)`, the side on its left. The edges of a route (see [line_pattern()])
#' follow the same paths as those of an sf polygon.
#'
#' # Units
#'
#' A pattern's `unit` comes from its coordinate system, from a `ppp`, from the names of its
#' columns, or from values of class `units`, `difftime` or `hms`. Dates are in days, and date-times
#' in seconds. Results are plain numbers in that unit.
#'
#' A plain number is taken to be in the pattern's unit. A window, an interval, a second pattern or
#' a distance that has a unit of its own is converted, or refused if it cannot be. Points with no
#' unit take that of their window or interval. Points whose unit is not that of their coordinate
#' system are refused, as is a list of patterns in different units.
#'
#' Heights are converted to the unit of x and y, with a message, if their class, their column's name
#' or a compound coordinate system gives them another. A box of six plain numbers may then have its
#' heights in either unit: the shallower box that holds the points is taken, and announced.
#'
#' A spatstat unit with a multiplier, such as 0.1 metres, is kept: numbers in results are in that
#' unit, as in spatstat, while sentences give lengths in metres.
#'
#' @references Snyder, J. P. (1987). *Map Projections: A Working Manual*. US Geological Survey
#'   Professional Paper 1395.
#' @seealso [point_pattern()], [study_window()], and [nearstat_conversions] for the way back.
#' @name nearstat_coordinates
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' nests <- data.frame(lon = c(15.01, 15.02, 15.05), lat = c(69.01, 69.03, 69.02))
#' nn_dist(nests)
#'
#' # This world grid keeps areas, but here it stretches east-west lengths 2.4 times.
#' on_grid <- sf::st_transform(sf::st_as_sf(nests, coords = 1:2, crs = 4326), 6933)
#' nn_dist(on_grid)
#'
#' study_window(c(-180, 180, 80, 90), crs = 4326)
#'
#' line_pattern(units::set_units(c(0.4, 2.5), "km"), units::set_units(c(0, 5000), "m"))
NULL
