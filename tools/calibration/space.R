# Three dimensions, and the globe. Points are drawn by rejection from a box, or from the sphere.

in_box <- function(n, sides) t(matrix(runif(3 * n), 3) * sides)
keep_first <- function(n, places, is_inside) places[is_inside(places), ][seq_len(n), ]

thin <- c(10, 10, 0.5)
ell <- study_window(cbind(c(0, 1, 1, 0.3, 0.3, 0), c(0, 0, 0.3, 0.3, 1, 1)), depth = 0.2)
in_ell <- function(n) keep_first(n, in_box(10 * n, c(1, 1, 0.2)), \(p) pmin(p[, 1], p[, 2]) < 0.3)

from_middle <- sqrt(rowSums((expand.grid(1:16 - 0.5, 1:16 - 0.5, 2 * (1:8 - 0.5)) - 8)^2))
shell <- array(from_middle > 5 & from_middle < 8, c(16, 16, 8))
hollow <- study_window(shell, spacing = c(1, 1, 2))
in_hollow <- function(n) {
  keep_first(n, in_box(10 * n, 16), \(p) shell[ceiling(t(t(p) / c(1, 1, 2)))])
}

on_sphere <- function(n) cbind(runif(n, -180, 180), asin(runif(n, -1, 1)) * 180 / pi)
world <- suppressMessages(study_window(c(-180, 180, -90, 90), crs = 4326))

# A rough Eurasia, which crosses the 180th meridian. Its edges are straight in degrees.
coast <- list(
  x = c(-9, 28, 35, 44, 58, 77, 90, 104, 122, 141, 190, 180, 105, 25, 5),
  y = c(37, 41, 31, 13, 24, 8, 22, 2, 31, 53, 65, 70, 77, 71, 58)
)
eurasia <- suppressMessages(study_window(cbind(coast$x, coast$y), crs = 4326))
in_eurasia <- function(n) {
  places <- on_sphere(30 * n)
  places[, 1] <- (places[, 1] + 20) %% 360 - 20
  keep_first(n, places, \(p) polyclip::pointinpolygon(list(x = p[, 1], y = p[, 2]), coast) != 0)
}

in_clusters <- function(n, draw, sd) {
  parents <- draw(n / 2)
  parents[rep(seq_len(n / 2), 2), ] + rnorm(n * ncol(parents), 0, sd)
}

analysed <- function(case, truth, window, draw, patterns = if (truth == "null") 1000 else 200) {
  scenario("spaces", case, truth, patterns, function() {
    places <- draw(40)
    X <- point_pattern(
      places, coords = seq_len(ncol(places)), window = window, outside = "drop",
      crs = if (ncol(places) == 2) 4326 else NA
    )
    analysis <- nn_analysis(X, nsim = 39)
    c(clark_evans = analysis$test$p.value, verdict = analysis$p.value)
  })
}

modelled <- function(case, draw, process) {
  scenario("models in three dimensions", case, "null", 1000, function() {
    X <- point_pattern(draw(), coords = 1:3, window = c(0, 1, 0, 1, 0, 1), crs = NA)
    c(clark_evans = clark_evans_test(X, nsim = 39, process = process)$p.value)
  })
}

with_hard_core <- function() {
  repeat {
    places <- in_box(20, 1)
    if (min(dist(places)) >= 0.15) {
      return(places)
    }
  }
}
in_layers <- function() {
  places <- in_box(40, c(1, 1, 0.5))
  cbind(places[, 1:2], places[, 3] + 0.5 * (runif(40) < 0.15))
}
in_sections <- function() {
  places <- in_box(100, 1)
  cbind(places[, 1:2], (floor(4 * places[, 3]) + 0.5) / 4)
}

list(
  analysed("thin box", "null", c(rbind(0, thin)), \(n) in_box(n, thin)),
  analysed("slab", "null", ell, in_ell),
  analysed("hollow mask", "null", hollow, in_hollow),
  analysed("whole globe", "null", world, on_sphere),
  analysed("one continent", "null", eurasia, in_eurasia),
  analysed("hollow mask", "clustered", hollow, \(n) in_clusters(n, in_hollow, 0.7)),
  analysed("one continent", "clustered", eurasia, \(n) in_clusters(n, in_eurasia, 2)),
  modelled("hard core", with_hard_core, hard_core_process(0.15)),
  modelled("local", in_layers, local_process(0.5)),
  modelled("four sections", in_sections, NULL)
)
