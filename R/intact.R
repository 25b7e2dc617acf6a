# Objects are plain lists, which users can edit. These checks refuse one that no longer holds
# together, and return the others.

abort_damaged <- function(what = "pattern") {
  abort("damaged", "This {what} was altered by hand.", "Make it again, with the call that made it.")
}

is_pattern <- function(X) inherits(X, c("nearstat_pattern", "nearstat_line"))

# For a pattern that is to be used as it stands. Its extremes show whether it is within its region's
# bounding box. Testing each point against an outline costs as much as a search, so that is left
# for work that `uses_region`.
check_pattern <- function(X, uses_region = FALSE) {
  X <- check_points_intact(X)
  space <- space_of(X)
  fields <- unclass(X)
  if (is.null(fields[[space$region]])) {
    return(X)
  }
  window <- space$window(X)
  box <- window_box(window)
  if (length(fields$x) == 0) {
    return(X)
  }
  reach <- unlist(lapply(fields[space$axes], cpp_extremes), use.names = FALSE)
  is_within <- all(c(1, -1) * (reach - box$ends) >= 0)
  is_sound <- is_within && (box$is_filled || !uses_region || is_sample_inside(X, window))
  if (is_sound) X else check_in_region(X, window)
}

# In a large pattern, a share of strays that is too small to be sampled cannot sway a result.
is_sample_inside <- function(X, window, size = 20000) {
  length(X$x) > 5 * size &&
    length(space_of(X)$outsiders(take_points(X, spaced_rows(length(X$x), size)), window)$far) == 0
}

check_points_intact <- function(X) {
  if (!is.list(X)) abort_damaged()
  if (inherits(X, "nearstat_line")) check_line_intact(X)
  check_intact(with_tag(X))
}

# Only the coordinates, which may yet be given another region.
check_intact <- function(X) {
  n <- length(.subset2(X, "x"))
  for (values in coordinates_of(X)) {
    if (!is.double(values) || length(values) != n || !cpp_are_usable(values)) abort_damaged()
  }
  X
}

check_marks_intact <- function(X) {
  if (!is.null(X$marks) && !is.list(X$marks)) abort_damaged()
  for (mark in X$marks) if (NROW(mark) != length(X$x)) abort_damaged()
  X
}

check_in_region <- function(X, window) {
  count <- length(space_of(X)$outsiders(X, window)$far)
  if (count > 0) {
    abort(
      "damaged",
      "This pattern was altered by hand: {count} of its {length(X$x)} {nouns(X)}
       {cli::qty(count)}{?is/are} outside its {region_name(X)}.",
      "Build it again from its coordinates, with a {region_name(X)} that holds them."
    )
  }
  X
}

# The core checks the rings or voxels as it reads them.
check_window <- function(window) {
  window_box(window)
  has_rings <- window$type %in% c("rectangle", "polygon")
  if (has_rings && !is.list(window[["rings"]])) abort_damaged("window")
  window
}

# The patterns of a collection often share a window, which need be checked only once.
last_window <- new.env(parent = emptyenv())

# The `ends` of a window's bounding box along each axis, and whether that `is_filled`.
window_box <- function(window) {
  if (!is.list(window)) abort_damaged("window")
  space <- space_of(window)
  given <- .subset(window, c("type", space$measure, paste0(space$axes, "range")))
  if (identical(given, last_window$given)) {
    return(last_window$box)
  }
  size <- given[[2]]
  ends <- unlist(given[-(1:2)], use.names = FALSE)
  if (!is_string(given[[1]]) || !is_numbers(size, 1) || !is_numbers(ends, 2 * length(space$axes))) {
    abort_damaged(space$region)
  }
  sides <- ends[c(FALSE, TRUE)] - ends[c(TRUE, FALSE)]
  is_filled <- given[[1]] %in% c("interval", "rectangle", "box")
  if (min(size, sides) <= 0 || (is_filled && abs(size / prod(sides) - 1) > 1e-3)) {
    abort_damaged(space$region)
  }
  last_window$given <- given
  last_window$box <- list(ends = ends, is_filled = is_filled)
}

is_numbers <- function(values, count) {
  is.numeric(values) && length(values) == count && all(is.finite(values))
}

is_string <- function(value) is.character(value) && length(value) == 1 && !is.na(value)

