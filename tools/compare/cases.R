# The calls that tools/compare.R makes. They use exports only, so any release can run them.
# `inputs` are named objects that each build makes for itself; `calls` may use them.

# Every template, with every combination of the values given for its placeholders.
cross <- function(templates, ...) {
  values <- list(...)
  for (name in names(values)) {
    templates <- unlist(lapply(values[[name]], function(value) {
      if (is.character(value)) value <- str2lang(value)
      filling <- stats::setNames(list(value), name)
      lapply(templates, function(template) do.call(substitute, list(template, filling)))
    }))
  }
  templates
}
quoted <- function(strings) sprintf('"%s"', strings)

# Data, made by plain R ----------------------------------------------------------------------------

set.seed(3)
n <- 40
u <- data.frame(x = runif(3 * n), y = runif(3 * n), z = runif(3 * n))
u$kind <- sample(c("case", "b", "c"), 3 * n, replace = TRUE)
u$image <- rep_len(1:8, 3 * n)
u$arm <- c("a", "b")[1 + u$image %% 2]
own <- seq_len(n)
square <- c(0, 10, 0, 10)
cube <- c(square, 0, 10)
earth <- c(-180, 180, -90, 90)
holed <- list(cbind(c(-1, 11, 12, 5, -2), c(-1, -2, 11, 13, 11)), cbind(3:5, c(10.5, 11.5, 10.5)))
mask <- array(c(rep(TRUE, 215), FALSE), c(6, 6, 6))
xyz <- c("x", "y", "z")
day <- as.Date("2024-01-01")
hour <- as.POSIXct("2024-03-01", tz = "UTC")
road <- sf::st_sfc(sf::st_linestring(cbind(c(0, 5, 10), c(0, 6, 5))))
districts <- sf::st_sf(people = 1:4 * 100, geometry = sf::st_make_grid(
  sf::st_as_sfc(sf::st_bbox(c(xmin = -3, ymin = -3, xmax = 14, ymax = 14))),
  n = 2
))
fixture <- function(name) file.path("tests/testthat/fixtures", name)
stored <- lapply(c(v1 = "objects-0.1.0.rds", v2 = "objects-0.2.0.rds"), function(name) {
  readRDS(fixture(name))
})

# Rows of `u` in each kind of coordinates, rounded to `step` if that is given.
snap <- function(x, step) if (step > 0) step * round(x / step) else x
flat <- function(i, step = 0) data.frame(snap(10 * u[i, 1:2], step), kind = u$kind[i])
deep <- function(i, step = 0) data.frame(snap(10 * u[i, xyz], step), kind = u$kind[i])
town <- function(i, step = 0) {
  lat <- 50 + u$y[i] / 10
  data.frame(lon = snap(5 + u$x[i] / 10, step), lat = snap(lat, step), kind = u$kind[i])
}
world <- function(i, step = 0) {
  lat <- asin(2 * u$y[i] - 1) * 180 / pi
  data.frame(lon = snap(340 * u$x[i] - 170, step), lat = snap(lat, step), kind = u$kind[i])
}
along <- function(i, step = 0) snap(10 * u$x[i], step)
days <- function(i, step = 1) day + step * floor(364 * u$x[i] / step)

# Each space makes a pattern of the rows `i`. `unit` is about a tenth of its breadth.
space <- function(make, unit = 1) list(make = substitute(make), unit = unit)
regions <- list(
  rectangle = space(point_pattern(flat(i), window = square)),
  polygon = space(point_pattern(flat(i), window = holed)),
  degrees = space(point_pattern(town(i), window = c(5, 5.1, 50, 50.1), crs = 4326), 900),
  no_window = space(point_pattern(flat(i))),
  rounded = space(point_pattern(flat(i, 1), window = square)),
  dropped = space(point_pattern(flat(i, 1), window = holed, duplicates = "drop", resolution = 1)),
  rounded_degrees = space(point_pattern(town(i, 0.01), window = c(5, 5.1, 50, 50.1)), 900),
  box = space(point_pattern(deep(i), coords = xyz, window = cube)),
  slab = space(point_pattern(deep(i), coords = xyz, window = study_window(holed, depth = 10))),
  voxels = space(point_pattern(deep(i), coords = xyz, window = study_window(mask, spacing = 2))),
  rounded_box = space(point_pattern(deep(i, 2), coords = xyz, window = cube, duplicates = "drop")),
  globe = space(point_pattern(world(i), window = earth), 2e6),
  rounded_globe = space(point_pattern(world(i, 10), window = earth), 2e6)
)
lines <- list(
  numbers = space(line_pattern(data.frame(x = along(i), kind = u$kind[i]), c(0, 10))),
  rounded_line = space(line_pattern(along(i, 0.25), c(0, 10))),
  dropped_line = space(line_pattern(unique(along(i, 0.125)), c(0, 10), resolution = 0.125)),
  dates = space(line_pattern(days(i), day + c(0, 365)), 36),
  weeks = space(line_pattern(days(i, 7), day + c(0, 363)), 35),
  times = space(line_pattern(hour + 864000 * u$x[i], hour + c(0, 864000)), 86400),
  counts = space(line_pattern(day + 0:29, counts = tabulate(ceiling(30 * u$x[i]), 30)), 3),
  loop = space(line_pattern(along(i), c(0, 10), circular = TRUE)),
  route = space(line_pattern(flat(i), along = road)),
  no_interval = space(line_pattern(along(i)))
)
spaces <- c(regions, lines)
pattern_of <- function(name, i) eval(spaces[[name]]$make, list(i = i))
in_rows <- function(rows, suffix = "") {
  made <- lapply(spaces, function(space) cross(list(space$make), i = list(rows))[[1]])
  stats::setNames(made, paste0(names(spaces), suffix))
}

