# Null models in the plane.

planar_null <- function(X, process) {
  X <- with_window(X)
  recipe <- check_free_process(process %||% uniform_process(length(X$x)))
  check_mean_count(recipe, X$window$area, X$window)
  new_null(X, process, recipe, "points scattered evenly at random")
}

# The even model, for a method that does not simulate it.
theory_null <- function(X, need_window = TRUE) {
  new_null(if (need_window) with_window(X) else X, NULL, NULL, "points scattered evenly at random")
}