# A model is intact if its constructor would take what it holds.
check_process_intact <- function(process) {
  kind <- if (is.list(process)) process[["kind"]]
  if (!is_string(kind) || is.null(process_title(process))) abort_damaged("model")
  is_whole <- switch(kind,
    given = TRUE,
    weighted = is.list(process[["density"]]) && is_string(process$density[["form"]]),
    {
      make <- get(paste0(kind, "_process"), topenv())
      held <- unclass(process)[intersect(names(formals(make)), names(process))]
      made <- tryCatch(do.call(make, held), nearstat_error = function(error) NULL)
      !is.null(made) && all(names(Filter(Negate(is.null), made)) %in% names(process))
    }
  )
  if (is_whole) process else abort_damaged("model")
}

check_collection_intact <- function(X) {
  holds_points <- function(X) is.list(X) && is.numeric(.subset2(X, "x"))
  is_whole <- is.list(X) && identical(nrow(attr(X, "design")), length(X)) &&
    is.logical(attr(X, "in_table")) && length(names(X)) == length(X) &&
    all(vapply(unclass(X), holds_points, NA))
  if (!is_whole) {
    abort(
      "damaged", "The patterns of this collection were added, removed or replaced by hand.",
      "Choose patterns, or their points, with {.code X[i]} or {.fn subset}."
    )
  }
  X
}

# The fields or attributes without which each class of result cannot be `printed`, or `drawn`.
result_parts <- list(
  printed = list(
    test = c("statistic", "p.value", "alternative", "data.name", "test", "p.method", "n",
             "observed", "expected", "direction"),
    type_test = "pairs", cuzick_edwards_test = c("counts", "orders"),
    mark_test = c("questions", "crowding", "mark", "null.model", "simulated"),
    chain_test = "claim", scan_test = "claim",
    compare_groups = c("summary", "paired", "independent", "places", "subjects"),
    analysis = c("pattern", "test", "verdict"),
    summary = c("n", "intensity", "distances", "edge_share"),
    quadrats = c("area", "expected", "pattern"), g = "n", estimate = "n", study = "nsim",
    envelope = c("r", "theo", "p.value", "alpha", "nsim", "n"),
    envelopes = c("r", "p.value", "alpha", "nsim", "n", "null.model"),
    clusters = c("nsim", "search"), results = "about"
  ),
  drawn = list(
    chain_test = "counts", scan_test = "pattern", type_test = "counts", nn_sample_test = "sample",
    clark_evans_subsamples = "z", g = "r", estimate = c("r", "theo"),
    envelope = c("obs", "lo", "hi"), envelopes = c("obs", "theo", "lo", "hi"),
    study = c("windows", "r", "estimator", "process"), clusters = "bins", results = "pattern",
    compare_groups = "effects"
  )
)

# The fields that only some analyses have, as the rest of one implies. Release 0.1.0 had neither
# curves nor clusters, and no joint p-value.
analysis_parts <- function(x) {
  has_types <- inherits(x[["test"]], "nearstat_type_test")
  if (inherits(x[["test"]], "nearstat_mark_test")) {
    return(c("values", "curves", "p.value"))
  }
  c(
    if (has_types) "types" else if (inherits(x[["pattern"]], "nearstat_line")) "chains",
    if (!is.null(x[["curves"]] %||% x[["clusters"]])) "p.value"
  )
}

# What the words about a test of marks rest on, whether it stands alone or is part of an analysis.
lost_mark_parts <- function(test) {
  if (inherits(test, "nearstat_mark_test")) {
    needed <- c(result_parts$printed$mark_test, if (!anyNA(test$crowding)) "simulated.crowding")
    columns <- setdiff(c("observed", "expected", "sd", "p.adjusted"), names(test$questions))
    union(setdiff(needed, names(test)), if (length(columns) > 0) "questions")
  }
}

# For the methods that show an object. A pattern whose points have left its window can be shown.
check_showable <- function(x, drawn = FALSE) {
  if (inherits(x, "nearstat_window")) {
    return(invisible(check_window(x)))
  }
  if (is_pattern(x)) {
    check_marks_intact(check_points_intact(x))
    if (has_region(x)) check_window(window_of(x))
    return(invisible(x))
  }
  classes <- sub("nearstat_", "", class(x))
  needed <- unlist(c(result_parts$printed[classes], if (drawn) result_parts$drawn[classes]))
  if ("analysis" %in% classes) needed <- c(needed, analysis_parts(x))
  lost <- setdiff(needed, c(names(x), names(attributes(x))))
  if (length(lost) == 0) lost <- lost_mark_parts(if ("analysis" %in% classes) x$test else x)
  if (length(lost) > 0) {
    abort(
      "damaged", "This result was altered by hand, and has lost its {.field {lost}}.",
      "Make it again, with the call that made it."
    )
  }
  invisible(x)
}
