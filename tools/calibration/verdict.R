# The planar verdict: its level in windows of several shapes, and its power against six ordinary
# departures, each of 100 points in the unit square. Displacements wrap around the square.
circle <- cbind(cos(1:72 * pi / 36), sin(1:72 * pi / 36))
windows <- list(
  square = study_window(c(0, 1, 0, 1)), Bodmin = bodmin_tors$window,
  "thin L" = study_window(cbind(c(0, 10, 10, 0.5, 0.5, 0), c(0, 0, 0.5, 0.5, 10, 10))),
  ring = study_window(list(circle, 0.6 * circle))
)

p_values <- function(X, nsim) {
  analysis <- nn_analysis(X, nsim)
  alone <- attr(analysis$curves, "p.values")[c("least distance", "G", "L", "F")]
  c("Clark-Evans" = analysis$test$p.value, alone, verdict = analysis$p.value)
}

anywhere <- function() stats::runif(2)

near_parents <- function(count, sd) {
  parents <- matrix(stats::runif(2 * count), count)
  function() (parents[sample(count, 1), ] + stats::rnorm(2, sd = sd)) %% 1
}

in_turn <- function(place, apart = 0) {
  xy <- matrix(0, 2, 0)
  while (ncol(xy) < 100) {
    point <- place()
    if (all(colSums((xy - point)^2) >= apart^2)) xy <- cbind(xy, point)
  }
  unname(t(xy))
}

departures <- list(
  "tight pairs" = function() in_turn(near_parents(300, 0.012)),
  "loose clusters" = function() in_turn(near_parents(10, 0.12)),
  trend = function() cbind(-log1p(stats::runif(100) * expm1(-2)) / 2, stats::runif(100)),
  "small hard core" = function() in_turn(anywhere, 0.02),
  "shaken grid" = function() {
    (unname(as.matrix(expand.grid(1:10, 1:10))) / 10 - 0.05 + stats::rnorm(200, sd = 0.06)) %% 1
  },
  "clusters with a hard core" = function() in_turn(near_parents(12, 0.08), 0.02)
)

level_scenario <- function(region, n) {
  run <- function() p_values(r_pattern(uniform_process(n), windows[[region]]), 39)
  scenario(region, n, "null", 1000, run, continuous = c("Clark-Evans", "verdict"))
}

power_scenario <- function(case) {
  run <- function() p_values(point_pattern(departures[[case]](), window = windows$square), 999)
  scenario("square", 100, case, 300, run)
}

design <- expand.grid(n = c(10, 50, 500), region = names(windows), stringsAsFactors = FALSE)
c(Map(level_scenario, design$region, design$n), lapply(names(departures), power_scenario))
