within_error <- function(exact, simulated) {
  abs(exact - simulated) < 4 * sqrt(exact * (1 - exact) / 1000)
}
compare_exact <- function(job, exact, hit) {
  compare(job, exact, list("1,000 replicates in R" = function() mean(replicate(1000, hit()))),
          within_error, 1)
}

compare_exact("`pnnmean`, n = 200", function() pnnmean(0.0023, 200), function() {
  gaps <- diff(c(0, sort(runif(200)), 1))
  mean(pmin(gaps[-1], gaps[-201])) <= 0.0023
})
scan_hit <- function(k, N, w) function() min(diff(sort(runif(N)), lag = k - 1)) <= w
compare_exact("`pscan(24, 1000, 0.01)`", function() pscan(24, 1000, 0.01), scan_hit(24, 1000, 0.01))
compare_exact(
  "`pscan(140, 10000, 0.01)`", function() pscan(140, 1e4, 0.01), scan_hit(140, 1e4, 0.01)
)

events <- line_pattern(runif(1000), 0:1)
points <- point_pattern(runif(1000), runif(1000), window = c(0, 1, 0, 1))
compare_cost(
  "`envelope_test` of G, L and F, 199 replicates of 1,000 events, against points in a square",
  function() envelope_test(events, c("G", "L", "F"), nsim = 199, correction = list(G = "km")),
  function() envelope_test(points, c("G", "L", "F"), nsim = 199, correction = list(G = "km")), 2
)
