skip_if_not_installed("sf")

earth_area <- 4 * pi * 6371007.2^2

test_that("widely spread degrees go to the sphere, and come back as they were", {
  quakes <- data.frame(lat = c(0, 0, 90, -35.1234), lon = c(0, 90, 0, -170.5), size = 1:4)
  expect_message(distances <- nn_dist(quakes), class = "nearstat_message_globe")
  expect_equal(distances[1], 6371007.2 * pi / 2)
  expect_warning(
    X <- suppressMessages(point_pattern(quakes)), class = "nearstat_warning_estimated_window"
  )
  expect_equal(window_area(X), earth_area)
  expect_identical(unname(as.list(as.data.frame(X))), unname(as.list(quakes[c(2, 1, 3)])))
  expect_identical(xyz_of(quietly(point_pattern(sf::st_as_sf(X)))), xyz_of(X))
  expect_identical(xyz_of(point_pattern(X)), xyz_of(X))
  on_map <- sf::st_transform(sf::st_as_sf(X)[-3, ], "ESRI:54009")
  expect_equal(quietly(nn_dist(on_map)), quietly(nn_dist(quakes[-3, ])), tolerance = 1e-6)
})

test_that("neighbours on the globe equal brute force, at the poles and the 180th meridian too", {
  set.seed(1)
  near <- function(n, sd) stats::rnorm(n, sd = sd)
  shapes <- list(
    few = on_sphere(30), uniform = on_sphere(900),
    poles = cbind(stats::runif(600, -180, 180), c(90, -90) * (1 - abs(near(600, 0.001)))),
    meridian = cbind((near(400, 0.1) + 360) %% 360 - 180, near(400, 20)),
    lattice = as.matrix(expand.grid(seq(-180, 180, 15), seq(-90, 90, 15)))
  )
  for (degrees in shapes) {
    X <- globe_pattern(unname(degrees))
    apart <- without_self(arcs_between(degrees))
    expect_within(nn_dist(X), least_of_rows(apart), 1e-6)
    expect_within(nn_dist(X, 4), least_of_rows(apart, 4), 1e-6)
    expect_within(apart[cbind(seq_along(X$x), nn_which(X))], least_of_rows(apart), 1e-6)
    others <- stats::setNames(data.frame(on_sphere(20)), c("lon", "lat"))
    expect_within(nn_cross(X, others)$dist, least_of_rows(arcs_between(degrees, others)), 1e-6)
  }
  twice <- cbind(c(180, -180, 10, 77), c(5, 5, 90, 90))
  expect_identical(nn_dist(globe_pattern(twice)), numeric(4))
})

test_that("windows cross the 180th meridian and the poles", {
  window <- function(x, ...) quietly(study_window(x, ...))
  band <- window(c(100, -60, -30, 30), crs = 4326)
  expect_equal(band$area, earth_area * 200 / 360 * sinpi(1 / 6))
  pacific <- sf_polygon(
    cbind(c(120, -100, -80, 150), c(-50, -40, 50, 45)), cbind(c(-175, -150, -160), c(0, 0, 20))
  )
  arctic <- sf_polygon(cbind(c(0, 80, 170, -100), c(20, 10, 25, 15)))
  degrees <- seeded(on_sphere(3000))
  places <- sf::st_as_sf(data.frame(degrees), coords = 1:2, crs = 4326)
  for (region in list(pacific, arctic)) {
    W <- window(region)
    expect_equal(W$area, as.double(sf::st_area(region)), tolerance = 1e-3)
    inside <- lengths(sf::st_intersects(places, region)) > 0
    expect_identical(globe_pattern(degrees, W, outside = "drop")$rows, which(inside))
    drawn <- sf::st_as_sf(seeded(uniform_in(500, W)))
    expect_true(all(lengths(sf::st_intersects(drawn, region)) > 0))
  }
  expect_length(globe_pattern(cbind(c(33, 180, -180), c(90, 60, 60)), arctic)$x, 3)
  expect_refusal(globe_pattern(cbind(0, -90), arctic), "outside")
})

test_that("curves on the globe follow their definitions, and theory", {
  set.seed(2)
  degrees <- on_sphere(400)
  X <- globe_pattern(data.frame(degrees, kind = c("a", "b")))
  apart <- without_self(arcs_between(degrees))
  r <- c(3e5, 8e5, 6e6, 1.9e7, 3e7)
  angle <- pmin(r / 6371007.2, pi)
  G <- g_est(X, r)
  expect_equal(G$raw, stats::ecdf(least_of_rows(apart))(r))
  expect_equal(G$theo, 1 - ((1 + cos(angle)) / 2)^399)
  K <- k_est(X, r)
  expect_equal(K$none, earth_area * vapply(r, function(r) sum(apart <= r), 0) / (400 * 399))
  expect_equal(K$theo, earth_area * (1 - cos(angle)) / 2)
  L <- l_est(X, r)
  expect_equal(earth_area * (1 - cos(L$none / 6371007.2)) / 2, K$none)
  envelopes <- envelope_test(X, c("G", "L"), r[1:4], nsim = 199)
  expect_equal(envelopes$obs, c(G$raw[1:4], L$none[1:4]))
  expect_within(envelopes$theo, c(G$theo[1:4], r[1:4]), c(rep(0.01, 4), 0.02 * r[1:4]))
  is_a <- X$marks$kind == "a"
  across <- stats::ecdf(least_of_rows(apart[is_a, !is_a]))
  expect_equal(g_est(X, r, from = "a", to = "b")$raw, across(r))
  between <- envelope_test(X, "G", r[1:2], nsim = 19, from = "a", to = "b")
  expect_equal(between$obs, across(r[1:2]))
  expect_equal(sum(type_test(X, radius = 6e6, nsim = 19)$pairs$observed), sum(apart <= 6e6))
})

test_that("the tests on the globe measure arcs, under the even, site and control models", {
  set.seed(3)
  pairs <- clark_evans_test(globe_pattern(on_sphere(2)), nsim = 4000)
  expect_equal(pairs$expected, 6371007.2 * pi / 2, tolerance = 0.03)
  towns <- on_sphere(12)[rep(1:12, 25), ] * 0.9 + stats::rnorm(600)
  towns <- stats::setNames(data.frame(towns), c("lon", "lat"))
  cases <- globe_pattern(towns[sample(300, 60), ])
  expect_identical(nn_analysis(cases, nsim = 99)$verdict, "clustered")
  for (process in list(site_process(towns), control_process(towns + 0.01))) {
    expect_within(clark_evans_test(cases, nsim = 199, process = process)$z, 0, 3.5)
  }
})

test_that("G to another type expects all of that type's points", {
  sites <- data.frame(lon = c(0, 120, -120, 60), lat = c(0, 40, -40, 10), kind = c(1, 1, 1, 2))
  G <- quietly(g_est(sites, c(0, 1e7), type = "kind", from = "1", to = "2"))
  expect_equal(G$theo, c(0, (1 - cos(1e7 / 6371007.2)) / 2))
})

test_that("windows on the globe can be joined, and a point outside one is called so", {
  halves <- lapply(list(c(-90, 0), c(0, 90)), function(y) {
    quietly(study_window(c(-180, 180, y), crs = 4326))
  })
  expect_equal(window_area(quietly(study_window(halves))), earth_area, tolerance = 1e-6)
  sites <- data.frame(lon = c(-150, 0, 100), lat = c(10, 20, -40))
  expect_refusal(quietly(point_pattern(sites, crs = 4269, window = c(-180, 180, 0, 90))), "outside")
})
