# The tests on a line, under each null model and each way of recording events.

n <- 80
period <- as.Date(c("2021-01-01", "2023-12-31"))
days <- seq(period[1], period[2], 1)
weekdays <- days[format(days, "%u") < "6"]
decade <- as.Date(c("2011-01-01", "2020-12-31"))
decade_days <- seq(decade[1], decade[2], 1)
months <- as.Date(format(decade_days, "%Y-%m-15"))

test_all <- function(X, width, process = NULL, chains = FALSE) {
  c(
    "nearest neighbour" = line_nn_test(X, nsim = 39, process = process)$p.value,
    "scan, one width" = scan_test(X, width, nsim = 39, process = process)$p.value,
    "scan, any width" = attr(scan_clusters(X, process = process, nsim = 39), "p.value"),
    chains = if (chains) chain_test(X, 39, process = process)$p.value
  )
}

# Each model makes events in groups of these sizes, as tight as its rules allow, and gives itself.
groups <- list(null = rep(1, n), outbreak = c(20, rep(1, n - 20)), pairs = rep(2:1, c(30, n - 60)))
rising <- function(n) log1p(runif(n) * expm1(3)) / 3
around <- function(centres, sizes) {
  pmax(0, rep(centres, sizes) - (sequence(sizes) > 1) * runif(n, 0, 0.002))
}
trend <- function(sizes) around(rising(length(sizes)), sizes)
chosen <- function(sites, sizes) {
  free <- seq_along(sites)
  for (size in sizes) free <- free[-order(abs(sites[free] - sites[sample(free, 1)]))[seq_len(size)]]
  setdiff(seq_along(sites), free)
}
apart <- function(sizes) {
  repeat {
    x <- rep(runif(length(sizes)), sizes) + 0.00041 * (sequence(sizes) - 1)
    if (min(diff(sort(x))) >= 0.0004 && max(x) < 1) return(x)
  }
}
models <- list(
  "weighted, a function" = function(sizes) {
    list(trend(sizes), weighted_process(function(x) exp(3 * x)))
  },
  "weighted, a table" = function(sizes) {
    rates <- c(1, 4, 2, 8, 1)
    centres <- (sample(0:4, length(sizes), TRUE, rates) + runif(length(sizes))) / 5
    list(around(centres, sizes), weighted_process(data.frame(0:4 / 5, rates)))
  },
  local = function(sizes) list(trend(sizes), local_process(0.1)),
  site = function(sizes) {
    sites <- rising(400)
    list(sites[chosen(sites, sizes)], site_process(sites))
  },
  control = function(sizes) {
    all <- rising(400)
    cases <- chosen(all, sizes)
    list(all[cases], control_process(all[-cases]))
  },
  "hard core" = function(sizes) list(apart(sizes), hard_core_process(0.0004)),
  given = function(sizes) list(trend(sizes), function() rising(n))
)

model_scenarios <- Map(function(name, truth) {
  run <- function() {
    made <- models[[name]](groups[[truth]])
    test_all(line_pattern(made[[1]], 0:1), 0.03, made[[2]], chains = name == "local")
  }
  scenario(
    "model", name, truth, if (truth == "null") 500 else 50, run,
    continuous = c("nearest neighbour", "scan, any width")
  )
}, names(models), rep(names(groups), each = length(models)), USE.NAMES = FALSE)

midnights <- function(n) as.POSIXct(format(sample(days[1:365], n, TRUE)), tz = "Europe/Paris")
one_year <- period[1] + c(0, 364)
week <- as.difftime(7, units = "days")
records <- list(
  "600 dates on weekdays" = function() {
    test_all(line_pattern(sample(weekdays, 600, TRUE), period), 7, chains = TRUE)
  },
  "600 dates on weekdays, without duplicates" = function() {
    test_all(line_pattern(unique(sample(weekdays, 600, TRUE)), period), 14)
  },
  "100 dates by month" = function() test_all(line_pattern(sample(months, 100, TRUE), decade), 7),
  "100 dates by month, without duplicates" = function() {
    test_all(line_pattern(unique(sample(months, 100, TRUE)), decade), 365)
  },
  "300 local midnights" = function() test_all(line_pattern(midnights(300), one_year), week),
  "300 midnights, 15 with real times" = function() {
    test_all(line_pattern(midnights(300) + c(runif(15, 0, 8e4), numeric(285)), one_year), week)
  },
  "200 whole numbers, and no interval" = function() test_all(round(runif(200, 0, 100)), 3),
  "weekdays, weighted, without duplicates" = function() {
    rate <- function(day) exp(as.double(day - period[1]) / 400)
    dates <- unique(sample(weekdays, 200, TRUE, rate(weekdays)))
    test_all(line_pattern(dates, period), 14, weighted_process(rate))
  }
)

c(model_scenarios, Map(
  scenario, "rounding", names(records), "null", 500, records,
  continuous = "nearest neighbour", USE.NAMES = FALSE
))
