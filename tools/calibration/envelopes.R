# Envelopes of G, L and F on a line, under each null model and each way of recording events.

n <- 60
period <- as.Date(c("2022-01-01", "2023-12-31"))
days <- seq(period[1], period[2], 1)
weekdays <- days[format(days, "%u") < "6"]

# Each gives the events, and perhaps their null model. `draw(n)` gives positions between 0 and 1.
on_unit_line <- function(x, process = NULL, ...) list(line_pattern(x, 0:1, ...), process)
on_days <- function(x, days) days[ceiling(x * length(days))]
cases <- list(
  "exact" = function(draw) on_unit_line(draw(n)),
  "a loop" = function(draw) on_unit_line(draw(n), circular = TRUE),
  "no interval" = function(draw) list(line_pattern(draw(n)), NULL),
  "three decimals" = function(draw) on_unit_line(round(draw(n), 3)),
  "weekdays" = function(draw) list(line_pattern(on_days(draw(n), weekdays), period), NULL),
  "weighted" = function(draw) on_unit_line(sqrt(draw(n)), weighted_process(identity)),
  "local" = function(draw) on_unit_line(sqrt(draw(n)), local_process(0.1)),
  "controls" = function(draw) on_unit_line(sqrt(draw(n)), control_process(sqrt(runif(3 * n)))),
  "sites" = function(draw) {
    x <- sqrt(draw(n))
    on_unit_line(x, site_process(c(x, sqrt(runif(3 * n)))))
  }
)
draws <- list(
  null = runif,
  pairs = function(n) (rep(runif(n / 2), 2) + rnorm(n, 0, 0.003)) %% 1
)

unlist(recursive = FALSE, lapply(names(draws), function(truth) {
  lapply(names(cases), function(case) {
    run <- function() {
      made <- cases[[case]](draws[[truth]])
      found <- envelope_test(made[[1]], c("G", "L", "F"), nsim = 99, process = made[[2]])
      c(attr(found, "p.values"), together = attr(found, "p.value"))
    }
    scenario("line", case, truth, if (truth == "null") 1000 else 200, run)
  })
}))
