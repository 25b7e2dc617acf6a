#' Chains of nearest neighbours
#'
#' From a point, go to its nearest neighbour, then to that one's, until two points are mutual
#' neighbours. The chain's size \eqn{K} counts the points visited, both of those included. Points
#' with \eqn{K = 2} are *reflexive*. Sizes depend only on which neighbour is nearer, so use them
#' where distances cannot be measured, or where the density varies.
#'
#' On a line with independent gaps of any one distribution, Robson's law is
#' \eqn{P(K = k) = 2k / (k + 1)!} and \eqn{P(K \le k) = 1 - 2 / (k + 1)!}, so two points in three
#' are reflexive. For random points in the plane the share is 0.6215.
#'
#' @inheritParams nn_dist
#' @param ties A string. `"first"` gives a tie to the lowest index, like [nn_which()]. `"random"`
#'   breaks it at random, as the tests do.
#' @param k Numbers: chain sizes.
#' @param lower.tail `TRUE` for \eqn{P(K \le k)}, `FALSE` for \eqn{P(K > k)}.
#' @return `nn_chains()` returns an integer vector of sizes, in the order of the input. `dchain()`
#'   and `pchain()` return Robson's probabilities.
#' @references Robson, D. S. (1966). *The Probability Distribution of Nearest Neighbor Point
#'   Configurations of a Stationary Process on the Real Line*. Report BU-211-M, Biometrics Unit,
#'   Cornell University.
#' @seealso [chain_test()]
#' @examples
#' set.seed(1)
#' sizes <- nn_chains(cumsum(rgamma(10000, shape = 3)))
#' proportions(table(sizes))
#' dchain(2:6)
#' @export
nn_chains <- function(X, ties = c("first", "random"), window = NULL, interval = NULL,
                      missing = c("drop", "keep")) {
  ties <- check_option(ties, c("first", "random"))
  missing <- check_missing(missing)
  if (is_several(X)) return(points_each(nn_chains, as.list(environment())))
  X <- allowing_missing(missing, as_pattern(X, window, interval, need_region = FALSE))
  check_enough_points(X)
  sizes <- if (ties == "random") space_of(X)$chain_sizes(X) else cpp_chain_sizes(nn_which(X))
  for_each_row(sizes, X, missing)
}

#' @rdname nn_chains
#' @export
dchain <- function(k) {
  k <- check_values(k)
  possible <- k >= 2 & k < Inf & k == round(k)
  as.double(ifelse(possible, 2 * k * exp(-lfactorial(pmax(1, k) + 1)), 0))
}

#' @rdname nn_chains
#' @export
pchain <- function(k, lower.tail = TRUE) {
  beyond <- with_recycled(function(k) 2 * exp(-lfactorial(pmax(1, floor(k)) + 1)), check_values(k))
  if (check_flag(lower.tail)) 1 - beyond else beyond
}

# Breaks ties, by noise that is far above floating-point error and far below any real distance.
jitter_points <- function(X) {
  size <- tie_jitter(X)
  for (axis in space_of(X)$axes) X[[axis]] <- X[[axis]] + size * stats::rnorm(length(X$x))
  X
}

tie_jitter <- function(X) {
  size <- max(abs(unlist(coordinates_of(X), use.names = FALSE)), 1 / limits$coordinate)
  1e3 * .Machine$double.eps * size
}
