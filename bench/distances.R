distance_peers <- function(X, k) {
  xy <- cbind(X$x, X$y)
  pattern <- as.ppp(X)
  list(
    "spatstat `nndist`" = function() as.matrix(nndist(pattern, k = k)),
    RANN = function() RANN::nn2(xy, k = max(k) + 1)$nn.dists[, k + 1],
    dbscan = function() dbscan::kNN(xy, k = max(k), sort = TRUE)$dist,
    nabor = function() nabor::knn(xy, k = max(k) + 1)$nn.dists[, k + 1]
  )
}

compare_distances <- function(job, X, k, target) {
  compare(job, function() nn_dist(X, k), distance_peers(X, k), near(1e-12), target)
}

uniform <- r_pattern(uniform_process(1e6))
parent <- sample(200, 1e6, replace = TRUE)
clustered <- point_pattern(
  runif(200)[parent] + rnorm(1e6, sd = 0.002), runif(200)[parent] + rnorm(1e6, sd = 0.002),
  window = c(-0.1, 1.1, -0.1, 1.1)
)
compare_distances("`nn_dist`, 10^6 uniform points", uniform, 1, 30)
compare_distances("`nn_dist`, 10^6 points in 200 clusters", clustered, 1, 5)
compare_distances("`nn_dist`, k = 1:5, 10^6 uniform points", uniform, 1:5, 10)

# From a plain matrix, so that the checks of the input count. The peer has two threads too.
quitefastmst::omp_set_num_threads(2)
compare_from_matrix <- function(job, X, ours, part, target) {
  xy <- cbind(X$x, X$y)
  peers <- list(quitefastmst = function() quitefastmst::knn_euclid(xy, 1)[[part]])
  compare(job, function() ours(xy), peers, near(1e-12), target)
}

compare_from_matrix("`nn_dist`, a matrix of 10^6 uniform points", uniform, nn_dist, "nn.dist", 10)
compare_from_matrix("the same in 200 clusters", clustered, nn_dist, "nn.dist", 5)
compare_from_matrix("`nn_which`, the uniform matrix", uniform, nn_which, "nn.index", 5)
