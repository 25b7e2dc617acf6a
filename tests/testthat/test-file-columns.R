skip_if_not_installed("data.table")

square <- c(0, 10, 0, 10)
column_of <- function(cells, ...) {
  path <- withr::local_tempfile(lines = c("x,y,v", paste(1, 2, cells, sep = ",")))
  read_file(path, "POINT", list(...))$v
}

test_that("labels that differ stay apart", {
  labels <- list(
    c("1.1", "1.10"), c("007", "7"), c("007", "012"), c("01", "1", "1.0"), c("1E1", "10"),
    c("864691135000000001", "864691135000000002"), c("-9007199254740993", "5"),
    paste0(rep(1:5, each = 12), ".", 0:11), c("1.13.10", "1.14.10"), c("1001-02-03", "1002-02-04")
  )
  for (cells in labels) expect_identical(column_of(cells), cells)
  expect_identical(column_of(c("\"1.1\"", "\"1.10\"")), labels[[1]])
  path <- withr::local_tempfile(lines = c("x,y,img", "01,1.5,1.1", "2,1.50,1.10"))
  X <- read_pattern(path, square, by = "img")
  expect_named(X, labels[[1]])
  expect_identical(as.data.frame(X)[c("x", "y")], data.frame(x = c(1, 2), y = 1.5))
})

test_that("measurements are numbers however they are spelt, unless they name the patterns", {
  cells <- c(1:40, "12.0", "2.05")
  expect_identical(column_of(cells), c(1:40, 12, 2.05))
  expect_identical(column_of(cells, by = "V"), cells)
  expect_identical(column_of(c("3", "NA", "#N/A", "n/a", "-4")), c(3L, NA, NA, NA, -4L))
  expect_identical(column_of(c("3000000000", "1")), c(3e9, 1))
  expect_identical(column_of(c("1e-3", "-Inf", ".5")), c(1e-3, -Inf, 0.5))
  expect_identical(read_column(c("1,041.5", "8"), "v"), c(1041.5, 8))
  expect_identical(read_column(c("1.041,5", "2\u00a0000"), "v", ","), c(1041.5, 2000))
  expect_identical(read_column(c("1,041", "8"), "v"), c("1,041", "8"))
  expect_identical(column_of(c("none", "1", "NA")), c("none", "1", NA))
  expect_identical(column_of(c("+", "-")), c("+", "-"))
  expect_identical(column_of(c("TRUE", "False", "")), c(TRUE, FALSE, NA))
  expect_identical(column_of(c("\"5\"\" pipe\"", "b")), c("5\" pipe", "b"))
})

test_that("dates are dates if they can be read in one way only", {
  days <- as.Date(c("2021-03-05", "2021-03-06", "2021-04-13", "2021-04-20"))
  expect_message(expect_identical(column_of(format(days, "%d-%m-%y")), days), "2021")
  expect_identical(column_of(c(format(days), "n/a")), c(days, NA))
  expect_identical(column_of(format(days, "%d/%m/%Y")), days)
  expect_identical(column_of("2021-03-05T02:00:00+02:00"), as.POSIXct("2021-03-05", "UTC"))
  serials <- data.frame(date = "44260", n = "44260")
  expect_message(table <- read_columns(serials), "44260 is 2021-03-05")
  expect_identical(table, data.frame(date = days[1], n = 44260L))
  for (cells in list(c("01/02/2021", "03/04/2021"), c("2021-01", "2021-02"), "16:30")) {
    expect_identical(column_of(cells), cells)
  }
})

test_that("a long file's columns are what their text gives, whatever comes late in them", {
  withr::local_seed(1)
  n <- first_rows + 200
  days <- as.Date("2020-01-01") + seq_len(n)
  columns <- list(
    as.character(seq_len(n)), sprintf("%.3f", stats::runif(n)), format(days),
    paste0(days, "T10:00:30Z"), paste0(seq_len(n) %/% 9, ".", 1 + seq_len(n) %% 9)
  )
  late <- c("007", "1.10", "2.0", "864691135000000001", "05-03-21", "oak", "n/a", "2020-01-05", "")
  for (last in late) {
    columns <- lapply(columns, replace, n - 1, last)
    path <- withr::local_tempfile(lines = c("x,y,a,b,c", do.call(paste, c(columns, sep = ","))))
    expect_equal(unname(c(read_file(path))), lapply(columns, read_column, "v"), label = last)
  }
})

