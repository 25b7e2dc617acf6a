read_xy <- function(table, ...) {
  as.data.frame(point_pattern(table, window = c(-1e4, 1e4, -1e4, 1e4), ...))[1:2]
}
expected <- data.frame(x = c(1.5, -20, 1300.25), y = c(7, 8.5, 9))

test_that("columns are found by name, or named by coords", {
  x <- expected$x
  y <- expected$y
  expect_identical(read_xy(data.frame(id = 1:3, Y = y, X = x)), expected)
  expect_identical(read_xy(data.frame(NORTHING = y, Easting = x, z = 1)), expected)
  expect_identical(read_xy(data.frame(X = 1:3, x = x, y = y)), expected)
  expect_identical(read_xy(data.frame(a = 1, b = y, c = x), coords = c("c", "B")), expected)
  expect_identical(read_xy(cbind(0, y, x, deparse.level = 0), coords = 3:2), expected)
  expect_identical(read_xy(data.frame(unname(as.matrix(expected)))), expected)
})

test_that("nothing is guessed by position in a wider table", {
  expect_refusal(read_xy(data.frame(id = 1:3, e = 1:3, n = 1:3, s = "a")), "columns", '"id", "e",')
  expect_refusal(read_xy(cbind(1:3, 1:3, 1:3)), "columns", "coords")
  expect_refusal(read_xy(cbind(expected, lon = 1, lat = 2)), "columns", '"lon"')
  expect_refusal(read_xy(data.frame(id = 1:3, x = 1:3)), "columns")
  expect_refusal(read_xy(data.frame(a = 1, b = 2, at = "48.8, 2.3")), "columns", "split")
  expect_refusal(read_xy(expected, coords = c("x", "z")), "columns")
})

test_that("numbers as text or factors are read as the numbers that they show", {
  forms <- list(
    c("1.5", " -20 ", "1300.25"), c("1,5", "-20", "1300,25"), c("1.5", "\u221220", "1,300.25"),
    c("1,5", "-20", "1.300,25"), c("1,5\u00a0", "-20", "1 300,25"), c("15e-1", "-20.", "+1300.25"),
    c("\uff11\uff0e\uff15", "\uff0d20", "1300.25")
  )
  for (x in forms) {
    expect_identical(read_xy(data.frame(x = x, y = expected$y)), expected)
    expect_identical(read_xy(data.frame(x = factor(x), y = factor(expected$y))), expected)
  }
  expect_refusal(read_xy(data.frame(x = c("1,234", "5,678"), y = 1:2)), "coordinates", "ambiguous")
  expect_refusal(read_xy(data.frame(x = c("1", "about 2"), y = 1:2)), "coordinates", "row 2")
  expect_identical(read_numbers(c("1", "#DIV/0!", "-", "n/a"), "x"), c(1, NA, NA, NA))
  expect_refusal(read_xy(data.frame(x = c(TRUE, FALSE), y = 1:2)), "coordinates")
})

test_that("what read.csv() makes of ordinary files gives the clean result", {
  rows <- c("7,1.5,a", "8.5,-20,b", "9,1300.25,caf\xe9")
  expect_identical(read_xy(read_lines("\xef\xbb\xbfy,x,name", rows)), expected)
  expect_identical(read_xy(read_lines(" y , x ,name\r", paste0(rows, "\r"))), expected)
  expect_identical(quietly(read_xy(read_lines("y,x,name", ",,", rows, "", ",,"))), expected)
  for (name in c("X.U.FEFF.y", "\u00ef..y", "X...y", "\ufeffy")) {
    expect_identical(read_xy(stats::setNames(cbind(expected[2:1], 1), c(name, "x", "z"))), expected)
  }
})

test_that("a misread file gets an error that names the cause", {
  expect_refusal(read_xy(read_lines("x;y", "1.5;7", "2;8")), "separator", "semicolons")
  expect_refusal(read_xy(read_lines("x;y", "1,5;7", "2,5;8")), "separator", "semicolons")
  expect_refusal(nn_dist(read_lines("x;y", "1.5;7", "2;8")), "separator", "semicolons")
  expect_refusal(read_xy(read_lines("x\ty", "1.5\t7", "2\t8")), "separator", "tabs")
  expect_refusal(
    read_xy(read_lines("x,y", "1.5,7.5", "2.5,8", reader = read.csv2)), "separator", "commas"
  )
  expect_refusal(read_xy(read_lines("Survey,", "x,y", "1,2", "3,4")), "title", "skip")
  expect_refusal(read_xy(read_lines("Survey", "x,y", "1,2", "3,4")), "title", "skip")
  expect_refusal(nn_dist(read_lines("Survey", "x,y", "1,2", "3,4")), "title", "skip")
  expect_refusal(read_xy(read_lines("1.5,-7", "2,8", "3,9")), "header", "header = FALSE")
  expect_refusal(read_xy(data.frame(X..x = c(NA, NA))), "encoding", "UTF-16")
})
