# Warnings of likely mistakes in the data, such as degrees taken for plane coordinates. Each check
# looks at a subset of the rows and at the extremes, and reads every row only if it finds something.

# `points` are as read_points() gave them, with no missing ones. `crs` is the user's argument.
warn_if_suspect <- function(points, crs, has_window, typed = NULL) {
  if (!is.null(points$unused_z)) warn_unused_z(points$unused_z)
  if (length(points$x) < 3) {
    return(invisible())
  }
  is_unstated <- is.null(points$crs) && is.null(points$unit) && !identical(crs, NA)
  if (is_unstated) warn_if_degrees(points, typed)
  if (warn_if_mixed_zones(points)) {
    return(invisible())
  }
  # A ppp is one pattern already, and is often sorted by its marks.
  warn_if_pooled(points, has_window, by_runs = is.null(points$window))
  if (!has_window) warn_if_strays(points)
}

# Quasi-random numbers in [0, 1) that leave the seed alone. Multiples of the golden ratio, modulo 1,
# do not line up with any period in the data.
quasi_random <- function(numbers) (numbers * 0.6180339887498949) %% 1

# Row numbers from all over a table.
spaced_rows <- function(n, size = 2000) {
  if (n <= size) seq_len(n) else unique(floor(n * quasi_random(seq_len(size))) + 1)
}

warn_unused_z <- function(label) {
  warn(
    "unused_z",
    "{.field {label}} varies, but is not used: distances are measured in the plane of x and y.",
    "Name all three with {.code point_pattern(coords =)} to work in three dimensions, or just those
     two to keep to the plane."
  )
}

warn_if_degrees <- function(points, typed) {
  hinted <- !is.null(points$degree_hint) ||
    (!is.null(typed) && all(read_names(typed)$family %in% "degrees"))
  if (identical(points$degree_hint, "names")) {
    warn(
      "degrees",
      "The columns are named like longitude and latitude, but their values are too large for
       degrees. They were taken as plane coordinates.",
      "If they are, give their system as {.arg crs}, or {.code crs = NA}. If not, convert them to
       degrees."
    )
  } else if (could_be_degrees(points, hinted)) {
    warn(
      "degrees",
      "The coordinates look like longitude and latitude, but were taken as a plane. Distances in
       degrees are not distances on the ground.",
      "If they are degrees, use {.code point_pattern(crs = 4326)}, with longitude first. If not,
       use {.code crs = NA}."
    )
  }
}

# A plot's own coordinates start near its origin. Degrees have decimals, and mostly make a small
# patch far from (0, 0), or one wholly to the west or south of it.
could_be_degrees <- function(points, hinted) {
  rows <- spaced_rows(length(points$x))
  box <- cbind(cpp_extremes(points$x[rows]), cpp_extremes(points$y[rows]))
  reach <- pmax(-box[1, ], box[2, ])
  if (max(reach) > (if (hinted) 360 else 180) || min(reach) > 90) {
    return(FALSE)
  }
  span <- max(box[2, ] - box[1, ])
  offset <- max(box[1, ], -box[2, ])
  tenths <- 10 * c(points$x[rows], points$y[rows])
  has_decimals <- mean(abs(tenths - round(tenths)) > 1e-6) > 0.5
  apart <- max(box[1, ]) > min(box[2, ])
  far <- offset > 5 * span || (offset > span && any(box[2, ] < -5))
  hinted || (has_decimals && apart && far && offset > 5)
}

warn_if_mixed_zones <- function(points) {
  rows <- spaced_rows(length(points$x))
  x <- points$x[rows]
  if (min(x) < 1e5 || max(x) > 9e5 || max(x) - min(x) < 1e5) {
    return(FALSE)
  }
  mixed <- has_zone_column(points$marks, rows, x) ||
    (is.null(points$crs) && lies_at_zone_edges(x, points$y[rows]))
  if (mixed) {
    warn(
      "zones",
      "The points seem to lie in more than one UTM zone. Each zone has its own origin, so distances
       between zones are wrong.",
      "Bring them into one system with {.fn sf::st_transform}, or use longitude and latitude."
    )
  }
  mixed
}

# Once in one system, the points of a zone would lie west of those of the next.
has_zone_column <- function(marks, rows, x) {
  words <- name_words(names(marks))
  for (j in which(has_word(words, c("(utm)?zon[ea]", "huso", "fuseau")))) {
    if (!is_column(marks[[j]])) next
    zone <- as.integer(capture("^(\\d\\d?) ?[A-Za-z]?$", tidy_text(marks[[j]][rows]))[, 1])
    zones <- sort(unique(zone))
    # Other zones than UTM's are numbered from 1.
    if (length(zones) < 2 || max(zones) > 60 || (zones[1] <= 1 && !grepl("utm", words[j]))) next
    if (max(x[zone %in% zones[1]]) > min(x[zone %in% zones[2]]) + 1e5) {
      return(TRUE)
    }
  }
  FALSE
}

# A region across the border of two zones falls in two parts, which end at the edges of a zone:
# 3 degrees to each side of the easting 500 km.
lies_at_zone_edges <- function(x, y) {
  northing <- stats::median(y)
  edges <- 333900 * cos(c(northing, 1e7 - northing) / 6367000)
  east <- x - 5e5
  fits <- function(edge) all(abs(cpp_extremes(east) - c(-edge, edge)) < 0.03 * edge)
  any(vapply(edges, fits, NA)) && min(abs(east)) > max(east) / 2 && max(y) - min(y) < 5e5
}
