n <- 1e6
uniform <- r_pattern(uniform_process(n))
shapes <- list(
  collinear = list(uniform$x, 0.3 + 0.5 * uniform$x),
  lattice = expand.grid(1:1000 / 1000, 1:1000 / 1000)[sample(n), ],
  identical = list(rep(0.5, n), rep(0.5, n)),
  "one far outlier" = list(c(uniform$x[-1], 1e9), c(uniform$y[-1], 1e9))
)
for (shape in names(shapes)) {
  X <- point_pattern(shapes[[shape]], window = c(0, 1e9, 0, 1e9), duplicates = "keep")
  compare_cost(
    paste0("`nn_dist`, 10^6 points: ", shape, ", against uniform"),
    function() nn_dist(X), function() nn_dist(uniform), 4
  )
}

grow <- function(job, size, prepare) {
  compare_cost(job, prepare(10 * size), prepare(size), 15)
}
on_uniform <- function(analyse) {
  function(n) {
    X <- r_pattern(uniform_process(n))
    function() analyse(X)
  }
}
in_coast <- function(analyse) {
  function(vertices) {
    angle <- 2 * pi * seq_len(vertices) / vertices
    radius <- 1 + 0.2 * sin(7 * angle) + 0.03 * sin(173 * angle) + 0.002 * sin(1931 * angle)
    ring <- radius * cbind(cos(angle), sin(angle))
    X <- r_pattern(uniform_process(1000), ring)
    function() analyse(X, ring)
  }
}

grow("`nn_dist`, 10^5 to 10^6 points", 1e5, on_uniform(nn_dist))
grow("`nn_dist`, 10^6 to 10^7 points", 1e6, on_uniform(nn_dist))
grow("`g_est` with `km`, 10^5 to 10^6 points", 1e5, on_uniform(function(X) g_est(X, NULL, "km")))
grow("Monte Carlo test, 1,000 to 10,000 points", 1e3, on_uniform(function(X) {
  clark_evans_test(X, nsim = 999)
}))
grow("Monte Carlo test, 10^5 to 10^6 replicates", 1e5, function(nsim) {
  function() clark_evans_test(bodmin_tors, nsim = nsim)
})
grow("`g_envelope`, 999 to 9,990 replicates", 999, function(nsim) {
  function() g_envelope(bodmin_tors, nsim = nsim)
})
grow("`study_window`, 10^4 to 10^5 vertices", 1e4, in_coast(function(X, ring) study_window(ring)))
grow("Monte Carlo test, 10^4 to 10^5 vertices", 1e4, in_coast(function(X, ring) {
  clark_evans_test(X, nsim = 999)
}))
grow("`g_est`, all estimators, 10^4 to 10^5 vertices", 1e4, in_coast(function(X, ring) {
  g_est(X, correction = "all")
}))
