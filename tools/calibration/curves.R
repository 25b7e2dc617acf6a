# Hopkins and Skellam's test, and distances sampled in the field.

square <- study_window(c(0, 1, 0, 1))
ell <- study_window(cbind(c(0, 1, 1, 0.3, 0.3, 0), c(0, 0, 0.3, 0.3, 1, 1)))

in_square <- function(n) cbind(runif(n), runif(n))
in_ell <- function(n) {
  xy <- in_square(20 * n)
  xy[pmin(xy[, 1], xy[, 2]) < 0.3, ][seq_len(n), ]
}
in_clusters <- function(n, parents, sd) {
  (in_square(parents)[sample(parents, n, replace = TRUE), ] + rnorm(2 * n, 0, sd)) %% 1
}
on_grid <- function(side, sd) {
  (as.matrix(expand.grid(x = 1:side, y = 1:side)) / side + rnorm(2 * side^2, 0, sd)) %% 1
}

hopkins <- function(case, truth, patterns, draw, window = square) {
  scenario("Hopkins-Skellam", case, truth, patterns, function() {
    c(hopkins_skellam = hopkins_skellam_test(draw(), nsim = 39, window = window)$p.value)
  })
}

# Each organism is at the centre of its own Poisson population, of 60 in a unit box.
field_null <- function(m, k, dimension) {
  distance <- function() {
    others <- matrix(runif(dimension * rpois(1, 60), -0.5, 0.5), ncol = dimension)
    sort(sqrt(rowSums(others^2)))[k]
  }
  case <- sprintf("m = %d, k = %d, dimension %d", m, k, dimension)
  scenario("field sample", case, "null", 1000, function() {
    c(nn_sample = nn_sample_test(replicate(m, distance()), 60, k, dimension)$p.value)
  })
}

# 20 organisms of one mapped population, whose opposite sides are joined.
field_population <- function(case, truth, patterns, draw) {
  scenario("field sample", case, truth, patterns, function() {
    xy <- draw()
    distances <- vapply(sample(nrow(xy), 20), function(i) {
      steps <- abs(t(xy[-i, ]) - xy[i, ])
      sqrt(min(colSums(pmin(steps, 1 - steps)^2)))
    }, numeric(1))
    c(nn_sample = nn_sample_test(distances, nrow(xy))$p.value)
  })
}

list(
  hopkins("10 points, square", "null", 1000, function() in_square(10)),
  hopkins("100 points, square", "null", 1000, function() in_square(100)),
  hopkins("50 points, L", "null", 1000, function() in_ell(50), ell),
  hopkins("100 at 10 parents, sd 0.12", "clustered", 200, function() in_clusters(100, 10, 0.12)),
  hopkins("10 by 10 grid, sd 0.04", "regular", 200, function() on_grid(10, 0.04)),
  field_null(5, 1, 2), field_null(10, 3, 1), field_null(10, 2, 3),
  field_population("20 of 900 points", "null", 1000, function() in_square(900)),
  field_population("20 of 900 at 100 parents, sd 0.02", "clustered", 200, function() {
    in_clusters(900, 100, 0.02)
  }),
  field_population("20 of a 30 by 30 grid, sd 0.004", "regular", 200, function() on_grid(30, 0.004))
)
