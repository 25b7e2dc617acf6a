#' The result of a test
#'
#' Every test returns an `htest` with the class `nearstat_test`, and one of its own, in front.
#' `print()` gives the figures and a sentence on what they mean. `plot()` shows the observed value
#' against what random patterns give. `as.data.frame()` gives one row, with the same columns for
#' every test, so that results can be joined with [rbind()].
#'
#' # Fields
#'
#' * `statistic`, `p.value`, `alternative`, `method`, `data.name`, and for some tests `estimate`
#'   and `parameter`, as in any `htest`.
#' * `test`: the name of the function. `p.method`: `"MonteCarlo"`, `"asymptotic"` or `"exact"`.
#' * `n`: the number of points used. `unit`: that of the distances, where known.
#' * `observed`, `expected` and `z`: the quantity that is tested, its mean under randomness, and
#'   their difference in standard deviations. Fields hold distances in the unit of the coordinates.
#'   If that is a multiple, as spatstat's "0.1 metres", what is printed is in metres.
#' * `null.model`: what the data were compared with. Its `label` says so in words, and its `notes`
#'   say if the window was estimated or rounding was allowed for.
#' * `simulated`: that quantity in each simulated pattern, if the test simulates.
#'
#' # Monte Carlo p-values
#'
#' A tail is \eqn{(1 + c) / (1 + nsim)}, where \eqn{c} simulations are at least as extreme as
#' the data. A two-sided p-value doubles the smaller tail, and is at most 1. Such a test rejects
#' no more than its stated share of random patterns, whatever `nsim` is. With fewer than 19
#' simulations for one tail, or 39 for two, it can never reject at 5%, and warns so. A p-value
#' within two simulation errors of 5% is called borderline: more simulations will settle it.
#'
#' @param x The result of a test.
#' @param main,xlab Strings: the plot's title and axis label.
#' @param ... Passed to [plot()]; the other methods ignore it.
#' @return `as.data.frame()` returns one row with `test`, `data`, `n`, `statistic`, `observed`,
#'   `expected`, `z`, `p.value`, `alternative`, `method` and `nsim`. The other methods return `x`,
#'   invisibly.
#' @examples
#' set.seed(1)
#' result <- clark_evans_test(redwood_seedlings, nsim = 999)
#' plot(result)
#' rbind(as.data.frame(result), as.data.frame(skellam_test(redwood_seedlings, nsim = 999)))
#' @name nearstat_test
NULL

# An outcome says how `observed` lies in its null distribution: `lower` and `upper` tails,
# `expected`, `sd`, `p.method`, and either `simulated` or the distribution's description, `null`.
simulated_outcome <- function(observed, simulated, fuzz = 0) {
  if (anyNA(simulated)) simulated <- simulated[is_defined(simulated)]
  # A tie with the data must count in both tails, even if rounding splits it.
  fuzz <- fuzz + 1e-10 * abs(observed)
  tail <- function(extreme) (1 + sum(extreme)) / (1 + length(simulated))
  list(
    observed = observed, expected = mean(simulated), sd = stats::sd(simulated),
    lower = tail(simulated <= observed + fuzz), upper = tail(simulated >= observed - fuzz),
    p.method = "MonteCarlo", simulated = simulated
  )
}

# A model whose number of points varies may give too few to measure, unlike the data.
is_defined <- function(simulated) {
  defined <- !is.na(simulated)
  if (sum(defined) < min(2, length(defined))) {
    abort(
      "model", "The simulated patterns have too few points to measure.",
      "Check that the model's intensity is in the window's unit."
    )
  }
  if (!all(defined)) {
    inform("model", "Left out {sum(!defined)} simulated pattern{?s} with too few points.")
  }
  defined
}

normal_outcome <- function(observed, mean, sd) {
  list(
    observed = observed, expected = mean, sd = sd, lower = stats::pnorm(observed, mean, sd),
    upper = stats::pnorm(observed, mean, sd, lower.tail = FALSE),
    p.method = "asymptotic", null = list(family = "normal", mean = mean, sd = sd)
  )
}

