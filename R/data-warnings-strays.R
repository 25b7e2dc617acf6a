# Points far from all the others, which stretch a region that is estimated from the data.

# What people enter for "not known". As days, -25567 and -25569 are the spreadsheets' day zero.
placeholders <- c(0, -1, outer(c(-1, 1), c(99, 999, 9999, 99999, 999999, 9999999)), -25567, -25569)

# For points, or events on a line.
warn_if_strays <- function(points) {
  space <- space_of(points)
  axes <- unname(coordinates_of(points))
  if (length(points$x) < 6) {
    return(invisible())
  }
  if (is_degrees(points$crs)) axes[[1]] <- unwrap_longitudes(axes[[1]])
  strays <- find_strays(axes)
  if (length(strays) == 0) {
    return(invisible())
  }
  first <- vapply(coordinates_of(points), `[`, 0, strays[1], USE.NAMES = FALSE)
  place <- space$format_place(first, points)
  if (any(first %in% placeholders)) {
    place <- paste0(place, ", which looks like a placeholder for a missing value")
  }
  warn(
    "strays",
    "{length(strays)} point{?s} lie{?s/} far from all the others:
     {format_rows(table_rows(points)[strays])}, {if (length(strays) > 1) 'the first '}at {place}.",
    "A stray stretches the region that is estimated from the data, and can change the verdict.
     Correct it, make it NA, or give the {.arg {space$region}}."
  )
}

unwrap_longitudes <- function(x) {
  if (max(x) - min(x) <= 180) {
    return(x)
  }
  middle <- stats::quantile(x[spaced_rows(length(x))], 0.5, type = 1, names = FALSE)
  ifelse(abs(x) > 360, x, x - 360 * round((x - middle) / 360))
}

# Ordered by distance from the median, strays are the furthest 5% or fewer, if a wide gap parts them
# from the rest. Placeholders may be any number, and need less of a gap.
find_strays <- function(axes) {
  is_coded <- function(axes) Reduce(`|`, lapply(axes, `%in%`, placeholders))
  some <- lapply(axes, `[`, spaced_rows(length(axes[[1]])))
  some <- lapply(some, `[`, !is_coded(some))
  n <- length(some[[1]])
  if (n < 5) {
    return(integer())
  }
  centre <- lapply(some, stats::median)
  reach <- function(axes) do.call(pmax, Map(function(values, at) abs(values - at), axes, centre))
  inner <- n - max(if (n < 20) 1 else 3, n %/% 20)
  bulk <- sort(reach(some), partial = inner)[inner]
  if (bulk == 0 || max(reach(lapply(axes, cpp_extremes))) <= 3 * bulk) {
    return(integer())
  }
  distance <- reach(axes)
  beyond <- which(distance > bulk)
  coded <- is_coded(lapply(axes, `[`, beyond))
  # Wide gaps come by chance among few points, and on a line.
  wide <- (3 + (40 / n)^2) * if (length(axes) == 1) 3 else 1
  steps <- c(bulk, sort(distance[beyond[!coded]]))
  # Several points out there are more likely to be a real cluster.
  outer <- rev(seq_along(steps[-1]))
  edge <- steps[c(steps[-1] > wide * pmin(3, sqrt(outer)) * steps[-length(steps)], TRUE)][1]
  beyond[distance[beyond] > edge * ifelse(coded, 3, 1)]
}
