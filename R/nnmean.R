#' The distribution of the mean nearest-neighbour distance on a line
#'
#' The exact distribution function and quantiles of \eqn{\bar d} for \eqn{n} uniform points on the
#' unit interval, and random draws of it. Use them for critical values and power; for a test of
#' data, [line_nn_test()] is handier. On an interval of length \eqn{L}, divide distances by
#' \eqn{L}.
#'
#' Take the gaps as unit exponentials with total \eqn{T}, and let \eqn{S} be the sum of the
#' distances. Then \eqn{P(\bar d \le q) = P(S - nqT \le 0)}. The Laplace transform of
#' \eqn{S - nqT} comes from a recursion over the gaps, from largest to smallest, and is inverted
#' along a line through its saddle point. Both tails keep about 9 significant figures, down to
#' 1e-50.
#'
#' A probability takes time in proportion to \eqn{n^2}, falling to \eqn{n^{1.5}} for large
#' \eqn{n}, and a quantile about ten times that. A random draw takes time in proportion to \eqn{n}.
#'
#' @param q Numbers: mean distances.
#' @param p Numbers from 0 to 1: probabilities.
#' @param n Whole numbers, from 2 to 10,000: the number of points. `rnnmean()` takes one, of up to
#'   1e8.
#' @param correction A string: `"boundary"`, `"none"`, `"circle"` or `"mirror"`; see [nn_dist()].
#'   `rnnmean()` also takes `"expected"` and `"random"`, and several at once.
#' @param lower.tail `TRUE` for \eqn{P(\bar d \le q)}, `FALSE` for \eqn{P(\bar d > q)}.
#' @param nsim A whole number: how many draws.
#' @return A numeric vector. `q` or `p` and `n` are recycled, and `NA` gives `NA`. For several
#'   corrections `rnnmean()` gives a matrix, whose columns share their patterns.
#' @inherit nn_dist references
#' @examples
#' pnnmean(0.03, n = 10)
#' qnnmean(c(0.025, 0.975), n = 10, correction = "circle")
#' set.seed(1)
#' mean(rnnmean(10000, n = 10) <= 0.03)
#' @export
pnnmean <- function(q, n, correction = "boundary", lower.tail = TRUE) {
  q <- check_values(q)
  n <- check_exact_size(n)
  correction <- check_exact_correction(correction)
  lower.tail <- check_flag(lower.tail)
  with_recycled(function(q, n) nnmean_probability(q, n, correction, lower.tail), q, n)
}

#' @rdname pnnmean
#' @export
qnnmean <- function(p, n, correction = "boundary", lower.tail = TRUE) {
  p <- check_values(p, min = 0, max = 1)
  n <- check_exact_size(n)
  correction <- check_exact_correction(correction)
  lower.tail <- check_flag(lower.tail)
  with_recycled(function(p, n) mapply(nnmean_quantile, p, n, correction, lower.tail), p, n)
}

#' @rdname pnnmean
#' @export
rnnmean <- function(nsim, n, correction = "boundary") {
  nsim <- check_count(nsim, min = 0)
  n <- check_count(n, min = 2)
  check_mean_count(uniform_process(n), 1)
  correction <- check_option(correction, line_corrections, several = TRUE)
  means <- if (nsim == 0) numeric() else run_plan(
    plan_replicates("uniform_means", n = n, correction = correction, nsim = check_nsim(nsim))
  )
  if (length(correction) == 1) {
    return(means)
  }
  matrix(means, ncol = length(correction), byrow = TRUE, dimnames = list(NULL, correction))
}

exact_corrections <- c("none", "circle", "boundary", "mirror")

check_exact_correction <- function(correction) {
  correction <- check_option(correction, line_corrections)
  if (!correction %in% exact_corrections) {
    abort(
      "option", "The {.val {correction}} correction has no exact distribution.",
      "Use {.or {.val {exact_corrections}}}, or simulate."
    )
  }
  correction
}

check_exact_size <- function(n) {
  n <- check_values(n, min = 2, whole = TRUE)
  check_limit(
    max(0, n, na.rm = TRUE), limits$exact_points, "The number of points",
    "Simulate, or use the normal distribution with {.fn line_nn_moments}."
  )
  n
}

nnmean_probability <- function(q, n, correction, lower_tail) {
  call_kernel(cpp_pnnmean, q, n, correction, lower_tail)
}

# Solves in the smaller tail, on scales on which the distribution function is nearly straight.
nnmean_quantile <- function(p, n, correction, lower_tail) {
  largest <- 1 / (n + switch(correction, none = -1, boundary = 1, 0))
  if (p > 0.5) {
    p <- 1 - p
    lower_tail <- !lower_tail
  }
  if (p == 0) {
    return(if (lower_tail) 0 else largest)
  }
  target <- stats::qnorm(p, lower.tail = lower_tail)
  miss <- function(logit) {
    tail <- nnmean_probability(largest * stats::plogis(logit), n, correction, lower_tail)
    min(40, max(-40, stats::qnorm(tail, lower.tail = lower_tail))) - target
  }
  moments <- mean_distance_moments(n, correction) / largest
  start <- stats::qlogis(moments[1]) + 4 * moments[2] * (target + c(-0.2, 0.2))
  root <- stats::uniroot(miss, start, extendInt = "upX", tol = 1e-11 * moments[2])$root
  largest * stats::plogis(root)
}

# For plots. Above 300 points the normal density looks the same.
nnmean_density <- function(x, null) {
  if (null$n > 300) {
    return(list(x = x, y = stats::dnorm(x, null$mean, null$sd)))
  }
  x <- seq(max(0, x[1]), x[length(x)], length.out = 121)
  mass <- diff(pnnmean(x / null$length, null$n, null$correction))
  list(x = midpoints(x), y = mass / diff(x))
}
