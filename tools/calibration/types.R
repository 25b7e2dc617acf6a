# Tests of types, on clustered places with types of unequal shares.

clustered_places <- function(n) {
  parent <- sample(12, n, replace = TRUE, prob = 1:12)
  around <- function() (runif(12)[parent] + rnorm(n, sd = 0.05)) %% 1
  data.frame(x = around(), y = around())
}

with_types <- function(places, shares = c(a = 0.6, b = 0.25, c = 0.1, d = 0.05)) {
  kinds <- rep(names(shares), round(shares * nrow(places)))
  cbind(places, kind = sample(kinds))
}

# The share of "b" rises from left to right, and neighbours are otherwise independent.
with_trend <- function(places) {
  cbind(places, kind = ifelse(runif(nrow(places)) < 0.1 + 0.7 * places$x, "b", "a"))
}

# Each of some "b" points makes its nearest neighbour a "b" too.
with_contagion <- function(points, sources) {
  distances <- as.matrix(dist(points[c("x", "y")])) + diag(Inf, nrow(points))
  chosen <- sample(which(points$kind == "b"), sources)
  points$kind[apply(distances[chosen, ], 1, which.min)] <- "b"
  points
}

type_p_values <- function(points, ..., nsim = 39) {
  test <- type_test(points, ..., nsim = nsim)
  c("type_test" = test$p.value, "type_test, any pair" = min(test$pairs$p.adjusted, na.rm = TRUE))
}

case_p_value <- function(points, ...) {
  c(cuzick_edwards_test = cuzick_edwards_test(points, "kind", "b", k = c(1, 3, 6), ...)$p.value)
}

cross_p_value <- function(points, ...) {
  envelope <- envelope_test(
    points, r = 1:20 / 200, nsim = 39, type = "kind", from = "b", to = "b", ...
  )
  c(envelope_test = attr(envelope, "p.value"))
}

all_p_values <- function(points, process = NULL) {
  c(
    type_p_values(points, "kind", k = 3, process = process),
    case_p_value(points, nsim = 39, process = process),
    cross_p_value(points, window = c(0, 1, 0, 1), process = process)
  )
}

# Four round islets, with two types at random inside them and two others outside.
with_islets <- function(n = 1000) {
  points <- data.frame(x = runif(n), y = runif(n))
  squares <- function(axis) outer(axis, runif(4, 0.1, 0.9), "-")^2
  points$islet <- rowSums(squares(points$x) + squares(points$y) < 0.12^2) > 0
  points$kind <- letters[sample(2, n, replace = TRUE) + 2 * !points$islet]
  points
}

# 40 of 200 points of type "b" stand beside an "a", among 600 others; and 6 types of 4 points each.
with_pair <- function(strays = 24) {
  points <- data.frame(x = runif(1000 + strays), y = runif(1000 + strays))
  points$kind <- c(rep(c("other", "a", "b"), c(600, 200, 200)), rep_len(LETTERS[1:6], strays))
  points[800 + 1:40, 1:2] <- points[600 + 1:40, 1:2] + rnorm(80, 0, 0.004)
  points
}

pair_p_values <- function(points) {
  test <- type_test(points, nsim = 199)
  pair <- test$pairs$from == "b" & test$pairs$to == "a"
  c(type_test = test$p.value, "type_test, that pair" = test$pairs$p.adjusted[pair])
}

list(
  scenario("types", "clustered places, 4 unequal types", "null", 1000, function() {
    all_p_values(with_types(clustered_places(200)))
  }),
  scenario("types", "the same, rounded, with duplicates", "null", 1000, function() {
    all_p_values(with_types(round(clustered_places(200) * 25) / 25))
  }),
  scenario("types", "the same, within a radius", "null", 1000, function() {
    type_p_values(with_types(clustered_places(200)), radius = 0.04)
  }),
  scenario("types", "dates on a line, with ties", "null", 1000, function() {
    events <- with_types(round(365 * clustered_places(200)))
    type_p_values(events$x, events$kind, k = 3)
  }),
  scenario("types", "2,000 points, asymptotic", "null", 1000, function() {
    points <- with_types(clustered_places(2000))
    c(
      type_p_values(points, k = 5, method = "asymptotic"),
      case_p_value(points, method = "asymptotic")
    )
  }, continuous = "type_test"),
  scenario("types", "a trend in the shares, in tiles of 0.1", "null", 1000, function() {
    all_p_values(with_trend(clustered_places(300)), local_process(0.1))
  }, continuous = FALSE),
  scenario("types", "15 points pass their type on", "alternative", 200, function() {
    all_p_values(with_contagion(with_types(clustered_places(200)), 15))
  }),
  scenario("types", "the same on a trend, in tiles of 0.1", "alternative", 200, function() {
    all_p_values(with_contagion(with_trend(clustered_places(300)), 30), local_process(0.1))
  }),
  scenario("types", "sharp islets, shuffled within them", "null", 1000, function() {
    all_p_values(with_islets(), local_process(within = "islet"))
  }),
  scenario("types", "the same, and within tiles of 0.2", "null", 1000, function() {
    all_p_values(with_islets(), local_process(0.2, "islet"))
  }),
  scenario("types", "the same, within tiles of 0.1 alone", "compartments", 200, function() {
    all_p_values(with_islets(), local_process(0.1))
  }),
  scenario("types", "islets, where 25 points pass their type on", "alternative", 200, function() {
    all_p_values(with_contagion(with_islets(), 25), local_process(within = "islet"))
  }),
  scenario("types", "one pair of common types", "alternative", 200, function() {
    pair_p_values(with_pair(0))
  }),
  scenario("types", "the same, with 24 points of 6 rare types", "alternative", 200, function() {
    pair_p_values(with_pair())
  })
)