inputs <- c(in_rows(quote(own)), in_rows(quote(-own), "_others"), alist(
  study = point_pattern(u[-3], window = c(0, 1, 0, 1), by = "image"),
  squares = point_pattern(flat(own), window = c(0, 15, 0, 10), by = 5),
  by_district = point_pattern(flat(own), by = districts),
  uneven = list(
    a = rectangle, empty = point_pattern(flat(0), window = square),
    one = point_pattern(flat(1), window = square), b = rounded, c = polygon
  ),
  boxes = point_pattern(u, coords = xyz, window = cube / 10, by = "image"),
  globes = point_pattern(cbind(world(own), half = 1:2), window = earth, by = "half"),
  rivers = line_pattern(u[c("x", "kind", "image")], c(0, 1), by = "image"),
  uneven_lines = line_pattern(list(a = along(own), b = double(), c = 2, d = 1:5), c(0, 10))
))
collections <- utils::tail(names(inputs), 8)

# Null models --------------------------------------------------------------------------------------

slope <- function(x, y = 0, ...) 2 + sin(as.numeric(x) / max(abs(as.numeric(x)), 1e5) * 3e4)
patterns_like <- function(X) suppressMessages(r_pattern(like = X, nsim = 39))
simulator_of <- function(X) function() suppressMessages(r_pattern(like = X))
all_sites <- function(name) suppressWarnings(suppressMessages(pattern_of(name, seq_len(3 * n))))

models <- alist(
  NULL, uniform_process(30), poisson_process(INTENSITY), weighted_process(slope),
  local_process(SCALE), site_process(all_sites(NAME)), site_process(all_sites(NAME), TRUE),
  control_process(OTHERS), hard_core_process(CORE), patterns_like(X), simulator_of(X),
  neyman_scott_process(INTENSITY / 3, UNIT, 3), perturbed_grid_process(2 * UNIT, UNIT / 3)
)
null_models <- function(name) {
  unit <- spaces[[name]]$unit
  cross(
    models,
    X = name, NAME = quoted(name), OTHERS = paste0(name, "_others"), UNIT = unit, SCALE = 4 * unit,
    INTENSITY = if (name %in% names(lines)) 4 / unit else 0.3 / unit^2, CORE = unit / 1000
  )
}
under_nulls <- function(templates, names) {
  unlist(lapply(names, function(name) {
    cross(templates, X = name, P = null_models(name), UNIT = spaces[[name]]$unit)
  }))
}
in_spaces <- function(templates, names) {
  unlist(lapply(names, function(name) {
    cross(templates, X = name, Y = paste0(name, "_others"), UNIT = spaces[[name]]$unit)
  }))
}

region_tests <- alist(
  clark_evans_test(X, nsim = 19, process = P), skellam_test(X, nsim = 19, process = P),
  hopkins_skellam_test(X, nsim = 19, process = P), quadrat_test(X, 3, nsim = 19, process = P),
  g_envelope(X, nsim = 19, process = P), envelope_test(X, nsim = 19, process = P)
)
line_tests <- alist(
  line_nn_test(X, nsim = 19, process = P), scan_test(X, UNIT, nsim = 19, process = P),
  scan_clusters(X, nsim = 19, process = P), chain_test(X, nsim = 19, process = P),
  reflexive_test(X, nsim = 19, process = P)
)
type_tests <- alist(
  type_test(X, "kind", nsim = 19, process = P),
  cuzick_edwards_test(X, "kind", k = 1:2, nsim = 19, process = P),
  envelope_test(X, nsim = 19, type = "kind", from = "b", to = "c", process = P),
  nn_analysis(X, 99, type = "kind", process = P)
)
analysis <- alist(nn_analysis(X, 39, process = P))
tests <- c(region_tests, line_tests, type_tests, analysis)
even <- function(templates) cross(templates, P = list(NULL))
measures <- alist(
  summary(X), as.data.frame(X), nn_dist(X, 1:2), nn_which(X), boundary_dist(X), nn_chains(X),
  clark_evans(X), g_est(X), k_est(X), f_est(X), plot(X), sf::st_as_sf(X)
)
typical <- c("rectangle", "box", "globe", "numbers")

