#' Exact moments of nearest-neighbour distances on a line
#'
#' For \eqn{n} uniform points on the unit interval; multiply by the length for any other. Use them
#' to standardise a mean distance, or to compare the edge corrections of [nn_dist()].
#'
#' All follow from one fact: the chance that some chosen gaps each exceed a threshold is
#' \eqn{(1 - t)^n}, where \eqn{t} is the sum of the thresholds. The means of \eqn{\bar d} are:
#'
#' | correction | mean |
#' |---|---|
#' | `"none"` | \eqn{(n + 2) / (2n(n + 1))} |
#' | `"circle"` | \eqn{1 / (2n)} |
#' | `"boundary"` | \eqn{1 / (2(n + 1))} |
#' | `"mirror"` | \eqn{(3n + 2) / (6n(n + 1))} |
#' | `"expected"` | \eqn{(n/2 + 1 - 2(1 - c)^{n + 1}) / (n(n + 1))}, \eqn{c = 1 / (2n + 2)} |
#' | `"random"` | \eqn{1 / (2n) + 1 / (2n(n + 1)(2n + 1))} |
#'
#' The `"boundary"` correction is Young's (1982), and `"circle"` is Selkirk and Neave's (1984).
#' Weingart and Selvin give other means for the last two: `vignette("events-on-a-line")` explains.
#'
#' @param n Whole numbers, at least 2: the number of points. `order_stat_moments()` and
#'   `nn_dist_moments()` take one, up to 10,000; the former also takes 1.
#' @param correction Strings: the edge corrections. By default all six.
#' @return `line_nn_moments()` returns a data frame with a row for each `n` and `correction`: the
#'   `mean` and `sd` of the mean distance, the `difference` of the uncorrected mean less this one,
#'   and the `published_mean` of Weingart and Selvin.
#'
#'   `order_stat_moments()` returns a list of the `mean` vector and the `cov` matrix of the sorted
#'   positions, and `nn_dist_moments()` the same for their uncorrected distances.
#' @inherit line_nn_test references
#' @examples
#' line_nn_moments(5)
#' order_stat_moments(3)
#' nn_dist_moments(4)
#' @export
line_nn_moments <- function(n, correction = c("none", "circle", "boundary", "mirror", "expected",
                                              "random")) {
  n <- check_count(n, min = 2, max = 1e9, several = TRUE)
  correction <- check_option(correction, line_corrections, several = TRUE)
  table <- data.frame(n = rep(n, each = length(correction)), correction = correction)
  moments <- mapply(mean_distance_moments, table$n, table$correction)
  n <- table$n
  table$mean <- moments[1, ]
  table$sd <- moments[2, ]
  table$difference <- ifelse(
    table$correction == "none", 0, (n + 2) / (2 * n * (n + 1)) - table$mean
  )
  table$published_mean <- ifelse(
    table$correction == "expected", (2 * n - 1) / (4 * n * (n + 1)),
    ifelse(table$correction == "random", 1 / (2 * n), table$mean)
  )
  table
}

#' @rdname line_nn_moments
#' @export
order_stat_moments <- function(n) {
  n <- check_matrix_size(n, least = 1)
  i <- seq_len(n)
  column <- function(j) pmin(i, j) * (n + 1 - pmax(i, j)) / ((n + 1)^2 * (n + 2))
  list(mean = i / (n + 1), cov = matrix(vapply(i, column, numeric(n)), n))
}

#' @rdname line_nn_moments
#' @export
nn_dist_moments <- function(n) {
  n <- check_matrix_size(n, least = 2)
  # An outer point's distance is one gap; an inner point's is the lesser of two.
  share <- c(1, rep(1 / 2, n - 2), 1)
  unit <- 1 / ((n + 1)^2 * (n + 2))
  cov <- tcrossprod(-unit * share, share)
  diag(cov) <- unit * n * share^2
  adjacent <- if (n == 2) 2 else c((n - 1) / 4, rep((n - 2) / 12, n - 3), (n - 1) / 4)
  pairs <- cbind(1:(n - 1), 2:n)
  cov[rbind(pairs, pairs[, 2:1])] <- unit * adjacent
  list(mean = share / (n + 1), cov = cov)
}

