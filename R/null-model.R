# The one place where a pattern and `process =` become a null model: a list of the `pattern`, the
# `process`, and the `recipe` from which the kernels draw.

null_model <- function(X, process = NULL) {
  process <- check_process(process %||% uniform_process(length(X$x)))
  check_mean_count(process, X$window$area, X$window)
  list(pattern = X, process = process, recipe = process)
}
