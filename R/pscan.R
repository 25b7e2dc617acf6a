#' The distribution of the scan statistic
#'
#' `pscan()` is the chance that, of `N` uniform points on the unit interval, some interval of
#' length `w` holds at least `k`. `qscan()` is the length at which that chance is `p`, and
#' `scan_critical()` the least count that is significant at `alpha`. Use them to plan
#' surveillance; for a test of data, [scan_test()] is handier.
#'
#' # Methods
#'
#' * `"exact"` evaluates the theorem of Wallenstein and Naus as one banded determinant, for any
#'   width: `vignette("scan-statistic")` derives it. Its absolute error is below
#'   \eqn{10^{-12} + 10^{-15} / w}. In the far tail, below \eqn{10^{-7}} (rising to \eqn{10^{-5}}
#'   for tiny widths), it uses the next formula, whose relative error is there less than the
#'   probability itself.
#' * `"approximate"` is Wallenstein and Neff's \eqn{(k/w - N - 1) P(X = k) + 2 P(X \ge k)}, with
#'   \eqn{X} binomial \eqn{(N, w)}, capped at 1. It is exact for \eqn{k > N/2} with
#'   \eqn{w \le 1/2}, good for small probabilities, and poor for large ones. For \eqn{k \le Nw},
#'   where it means nothing, this gives 1.
#' * `"enumerate"` is the theorem's sum as printed. It needs `w` to be a fraction \eqn{r / L},
#'   and its time grows exponentially with \eqn{L}, so it serves as a check on small cases.
#'
#' # Cost and limit
#'
#' The exact method's time grows about as \eqn{N^{1.5}}, and rises again for widths so small that
#' most intervals of length `w` are empty. It refuses at once a case of over \eqn{10^{11}}
#' multiplications, about a minute's work. That admits every `k` at `N` = 10,000 for widths from
#' \eqn{10^{-6}} to 1, and the usual levels of significance at `N` = 100,000 for widths from
#' \eqn{10^{-4}} to 0.2. Memory stays below about 100 MB for each thread.
#'
#' @param k Whole numbers: the count.
#' @param N Whole numbers, up to 1e9: the number of points.
#' @param w Numbers above 0 and at most 1: the width, as a share of the interval.
#' @param method A string: `"exact"`, `"enumerate"` or `"approximate"`.
#' @param p,alpha Numbers from 0 to 1: probabilities.
#' @return A numeric vector. The arguments are recycled, and `NA` gives `NA`. Where not even `N`
#'   points are significant, `scan_critical()` gives `N + 1`.
#' @references Wallenstein, S. R. and Naus, J. I. (1973). Probabilities for a kth nearest neighbor
#'   problem on the line. *Annals of Probability* 1, 188--190.
#'
#'   Wallenstein, S. and Neff, N. (1987). An approximation for the distribution of the scan
#'   statistic. *Statistics in Medicine* 6, 197--207.
#' @examples
#' pscan(15, N = 35, w = 258 / 2191)
#' pscan(8, 100, 0.0237, method = "approximate")
#' scan_critical(0.05, N = 1000, w = 0.01)
#' qscan(0.05, k = 5, N = 20)
#' @export
pscan <- function(k, N, w, method = c("exact", "enumerate", "approximate")) {
  k <- check_values(k, whole = TRUE)
  N <- check_scan_size(N)
  w <- check_scan_width(w)
  evaluate <- switch(check_option(method, c("exact", "enumerate", "approximate")),
    exact = scan_exact,
    enumerate = function(k, N, w) mapply(scan_enumerate, k, N, w),
    approximate = scan_approximate
  )
  with_recycled(function(k, N, w) {
    p <- as.double(k <= N)
    open <- k >= 2 & k <= N & w < 1
    if (any(open)) p[open] <- evaluate(k[open], N[open], w[open])
    p
  }, k, N, w)
}

#' @rdname pscan
#' @export
qscan <- function(p, k, N) {
  p <- check_values(p, min = 0, max = 1)
  k <- check_values(k, whole = TRUE)
  N <- check_scan_size(N)
  with_recycled(function(p, k, N) {
    if (any(k > N)) abort("argument", "{.arg k} must be at most {.arg N}: no width holds more.")
    mapply(scan_width, p, k, N)
  }, p, k, N)
}

#' @rdname pscan
#' @export
scan_critical <- function(alpha, N, w) {
  alpha <- check_values(alpha, min = 0, max = 1)
  N <- check_scan_size(N)
  w <- check_scan_width(w)
  with_recycled(function(alpha, N, w) mapply(scan_count, alpha, N, w), alpha, N, w)
}

check_scan_size <- function(N) check_values(N, min = 0, max = 1e9, whole = TRUE)

check_scan_width <- function(w) {
  w <- check_values(w)
  bad <- which(w <= 0 | w > 1)
  if (length(bad) > 0) {
    abort(
      "argument", "{.arg w} must be above 0 and at most 1, not {w[bad[1]]}.",
      "Divide the width of the scan's window by the length of the whole interval."
    )
  }
  w
}

