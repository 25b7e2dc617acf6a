compare_g <- function(job, X, correction, target) {
  pattern <- as.ppp(X)
  # spatstat bins its distances, and fs is another estimator: the curves agree only so far.
  agree <- function(ours, theirs) {
    near(0.005)(stats::approx(ours$r, ours[[correction[1]]], theirs$r)$y, theirs$km)
  }
  peers <- list("`Gest`" = function() Gest(pattern))
  compare(job, function() g_est(X, correction = correction), peers, agree, target)
}

square <- r_pattern(uniform_process(1e6))
classic <- c("km", "rs", "han")
compare_g("`g_est`, `rs`, `km`, `han`, 10^6 points, square", square, classic, 10)
compare_g("the same in the Bodmin window", r_pattern(uniform_process(1e6), bodmin_tors), classic, 5)
compare_g("`g_est`, `fs`, 10^5 points", r_pattern(uniform_process(1e5)), "fs", 1)
compare_g("`g_est`, `fs`, 10^6 points", square, "fs", 1)

compare_envelope <- function(job, X, target) {
  pattern <- as.ppp(X)
  # Ours is global and spatstat's pointwise, but both should be centred on the same curve.
  agree <- function(ours, theirs) {
    middle <- stats::approx(ours$r, (ours$lo + ours$hi) / 2, theirs$r)$y
    all(middle >= theirs$lo - 0.02 & middle <= theirs$hi + 0.02, na.rm = TRUE)
  }
  peer <- function() envelope(pattern, Gest, nsim = 999, verbose = FALSE)
  compare(
    job, function() g_envelope(X, correction = "km"), list("`envelope`" = peer), agree, target
  )
}

compare_envelope("`g_envelope`, `km`, 999 replicates, Bodmin", bodmin_tors, 200)
compare_envelope("the same, 1,000 points in a square", r_pattern(uniform_process(1000)), 20)

model <- neyman_scott_process(10, 0.05, 2:4, c(0.5, 0.25, 0.25))
r <- seq(0, 0.2, length.out = 33)
offspring <- function(x0, y0) {
  size <- sample(2:4, 1, prob = c(0.5, 0.25, 0.25))
  list(x = rnorm(size, x0, 0.05), y = rnorm(size, y0, 0.05))
}
spatstat_replicate <- function() {
  patterns <- replicate(5, rNeymanScott(10, 0.25, offspring), simplify = FALSE)
  # Gest() wants a fine grid, of which every 16th value is one of ours.
  curves <- vapply(patterns, function(X) Gest(X, r = seq(0, 0.2, length.out = 513))$km[129], 0)
  stats::weighted.mean(curves, vapply(patterns, npoints, 0))
}
compare(
  "`g_study`, Neyman-Scott, 5 windows, 2,000 replicates",
  function() g_study(model, windows = 5, r = r, nsim = 2000),
  list("`rNeymanScott` and `Gest`" = function() replicate(40, spatstat_replicate())),
  function(ours, theirs) {
    row <- ours[ours$estimator == "km" & ours$r == r[9], ]
    abs(row$truth + row$bias - mean(theirs)) < 4 * sqrt(row$ase / 40)
  },
  100,
  scale = 50
)

fires <- suppressMessages(point_pattern(spatstat.data::clmfires))
compare_cost(
  "`g_envelope` on `clmfires`, 199 replicates: `fs` against `km`",
  function() g_envelope(fires, nsim = 199),
  function() g_envelope(fires, correction = "km", nsim = 199), 12
)
angle <- 2 * pi * seq_len(20000) / 20000
radius <- 1 + 0.2 * sin(7 * angle) + 0.03 * sin(173 * angle) + 0.002 * sin(1931 * angle)
coast <- r_pattern(uniform_process(500), radius * cbind(cos(angle), sin(angle)))
field <- r_pattern(uniform_process(500))
compare_cost(
  "`g_envelope`, `fs`, 500 points: inside 20,000 vertices against a rectangle",
  function() g_envelope(coast), function() g_envelope(field), 10
)
