compare_k <- function(job, X, correction, column) {
  pattern <- as.ppp(X)
  # Off any grid of rounding, as spatstat splits tied distances by their last bits.
  r <- 0.9999999 * suppressWarnings(k_est(X, correction = "none"))$r
  peer <- function() Kest(pattern, r = r, correction = correction, nlarge = Inf)
  agree <- function(ours, theirs) near(1e-6 * max(ours$theo))(ours[[correction]], theirs[[column]])
  compare(job, function() k_est(X, r, correction), list("`Kest`" = peer), agree, 20)
}

compare_k(
  "`k_est`, translation, 10^4 points in a square", r_pattern(uniform_process(1e4)), "translation",
  "trans"
)
compare_k(
  "`k_est`, isotropic, `urkiola`", suppressWarnings(point_pattern(spatstat.data::urkiola)),
  "isotropic", "iso"
)

seedlings <- as.ppp(redwood_seedlings)
compare(
  "`envelope_test`, isotropic L, 999 replicates, redwood",
  function() envelope_test(redwood_seedlings, "L"),
  list("`envelope`" = function() envelope(seedlings, Lest, nsim = 999, verbose = FALSE)),
  # Ours is global and spatstat's pointwise, but both should be centred on the same curve.
  function(ours, theirs) {
    middle <- (ours$lo + ours$hi) / 2
    at <- match(round(ours$r, 9), round(theirs$r, 9))
    !anyNA(at) && all(middle >= theirs$lo[at] & middle <= theirs$hi[at])
  },
  200
)

# Both windows are square, so they hold about as many pairs within K's reach.
translation_in_plots <- function(side) {
  plots <- lapply(seq_len(side^2) - 1, function(i) {
    cbind(i %% side + c(0, 0.5, 0.5, 0), i %/% side + c(0, 0, 0.5, 0.5))
  })
  X <- r_pattern(uniform_process(500), plots)
  function() k_est(X, correction = "translation")
}
compare_cost(
  "`k_est`, translation, 500 points in 900 separate plots, over 100 plots",
  translation_in_plots(30), translation_in_plots(10), 12
)