chi_squared_outcome <- function(observed, df) {
  list(
    observed = observed, expected = df, sd = sqrt(2 * df), lower = stats::pchisq(observed, df),
    upper = stats::pchisq(observed, df, lower.tail = FALSE), parameter = c(df = df),
    p.method = "asymptotic", null = list(family = "chi-squared", mean = df, sd = sqrt(2 * df))
  )
}

# The `p.value`, `z` and `direction`. `tails` names the alternatives of the lower and upper tails.
# An `omnibus` test rejects in the upper tail alone, and its z means little.
judge_outcome <- function(outcome, alternative, tails = c("clustered", "regular"),
                          omnibus = FALSE) {
  two_sided <- alternative == "two.sided" && !omnibus
  if (outcome$p.method == "MonteCarlo") warn_if_powerless(length(outcome$simulated), 1 + two_sided)
  if (omnibus) {
    return(list(p.value = outcome$upper, z = NA_real_, direction = "any"))
  }
  p <- c(outcome$lower, outcome$upper)
  z <- (outcome$observed - outcome$expected) / outcome$sd
  list(
    p.value = if (two_sided) min(1, 2 * min(p)) else p[[match(alternative, tails)]],
    z = if (isTRUE(outcome$sd > 0)) z else NA_real_,
    direction = if (two_sided) tails[which.min(p)] else alternative
  )
}

# `quantity` names what is observed; `clustered` is the tail in which clustering shows. A test of
# something else names its `tails`, and words its alternative as `hypothesis`.
new_test <- function(test, title, outcome, statistic, alternative, data_name, n, quantity,
                     estimate = c(observed = outcome$observed, expected = outcome$expected),
                     clustered = "lower", omnibus = FALSE, details = NULL, unit = NULL,
                     null_model = NULL, tails = NULL, ...) {
  tails <- tails %||% c("clustered", "regular")[if (clustered == "lower") 1:2 else 2:1]
  judged <- judge_outcome(outcome, alternative, tails, omnibus)
  how <- switch(outcome$p.method,
    MonteCarlo = paste("Monte Carlo,", format_counted(length(outcome$simulated), "simulation")),
    outcome$p.method
  )
  result <- list(
    statistic = statistic, parameter = outcome$parameter, p.value = judged$p.value,
    estimate = estimate, alternative = alternative,
    method = paste0(title, " (", paste(c(how, details), collapse = "; "), ")"),
    data.name = data_name, test = test, p.method = outcome$p.method, n = n, unit = unit,
    quantity = quantity, observed = outcome$observed, expected = outcome$expected, z = judged$z,
    direction = judged$direction, simulated = outcome$simulated, null = outcome$null,
    null.model = describe_null(null_model)
  )
  result[...names()] <- list(...)
  structure(
    Filter(Negate(is.null), result),
    class = c(paste0("nearstat_", test), "nearstat_test", "htest")
  )
}

#' @rdname nearstat_test
#' @export
print.nearstat_test <- function(x, ...) {
  check_showable(x)
  figures <- c(x$statistic, x$parameter, if (length(x$z) == 1) c(z = x$z))
  figures <- figures[!is.na(figures)]
  measured <- function(value) format_length(value, x$unit)
  cat_heading(x$method, x$data.name, format_counted(x$n, "point"))
  cat_null(x$null.model)
  cat(paste(names(figures), "=", format_number(figures)), paste("p-value", format_p(x$p.value)),
      sep = ", ")
  cat("\n")
  if (x$direction != "any") {
    hypothesis <- x$hypothesis %||% sub("two.sided", "clustered or regular", x$alternative)
    cat("alternative hypothesis: ", hypothesis, "\n", sep = "")
  }
  cat_wrapped(c(
    paste0(
      x$quantity, ": ", measured(x$observed), " observed, ", measured(x$expected), " expected"
    ),
    x$notes
  ), exdent = 2)
  cat("\n")
  cat_wrapped(c(verdict(x), if (finds_clustering(x)) uneven_caveat(x$null.model)))
  cat("\n")
  invisible(x)
}

#' @rdname nearstat_test
#' @export
as.data.frame.nearstat_test <- function(x, ...) {
  check_showable(x)
  figures <- test_figures(x)
  how <- names(figures) %in% c("method", "nsim")
  data.frame(
    test = x$test, data = x$data.name, figures[!how], alternative = x$alternative, figures[how]
  )
}
