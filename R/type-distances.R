# Neighbours from the points of some types to those of others. `chosen` is from select_types().

# The `from` points. Their record of rows lets a result line up with the table.
source_points <- function(X, chosen) {
  if (is.null(chosen) || all(chosen$from)) {
    return(X)
  }
  X$marks <- NULL
  drop_points(X, which(!chosen$from))
}

# `what` is "dist" or "which", for each `from` point and each k. It is NA where the point has fewer
# than k possible neighbours.
typed_neighbours <- function(X, chosen, k, torus, what) {
  among <- function(wanted) take_points(X, wanted)
  targets <- among(chosen$to)
  is_target <- chosen$to[chosen$from]
  found <- matrix(if (what == "dist") NA_real_ else NA_integer_, length(is_target), length(k))

  known <- k < length(targets$x)
  if (any(is_target) && any(known)) {
    own <- matrix(call_kernel(cpp_nearest, targets, k[known], torus, what), ncol = sum(known))
    found[is_target, known] <- own[chosen$from[chosen$to], ]
  }
  known <- k <= length(targets$x)
  if (!all(is_target) && any(known)) {
    others <- among(chosen$from & !chosen$to)
    found[!is_target, known] <- call_kernel(cpp_nn_cross, others, targets, k[known], torus)[[what]]
  }
  if (what == "dist") c(found) else which(chosen$to)[c(found)]
}
