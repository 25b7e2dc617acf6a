# The default entries of a space (see spaces.R), which suit coordinates in a window.

# `...` are the entries that a space adds or replaces.
new_space <- function(tag, ...) {
  row <- list(
    tag = tag, noun = "point", region = "window", tiles = "tiles of side",
    collection_title = "Collection of %s",
    points = function(X) c(.subset(X, row$axes), list(space = tag)),
    window = function(X) with_tag(X$window), enclose = enclose_in_window,
    read_places = function(Y, X, arg) points_of(space_of(X)$beside(Y, X, arg)),
    coordinates = coordinates_of, place = function(coordinates, X) coordinates,
    # The window in the coordinates as they are written.
    written_window = identity,
    # A stored pattern, as read_points() gives it.
    reread = unclass,
    # Phrases that replace `where` in messages, by the window's type, such as "in a slab".
    where_by_shape = list(),
    # A length that the user gave, as a positive number in the pattern's unit.
    read_length = read_length,
    # How far apart two records of one place may lie.
    same_place = same_place_tolerance,
    # The words for point i, and for a place, in a message.
    name_point = function(i, X) paste("point", i),
    format_place = function(place, X) paste0("(", toString(format_number(place, 7)), ")"),
    # Checks of the null models that only warn here, because an earlier release gave an answer.
    tolerates = c("coarse_rounding", "given"),
    tiling = square_tiling, most_tiles = 1e7,
    # The least distance to which K looks by default.
    least_reach = function(X) 0,
    find_recording = find_coordinate_recording, apply_recording = record_coordinates,
    narrow_recording = narrow_coordinate_recording, chart_lattice = chart_solid_lattice,
    # The step of a rounding that the simulations would share, or 0.
    rounding_step = coordinate_step,
    as_patterns = samples_as_patterns,
    check_duplicates = function(X) handle_duplicates(X, "warn"),
    # For nn_dist(), and for nn_chains() with ties broken at random.
    distances = function(X, k, correction, chosen, nrep) point_distances(X, k, correction, chosen),
    chain_sizes = function(X) cpp_chain_sizes(nn_which(jitter_points(X))),
    # The plans of the test of the mean distance and of nn_analysis(), and how that is shown.
    distance_test = plan_clark_evans_test, analyse = analyse_with_curves, report = curve_report,
    draw_types = draw_marked_points, draw_marks = draw_marked_points,
    is_wide = function(X) diff(range(X$x)) > 2 * diff(range(X$y)),
    # The width of a collection's panel, over its height.
    panel_aspect = picture_aspect,
    describe_regions = describe_windows
  )
  own <- list(...)
  row[names(own)] <- own
  row
}

enclose_in_window <- function(X, others = NULL) {
  estimate <- space_of(X)$estimate
  if (is.null(others)) {
    if (is.null(X$window)) X$window <- estimate(X)
  } else if (is.null(X$window) || is_stand_in(X$window)) {
    # A window that is estimated from all the places favours none of them, so it needs no warning.
    all <- c(join_points(X, others), X[c("crs", "unit")])
    X$window <- ignoring("estimated_window", estimate(all))
  }
  X
}

# The patterns that a null model's samples stand for. If it moves the data's points, taken in some
# `order`, each goes back to its row.
samples_as_patterns <- function(samples, null) {
  if (!is.null(null$order)) samples <- lapply(samples, lapply, `[`, order(null$order))
  lapply(samples, pattern_at, null$window)
}

read_length <- function(value, X, arg) check_positive(as_quantity(value, X$unit, arg), arg)

# Two records of a place may differ by their printing, or by a change of coordinate system.
same_place_tolerance <- function(X) {
  extent <- max(window_sides(X$window))
  boundary_slack(X$window) + max(1e-6 * extent, if (!is.null(X$crs)) 0.005)
}

refuse_other_kind <- function(Y, arg, is_wrong = is_line_data(Y)) {
  if (is_wrong) abort("argument", "{.arg X} and {.arg {arg}} must both be on a line, or neither.")
}

describe_windows <- function(X, windows) {
  if (length(windows) == 1 && !is.null(windows[[1]])) {
    return(paste("Window:", space_of(windows[[1]])$format(windows[[1]])))
  }
  is_guess <- vapply(windows, function(window) is.null(window) || is_stand_in(window), NA)
  outlines <- Filter(is_outline, windows)
  if (length(outlines) == 0) {
    return(paste0("Window: each its own", if (any(is_guess)) ", estimated from the points"))
  }
  words <- unique(vapply(outlines, describe_outline, ""))
  paste0(
    "Window: each its own, ", if (length(outlines) < length(windows)) "and for some ",
    if (length(words) == 1) words else paste(outline_words, "its gap")
  )
}

draw_marked_points <- function(X, values, name = "type", ...) {
  X$marks <- list2DF(stats::setNames(list(values), name))
  plot(X, main = format_counted(length(X$x), "point"), mark = name, ...)
}
