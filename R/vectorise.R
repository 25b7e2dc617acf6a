# Arguments of the distribution functions, which recycle and pass NA on, as R's own do.

check_values <- function(value, min = -Inf, max = Inf, whole = FALSE,
                         arg = deparse1(substitute(value))) {
  force(arg)
  check_given(missing(value), arg)
  value <- plain_numbers(value)
  if (!is_plain_number(value) && !(is.logical(value) && all(is.na(value)))) {
    abort("argument", "{.arg {arg}} must be numbers, not {describe(value)}.")
  }
  given <- value[!is.na(value)]
  bounded <- whole || min > -Inf || max < Inf
  if (bounded && length(given) > 0) check_number(given, min, max, whole, several = TRUE, arg = arg)
  as.double(value)
}

# Calls `f` on the recycled arguments, without the places where any is NA.
with_recycled <- function(f, ...) {
  sizes <- lengths(list(...))
  arguments <- lapply(list(...), rep_len, if (min(sizes) == 0) 0 else max(sizes))
  given <- !Reduce(`|`, lapply(arguments, is.na))
  result <- rep(NA_real_, length(given))
  if (any(given)) result[given] <- do.call(f, lapply(arguments, `[`, given))
  result
}
