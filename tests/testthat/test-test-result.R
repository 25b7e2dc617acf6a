objects <- example_objects()

test_that("every class prints its figures and their meaning", {
  expect_snapshot(objects[setdiff(names(objects), c("summary", "study"))])
  expect_output(print(objects$study), "20 replicates")
})

test_that("every class plots, and leaves par() as it was", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  par(mfrow = c(1, 2), cex = 0.9, mar = c(4, 4, 3, 1))
  settings <- setdiff(
    names(par(no.readonly = TRUE)), c("usr", "xaxp", "yaxp", "fig", "fin", "mfg", "pin", "plt")
  )
  before <- par(settings)
  for (object in objects) {
    expect_silent(expect_identical(plot(object, main = "title"), object))
    expect_identical(par(settings), before)
  }
  expect_silent(plot(bodmin_tors, arrows = TRUE))
  expect_silent(plot(uniform_in(0), arrows = TRUE))
})

test_that("every class is a data frame, and the tests' rows join", {
  for (object in objects) expect_identical(class(as.data.frame(object)), "data.frame")
  tests <- Filter(function(object) inherits(object, "htest"), objects)
  rows <- do.call(rbind, lapply(unname(tests), as.data.frame))
  expect_equal(dim(rows), c(17, 11))
  expect_identical(rows$p.value, unname(vapply(tests, `[[`, 0, "p.value")))
})
