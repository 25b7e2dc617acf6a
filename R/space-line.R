# The line: an interval or a loop, of numbers, dates or times. Its pattern has its own class, and
# holds the interval. The files line-*.R read and draw it, and hold the tests special to a line.

line_space <- function() {
  new_space(
    "line",
    where = "on a line", noun = "event", region = "interval", tiles = "stretches of",
    collection_title = "Collection of %s on a line",
    overview = "distances, chains, scans, G, F, J, K, L, envelopes, and tests of types and marks",
    axes = "x", points = line_points, dimension = 1, measure = "length",
    ball = function(r, window) 2 * pmin(r, window$farthest),
    ball_radius = function(size, window) size / 2, breadth = window_size,
    rounding_step = line_step, least_reach = function(X) 20 * line_step(X),
    features = c("boundary", "shifts"), corrections = line_corrections,
    curves = function(window) {
      list(
        G = c("km", "rs", "han", "raw"), F = empty_space_corrections, J = empty_space_corrections,
        K = pair_corrections, L = pair_corrections
      )
    },
    samplers = line_samplers(), tolerates = "all_sites_taken",
    window = line_window, enclose = ensure_interval,
    outsiders = function(points, window) list(far = which(!is_in_interval(points$x, window))),
    beside = as_line_beside, read_places = read_line_places, read_length = read_line_length,
    same_place = function(X) line_tolerance(X) + 1e-9 * line_length(X),
    name_point = function(i, X) paste("at", format_events(X$x[i], X)), format_place = format_events,
    find_recording = find_line_recording, apply_recording = record_events,
    narrow_recording = narrow_line_recording,
    as_patterns = as_line_patterns, check_duplicates = identity,
    distances = line_distances, chain_sizes = line_chain_sizes, chains = line_chains,
    distance_test = plan_line_nn_test, analyse = analyse_line, report = line_report,
    draw_types = draw_typed_events, draw_marks = draw_measured_events, is_wide = function(X) TRUE,
    panel_aspect = function(X) if (X$circular) 1 else 4, describe_regions = describe_intervals
  )
}

line_corrections <- c("none", "circle", "boundary", "mirror", "expected", "random")

line_step <- function(X) max(0, find_bins(X, tally_events(X))$step)

line_points <- function(X) {
  list(x = X$x, loop = if (isTRUE(X[["circular"]])) line_ends(X) else X[["loop"]], space = "line")
}

# The window of a pattern, or of a sample_of() one.
line_window <- function(X) {
  if (is.null(X[["interval"]])) {
    return(X[["window"]])
  }
  ends <- line_ends(X)
  list(
    type = "interval", interval = X$interval, xrange = ends, ends = ends, length = diff(ends),
    circular = X$circular, farthest = if (X$circular) diff(ends) / 2 else Inf,
    tolerance = line_tolerance(X), unit = X$unit, space = "line"
  )
}

# With no interval, the ends are those of the events, or of all that they are compared with.
ensure_interval <- function(X, others = NULL) {
  if (!is.null(others) && !isFALSE(X$ends_from_data)) {
    X[c("interval", "ends_from_data")] <- list(range(X$x, others$x), FALSE)
    if (line_length(X) == 0) interval_from_events(X)
  } else if (is.null(X$interval)) {
    X[c("interval", "ends_from_data")] <- list(interval_from_events(X), TRUE)
  }
  X
}

as_line_beside <- function(Y, X, arg) {
  refuse_other_kind(Y, arg, !is_line_data(Y))
  Y <- read_events(Y)
  if (Y$type != X$type) {
    abort("interval", "{.arg X} and {.arg {arg}} must be of one kind: numbers, dates or times.")
  }
  positions <- scale_by(Y$x, conversion_ratio(Y$unit, X$unit, markup("{.arg {arg}}")))
  X[c("x", "rows", "n_rows")] <- list(positions, Y$rows, Y$n_rows)
  if (X$circular) check_events_inside(X)
  X
}

read_line_places <- function(Y, X, arg) {
  if (inherits(Y, "nearstat_line") && !all(Y$unobserved %in% X$unobserved)) {
    abort(
      "model", "{.arg {arg}} has periods that were not observed, which would count as empty.",
      "Give the same periods of {.arg X} a count of NA."
    )
  }
  # A simulator may give thousands of these.
  is_plain <- X$type == "numeric" && is.vector(Y, "numeric") && !X$circular && all(is.finite(Y))
  X$x <- if (is_plain) {
    as.double(Y)
  } else if (!is.null(X$route) && !is_line_data(Y)) {
    place_on_route(Y, X$route)$x
  } else {
    as_line_beside(Y, X, arg)$x
  }
  line_points(X)
}

# Beside date-times a bare number is seconds, which few people mean.
read_line_length <- function(value, X, arg) {
  length <- read_length(value, X, arg)
  if (X$type == "POSIXct" && is.null(unit_of(value)) && (length < 600 || length %% 60 != 0)) {
    share <- length / diff(X$interval %||% range(X$x))
    if (share < 1e-3 && share * min(length(X$x), 2000) < 0.05) {
      warn(
        "units",
        "{.arg {arg}} is taken as {format_length(length, X$unit)}, which is very short beside the
         gaps between these events.",
        "Give its unit, as in {.code as.difftime({format_number(length)}, units = \"days\")}."
      )
    }
  }
  length
}

line_distances <- function(X, k, correction, chosen, nrep) {
  if (X$circular || correction == "circle") {
    return(point_distances(replace(X, "circular", TRUE), k, chosen = chosen))
  }
  if (!correction %in% c("expected", "random")) {
    return(point_distances(X, k, correction, chosen))
  }
  if (!is.null(chosen) || !identical(k, 1L)) {
    abort(
      "option",
      "The {.val {correction}} correction is defined only for {.code k = 1}, and not between
       types.",
      "Use {.val none}, {.val circle}, {.val boundary} or {.val mirror}."
    )
  }
  distances <- point_distances(X)
  n <- length(X$x)
  outer <- order(X$x)[c(1, n)]
  caps <- if (correction == "expected") {
    line_length(X) / (2 * n + 2)
  } else {
    abs(X$x[outer] - line_ends(X)) - line_length(X) * expm1(-stats::rexp(2 * nrep) / n)
  }
  distances[outer] <- rowMeans(matrix(pmin(caps, distances[outer]), 2))
  distances
}

describe_intervals <- function(X, intervals) {
  is_shared <- length(intervals) == 1 && !is.null(intervals[[1]])
  own <- paste0("each its own", if (X[[1]]$ends_from_data %||% TRUE) " first and last events")
  paste("Interval:", if (is_shared) format_interval(X[[1]]) else own)
}
