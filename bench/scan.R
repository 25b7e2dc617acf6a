# Every interval in turn, as the definition has it.
Rcpp::cppFunction("
double plain_scan(const std::vector<double>& x, int min_count, double max_width) {
  const double n = x.size();
  double best = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = i + min_count - 1; j < x.size() && x[j] - x[i] <= max_width; ++j) {
      const double k = j - i + 1, expected = n * (x[j] - x[i]);
      if (k <= expected) continue;
      const double llr = k * std::log(k / expected) + (n - k) * std::log((n - k) / (n - expected));
      best = std::max(best, llr);
    }
  }
  return best;
}", includes = "#include <cmath>")

scan_of <- function(X, nsim = 999) {
  force(X)
  function() scan_clusters(X, nsim = nsim)
}
events <- line_pattern(runif(1e4), 0:1)
compare(
  "`scan_clusters`, 999 replicates of 10^4 events", scan_of(events),
  list("a C++ loop over every interval" = function() plain_scan(sort(events$x), 5, 0.5)),
  function(ours, theirs) abs(ours$llr[1] - theirs) < 1e-8, 100, scale = 1000
)

compare_cost(
  "`scan_clusters`, 10^5 events against 10^4", scan_of(line_pattern(runif(1e5), 0:1), 199),
  scan_of(events, 199), 20
)
days <- as.Date("2015-01-01") + 0:2999
compare_cost(
  "`scan_clusters`, 10^7 cases in 3,000 days against 10^4",
  scan_of(line_pattern(days, counts = rpois(3000, 1e7 / 3000))),
  scan_of(line_pattern(days, counts = rpois(3000, 1e4 / 3000))), 2
)

for (series in list(c(156, 1.5), c(520, 50), c(3000, 300))) {
  weeks <- days[1] + 7 * seq_len(series[1])
  counts <- line_pattern(weeks, counts = rnbinom(series[1], series[2], 0.5))
  compare_cost(
    sprintf("`scan_clusters`, %g weeks of mean %g, over the Poisson scan", series[1], series[2]),
    scan_of(counts, 9999), function() scan_clusters(counts, nsim = 9999, dispersion = 1), 3
  )
}
