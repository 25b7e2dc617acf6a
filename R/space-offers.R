# What a space offers, from the table of spaces.R, and the errors for what it does not.

# `X` is a pattern or a window, and is returned.
check_planar <- function(X, what = "This function") {
  if (!is_planar(X)) refuse_here(X, what)
  X
}

refuse_here <- function(X, what) {
  abort(
    "space", "{what} is not offered {space_of(X)$where}.",
    "There you can use {.fn nn_analysis}, {space_of(X)$offers}."
  )
}

# `what` names the first choice that is not offered, which stands for its "%s".
check_offered <- function(wanted, offered, what, where) {
  absent <- setdiff(wanted, offered)[1]
  if (!is.na(absent)) {
    abort("space", "{sprintf(what, absent)} is not offered {where}.", "Use {.or {.val {offered}}}.")
  }
  wanted
}

check_correction_offered <- function(correction, X, field = "corrections") {
  space <- space_of(X)
  check_offered(correction, space[[field]], "The \"%s\" correction", space$where)
}

check_null_offered <- function(process, X) {
  space <- space_of(X)
  if (!(process$kind %||% "even") %in% space$nulls) {
    abort(
      "space", "The {chartr('_', ' ', process$kind)} model is not offered {space$where}.",
      "Use the even model, your own patterns, or
       {.or {.fn {paste0(setdiff(space$nulls, c('even', 'given')), '_process')}}}."
    )
  }
}

offered_curves <- function(window) {
  space_of(window)[[if (identical(window$type, "box")) "box_curves" else "curves"]]
}

where_curves <- function(window) {
  switch(window$type, slab = "in a slab", voxels = "in a mask of voxels", space_of(window)$where)
}

# The one that offers least.
plainest_window <- function(windows) {
  Find(function(window) window$type != "box", windows, nomatch = windows[[1]])
}

# The corrections of a curve that can be made in all the windows. If the user did not name the
# `wanted` ones, those that are not offered are passed over.
offered_corrections <- function(wanted, curve, windows, is_named) {
  window <- plainest_window(windows)
  curves <- offered_curves(window)
  check_offered(curve, names(curves), "%s", space_of(window)$where)
  if (is_named) {
    what <- paste("The \"%s\" estimate of", curve)
    return(check_offered(wanted, curves[[curve]], what, where_curves(window)))
  }
  if (any(wanted %in% curves[[curve]])) intersect(wanted, curves[[curve]]) else curves[[curve]][1]
}

# The rows of `curve_kinds`, as they are in this window.
kinds_in <- function(window) {
  curves <- offered_curves(window)
  Map(curve_kinds[names(curves)], curves, f = function(kind, corrections) {
    poisson <- kind$poisson
    kind$poisson <- function(r, intensity) poisson(r, intensity, window)
    kind$corrections <- corrections
    kind
  })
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