scan_approximate <- function(k, N, w) {
  at <- stats::dbinom(k, N, w, log = TRUE)
  p <- k * exp(at - log(w)) - (N + 1) * exp(at) + 2 * stats::pbinom(k - 1, N, w, lower.tail = FALSE)
  ifelse(k <= N * w, 1, pmin(1, p))
}

# The value where a formula gives it; else NA.
scan_closed_form <- function(k, N, w) {
  p <- scan_approximate(k, N, w)
  # The determinant's error is absolute, and grows with 1 / w.
  is_far_tail <- p < pmin(1e-5, pmax(1e-7, sqrt(1e-17 / w)))
  p[!(is_far_tail | k == N | (k > N / 2 & w <= 1 / 2))] <- NA
  # Counts in disjoint intervals are negatively associated, which bounds 1 - P.
  p[stats::pbinom(k - 1, N, w)^floor(1 / w) < 1e-16] <- 1
  wide <- which(is.na(p) & w > 1 / 2)
  p[wide] <- vapply(wide, function(i) scan_wide(k[i], N[i], w[i]), numeric(1))
  ifelse(k == 2, -expm1(N * log1p(-pmin(1, (N - 1) * w))), p)
}

# For w > 1/2 the scan's window always covers the middle. Given the m points in the two strips
# that it sweeps, its count is a simple random walk, and the reflection principle applies.
scan_wide <- function(k, N, w) {
  spare <- N - k
  strips <- 2 * (1 - w)
  reach <- 30 + 12 * sqrt(N * strips * (1 - strips))
  m <- seq(max(0, floor(N * strips - reach)), min(N, ceiling(N * strips + reach)))
  hit <- 2 * stats::pbinom(spare, m, 0.5) + (m - 2 * spare - 1) * stats::dbinom(spare, m, 0.5)
  min(1, sum(stats::dbinom(m, N, strips) * ifelse(m <= 2 * spare, 1, hit)))
}

scan_exact <- function(k, N, w) {
  p <- scan_closed_form(k, N, w)
  left <- which(is.na(p))
  for (i in left) {
    # The first condition keeps the estimate of the work from overflowing.
    if (k[i] / w[i] > 1e15 || cpp_scan_work(k[i], N[i], w[i]) > limits$scan_work) {
      abort(
        "too_large",
        "An exact value for {.arg k} = {format_count(k[i])}, {.arg N} = {format_count(N[i])} and
         {.arg w} = {format_number(w[i])} would take too long.",
        "Use {.code method = \"approximate\"}, which is good for small probabilities, or
         {.fn scan_test}, which simulates."
      )
    }
  }
  p[left] <- vapply(left, function(i) call_kernel(cpp_scan_exact, k[i], N[i], w[i]), numeric(1))
  p
}

scan_enumerate <- function(k, N, w) {
  parts <- which(abs(w * 1:1000 - round(w * 1:1000)) < 1e-12 * w * 1:1000)[1]
  p <- NA
  if (!is.na(parts) && N <= 1000) {
    p <- call_kernel(cpp_scan_enumerate, k, N, round(w * parts), parts)
  }
  if (is.na(p)) {
    abort(
      "too_large",
      "The sum has too many terms: it needs few points, and a width that is a simple fraction.",
      "Use {.code method = \"exact\"}, which gives the same value."
    )
  }
  p
}

scan_width <- function(p, k, N) {
  if (k <= 1 || p == 0) {
    return(0)
  }
  # From this width on, k points are certain to lie within one width.
  certain <- 1 / floor((N - 1) / (k - 1))
  if (p == 1) {
    return(certain)
  }
  solve <- function(method, bracket) {
    miss <- function(log_w) {
      log(max(1e-320, pscan(k, N, max(1e-320, certain * exp(min(0, log_w))), method)) / p)
    }
    stats::uniroot(miss, bracket, extendInt = "upX", tol = 1e-12)$root
  }
  start <- solve("approximate", c(-1, 0))
  certain * exp(solve("exact", start + c(-0.2, 0.2) / k))
}

# Bisects on the approximation, then walks to the exact answer, which is near.
scan_count <- function(alpha, N, w) {
  if (alpha == 1 || alpha == 0) {
    return(if (alpha == 1) 1 else N + 1)
  }
  low <- 0
  k <- N + 1
  while (k - low > 1) {
    middle <- floor((low + k) / 2)
    if (pscan(middle, N, w, "approximate") <= alpha) k <- middle else low <- middle
  }
  if (pscan(k, N, w) > alpha) {
    while (pscan(k + 1, N, w) > alpha) k <- k + 1
    return(k + 1)
  }
  while (k > 1 && pscan(k - 1, N, w) <= alpha) k <- k - 1
  k
}
