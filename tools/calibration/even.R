# Each test under the even model, in windows of several shapes.
patterns <- c(random = 4000, clustered = 400, regular = 400)
sizes <- c(10, 50, 500)
# A Monte Carlo test's level is exactly 5% when 40 divides nsim + 1, so it takes few
# simulations to check the level. Power needs more.
simulations <- c(random = 39, clustered = 199, regular = 199)

circle <- cbind(cos(1:72 * pi / 36), sin(1:72 * pi / 36))
windows <- list(
  square = study_window(c(0, 1, 0, 1)), Bodmin = bodmin_tors$window,
  "thin L" = study_window(cbind(c(0, 10, 10, 0.5, 0.5, 0), c(0, 0, 0.5, 0.5, 10, 10))),
  ring = study_window(list(circle, 0.6 * circle)),
  line = c(0, 1), dates = as.Date(c("2021-01-01", "2021-12-31"))
)

planar_tests <- alist(
  "Clark-Evans" = clark_evans_test(X, nsim = nsim)$p.value,
  "Skellam" = skellam_test(X, nsim = nsim)$p.value,
  "quadrat" = quadrat_test(X, nsim = nsim)$p.value,
  "envelope" = attr(g_envelope(X, nsim = nsim), "p.value"),
  "chain" = chain_test(X, nsim)$p.value,
  "reflexive" = reflexive_test(X, nsim = nsim)$p.value,
  "textbook z" = clark_evans_test(X, method = "asymptotic", correction = "none")$p.value,
  "Donnelly" = clark_evans_test(X, method = "asymptotic")$p.value,
  "subsamples" = clark_evans_subsamples(X, nsim = nsim)$p.value,
  "Skellam chi-squared" = skellam_test(X, method = "asymptotic")$p.value,
  "quadrat chi-squared" = quadrat_test(X, method = "asymptotic")$p.value
)
line_tests <- alist(
  "nearest neighbour" = line_nn_test(X, nsim = nsim)$p.value,
  "scan" = scan_test(X, width = if (X$type == "Date") 18 else 0.05)$p.value,
  "chain" = chain_test(X, nsim)$p.value,
  "reflexive" = reflexive_test(X, nsim = nsim)$p.value,
  "normal" = line_nn_test(X, method = "asymptotic")$p.value
)
not_default <- c(names(planar_tests)[7:11], "normal")
continuous <- c("Clark-Evans", "Skellam", "envelope")

# The alternatives are mild, and scale with the mean spacing s. They have about n points.
draw_planar <- function(truth, n, window) {
  s <- sqrt(window$area / n)
  r_pattern(switch(truth,
    random = uniform_process(n),
    clustered = neyman_scott_process(0.5 / s^2, 0.5 * s, 2),
    regular = perturbed_grid_process(s, 0.4 * s)
  ), window)
}

# Gaps that are gamma, with a shape below or above the 1 of random events.
draw_line <- function(truth, n, interval) {
  gaps <- stats::rgamma(n + 1, c(random = 1, clustered = 0.5, regular = 2)[[truth]])
  shares <- cumsum(gaps)[1:n] / sum(gaps)
  line_pattern(
    if (is.numeric(interval)) shares else interval[1] + pmin(364, 365 * shares), interval
  )
}

make_scenario <- function(truth, n, region) {
  on_line <- region %in% c("line", "dates")
  run <- function() {
    repeat {
      X <- (if (on_line) draw_line else draw_planar)(truth, n, windows[[region]])
      if (length(X$x) >= 2) break
    }
    values <- list(X = X, nsim = simulations[[truth]])
    vapply(if (on_line) line_tests else planar_tests, eval, 0, values, globalenv())
  }
  scenario(
    region, n, sub("random", "null", truth), patterns[[truth]], run,
    continuous = c(continuous, if (region == "line") "nearest neighbour"), unchecked = not_default
  )
}

design <- expand.grid(
  truth = names(patterns), n = sizes, region = names(windows), stringsAsFactors = FALSE
)
design <- design[design$truth == "random" | design$region %in% c("square", "line"), ]
Map(make_scenario, design$truth, design$n, design$region)
