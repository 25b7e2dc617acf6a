# What a null model and the verdict add to the plain Monte Carlo test.
X <- r_pattern(uniform_process(1000))
even <- function() clark_evans_test(X)

raster <- weighted_process(im(matrix(rexp(1e6), 1000), xrange = 0:1, yrange = 0:1))
compare_cost(
  "Test of 1,000 points under a 1,000 x 1,000 raster, over the even model",
  function() clark_evans_test(X, process = raster), even, 2
)

box <- sf::st_as_sfc(sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 1, ymax = 1)))
tiles <- sf::st_voronoi(sf::st_multipoint(matrix(runif(2000), 1000)), box)
tiles <- sf::st_intersection(sf::st_collection_extract(sf::st_sfc(tiles)), box)
polygons <- weighted_process(sf::st_sf(count = rexp(1000), tiles))
compare_cost(
  "The same under 1,000 polygons", function() clark_evans_test(X, process = polygons), even, 2
)

fires <- suppressMessages(point_pattern(spatstat.data::clmfires))
compare_cost(
  "Verdict on `clmfires`, over the Clark-Evans test, 199 replicates",
  function() nn_analysis(fires, 199), function() clark_evans_test(fires, nsim = 199), 10
)

large <- r_pattern(uniform_process(1e5))
compare_cost(
  "The same on 10^5 points, 39 replicates",
  function() nn_analysis(large, 39), function() clark_evans_test(large, nsim = 39), 10
)

in_square <- function(places) point_pattern(matrix(places(2e4), 1e4), window = c(0, 1, 0, 1))
verdict_among <- function(places) {
  cases <- in_square(places)
  controls <- control_process(in_square(places))
  function() nn_analysis(cases, 99, process = controls)
}
compare_cost(
  "Verdict on 10^4 cases among controls in a town, over those spread through its county",
  verdict_among(function(n) rnorm(n, 0.5, 0.02)), verdict_among(runif), 3
)
