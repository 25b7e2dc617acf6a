# Argument checks. Each returns the value in the form that the kernels take.

# Sizes above these are refused before anything is allocated; see ?nearstat_limits.
limits <- list(
  nsim = 1e8, points = 1e8, values = 5e8, patterns = 1e7, quadrats = 1e7, radii = 1e7,
  study_rows = 5e5, matrix = 1e4, exact_points = 1e4, scan_work = 1e11,
  coordinate = 1e100, rings = 1e6
)

# `...` is the error's advice.
check_limit <- function(size, limit, what, ...) {
  if (size > limit) {
    abort(
      "too_large",
      "{what} would be {format_count(signif(size, 10))}; the limit is {format_count(limit)}.", ...
    )
  }
}

check_given <- function(absent, arg) {
  if (absent) abort("argument", "{.arg {arg}} is missing, and has no default.")
}

is_plain_number <- function(value) is.numeric(value) && !inherits(value, "units")

# R takes the bits of an integer64 for a tiny double, unless bit64 is loaded.
plain_numbers <- function(value) {
  if (!inherits(value, "integer64")) {
    return(value)
  }
  need_package("bit64", "to read 64-bit integers")
  structure(as.double(value), names = names(value), dim = dim(value), dimnames = dimnames(value))
}

check_number <- function(value, min = -Inf, max = Inf, whole = FALSE, open = FALSE,
                         several = FALSE, arg = deparse1(substitute(value))) {
  check_given(missing(value), arg)
  given <- plain_numbers(value)
  usable <- is_plain_number(given) && length(given) > 0 && (several || length(given) == 1)
  if (usable) {
    inside <- if (open) given > min & given < max else given >= min & given <= max
    fits <- is.finite(given) & inside & (!whole | given == round(given))
    if (all(fits)) {
      return(as.double(given))
    }
    given <- given[!fits][1]
  }
  abort(
    "argument",
    "{.arg {arg}} must be {describe_numbers(min, max, whole, open, several)},
     not {describe(given)}."
  )
}

describe_numbers <- function(min, max, whole, open, several) {
  noun <- if (whole) "whole number" else "finite number"
  bounds <- c(
    if (min > -Inf) paste(if (open) "above" else "at least", format_count(min)),
    if (max < Inf) paste(if (open) "below" else "at most", format_count(max))
  )
  text <- if (several) paste0("one or more ", noun, "s") else paste("a single", noun)
  paste(c(text, if (length(bounds) > 0) paste(bounds, collapse = " and ")), collapse = ", ")
}

check_count <- function(value, min = 1, max = Inf, several = FALSE,
                        arg = deparse1(substitute(value))) {
  check_number(value, min, max, whole = TRUE, several = several, arg = arg)
}

check_positive <- function(value, arg = deparse1(substitute(value))) {
  check_number(value, min = 0, open = TRUE, arg = arg)
}

check_flag <- function(value, arg = deparse1(substitute(value))) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort("argument", "{.arg {arg}} must be TRUE or FALSE, not {describe(value)}.")
  }
  isTRUE(value)
}

# Like match.arg(), in any letter case.
check_option <- function(value, choices, several = FALSE, arg = deparse1(substitute(value))) {
  if (!several && identical(value, choices)) {
    return(choices[1])
  }
  is_text <- is.character(value) && length(value) > 0 && (several || length(value) == 1)
  found <- if (is_text) pmatch(tolower(value), tolower(choices), duplicates.ok = TRUE) else NA
  if (anyNA(found)) {
    abort(
      "option",
      "{.arg {arg}} must be {.or {.val {choices}}}, not
       {describe(if (is_text) value[is.na(found)][1] else value)}."
    )
  }
  unique(choices[found])
}

check_alternative <- function(alternative) {
  check_option(alternative, c("two.sided", "clustered", "regular"))
}

check_method <- function(method) check_option(method, c("MonteCarlo", "asymptotic"))

check_nsim <- function(nsim, n = 0) {
  nsim <- check_count(nsim %||% if (n > 10000) 999 else 9999, arg = "nsim")
  check_limit(nsim, limits$nsim, "The number of replicates", "Lower {.arg nsim}.")
  nsim
}

check_enough_points <- function(X, least = 2, arg = "X") {
  n <- length(X$x)
  if (n < least) {
    abort(
      "too_few_points",
      "{.arg {arg}} has {n} point{?s}, and this needs at least {least}."
    )
  }
  n
}
