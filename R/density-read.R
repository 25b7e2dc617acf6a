# Reads a density into plain data: a list of its `form` and what that form needs.

read_density <- function(density, column) {
  if (is.function(density)) {
    list(form = "function", at = density)
  } else if (is.data.frame(density) || is.matrix(density)) {
    list(form = "table", table = as.data.frame(density), column = column)
  } else {
    abort("argument", "A density cannot be read from {describe(density)}.")
  }
}
