# Reads patterns that are already separate: a collection, a list or a hyperframe.

# `read` makes a pattern of one element and its region. A pattern may be left without a region.
as_collection <- function(X, window = NULL, interval = NULL, read = NULL, name_column = NULL) {
  if (is_collection(X)) check_collection_intact(X)
  if (is_collection(X) && is.null(c(window, interval, read))) {
    return(X)
  }
  if (inherits(X, "hyperframe")) X <- read_hyperframe(X)
  names <- pattern_names(X)
  design <- attr(X, "design")
  if (!is.null(name_column) && !name_column %in% names(design)) {
    design <- list2DF(c(stats::setNames(list(names), name_column), design))
  }
  windows <- for_each_pattern(window, names, "window", design)
  intervals <- for_each_pattern(interval, names, "interval")
  read <- read %||% function(x, window, interval) as_pattern(x, window, interval, FALSE)
  elements <- unclass(X)
  patterns <- build_each(names, function(i) read(elements[[i]], windows[[i]], intervals[[i]]))
  if (length(unique(vapply(patterns, function(X) space_of(X)$region, ""))) > 1) {
    abort("argument", "Some of the patterns are on a line, and some are not.", "Give one kind.")
  }
  if (length(patterns) > 0 && any(name_column %in% names(patterns[[1]]$marks))) {
    abort(
      "by", "The patterns are apart already, and cannot be cut again by {.field {name_column}}.",
      "Give one table, with all the columns that tell the patterns apart as {.arg by}."
    )
  }
  new_collection(patterns, design, is_map(X), isTRUE(attr(X, "in_table")))
}

pattern_names <- function(X) {
  names <- names(X) %||% character(length(X))
  make.unique(ifelse(is.na(names) | !nzchar(names), as.character(seq_along(X)), names))
}

read_hyperframe <- function(X) {
  parts <- unclass(X)
  is_pattern <- function(x) inherits(x, c("ppp", "pp3", "nearstat_pattern", "nearstat_line"))
  # In a hyperframe of one row, an object is an "atom" and not a column.
  columns <- c(parts$hypercolumns, if (parts$ncases == 1) lapply(parts$hyperatoms, list))
  found <- Filter(function(column) all(vapply(column, is_pattern, NA)), columns)
  if (length(found) != 1) {
    abort(
      "columns", "A hyperframe needs one column of patterns, and this has {length(found)}.",
      if (length(found) > 1) "Keep only one of {.or {.val {names(found)}}}."
    )
  }
  design <- parts$df
  names <- if (nrow(design) == length(found[[1]])) row.names(design)
  new_collection(
    stats::setNames(unclass(found[[1]]), names), if (length(design) > 0) renumber(design)
  )
}

# A list with the `region` of each pattern. `keys` are the columns that name the patterns.
for_each_pattern <- function(region, names, arg, keys = NULL) {
  region <- split_region(region, keys)
  if (!is_region_list(region, names)) {
    return(rep(list(region), length(names)))
  }
  found <- match(label_keys(names), label_keys(names(region)))
  absent <- names[is.na(found)]
  if (length(absent) > 0) {
    abort(
      arg, "{.arg {arg}} is a named list, but has nothing for {.val {absent}}.",
      "Name its elements by the patterns, or give one {arg} for all."
    )
  }
  unclass(region)[found]
}

is_region_list <- function(region, names) {
  is.list(region) && is_plain_list(region) && !is.null(names(region)) &&
    (any(names %in% names(region)) || !all(c("x", "y") %in% tolower(names(region))))
}

# Polygons or vertices that say which pattern they belong to.
split_region <- function(region, keys) {
  if (is.data.frame(region) && length(keys) > 0 && all(names(keys) %in% names(region))) {
    owner <- key_names(as.data.frame(region)[names(keys)])
    split(region[setdiff(names(region), names(keys))], owner)
  } else {
    region
  }
}

key_names <- function(keys) do.call(paste, c(lapply(unname(keys), key_text), sep = "."))

key_text <- function(values) {
  if (is.double(values) && !is.object(values)) sprintf("%.15g", values) else type_names(values)
}

# A fault in one pattern's data stops the building, and names the pattern.
build_each <- function(names, build) {
  run <- attempt_each(length(names), build)
  failed <- which(lengths(run$errors) > 0)
  if (length(failed) > 0) {
    error <- run$errors[[failed[1]]]
    error$message <- paste0("In pattern ", name_some(names[failed[1]]), ": ", error$message)
    stop(error)
  }
  report_conditions(run$conditions, names)
  stats::setNames(run$values, names)
}

# If no region can be estimated the pattern keeps none, and a test reports that in its row.
try_region <- function(X) {
  if (length(X$x) < 2) {
    return(X)
  }
  tryCatch(
    with_region(X),
    nearstat_error_too_few_points = function(error) X,
    nearstat_error_window = function(error) X,
    nearstat_error_interval = function(error) X
  )
}

# For the curves, which pool the patterns.
with_regions_only <- function(X) {
  is_bare <- pattern_sizes(X) < 3 & !vapply(X, has_region, NA)
  if (any(is_bare)) {
    warn(
      "missing",
      "Left out {sum(is_bare)} pattern{?s} ({name_some(names(X)[is_bare])}) with no window,
       and too few points to estimate one.",
      "Give the study region as {.arg window}."
    )
  }
  unclass(X)[!is_bare]
}

check_name_column <- function(by) {
  if (!is.null(by) && !(is.character(by) && length(by) == 1 && !is.na(by) && nzchar(by))) {
    abort(
      "by", "The patterns are apart already, so {.arg by} cannot be {describe(by)}.",
      "Leave it out, or give a name for the column of the patterns' names."
    )
  }
  by
}
