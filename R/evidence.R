# What a p-value means, in plain words.

evidence <- function(p) {
  c("very strong", "strong", "some", "only weak", "no")[
    1 + findInterval(p, c(0.001, 0.01, 0.05, 0.1), left.open = TRUE)
  ]
}

# `sides` is 2 for a p-value that doubles a tail. `nsim` is 0 for one that is not simulated.
significance <- function(p, nsim = 0, sides = 1) {
  if (is_powerless(nsim, sides)) {
    "too few simulations to be significant at the 5% level"
  } else if (is_borderline(p, nsim, sides)) {
    "borderline at the 5% level: raise nsim to settle it"
  } else {
    paste0(if (p > 0.05) "not ", "significant at the 5% level")
  }
}

# Within two simulation errors of 5%, unless it is significant and the least attainable p.
is_borderline <- function(p, nsim, sides = 1) {
  is_least <- p < 0.05 && p < 1.5 * sides / (nsim + 1)
  nsim > 0 && !is_least && abs(p - 0.05) <= 2 * sqrt(0.05 * (sides - 0.05) / nsim)
}

is_powerless <- function(nsim, sides = 1) nsim > 0 && nsim + 1 < 20 * sides

warn_if_powerless <- function(nsim, sides = 1) {
  if (is_powerless(nsim, sides)) {
    warn(
      "few_simulations",
      "With {nsim} simulation{?s} the p-value cannot be as low as 5%, whatever the data.",
      "Use at least {20 * sides - 1}, and better 999."
    )
  }
}

# One plain sentence on what a test means. A test may bring its own `claim`, or one for each
# alternative.
verdict <- function(test) {
  claim <- test$claim %||% spacing_claims(test$null.model)
  if (length(claim) > 1) {
    claim <- claim[[if (test$p.value > 0.1) test$alternative else test$direction]]
  }
  sides <- if (test$alternative == "two.sided" && test$direction != "any") 2 else 1
  paste0(
    "There is ", evidence(test$p.value), " evidence that ", claim, " (",
    significance(test$p.value, length(test$simulated), sides), ")."
  )
}

spacing_claims <- function(model) {
  more <- c(
    clustered = "clustered", regular = "evenly spaced",
    two.sided = "clustered or more evenly spaced"
  )
  stats::setNames(paste("the points are more", more, "than", model$than %||% "random"), names(more))
}

finds_clustering <- function(test) {
  test$p.value <= 0.05 && test$direction == "clustered" && is.null(test$hypothesis)
}
