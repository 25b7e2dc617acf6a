test_that("counts and areas equal brute force in a polygon with a hole", {
  X <- seeded(uniform_in(300, notched_rings))
  quadrats <- as.data.frame(quadrat_count(X, 7, 9))
  rings <- lapply(X$window$rings, as_xy)
  for (i in seq_len(nrow(quadrats))) {
    own <- quadrats[i, ]
    box <- as_xy(rectangle_ring(c(own$xmin, own$xmax), c(own$ymin, own$ymax)))
    clipped <- polyclip::polyclip(rings, box, eps = 1e-13)
    expect_within(own$area, region_area(lapply(clipped, as_ring)), 1e-10)
    expect_identical(
      own$count, sum(X$x > own$xmin & X$x <= own$xmax & X$y > own$ymin & X$y <= own$ymax)
    )
  }
  expect_lt(nrow(quadrats), 63)
  expect_equal(sum(quadrats$area), window_area(X))

  expect_warning(test <- quadrat_test(X, 7, 9, "clustered", "asymptotic"), "fewer than 5")
  pearson <- sum((quadrats$count - quadrats$expected)^2 / quadrats$expected)
  expect_equal(unname(c(test$statistic, test$estimate)), pearson / c(1, nrow(quadrats) - 1))
  expect_equal(test$p.value, pchisq(pearson, nrow(quadrats) - 1, lower.tail = FALSE))
})

test_that("a boundary point on a grid line counts in a quadrat of the window", {
  ell <- cbind(c(0, 2, 2, 1, 1, 0), c(0, 0, 1, 1, 2, 2))
  counts <- quadrat_count(cbind(c(1, 1.5, 1, 2), c(1.5, 1, 1, 0)), 2, window = ell)
  expect_equal(sum(as.data.frame(counts)$count), 4)
  expect_identical(counts[1, ], c(1L, 0L))
})

test_that("counts equal spatstat's, and the simulation is multinomial", {
  simulated <- seeded(quadrat_test(bodmin_tors, 3))$simulated
  expect_within(mean(simulated), 8, 4 * sd(simulated) / 100)
  expect_refusal(quadrat_test(bodmin_tors, 1), "argument")
  skip_if_not_installed("spatstat.geom")
  theirs <- spatstat.geom::quadratcount(spatstat.geom::as.ppp(redwood_seedlings), 5, 4)
  expect_equal(c(quadrat_count(redwood_seedlings, 5, 4)), c(theirs))
})

test_that("the asymptotic test warns of coarse rounding, and its advice leads to the answer", {
  withr::local_seed(1)
  X <- quietly(point_pattern(matrix(round(runif(4000, 0, 10)), ncol = 2), window = c(0, 10, 0, 10)))
  expect_warning(
    quadrat_test(X, method = "asymptotic"), "quadrat_test", class = "nearstat_warning_rounding"
  )
  expect_gt(quietly(quadrat_test(X, nsim = 199))$p.value, 0.01)
})
