#' How tables and text are read
#'
#' The rules by which [point_pattern()], [line_pattern()], [study_window()] and [read_pattern()]
#' find coordinates in a table. A guess that could change the answer comes with a message.
#'
#' # Coordinate columns
#'
#' A name is cut into words, in any letter case. Two columns are a pair if their names differ only
#' in the word for the axis.
#'
#' | axes | examples |
#' |---|---|
#' | x, y | `Cell X Position`, `x_centroid`, `Location_Center_X`, `xcoord`, `XM`, `gx` |
#' | easting, northing | `UTM.Easting`, `East`, `E`, `UTM_E`, `Rechtswert` |
#' | longitude, latitude | `lon_dd`, `location-long`, `decimalLongitude`, `Longitud` |
#'
#' Longitude and latitude are taken as degrees on WGS 84. A unit in the names, as in `x [nm]` or
#' `CenterX_px`, becomes the pattern's unit.
#'
#' Pairs such as `x_error` and `y_error` are passed over. Among the rest, plain names such as `x` or
#' `longitude` come first, then a centre or centroid, then names that only add a word like
#' "location". If that leaves several pairs, an error lists them, and `coords` chooses. A table with
#' only bounding boxes (`XMin`, `XMax`, `YMin`, `YMax`) gives their middles.
#'
#' Rows at the foot that are labelled "Total", "Sum" or "Mean" are left out, with a message.
#'
#' # Values as text
#'
#' | kind | examples | read as |
#' |---|---|---|
#' | Numbers | `1,300.25`, `1.300,25`, `1 300,25` | One convention must fit the whole column |
#' | Angles | `50:10:30`, `N 50 10.5`, `2d15'00"W`, or with degree signs | Decimal degrees |
#' | Dates | `2014-05-18`, `18/05/2014`, `18-May-14`, `May 18, 2014` | `Date` |
#' | Months | `2020-01`, `01/2020`, `Jan 2020` | The month's first day |
#' | Date-times | `2014-05-18T09:30:00+02:00`, `18 May 2014 9:30 PM` | UTC, less any offset |
#' | Clock times | `16:30`, `4:30:00 PM` | Hours |
#'
#' Compass letters exchange the two columns only if every value of a column has one. A lone `3N`
#' among plain numbers is an error.
#'
#' A date of three numbers is read only if the column shows which is the day. Month names may be
#' English, French, German, Spanish, Portuguese, Italian or Dutch. A year of two digits is the
#' latest such year that is not beyond the next.
#'
#' Numbers are dates if they are in a column with "date" in its name, or come with an interval of
#' dates, and are all like 20140518, or all like a spreadsheet's 41777 (from 1982 to 2064, counted
#' from 1899-12-30). With an interval of numbers they stay numbers.
#'
#' A table in the layout of a BED file gives the start of each feature as an event on a line.
#'
#' # Warnings
#'
#' These come once, when the pattern is built. Each has the class `nearstat_warning_` followed by
#' its name, for `suppressWarnings(classes =)`.
#'
#' * `degrees`: the values have decimals and make a small patch far from (0, 0), within the range
#'   of degrees; or they are vectors called `lon` and `lat`. Give `crs = 4326`, or `crs = NA` for a
#'   plane.
#' * `strays`: there is no window, and a few points lie beyond a wide gap, or placeholders such as 0
#'   and -9999 lie far from the rest. The warning gives their rows.
#' * `zones`: a column has several UTM zones, or the eastings lie in two bands at a zone's edges.
#' * `unused_z`: a z column varies. To accept the plane, name x and y as `coords`.
#' * `pooled`: the groups of a column lie over one another, and it is named like a sample (image,
#'   patient, plot) or its values come in runs of rows; or named groups lie far apart, with no
#'   window; or events come from several chromosomes, or counts from several series. It is looked
#'   for within `by` too. The `type` in use, and a column called `type`, are passed over.
#'
#' @name nearstat_tables
#' @examples
#' cells <- data.frame(
#'   id = 1:4, area = c(31, 28, 40, 35), x_centroid_um = c(12, 20, 71, 40),
#'   y_centroid_um = c(20, 24, 60, 55)
#' )
#' point_pattern(cells, window = c(0, 100, 0, 80))
#'
#' line_pattern(c("18 May 2014", "2 June 2014"), interval = c("1 Jan 2014", "31 Dec 2014"))
NULL
