#' Tests on chains of nearest neighbours
#'
#' `reflexive_test()` asks whether more points than chance allows are each other's nearest
#' neighbours, as when individuals live in pairs. `chain_test()` compares the whole distribution
#' of chain sizes ([nn_chains()]) with its expectation.
#'
#' In the plane the null hypothesis is uniform points in the window. On a line it is only that the
#' gaps could have come in any order, so the tests see trends and alternation in the gaps, but
#' **have no power against other renewal processes**, however clustered or regular: for those use
#' [line_nn_test()].
#'
#' Chains overlap, so their counts are not multinomial and a \eqn{\chi^2} table does not apply.
#' The tests permute the gaps on a line, and simulate in the plane. `chain_test()` uses
#' \eqn{X^2 = \sum (O_k - E_k)^2 / E_k} over the sizes 2, 3, 4, and 5 or more, with \eqn{E_k} the
#' mean over the data and the simulations. Tied distances are broken at random, and where
#' rounding has made events coincide, each is first spread at random over its step.
#'
#' @inheritParams nn_dist
#' @inheritParams clark_evans_test
#' @param alternative A string: `"two.sided"`, `"clustered"` for more reflexive points than
#'   expected, or `"regular"` for fewer.
#' @return A [nearstat_test]. That of `chain_test()` has `counts`, a data frame of `size`,
#'   `observed`, `expected`, and the central 95% of the simulations, `lo` to `hi`; its plot shows
#'   them. That of `reflexive_test()` has `statistic` the number of reflexive points, and
#'   `estimate` their observed and expected shares.
#' @inherit nn_chains references
#' @examples
#' set.seed(1)
#' reflexive_test(bodmin_tors)
#' plot(chain_test(atresia_cases))
#' @export
chain_test <- function(X, nsim = NULL, window = NULL, interval = NULL, process = NULL) {
  name <- data_name(substitute(X))
  chains <- count_chains(X, nsim, window, interval, process)
  expected <- rowMeans(chains$counts)
  possible <- expected > 0
  pearson <- colSums((chains$counts - expected)[possible, , drop = FALSE]^2 / expected[possible])
  band <- apply(chains$counts[, -1, drop = FALSE], 1, stats::quantile, c(0.025, 0.975), type = 1)
  counts <- data.frame(
    size = c("2", "3", "4", "5+"), observed = chains$counts[, 1], expected = expected,
    lo = band[1, ], hi = band[2, ]
  )
  new_test(
    "chain_test", "Test of chain sizes", simulated_outcome(pearson[1], pearson[-1]),
    c("X-squared" = pearson[1]), "two.sided", name, chains$n, "X-squared",
    estimate = NULL, omnibus = TRUE, details = chains$details, null_model = chains$null,
    counts = counts, claim = paste("the chains differ from those of", chains$like),
    notes = paste0(
      "chains of size ", counts$size, ": ", counts$observed, " observed, ",
      format_number(counts$expected, 3), " expected"
    )
  )
}

#' @rdname chain_test
#' @export
reflexive_test <- function(X, alternative = c("two.sided", "clustered", "regular"), nsim = NULL,
                           window = NULL, interval = NULL, process = NULL) {
  name <- data_name(substitute(X))
  alternative <- check_alternative(alternative)
  chains <- count_chains(X, nsim, window, interval, process)
  outcome <- simulated_outcome(chains$counts[1, 1], chains$counts[1, -1])
  claim <- function(more) paste(more, "points form reflexive pairs than with", chains$like)
  new_test(
    "reflexive_test", "Test of reflexive neighbours", outcome, c(reflexive = outcome$observed),
    alternative, name, chains$n, "reflexive points",
    estimate = c(observed = outcome$observed, expected = outcome$expected) / chains$n,
    clustered = "upper", details = chains$details, null_model = chains$null,
    claim = c(
      clustered = claim("more"), regular = claim("fewer"), two.sided = claim("more or fewer")
    )
  )
}

# `counts` has a row for each class of size, and a column for the data and each simulation. `like`
# says in words what the simulations are.
count_chains <- function(X, nsim, window, interval, process) {
  check_given(missing(X), "X")
  X <- as_pattern(X, window, interval, need_region = FALSE)
  n <- check_enough_points(X)
  chains <- if (is_line(X)) line_chains(X, nsim, process) else planar_chains(X, nsim, process)
  counts <- matrix(c(tabulate(pmin(chains$sizes, 5) - 1, 4), chains$simulated), 4)
  c(chains[c("null", "like", "details")], list(counts = counts, n = n))
}

planar_chains <- function(X, nsim, process) {
  null <- null_model(X, process)
  sizes <- nn_chains(null$pattern, ties = "random")
  simulated <- simulate_statistic(null, list(kind = "chain_counts"), null_nsim(nsim, null))
  list(sizes = sizes, simulated = simulated, null = null, like = "random points")
}

#' @export
plot.nearstat_chain_test <- function(x, main = test_title(x), ...) {
  counts <- x$counts
  at <- seq_len(nrow(counts))
  open_plot(
    list(
      xlim = range(at) + c(-0.5, 0.5), ylim = c(0, max(counts[-1])), keyed = TRUE,
      main = main, xlab = "chain size", ylab = "points", xaxt = "n", yaxs = "i"
    ),
    ...
  )
  graphics::axis(1, at, counts$size)
  graphics::rect(at - 0.3, 0, at + 0.3, counts$expected, col = ink$null, border = ink$line)
  graphics::segments(at, counts$lo, at, counts$hi, col = ink$line, lwd = 1.5)
  graphics::points(at, counts$observed, pch = 16, cex = 1.4, col = ink$observed, xpd = TRUE)
  top_key(
    c("expected", "95% range", "observed"),
    col = c(ink$null, ink$line, ink$observed), lwd = c(8, 1.5, NA), pch = c(NA, NA, 16)
  )
  null_subtitle(x$p.value, x$null.model)
  invisible(x)
}
