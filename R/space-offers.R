# What a space offers (see spaces.R), and the errors for what it does not.

# What only some spaces have, beside their corrections, curves and null models:
#
#   boundary      distances to the boundary, and curves that allow for it
#   map           points that are drawn on a map, and convert to sf
#   group_curves  compare_groups() by L and G. On a line it rejects up to 9% of null studies
#   polygons      windows that are polygons, and so have perimeters, can be cut, and convert to owin
#   quadrats      counts in quadrats
#   formulae      the tests and the G of the textbooks, whose formulae are for discs
#   shifts        shift_process()
#   outlines      windows that are made from the points with `gap`
has_feature <- function(X, feature) feature %in% space_of(X)$features

# `X` is a pattern or a window, and is returned.
check_feature <- function(X, feature, what = "This function") {
  if (!has_feature(X, feature)) refuse_here(X, what)
  X
}

refuse_here <- function(X, what) {
  abort(
    "space", "{what} is not offered {space_of(X)$where}.",
    "There you can use {.fn nn_analysis}, {space_of(X)$overview}."
  )
}

# `what` names the first choice that is not offered, which stands for its "%s".
check_offered <- function(wanted, offered, what, where) {
  absent <- wanted[!wanted %in% offered][1]
  if (!is.na(absent)) {
    abort(
      c("space", "option"), "{sprintf(what, absent)} is not offered {where}.",
      "Use {.or {.val {offered}}}."
    )
  }
  wanted
}

check_correction_offered <- function(correction, X, field = "corrections") {
  space <- space_of(X)
  check_offered(correction, space[[field]], "The \"%s\" correction", space$where)
}

check_null_offered <- function(kind, X) {
  space <- space_of(X)
  if (is.null(space$samplers[[kind]])) {
    abort(
      c("space", "argument"),
      "The {chartr('_', ' ', kind)} model is not offered {space$where}, only
       {unlist(lapply(spaces, function(other) if (kind %in% names(other$samplers)) other$where))}.",
      "Use the even model, your own patterns, or
       {.or {.fn {paste0(setdiff(names(space$samplers), c('even', 'given')), '_process')}}}."
    )
  }
}

offered_curves <- function(window) space_of(window)$curves(window)

# The one that offers fewest corrections.
plainest_window <- function(windows) {
  shapes <- windows[!duplicated(vapply(windows, `[[`, "", "type"))]
  shapes[[which.min(vapply(shapes, function(window) sum(lengths(offered_curves(window))), 0))]]
}

# The corrections of a curve that can be made in all the windows. If the user did not name the
# `wanted` ones, those that are not offered are passed over.
offered_corrections <- function(wanted, curve, windows, is_named) {
  window <- plainest_window(windows)
  space <- space_of(window)
  curves <- space$curves(window)
  check_offered(curve, names(curves), "%s", space$where)
  if (is_named) {
    where <- space$where_by_shape[[window$type]] %||% space$where
    return(check_offered(wanted, curves[[curve]], paste("The \"%s\" estimate of", curve), where))
  }
  if (any(wanted %in% curves[[curve]])) intersect(wanted, curves[[curve]]) else curves[[curve]][1]
}

# The rows of `curve_kinds` that the window offers, with its corrections.
kinds_in <- function(window) {
  curves <- offered_curves(window)
  kinds <- curve_kinds[names(curves)]
  Map(function(kind, own) replace(kind, "corrections", list(own)), kinds, curves)
}

check_one_space <- function(patterns) {
  wheres <- unique(vapply(patterns, function(X) space_of(X)$where, ""))
  if (length(wheres) > 1) {
    abort(
      "space", "Some of the patterns are {wheres[1]}, and some {wheres[2]}.",
      "Give patterns of one kind. With {.code window = c(-180, 180, -90, 90)}, any longitudes and
       latitudes are on the globe."
    )
  }
}
