# The planar null models, and rounding. The data are made by plain R; an alternative moves a fifth
# of the points next to others.
square <- study_window(c(0, 1, 0, 1))
hectare <- study_window(c(0, 100, 0, 100))

# n independent points of the unit square, with a density that is at most 1.
thinned <- function(n, density) {
  xy <- matrix(0, 0, 2)
  while (nrow(xy) < n) {
    tried <- matrix(stats::runif(8 * n), ncol = 2)
    xy <- rbind(xy, tried[stats::runif(4 * n) < density(tried[, 1], tried[, 2]), ])
  }
  xy[seq_len(n), ]
}

paired <- function(xy, sd = 0.005) {
  moved <- seq_len(nrow(xy) / 5)
  near <- xy[nrow(xy) + 1 - moved, ] + stats::rnorm(2 * length(moved), sd = sd)
  xy[moved, ] <- 1 - abs(1 - abs(near))
  xy
}

# The same among sites: a fifth of the chosen are the nearest free sites to others.
paired_sites <- function(sites, n) {
  chosen <- sample(nrow(sites), 0.8 * n)
  for (i in chosen[seq_len(n / 5)]) {
    chosen <- c(chosen, setdiff(order(colSums((t(sites) - sites[i, ])^2)), chosen)[1])
  }
  chosen
}

# Whole placings are rejected, so all that are allowed are alike.
discs <- function(n, distance, draw = function() matrix(stats::runif(2 * n), n)) {
  repeat {
    xy <- draw()
    if (min(stats::dist(xy)) >= distance) return(xy)
  }
}

# Dense discs, by a long Metropolis run from a grid.
packed_discs <- function(side, distance, steps = 3000) {
  z <- c(outer((1:side - 0.5) / side, 1i * (1:side - 0.5) / side, `+`))
  moved <- sample(side^2, steps, TRUE)
  places <- stats::runif(steps) + 1i * stats::runif(steps)
  for (step in seq_len(steps)) {
    if (min(Mod(z[-moved[step]] - places[step])) >= distance) z[moved[step]] <- places[step]
  }
  cbind(Re(z), Im(z))
}

thomas <- function(sd) {
  parents <- matrix(stats::runif(60), 30)
  (parents[sample(30, 100, TRUE), ] + stats::rnorm(200, sd = sd)) %% 1
}

slope <- function(x, y) exp(-3 * x)
values <- matrix(c(9, 1, 4, 2, 7, 1, 3, 10, 5), 3)
steps <- function(x, y) values[cbind(ceiling(3 * y), ceiling(3 * x))] / 10
on_raster <- weighted_process(spatstat.geom::im(values, xrange = 0:1, yrange = 0:1))
unit_box <- sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 1, ymax = 1))
on_polygons <- weighted_process(sf::st_sf(n = c(t(values)), sf::st_make_grid(unit_box, n = 3)))

p_values <- function(X, process, nsim = 39) {
  analysis <- nn_analysis(X, nsim, process = process)
  c(
    "Clark-Evans" = analysis$test$p.value, G = attr(analysis$envelope, "p.value"),
    verdict = analysis$p.value, quadrat = quadrat_test(X, nsim = nsim, process = process)$p.value,
    chain = chain_test(X, nsim, process = process)$p.value
  )
}

in_square <- function(xy) point_pattern(xy, window = square)

# Each is a function of whether to add clusters, which returns the pattern and its model.
with_density <- function(density, process) {
  function(clusters) {
    xy <- thinned(200, density)
    list(in_square(if (clusters) paired(xy) else xy), process)
  }
}
among_sites <- function(make_process) {
  function(clusters) {
    sites <- thinned(400, slope)
    chosen <- if (clusters) paired_sites(sites, 60) else sample(400, 60)
    list(in_square(sites[chosen, ]), make_process(sites, chosen))
  }
}
models <- list(
  "weighted: raster" = with_density(steps, on_raster),
  "weighted: polygons" = with_density(steps, on_polygons),
  "weighted: function" = with_density(slope, weighted_process(slope)),
  "local: even in tiles" = with_density(steps, local_process(1 / 3)),
  "local: smooth trend" = with_density(slope, local_process(1 / 8)),
  site = among_sites(function(sites, chosen) site_process(sites)),
  control = among_sites(function(sites, chosen) control_process(sites[-chosen, ])),
  "hard core: sparse" = function(clusters) {
    draw <- function() paired(matrix(stats::runif(100), 50), 0.03)
    xy <- if (clusters) discs(50, 0.03, draw) else discs(50, 0.03)
    list(in_square(xy), hard_core_process(0.03))
  },
  "hard core: dense" = function(clusters) {
    xy <- packed_discs(6, if (clusters) 0.125 else 0.1)
    list(in_square(if (clusters) 0.8 * xy else xy), hard_core_process(0.1))
  },
  given = function(clusters) {
    list(in_square(if (clusters) paired(thomas(0.05)) else thomas(0.05)), function() thomas(0.05))
  }
)

to_metre <- function(n, duplicates, density = function(x, y) 1, process = NULL) {
  function(clusters) {
    xy <- thinned(n, density)
    xy <- round(100 * if (clusters) paired(xy, 0.01) else xy)
    list(point_pattern(xy, window = hectare, duplicates = duplicates), process)
  }
}
in_degrees <- suppressMessages(study_window(c(10, 11, 50, 51), crs = 4326))
roundings <- list(
  "100 points, kept" = to_metre(100, "keep"), "300 points, kept" = to_metre(300, "keep"),
  "1,000 points, kept" = to_metre(1000, "keep"), "1,000 points, dropped" = to_metre(1000, "drop"),
  "500 points, dropped, local" = to_metre(500, "drop", slope, local_process(10)),
  "300 points, degrees" = function(clusters) {
    xy <- thinned(300, function(x, y) cospi((50 + y) / 180))
    xy <- round(if (clusters) paired(xy, 0.01) else xy, 2)
    list(point_pattern(10 + xy[, 1], 50 + xy[, 2], in_degrees, crs = 4326), NULL)
  }
)

scenarios_of <- function(group, makers) {
  unlist(lapply(names(makers), function(case) {
    run <- function(clusters) function() do.call(p_values, makers[[case]](clusters))
    list(
      scenario(group, case, "null", 1000, run(FALSE), continuous = c("Clark-Evans", "verdict")),
      scenario(group, case, "clustered", 100, run(TRUE))
    )
  }), recursive = FALSE)
}
c(scenarios_of("model", models), scenarios_of("rounding", roundings))