calls <- c(
  under_nulls(alist(r_pattern(P, like = X)), names(spaces)),
  under_nulls(region_tests[1], names(regions)), under_nulls(line_tests[1], names(lines)),
  under_nulls(c(region_tests[-1], line_tests[4], analysis), "polygon"),
  under_nulls(c(line_tests[-1], analysis), "numbers"), under_nulls(line_tests[2:3], "dates"),
  under_nulls(type_tests[1], c("rectangle", "numbers")),
  in_spaces(even(c(region_tests, line_tests[4:5], type_tests[1], analysis)), names(regions)),
  in_spaces(even(c(line_tests, analysis)), names(lines)), in_spaces(even(tests), typical),
  in_spaces(c(measures, alist(nn_cross(X, Y), window_area(X))), names(spaces)),
  in_spaces(cross(type_tests, P = alist(local_process(4 * UNIT))), typical),
  cross(
    alist(clark_evans_test(polygon, nsim = 19, process = weighted_process(D))),
    D = alist(
      districts, spatstat.geom::im(matrix(1:16, 4), xrange = c(-3, 14), yrange = c(-3, 14)),
      terra::rast(matrix(1:16, 4), extent = terra::ext(-3, 14, -3, 14)), function(x, y) x - 5
    )
  ),
  cross(
    line_tests[1:3],
    X = c("dates", "counts"), UNIT = 7,
    P = alist(weighted_process(data.frame(start = day + c(0, 20), rate = c(1, 3))))
  ),
  cross(
    line_tests[1],
    X = c("numbers", "dates"),
    P = alist(
      weighted_process(function(x) pmax(as.numeric(x) - 5, 0)), local_process(1e4),
      local_process(1e-4), hard_core_process(5), site_process(numbers_others), list(), 3,
      rep(list(rectangle), 19)
    )
  ),
  cross(
    region_tests[1],
    X = c("rectangle", "box"),
    P = alist(
      local_process(1e4), local_process(1e-4), hard_core_process(5), site_process(polygon_others),
      list(), 3, rep(list(numbers), 19), control_process(numbers)
    )
  )
)

# Options, collections and groups ------------------------------------------------------------------

