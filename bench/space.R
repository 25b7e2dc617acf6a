# quitefastmst has two threads throughout. On the globe it gets the points' three coordinates.
quitefastmst::omp_set_num_threads(2)

compare_solid <- function(job, X, target, to_distance = identity) {
  xyz <- cbind(X$x, X$y, X$z)
  peer <- function() to_distance(quitefastmst::knn_euclid(xyz, 1)$nn.dist[, 1])
  compare(job, function() nn_dist(X), list(quitefastmst = peer), near(1e-6), target)
}

cube <- r_pattern(uniform_process(1e6), c(0, 1, 0, 1, 0, 1))
compare_solid("`nn_dist`, 10^6 points in a cube", cube, 3)

centres <- matrix(runif(600), 200)[sample(200, 1e6, replace = TRUE), ]
clustered <- point_pattern(
  centres + rnorm(3e6, sd = 0.01), coords = 1:3, window = rep(c(-0.1, 1.1), 3)
)
compare_solid("`nn_dist`, 10^6 points in 200 clusters in a cube", clustered, 1)

world <- suppressMessages(study_window(c(-180, 180, -90, 90), crs = 4326))
globe <- r_pattern(uniform_process(1e6), world)
to_arc <- function(chord) 2 * globe$radius * asin(chord / (2 * globe$radius))
compare_solid("`nn_dist`, 10^6 points on the globe", globe, 1.5, to_arc)