check_matrix_size <- function(n, least) {
  n <- check_count(n, min = least)
  check_limit(
    n, limits$matrix, "The rows of the covariance matrix",
    "For the mean distance alone, use {.fn line_nn_moments}."
  )
  n
}

# c(mean, sd) of the mean distance.
mean_distance_moments <- function(n, correction) {
  if (correction == "circle") {
    return(c(1 / (2 * n), sqrt(if (n == 2) 1 / 48 else 1 / (6 * n^2 * (n + 1)))))
  }
  end <- outer_distance_moments(n, correction)
  total <- (n / 2 - 1 + 2 * end$mean) / (n + 1)
  # Covariances, in units of 1 / ((n + 1)^2 (n + 2)).
  covariance <- function(product, means) (n + 1) * product - (n + 2) * means
  inner <- n - 2
  variance <- 2 * covariance(end$square, end$mean^2) + 2 * covariance(end$other, end$mean^2)
  if (n > 2) {
    variance <- variance + inner * n / 4 + (inner - 1) * (inner / 6 - (inner - 2) / 4) +
      4 * covariance(end$adjacent, end$mean / 2) +
      4 * (inner - 1) * covariance(end$distant, end$mean / 2)
  }
  c(total, sqrt(variance / ((n + 1)^2 * (n + 2)))) / n
}

# For an outer point's distance L: (n + 1) E[L], and (n + 1)(n + 2) times the mean of its product
# with itself, the adjacent inner distance, a distant one, and the other outer one.
#
# Every correction makes L > x when the first inner gap exceeds x and the end gap exceeds
# kappa (x - M)+, for a constant or random M. Below, theta = kappa / (1 + kappa).
outer_distance_moments <- function(n, correction) {
  theta <- c(none = 0, boundary = 1 / 2, mirror = 1 / 3, expected = 1, random = 1 / 2)[[correction]]
  offset <- switch(correction,
    random = random_offset(n),
    expected = constant_offset(n, 1 / (2 * n + 2)),
    constant_offset(n, 0)
  )
  square <- 2 * (1 - theta * (n + 2) * offset$times_power - theta * (2 - theta) * offset$next_power)
  list(
    mean = 1 - theta * offset$power,
    square = square,
    adjacent = 1 - theta * offset$next_power - (1 - theta / (2 - theta) * offset$doubled) / 4,
    distant = (1 - theta * offset$next_power) / 2,
    other = if (n > 2) {
      1 - 2 * theta * offset$next_power + theta^2 * offset$both
    } else {
      # The two outer points share their one gap; these are integrals over the triangle.
      switch(correction, boundary = 1 / 3, mirror = 2 / 3, random = 1583 / 1440, square)
    }
  )
}

# The means of (1 - M)^(n + 1), (1 - M)^(n + 2), M (1 - M)^(n + 1), (1 - 2 M)+^(n + 2), and
# (1 - M - M')+^(n + 2) for the M' of the other end.
constant_offset <- function(n, m) {
  doubled <- remainder_power(2 * m, n + 2)
  list(
    power = remainder_power(m, n + 1), next_power = remainder_power(m, n + 2),
    times_power = m * remainder_power(m, n + 1), doubled = doubled, both = doubled
  )
}

# The same where M is the least of n uniforms.
random_offset <- function(n) {
  mean_over <- function(f, upper) {
    density <- function(m) n * remainder_power(m, n - 1) * f(m)
    stats::integrate(density, 0, min(upper, 20 / n), rel.tol = 1e-12)$value
  }
  given_first <- function(first) mean_over(function(m) remainder_power(first + m, n + 2), 1 - first)
  list(
    power = n / (2 * n + 1), next_power = n / (2 * n + 2),
    times_power = n / ((2 * n + 1) * (2 * n + 2)),
    doubled = mean_over(function(m) remainder_power(2 * m, n + 2), 1 / 2),
    both = mean_over(Vectorize(given_first), 1)
  )
}

remainder_power <- function(share, power) exp(power * log1p(-pmin.int(1, share)))
