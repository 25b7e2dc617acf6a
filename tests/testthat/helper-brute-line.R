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

# G, F and K of events at `x`, from `roles` 1 and 3 to 2 and 3. Lengths within `tie` are equal.
brute_line_curves <- function(x, ends, circular, r, roles = rep(3, length(x)), tie = 1e-9) {
  size <- diff(ends)
  gaps <- function(a, b) {
    apart <- abs(outer(a, b, "-"))
    if (circular) pmin(apart, size - apart) else apart
  }
  depth <- function(x) if (circular) x + Inf else pmin(x - ends[1], ends[2] - x)
  at_r <- function(estimate) t(sapply(r, estimate))
  censored <- function(w, b) {
    seen <- w <= b + tie
    weights <- if (circular) seen else ifelse(seen, 1 / (size - 2 * w), 0)
    survives <- function(s) 1 - sum(seen & abs(w - s) < tie) / sum(pmin(w, b) >= s - tie)
    at_r(function(r) {
      near <- w <= r + tie
      c(
        km = 1 - prod(vapply(unique(round(w[near & seen], 10)), survives, 0)),
        rs = mean(near[b + tie >= r]), han = sum(weights[near]) / sum(weights), raw = mean(near)
      )
    })
  }
  from <- x[roles %in% c(1, 3)]
  d <- without_self(gaps(x, x))[roles %in% c(1, 3), roles >= 2]
  is_inside <- function(x) depth(x) >= -tie
  k <- function(r, weights = 1 + 0 * d, rows = TRUE) {
    size * sum(weights[rows & d <= r + tie]) / sum(rows & is.finite(d))
  }
  places <- ends[1] + size * (1:4000 - 0.5) / 4000
  list(
    G = censored(least_of_rows(d), depth(from)),
    F = censored(apply(gaps(places, x), 1, min), depth(places))[, c("km", "rs", "raw")],
    K = at_r(function(r) {
      c(
        isotropic = k(r, 2 / (is_inside(from - d) + is_inside(from + d))),
        translation = if (circular) k(r) else k(r, size / (size - d)),
        border = k(r, rows = depth(from) + tie >= r), none = k(r)
      )
    })
  )
}
