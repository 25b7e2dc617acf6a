moor <- as.owin(bodmin_tors)
compare(
  "Monte Carlo test, Bodmin, 9,999 replicates",
  function() clark_evans_test(bodmin_tors)$simulated,
  list("`runifpoint` and `nndist`" = function() replicate(999, mean(nndist(runifpoint(35, moor))))),
  same_mean, 1000,
  scale = 9999 / 999
)

square <- r_pattern(uniform_process(1000))
square_ppp <- as.ppp(square)
compare(
  "Monte Carlo test, 1,000 points, 999 replicates",
  function() clark_evans_test(square, "clustered", nsim = 999)$p.value,
  list("`clarkevans.test`" = function() {
    # In spatstat 3.0, giving nsim selects the Monte Carlo test.
    clarkevans.test(square_ppp, correction = "none", alternative = "clustered", nsim = 999)$p.value
  }),
  near(4 * sqrt(2 * 0.25 / 999)), 40
)
