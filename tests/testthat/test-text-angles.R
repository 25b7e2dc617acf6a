test_that("degrees, minutes and seconds are read, with their signs", {
  forms <- list(
    c("50\u00b010'30\"N", "0\u00b015'00\"S"), c("N 50 10 30", "S 0 15 0"),
    c("50:10:30", "-0:15:00"), c("50d10m30s", "-0d15m"), c("50\u00b0 10,5\u2032", "-0\u00b0 15'"),
    c("50.175\u00b0 N", "0.25\u00b0 S"), c("50.175N", "0.25S"), c("50 10 30", "-0 15 00"),
    c("50-10-30N", "00-15-00S"), c("50\u00ba10\u201930\u2019\u2019", "-0.25"),
    c("50 deg 10' 30.00\" N", "0 deg 15' 0.00\" S")
  )
  for (form in forms) {
    points <- read_coordinate_table(data.frame(lat = c(form, ""), lon = 1:3))
    expect_equal(points$y, c(50.175, -0.25, NA), label = form[1])
  }
  for (bad in c("50:70:00", "50.5\u00b010'", "-50\u00b010'N", "N50\u00b0S", "near 50")) {
    table <- data.frame(lat = c("50\u00b010'", bad), lon = 1:2)
    expect_refusal(nn_dist(table), "coordinates", "row 2")
  }
})

test_that("their signs show that they are degrees, and which is the latitude", {
  points <- read_coordinate_table(data.frame(a = "50\u00b030'N", b = "2\u00b015'W"))
  expect_equal(c(points$x, points$y), c(-2.25, 50.5))
  expect_true(points$named_degrees)
  expect_false(read_coordinate_table(data.frame(x = "120 E", y = "35 N"))$named_degrees)
  expect_warning(
    nn_dist(data.frame(x = c("1:10", "1:20", "2:00"), y = "5:30")),
    class = "nearstat_warning_degrees"
  )
  expect_refusal(nn_dist(data.frame(x = c("1N", "2N"), y = c("3N", "4N"))), "coordinates", "axes")
})

test_that("a stray letter neither swaps the axes nor changes a sign", {
  for (stray in c("3N", "3W", "3 4", "3:4", "3\u00b0N")) {
    expect_refusal(nn_dist(data.frame(x = c("1", stray, "5"), y = 1:3)), "coordinates", "row 2")
  }
  expect_refusal(nn_dist(data.frame(x = 1:3, y = c("1", "3E", "5"))), "coordinates", "3E")
  expect_refusal(nn_dist(data.frame(lon = c("1N", "3N", "5"), lat = 1:3)), "coordinates", "1N")
  points <- read_coordinate_table(data.frame(lon = c("1", "3W", "5"), lat = 1:3))
  expect_identical(points$x, c(1, -3, 5))
})
