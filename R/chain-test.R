#' Tests on chains of nearest neighbours
#'
#' `reflexive_test()` asks whether more points than chance allows, or fewer, are in mutual pairs:
#' each other's nearest neighbours. `chain_test()` compares the whole distribution
#' of chain sizes ([nn_chains()]) with its expectation.
#'
#' In the plane the default null model is even scatter in the window. On a line it is only that the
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
#' @param alternative A string: `"two.sided"`, or `"more"` or `"fewer"` mutual pairs than expected.
#'   `"clustered"` is another name for `"more"`, and `"regular"` for `"fewer"`, but neither tail
#'   shows clustering or regularity as such: evenly spaced points often have more mutual pairs.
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
  run_test(plan_chain_test, environment())
}

plan_chain_test <- function(X, name, nsim, window, interval, process) {
  then(count_chains(X, nsim, window, interval, process), new_chain_test, name)
}

new_chain_test <- function(chains, name) {
  expected <- rowMeans(chains$counts)
  possible <- expected > 0
  pearson <- colSums((chains$counts - expected)[possible, , drop = FALSE]^2 / expected[possible])
  band <- apply(
    chains$counts[, -1, drop = FALSE], 1, stats::quantile, c(0.025, 0.975), names = FALSE, type = 1
  )
  counts <- list2DF(list(
    size = c("2", "3", "4", "5+"), observed = chains$counts[, 1], expected = expected,
    lo = band[1, ], hi = band[2, ]
  ))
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
reflexive_test <- function(X, alternative = c("two.sided", "more", "fewer"), nsim = NULL,
                           window = NULL, interval = NULL, process = NULL) {
  alternative <- check_reflexive_alternative(alternative)
  run_test(plan_reflexive_test, environment())
}

plan_reflexive_test <- function(X, name, alternative, nsim, window, interval, process) {
  then(count_chains(X, nsim, window, interval, process), new_reflexive_test, alternative, name)
}

new_reflexive_test <- function(chains, alternative, name) {
  outcome <- simulated_outcome(chains$counts[1, 1], chains$counts[1, -1])
  claim <- function(more) paste(more, "points form mutual pairs than with", chains$like)
  # If the user called the tail "clustered" or "regular", the result does too.
  tails <- c("regular", "clustered")
  if (!alternative %in% tails) tails <- c("fewer", "more")
  new_test(
    "reflexive_test", "Test of reflexive neighbours", outcome, c(reflexive = outcome$observed),
    alternative, name, chains$n, "points in mutual pairs",
    estimate = c(observed = outcome$observed, expected = outcome$expected) / chains$n,
    tails = tails, details = chains$details, null_model = chains$null,
    claim = stats::setNames(claim(c("fewer", "more", "more or fewer")), c(tails, "two.sided")),
    hypothesis = switch(alternative,
      two.sided = "more or fewer mutual pairs",
      paste(c("fewer", "more")[match(alternative, tails)], "mutual pairs")
    )
  )
}

check_reflexive_alternative <- function(alternative) {
  older <- c("two.sided", "clustered", "regular")
  if (identical(alternative, older) || identical(alternative, c("two.sided", "more", "fewer"))) {
    return("two.sided")
  }
  check_option(alternative, c("two.sided", "more", "fewer", older[-1]))
}

# A plan. Its `counts` have a row for each class of size, and a column for the data and each
# simulation. `like` says in words what the simulations are.
count_chains <- function(X, nsim, window, interval, process) {
  X <- read_for_model(as_pattern(X, window, interval, need_region = FALSE), process)
  n <- length(X$x)
  simulate <- space_of(X)[["chains"]] %||% refuse_here(X, "This function")
  chains <- simulate(X, nsim, process)
  then(chains$simulated, function(simulated) {
    counts <- matrix(c(tabulate(pmin(chains$sizes, 5) - 1, 4), simulated), 4)
    # A model's number of points may vary, so its counts are rescaled to the data's total.
    sizes <- colSums(counts)
    kept <- c(TRUE, is_defined(replace(sizes, sizes == 0, NA)[-1]))
    counts <- counts[, kept, drop = FALSE] * rep(sizes[1] / sizes[kept], each = 4)
    c(chains[c("null", "like", "details")], list(counts = counts, n = n))
  })
}

simulate_planar_chains <- function(X, nsim, process) {
  null <- null_model(X, process, nsim)
  X <- null$pattern
  sizes <- nn_chains(X, ties = "random")
  # Unrounded uniform points have no tied distances to break.
  jitter <- if (is_plain_even(null)) 0 else tie_jitter(X)
  counts <- simulate_statistic(
    null, list(kind = "chain_counts", jitter = jitter), null_nsim(nsim, null)
  )
  list(
    sizes = sizes, simulated = counts, null = null,
    like = if (is.null(process)) "random points" else "the null model"
  )
}

#' @export
plot.nearstat_chain_test <- function(x, main = test_title(x), ...) {
  check_showable(x, drawn = TRUE)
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
