# What went wrong, if the call gives anything but an answer or one of our own errors.
misbehaviour <- function(name, arguments) {
  tryCatch(
    {
      result <- quietly(do.call(name, arguments))
      utils::capture.output(print(result))
      if (any(rapply(list(result), function(x) is.numeric(x) && any(is.nan(x))))) "NaN"
    },
    nearstat_error = function(error) NULL,
    condition = conditionMessage
  )
}

# Spoils each argument of a working call in turn.
expect_takes_junk <- function(name, call) {
  junk <- list(
    NA, NaN, Inf, -Inf, NULL, numeric(), character(), "a", NA_character_, TRUE, -1, 0, 2.5, 1e300,
    1e-300, c(1, 2), list(), list(1, "a"), list(NULL), data.frame(), matrix(0, 0, 2), factor("a"),
    Sys.Date(), 1i, mean, globalenv(), array(1, c(2, 2, 2)), as.raw(1)
  )
  expect_silent(do.call(name, call))
  problems <- stats::setNames(toString(misbehaviour(name, list())), name)
  for (argument in setdiff(names(formals(name)), "...")) {
    for (value in junk) {
      arguments <- call
      arguments[argument] <- list(value)
      problems[paste(name, argument, describe(value))] <- toString(misbehaviour(name, arguments))
    }
  }
  expect_identical(problems[nzchar(problems)], problems[0])
}
