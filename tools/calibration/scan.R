# The scan for clusters of any length, and the verdict on a line.

period <- as.Date(c("2021-01-01", "2023-12-31"))
days <- seq(period[1], period[2], 1)
growing <- function(day) exp(as.double(day - period[1]) / 500)
seasonal <- data.frame(days, expected = 1 + 0.8 * cospi(2 * as.POSIXlt(days)$yday / 365))

test_both <- function(X, process = NULL, nsim = 39) {
  analysis <- nn_analysis(X, nsim, process = process)
  c(
    scan = attr(analysis$clusters, "p.value"), verdict = analysis$p.value,
    "nearest neighbour" = analysis$test$p.value
  )
}

on_unit <- function(x, ...) test_both(line_pattern(x, 0:1), ...)
on_days <- function(rates, process, extra = NULL, ...) {
  test_both(line_pattern(c(sample(days, 100, TRUE, rates), extra), period), process, ...)
}
fortnight <- function() sample(days[1:1080], 1) + sample(0:13, 12, TRUE)

nulls <- list(
  numbers = function() on_unit(runif(100)),
  "numbers, no interval" = function() test_both(runif(30)),
  "hours of the day" = function() test_both(line_pattern(runif(100, 0, 24), c(0, 24), TRUE)),
  dates = function() on_days(NULL, NULL),
  "daily counts" = function() test_both(line_pattern(days[1:60], counts = rpois(60, 20))),
  "growing baseline" = function() on_days(growing(days), weighted_process(growing)),
  "seasonal baseline" = function() on_days(seasonal$expected, weighted_process(seasonal))
)

outbreaks <- list(
  "12 of 100 in a twentieth" = function() on_unit(c(runif(88), runif(12, 0.5, 0.55)), nsim = 199),
  "30 of 100 in a twentieth" = function() on_unit(c(runif(70), runif(30, 0.5, 0.55)), nsim = 199),
  "68 of 100 in one half" = function() on_unit(c(runif(68), runif(32, 1, 2)) / 2, nsim = 199),
  "gamma gaps of shape 0.6" = function() {
    on_unit(head(cumsum(proportions(rgamma(101, 0.6))), 100), nsim = 199)
  },
  "12 more in a fortnight, growing baseline" = function() {
    on_days(growing(days), weighted_process(growing), fortnight(), nsim = 199)
  },
  "12 more in a fortnight, seasonal baseline" = function() {
    on_days(seasonal$expected, weighted_process(seasonal), fortnight(), nsim = 199)
  }
)

# At 20 events a day every distance is 0, so the mean distance cannot reject; and the scan of counts
# allows for more dispersion than it sees, so it rejects less.
continuous <- lapply(names(nulls), function(case) if (case != "daily counts") c("scan", "verdict"))
unname(c(
  Map(scenario, "line", names(nulls), "null", 1000, nulls, continuous),
  Map(scenario, "line", names(outbreaks), "clustered", 200, outbreaks)
))
