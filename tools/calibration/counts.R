# The scan of counts that vary more than chance, in runs of up to 8 periods, against the true
# baseline.

mondays <- as.Date("2022-01-03") + 7 * 0:155
seasonal <- function(weeks, mean) mean * (1 + 0.5 * cospi(2 * (seq_len(weeks) - 1) / 52))

# Counts whose variance is `dispersion` times their mean.
noisy <- function(means, dispersion) {
  if (dispersion == 1) {
    return(stats::rpois(length(means), means))
  }
  stats::rnbinom(length(means), mu = means, size = means / (dispersion - 1))
}

scans <- function(dates, counts, rates = NULL, max_width = 56) {
  X <- line_pattern(dates, counts = counts)
  process <- if (!is.null(rates)) weighted_process(data.frame(dates, rates))
  p <- function(...) attr(scan_clusters(X, max_width, process = process, nsim = 99, ...), "p.value")
  c(Poisson = p(dispersion = 1), scan = p(), ongoing = p(ongoing = TRUE))
}

weekly <- function(means, draw) function() scans(mondays[seq_along(means)], draw(means), means)

# The Poisson scan is shown for comparison. Only with `is_limit` may the others reject too often.
null <- function(group, case, run, is_limit = FALSE) {
  unchecked <- c("Poisson", if (is_limit) c("scan", "ongoing"))
  scenario(group, case, "null", 500, run, continuous = character(), unchecked = unchecked)
}

grid <- expand.grid(dispersion = c(1, 1.5, 2, 5), series = 1:4)
table <- Map(function(weeks, mean, dispersion) {
  null(
    paste(weeks, "weeks, mean", mean), paste("dispersion", dispersion),
    weekly(seasonal(weeks, mean), function(means) noisy(means, dispersion)),
    is_limit = weeks * mean < 50 && dispersion == 5
  )
}, c(156, 156, 26, 26)[grid$series], c(1.5, 50, 5, 1.5)[grid$series], grid$dispersion)

restarting <- rep(as.Date(paste0(2021:2023, "-01-01")), each = 53) + 7 * 0:52
restarting <- restarting[-length(restarting)]
lengths <- diff(c(as.double(restarting), as.double(max(restarting)) + 7))
late <- mondays + (seq_along(mondays) %in% c(30, 77, 120))
days <- as.Date("2024-01-01") + 0:181
by_weekday <- rep(c(1.6, 1.2, 1.1, 1.1, 1, 0.5, 0.5), 26)
calendars <- unlist(recursive = FALSE, lapply(1:2, function(dispersion) {
  runs <- list(
    "weeks that restart on 1 January" = function() {
      scans(restarting, noisy(3 * lengths, dispersion))
    },
    "three late reports" = function() scans(late, noisy(rep(200, 156), dispersion)),
    "ten weeks unobserved" = function() {
      scans(mondays, replace(noisy(rep(20, 156), dispersion), 61:70, NA))
    },
    "quiet weekends" = function() scans(days, noisy(20 * by_weekday, dispersion), max_width = 8)
  )
  unname(Map(null, names(runs), paste("dispersion", dispersion), runs))
}))

log_normal <- function(means, correlation, sd) {
  shocks <- stats::rnorm(206, sd = sd * sqrt(1 - correlation^2))
  noise <- stats::filter(shocks, correlation, "recursive")
  stats::rpois(156, means * exp(noise[-(1:50)] - sd^2 / 2))
}
limits <- list(
  null("156 weeks, mean 50", "log-normal noise", is_limit = TRUE,
       weekly(seasonal(156, 50), function(means) log_normal(means, 0, 0.3))),
  null("156 weeks, mean 50", "noise that lasts", is_limit = TRUE,
       weekly(seasonal(156, 50), function(means) log_normal(means, 0.5, 0.14)))
)

raised <- function(means, weeks, times) {
  weekly(means, function(means) noisy(replace(means, weeks, times * means[weeks]), 1))
}
outbreaks <- list(
  scenario("156 weeks, mean 5", "four weeks at 2.5 times", "outbreak", 500,
           raised(rep(5, 156), 101:104, 2.5)),
  scenario("156 weeks, mean 10", "the last week at 2.2 times", "outbreak", 500,
           raised(rep(10, 156), 156, 2.2))
)
c(table, calendars, limits, outbreaks)