test_that("the session's options change nothing", {
  cells <- list(c("0", "1"), rep(0:1, first_rows), c("007", "NA", "b"), rep("2020-01-01", 1200))
  usual <- lapply(cells, column_of)
  withr::local_options(
    datatable.logical01 = TRUE, datatable.na.strings = "b", datatable.verbose = TRUE, OutDec = ",",
    datatable.integer64 = "character", datatable.keepLeadingZeros = FALSE, scipen = -5
  )
  expect_silent(expect_identical(lapply(cells, column_of), usual))
})

test_that("a workbook's columns are those of the same table as text", {
  skip_if_not_installed("readxl")
  expect_message(table <- read_file(test_path("fixtures", "survey.xlsx")), "Source: survey")
  expect_identical(c(table), list(
    x = c(1 / 3, 2, 4), y = c(2L, 3L, 1L), date = as.Date("2020-01-01") + 0:2,
    sp = c("oak", NA, "elm"), plot = c("1.1", "1.10", "1.2"), dbh = c(12.5, NA, 30)
  ))
  times <- .POSIXct(c(0, 45000.25), "UTC")
  expect_identical(read_column(sheet_text(as.list(times)), "v"), times)
})

test_that("12 and 12.0 are one number, and keys keep their spelling", {
  expect_identical(column_of(c("12", "12.0", "3.25", "0.0", "-0.0")), c(12, 12, 3.25, 0, 0))
  keys <- list(c("12", "12.0"), c("101 202", "101202"), c("2020-01-01 10:00", "2020-01-02 11:00"))
  for (cells in keys) expect_identical(column_of(cells, by = "v"), cells)
})

test_that("coordinates are never dates", {
  angles <- data.frame(lon = c("10 11 20", "10 12 25"), lat = c("52 11 20", "52 12 25"))
  expect_silent(expect_identical(read_columns(angles), angles))
  names(angles) <- c("a", "b")
  for (coords in list(1:2, c("a", "b"))) {
    expect_identical(read_columns(angles, coords = coords), angles)
  }
  path <- withr::local_tempfile(lines = c("x (site datum),y (site datum)", "40001,40002"))
  expect_identical(read_pattern(path, c(0, 5e4, 0, 5e4))$x, 40001)
})

test_that("date-times are the same when each day is read once", {
  withr::local_seed(1)
  times <- .POSIXct(1.6e9 + stats::runif(200, 0, 5e6), "UTC")
  for (form in c("%F %T", "%FT%H:%M", "%d/%m/%Y %H:%M:%OS3", "%m/%d/%Y %H:%M", "%F %T+02:00")) {
    text <- sub(" 0", " ", format(times, form))
    expect_identical(read_many_dates(text, "v"), read_dates(text, "v"))
  }
  for (cells in list("2020-02-30 10:00", "2020-02-03 25:00", "01/02/2020 10:00")) {
    expect_identical(column_of(cells), cells)
  }
})

test_that("a sheet's plain columns skip the text, and are what it would give", {
  day <- .POSIXct(86400 * 18000, "UTC")
  plain <- list(list(1, NA, 3), list(1 / 3, 2), list(3e9, 1), list(day, NA), list(day, day + 0.25))
  for (cells in plain) {
    expect_identical(sheet_column(cells), read_column(sheet_text(cells), "v"))
  }
  for (cells in list(list(1, TRUE), list(day, 5), list(1, "a"), list(NA, NA), list(1e15 + 2, 1))) {
    expect_identical(sheet_column(cells), sheet_text(cells))
  }
})
