# For a matrix of sorted positions on [0, 1], with a row for each pattern.
brute_line_distances <- function(x, correction) {
  n <- ncol(x)
  ends <- cbind(x[, 1], 1 - x[, n])
  least <- function() apply(matrix(stats::runif(nrow(x) * n), nrow(x)), 1, min)
  caps <- switch(correction,
    none = ends + Inf,
    circle = ends + ends[, 2:1],
    boundary = ends,
    mirror = 2 * ends,
    expected = 0 * ends + 1 / (2 * n + 2),
    random = ends + cbind(least(), least())
  )
  gaps <- cbind(caps[, 1], x[, -1, drop = FALSE] - x[, -n, drop = FALSE], caps[, 2])
  pmin(gaps[, -1, drop = FALSE], gaps[, -(n + 1), drop = FALSE])
}

sorted_uniforms <- function(nsim, n) {
  x <- matrix(stats::runif(nsim * n), nsim)
  matrix(x[order(row(x), x)], nsim, byrow = TRUE)
}

brute_chains <- function(which) {
  vapply(seq_along(which), function(visited) {
    while (!which[visited[1]] %in% visited) visited <- c(which[visited[1]], visited)
    length(visited)
  }, integer(1))
}

brute_scan_count <- function(x, width, period = Inf) {
  ahead <- outer(x, x, "-")
  ahead[ahead < 0] <- ahead[ahead < 0] + period
  max(colSums(ahead <= width))
}

# Every interval is tried. `share(from, to)` is the share of the events that one should hold.
brute_clusters <- function(x, share, reach, min_count = 5, period = NULL) {
  n <- length(x)
  at <- sort(unique(x))
  all <- expand.grid(to = at, from = at)[2:1]
  if (is.null(period)) all <- all[all$to >= all$from, ]
  turn <- period %||% Inf
  after <- function(value, from) ifelse(value < from, value - from + turn, value - from)
  span <- after(all$to, all$from)
  all$count <- mapply(function(from, span) sum(after(x, from) <= span), all$from, span)
  all$expected <- n * share(all$from, all$from + span)
  rest <- n - all$count
  rest <- ifelse(rest == 0, 0, rest * log(rest / abs(n - all$expected)))
  all$llr <- all$count * log(all$count / abs(all$expected)) + rest
  all <- all[span <= reach & all$count >= min_count & all$count > all$expected * (1 + 1e-9), ]
  all <- all[order(-signif(all$llr, 9), all$from), ]
  found <- all[0, ]
  while (nrow(all) > 0) {
    found <- rbind(found, all[1, ])
    meets <- after(all$from, all$from[1]) <= after(all$to[1], all$from[1]) |
      after(all$from[1], all$from) <= after(all$to, all$from)
    all <- all[!meets, ]
  }
  found
}
