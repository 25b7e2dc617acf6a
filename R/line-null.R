# Null models on a line.

line_null <- function(X, process) {
  if (!is.null(process)) abort("argument", "On a line only the even model is offered.")
  new_null(X, process, NULL, "events scattered evenly at random")
}

simulate_like_line <- function(process, like, nsim) simulate_on_line(process, like, nsim)

simulate_on_line <- function(process, interval, nsim) {
  if (!process$kind %in% c("uniform", "poisson")) {
    abort(
      "argument", "On a line only the uniform and Poisson models can be simulated.",
      "Give a window in the plane, such as {.code c(0, 1, 0, 1)}."
    )
  }
  if (is_line(interval)) {
    X <- interval
  } else {
    X <- read_line_values(interval, "window")
    X[c("interval", "circular")] <- list(read_interval(interval, X), FALSE)
  }
  X[c("ends_from_data", "resolution")] <- list(FALSE, NULL)
  X <- new_line(X)
  ends <- line_ends(X)
  check_total_points(nsim * check_mean_count(process, diff(ends)))
  lapply(run_replicates(cpp_simulate_line, process, diff(ends), nsim = nsim), function(shares) {
    x <- ends[1] + diff(ends) * shares
    X$x <- pmin(X$interval[2], if (X$type == "Date") floor(x + 0.5) else x)
    X
  })
}