calls <- c(
  calls,
  in_spaces(alist(
    l_est(X), j_est(X), pcf_est(X), quadrat_count(X, 2), window_perimeter(X), study_window(X),
    nn_chains(X, "random"), clark_evans_subsamples(X, nsim = 19), r_pattern(uniform_process(5), X),
    clark_evans_test(X, "clustered", "asymptotic"), skellam_test(X, "regular", "asymptotic"),
    quadrat_test(X, 2, method = "asymptotic"), type_test(X, radius = 2 * UNIT, nsim = 19),
    type_test(X, k = 3, method = "asymptotic"), cuzick_edwards_test(X, method = "asymptotic"),
    nn_dist(X, from = "b", to = "c"), nn_which(X, to = "c"), g_est(X, from = "b", to = "c"),
    k_est(X, from = "b", to = "c"), envelope_test(X, c("G", "K"), nsim = 39),
    envelope_test(X, c("F", "J", "pcf"), nsim = 39), envelope_test(X, "G", nsim = 19, from = "b"),
    spatstat.geom::as.ppp(X), spatstat.geom::as.owin(X), ggplot2::autoplot(X)
  ), typical),
  cross(
    alist(g_est(X, correction = C)),
    X = c("polygon", "box"), C = quoted(c("fs", "km", "rs", "han", "du", "raw"))
  ),
  cross(
    alist(k_est(X, correction = C)),
    X = c("rectangle", "polygon", "box"),
    C = quoted(c("isotropic", "translation", "border", "none"))
  ),
  cross(
    alist(nn_dist(X, correction = C)),
    X = c("rectangle", "box", "numbers"),
    C = quoted(c("circle", "torus", "boundary", "mirror", "expected", "random"))
  ),
  cross(
    alist(line_nn_test(numbers, C, nsim = 19), line_nn_test(numbers, C), line_nn_moments(7, C)),
    C = quoted(c("none", "circle", "boundary", "mirror", "expected", "random"))
  ),
  cross(alist(scan_test(X, k = 5, nsim = 19), line_nn_test(X)), X = names(lines)),
  cross(c(even(tests), measures), X = c("study", "uneven", "rivers", "uneven_lines"), UNIT = 0.2),
  cross(c(even(tests[c(1, 6, 12, 16)]), measures[1:3]), X = collections),
  cross(tests[c(1, 12)], X = "study", P = alist(local_process(0.5), weighted_process(slope))),
  cross(
    alist(compare_groups(X, "arm", "image", S, nsim = 19)),
    X = c("study", "boxes"), S = quoted(c("L", "R", "G", "types"))
  ),
  cross(
    alist(r_pattern(P, W, nsim = 2)),
    W = alist(holed, cube, c(0, 10), day + c(0, 9)),
    P = alist(uniform_process(5), poisson_process(0.2), neyman_scott_process(0.1, 1, 2:3, 1:2 / 3))
  ),
  alist(
    compare_groups(rivers, rep(1:2, 4), summary = "R", nsim = 19), study[2:3],
    subset(study, arm == "a"), nn_analysis(flat(own), 39, square, by = "kind"),
    g_est(rectangle, rotations = 3, prior = 1), g_true(poisson_process(20), 1:3 / 10),
    g_true(neyman_scott_process(10, 0.05, 3), 0.1), g_true(perturbed_grid_process(0.2, 0.02), 0.1),
    read_pattern(fixture("nests.csv"), square), read_pattern(fixture("nests.xlsx"), layer = 2),
    read_pattern(fixture("nests.zip")), point_pattern(spatstat.data::amacrine),
    point_pattern(sf::st_as_sf(town(own), coords = 1:2, crs = 4326)), study_window(districts),
    point_pattern(deep(own), coords = xyz), point_pattern(world(own)),
    point_pattern(flat(own), window = units::set_units(square, "m")),
    point_pattern(flat(own), window = square / 2), nn_dist(c(1, NA, 4, 9), missing = "keep"),
    nn_analysis(as.Date(cut(days(own), "month")), 39), scan_test(atresia_cases, 259),
    nn_analysis(days(own)[format(days(own), "%u") < "6"], 39), nn_analysis(bodmin_tors, 39),
    nn_dist_moments(5), order_stat_moments(4), pnnmean(1:3 / 20, 6), qnnmean(0.1, 6), rnnmean(3, 6),
    dchain(1:4), pchain(2), pscan(3:5, 12, 0.1), qscan(0.1, 3, 9), scan_critical(0.1, 9, 0.1),
    nn_sample_test(c(1.2, 0.4, 2.2), 0.1)
  )
)

# Methods, on new results and on those that releases saved -----------------------------------------

results <- c(
  even(cross(c(region_tests, type_tests, analysis), X = "polygon")),
  even(cross(c(line_tests, analysis), X = "dates", UNIT = 30)),
  even(cross(analysis, X = c("box", "globe"))), even(cross(tests[c(1, 6, 16)], X = "study")),
  alist(
    g_est(study), l_est(polygon), compare_groups(study, "arm", nsim = 19), study_window(slab),
    g_study(poisson_process(20), 1:2, 1:2 / 10, 10)
  )
)
saved <- unlist(lapply(names(stored), function(release) {
  sprintf("stored$%s$%s", release, names(stored[[release]]))
}))
saved_patterns <- saved[grepl("[$](pattern|dates|loop|rounded|counts|collection|solid)$", saved)]

calls <- c(
  calls,
  cross(alist(plot(R), as.data.frame(R), generics::tidy(R)), R = results),
  cross(alist(ggplot2::autoplot(R)), R = c(results[5:6], utils::tail(results, 5)[-3])),
  cross(alist(spatstat.explore::as.fv(R)), R = c(results[5:6], alist(g_est(polygon)))),
  cross(alist(R, plot(R), as.data.frame(R)), R = saved),
  cross(c(even(analysis), measures[c(1, 3, 5)]), X = saved_patterns),
  cross(alist(r_pattern(stored$v1$process, W)), W = grep("window$", saved, value = TRUE)),
  alist(
    sf::st_as_sf(clark_evans_test(by_district, nsim = 19)), sf::st_as_sf(study_window(degrees)),
    plot(local_process(5), like = rectangle), plot(rectangle, mark = "kind")
  )
)
