#' Null models
#'
#' @param density A density.
#' @param column A string.
#' @param scale,distance Positive numbers.
#' @param sites,controls Patterns.
#' @param replace TRUE or FALSE.
#' @return A list of class `nearstat_process`.
#' @name null_models
NULL

#' @rdname null_models
#' @export
weighted_process <- function(density, column = NULL) {
  check_given(missing(density), "density")
  name <- argument_name(substitute(density), "the given density")
  if (!is.null(column) && !(is.character(column) && length(column) == 1 && !is.na(column))) {
    abort("argument", "{.arg column} must be one name, not {describe(column)}.")
  }
  new_process("weighted", density = read_density(density, column), name = name)
}

#' @rdname null_models
#' @export
local_process <- function(scale) {
  new_process("local", scale = check_length(scale))
}

#' @rdname null_models
#' @export
site_process <- function(sites, replace = FALSE) {
  name <- argument_name(substitute(sites), "the given table")
  new_process("site", sites = check_places(sites), replace = check_flag(replace), name = name)
}

#' @rdname null_models
#' @export
control_process <- function(controls) {
  name <- argument_name(substitute(controls), "the given table")
  new_process("control", controls = check_places(controls), name = name)
}

#' @rdname null_models
#' @export
hard_core_process <- function(distance) {
  new_process("hard_core", distance = check_length(distance))
}

# The user's expression, if it is short enough to print.
argument_name <- function(expression, otherwise) {
  text <- if (is.language(expression)) deparse(expression, nlines = 2)
  if (length(text) == 1 && nzchar(text) && nchar(text) <= 40) text else otherwise
}

# A length keeps its unit until it meets a pattern.
check_length <- function(value, arg = deparse1(substitute(value))) {
  force(arg)
  check_given(missing(value), arg)
  if (!inherits(value, c("units", "difftime"))) {
    return(check_positive(value, arg))
  }
  check_positive(as.double(value), arg)
  value
}

# Places are read when they meet a pattern, whose space and coordinate system they take.
check_places <- function(places, arg = deparse1(substitute(places))) {
  force(arg)
  check_given(missing(places), arg)
  if (inherits(places, "SpatVector")) {
    need_package("sf", "to read terra's points")
    return(sf::st_as_sf(places))
  }
  holds_places <- is.list(places) || isS4(places) || (is.atomic(places) && !is.logical(places))
  if (!holds_places || length(places) == 0) {
    abort("argument", "{.arg {arg}} must be points or events, not {describe(places)}.")
  }
  places
}
