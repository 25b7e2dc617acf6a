within_test <- function(X, within, ..., scale = NULL) {
  asymptotic_types(X, "kind", process = local_process(scale, within), ...)
}

test_that("the moments are those of every labelling, when one place is in several compartments", {
  withr::local_seed(1)
  # Five compartments outnumber the types, whose degrees are then summed by type.
  for (sizes in list(c(6, 6), c(3, 3, 2, 2, 2))) {
    for (rule in list(list(k = 1), list(k = 3), list(radius = 0.15))) {
      points <- tied_points(rep(letters[1:3], c(5, 4, 3)), 3)
      points$part <- rep(seq_along(sizes), sizes)
      weights <- do.call(brute_weights, c(list(dist(points[1:2])), rule))
      brute <- brute_type_test(weights, points$kind, points$part)
      test <- do.call(within_test, c(list(points, "part"), rule))
      for (figure in c("observed", "expected", "sd")) {
        expect_within(test$pairs[[figure]], brute[[figure]], 1e-7)
      }
    }
  }
})

islets <- function(n = 400) {
  points <- data.frame(x = runif(n), y = runif(n))
  points$part <- ifelse(pmax(abs(points$x - 0.45), abs(points$y - 0.45)) < 0.2, "islet", "gland")
  points$kind <- paste(points$part, sample(2, n, replace = TRUE))
  points
}

test_that("types that are random within sharp compartments are found to be", {
  withr::local_seed(1)
  p_value <- function(process) {
    type_test(islets(200), "kind", 5, nsim = 19, process = process)$p.value
  }
  expect_level(replicate(500, p_value(local_process(within = "part"))))
  expect_identical(p_value(NULL), 0.05)
})

test_that("a column, a vector, a window and sf polygons give the same compartments", {
  points <- seeded(islets())
  expected <- within_test(points, "part")$pairs
  islet <- study_window(c(0.25, 0.65, 0.25, 0.65))
  expect_equal(within_test(points, points$part == "islet")$pairs, expected)
  expect_equal(within_test(points, islet)$pairs, expected)
  expect_message(
    found <- type_test(
      points, "kind", method = "asymptotic", k = 5,
      process = local_process(within = ifelse(points$part == "islet", 1, NA))
    ),
    "one more compartment"
  )
  expect_equal(found$pairs, within_test(points, "part", k = 5)$pairs)
  skip_if_not_installed("sf")
  expect_equal(within_test(points, sf::st_as_sf(islet))$pairs, expected)
})

test_that("several columns, overlapping polygons and tiles cut the compartments further", {
  points <- transform(seeded(islets()), left = x < 0.5)
  expected <- within_test(points, paste(points$part, points$left))$pairs
  expect_equal(within_test(points, c("part", "left"))$pairs, expected)
  shapes <- lapply(list(c(0.25, 0.65, 0.25, 0.65), c(0, 0.5, 0, 1)), study_window)
  expect_equal(within_test(points, shapes)$pairs, expected)
  X <- point_pattern(points, window = unit_square)
  tiled <- within_test(X, "part", scale = 0.5)
  expect_equal(tiled$pairs, within_test(X, paste(points$part, points$left, points$y < 0.5))$pairs)
  expect_match(tiled$claim, "within part and within tiles of side 0.5")
})

test_that("no result depends on the order of the rows", {
  points <- seeded(transform(tied_points(rep(c("a", "b"), 40), 5), part = c("u", "u", "v", "w")))
  points$size <- seeded(rpois(80, 5))
  process <- local_process(within = "part")
  run <- function(points) {
    seeded(list(
      type_test(points, "kind", nsim = 99, process = process),
      cuzick_edwards_test(points, "kind", "a", 1:2, nsim = 99, process = process),
      mark_test(points, "size", nsim = 99, process = process),
      envelope_test(points, nsim = 39, process = process, mark = "size"),
      quietly(envelope_test(points, nsim = 39, process = process, type = "kind", from = "a"))
    ))
  }
  expect_equal(run(points[80:1, ]), run(points))
})

test_that("compartments that cannot serve are refused", {
  points <- seeded(islets(50))
  expect_refusal(within_test(points, "kind"), "types", "nothing to shuffle")
  expect_refusal(within_test(points, 1:50), "types", "nothing to shuffle")
  expect_refusal(within_test(points, "organ"), "argument", "no mark called")
  expect_refusal(within_test(points, points$x), "argument", "continuous")
  expect_refusal(within_test(points, 1:3), "argument", "each of the 50")
  far <- study_window(c(5, 6, 5, 6))
  expect_refusal(within_test(points, far), "outside")
  expect_refusal(within_test(points[c("x", "kind")], far), "space", "on a line")
  expect_refusal(local_process(), "argument", "scale")
  expect_refusal(local_process(within = mean), "argument", "polygons")
  expect_refusal(nn_analysis(bodmin_tors, process = local_process(within = far)), "option", "by")
})
