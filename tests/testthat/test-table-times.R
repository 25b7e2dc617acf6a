day <- as.Date("2024-01-01")
read <- function(x, ...) quietly(line_pattern(x, ...))
starts <- function(X) format(.Date(X$bins %||% sort(unique(X$x))))

test_that("weeks are their Mondays, however they are spelled", {
  mondays <- as.Date("2019-12-16") + 7 * 0:59
  year <- as.integer(format(mondays, "%G"))
  week <- as.integer(format(mondays, "%V"))
  X <- line_pattern(mondays, counts = rep(2, 60), resolution = 7)
  for (form in c("%d-W%02d", "%dw%d", "%d W%02d", "%d-%02d", "%d%02d")) {
    expect_identical(read(sprintf(form, year, week), counts = rep(2, 60)), X)
  }
  expect_identical(read(data.frame(w = sprintf("Week %d, %d", week, year), cases = 2)), X)
  expect_identical(read(100 * year + week, counts = rep(2, 60)), X)
  expect_identical(read(data.frame(year, week, cases = 2)), X)
  cases <- quietly(nn_analysis(data.frame(year, week), nsim = 39))$pattern
  expect_identical(cases[c("x", "resolution")], list(x = X$bins, resolution = 7))
  expect_identical(read("2024-W02", c("2024-W01", "2024-W03"))$interval, as.double(day + c(0, 20)))
  expect_refusal(line_pattern(c("2024-W01", "2024-W54")), "dates", "row 2")
})

test_that("codes are told apart by their name and their values, and from positions", {
  expect_identical(starts(read(c(202211, 202212, 202301, 202302)))[3], "2023-01-01")
  expect_identical(starts(read(data.frame(year_week = 202401:202403)))[2], "2024-01-08")
  expect_identical(starts(read(data.frame(week = c("2024-01", "2024-05"))))[2], "2024-01-29")
  expect_identical(starts(read(data.frame(month = 202401:202403)))[2], "2024-02-01")
  expect_refusal(line_pattern(202401:202412), "dates", "weeks or months")
  expect_message(line_pattern(c(200010, 200120), c(200001, 200150)), "plain numbers")
  expect_identical(read(data.frame(position = 202401:202440))$type, "numeric")
  expect_silent(line_pattern(202401:202440, c(0, 1e6)))
  expect_silent(line_pattern(seq(190007, 210000, 97), c(190001, 210001)))
})

test_that("a 53rd week shows how weeks are numbered", {
  weeks <- function(year, week = c(52, 53, 1)) data.frame(year = year + (week < 9), week, n = 1)
  expect_identical(starts(read(weeks(2020))), c("2020-12-21", "2020-12-28", "2021-01-04"))
  expect_identical(starts(read(weeks(2014))), c("2014-12-21", "2014-12-28", "2015-01-04"))
  expect_identical(starts(read(weeks(2023))), c("2023-12-24", "2023-12-31", "2024-01-01"))
  expect_message(line_pattern(weeks(2014), counts = "n"), "Sunday")
  expect_identical(read(weeks(2020, c(51, 52, 1)))$unobserved, as.double(as.Date("2020-12-28")))
})

test_that("months, years and series are periods", {
  monthly <- read(data.frame(Year = 2022, Month = month.abb[3:6], cases = 4:1))
  expect_identical(starts(monthly), sprintf("2022-%02d-01", 3:6))
  expect_identical(read(ts(4:1, c(2022, 3), frequency = 12))$x, monthly$x)
  expect_identical(starts(read(ts(2:1, c(2022, 4), frequency = 4))), c("2022-10-01", "2023-01-01"))
  expect_identical(starts(read(ts(2:1, c(2021, 2), frequency = 52))), c("2021-01-11", "2021-01-18"))
  expect_identical(starts(read(ts(2:1, c(2021, 32), frequency = 365)))[1], "2021-02-01")
  expect_identical(read(ts(2:1, frequency = 52))$x, c(1, 1, 2))
  expect_identical(read(ts(2:0, 2020)), read(data.frame(year = 2020:2022, cases = 2:0)))
  expect_null(read(c("2022-01", "2022-04", "2022-07"), counts = 1:3)$resolution)
})

test_that("an sts is read from its slots", {
  sts <- asS4(structure(
    list(), epoch = 1:20, freq = 52, start = c(2024, 1), epochAsDate = FALSE,
    observed = cbind(a = rep(3, 20), b = 2, c = 0), class = structure("sts", package = "absent")
  ))
  expect_warning(line_pattern(sts), "by = \"unit\"", class = "nearstat_warning_pooled")
  X <- line_pattern(sts, by = "unit")
  expect_identical(X[["b"]]$x, rep(as.double(day + 7 * 0:19), each = 2))
  expect_length(X[["c"]]$x, 0)
  expect_length(quietly(nn_analysis(sts, nsim = 39))$pattern$x, 100)
})

test_that("a baseline may be given by year and week", {
  weeks <- data.frame(year = 2024, week = 1:8, cases = c(10, 10, 10, 60, 10, 10, 10, 10))
  baseline <- weighted_process(data.frame(weeks[1:2], rate = c(1, 1, 1, 2, 2, 2, 2, 2)))
  expect_equal(quietly(scan_clusters(weeks, process = baseline, nsim = 19))$expected[1], 20)
})

test_that("the counts are found among other columns, and read from text", {
  X <- line_pattern(day + 0:2, counts = c(5, 1204, 7))
  expect_identical(read(data.frame(date = day + 0:2, case = c(5, 1204, 7))), X)
  expect_identical(read(data.frame(date = 45292:45294, cases = c("5", "1,204", "7"))), X)
  wide <- data.frame(date = day + 0:2, count = c(5, 1204, 7), average = 1:3 / 2, total = 3:1)
  expect_identical(read(wide)$x, X$x)
  expect_identical(read(cbind(end = day + 1:3, wide), counts = "count")$x, X$x)
  expect_refusal(line_pattern(cbind(wide, deaths = 1)), "columns", "counts =")
  withheld <- data.frame(date = day + 0:2, cases = c("6", "<5", "7"))
  expect_refusal(read(withheld), "counts", "<5.*row 2")
  expect_refusal(read(withheld, counts = "cases"), "counts", "<5.*row 2")
  people <- data.frame(id = 1:4, onset = day + c(0, 0, 3, 9), age = c(30, 4, 61, 9))
  expect_named(read(people)$marks, c("id", "age"))
})

test_that("a missing count is a period that was not observed, in its own district", {
  expect_message(X <- line_pattern(day + 0:3, counts = c(NA, 0, NA, 2)), "2 periods")
  expect_identical(X$unobserved, as.double(day + c(0, 2)))
  expect_identical(X$interval, as.double(day + c(0, 3)))
  table <- data.frame(
    date = day + 7 * c(0:5, 0:5, 1, 4), town = rep(c("a", "b", "c"), c(6, 6, 2)),
    n = c(1, NA, 0, 3, 2, 1, rep(0, 6), 4, 4)
  )
  expect_warning(line_pattern(table[-2], counts = "n"), class = "nearstat_warning_partial_counts")
  towns <- read(table, by = "town")
  expect_identical(towns[["a"]]$unobserved, as.double(day + 7))
  expect_null(towns[["b"]]$unobserved)
  expect_identical(towns[["c"]][c("bins", "resolution")], list(
    bins = as.double(day + c(7, 28)), resolution = 7
  ))
})

test_that("running totals are warned of, and a rising epidemic is not", {
  withr::local_seed(1)
  totals <- replace(cumsum(rpois(40, 30)), c(5, 17), NA)
  expect_warning(
    suppressMessages(line_pattern(rev(day + 0:39), counts = rev(totals))),
    class = "nearstat_warning_running_totals"
  )
  for (rate in c(0.03, 0.1, 0.25)) {
    expect_silent(line_pattern(day + 0:39, counts = rpois(40, 3 * exp(rate * 1:40))))
  }
})

test_that("files of counts and of cases are events on a line", {
  skip_if_not_installed("data.table")
  from <- function(lines, ...) quietly(read_pattern(withr::local_tempfile(lines = lines), ...))
  X <- line_pattern(day + 0:2, counts = c(5, 1204, 0))
  rows <- c("1 Jan 2024;5", "2 Jan 2024;1 204", "3 Jan 2024;0")
  expect_identical(from(c("Cases by date", "", "Date;Cases", rows, "Total;1209")), X)
  expect_identical(from(c("Date;Sick", rows), counts = "Sick", interval = day + c(0, 2)), X)
  expect_length(from(c("Date;Cases", "2024-01-01;950", "2024-01-02;1.000"))$x, 1950)
  expect_refusal(from(c("Date,Cases", "2024-01-01,", "2024-01-02,")), "counts", "missing")
  cases <- c("Date of onset,Seen,Town", "2024-01-01,2024-01-05,a", "2024-01-09,2024-01-11,b")
  expect_refusal(from(cases), "columns", "coords")
  expect_identical(from(cases, coords = "Seen")$x, as.double(day + c(4, 10)))
  expect_named(from(cases, coords = "Seen", by = "Town", interval = day + c(0, 20)), c("a", "b"))
  expect_length(from(c("1 Jan 2024", "9 Jan 2024", "9 Jan 2024"))$x, 3)
  expect_length(from(c("2024-01-01,a", "2024-01-09,b", "2024-01-09,b"))$x, 3)
  expect_length(from(c("Date of onset", "1 Jan 2024", "9 Jan 2024"))$x, 2)
})

test_that("counts and positions near 200000 are not codes", {
  expect_identical(read(data.frame(day = 1:12, cases = 200001 + 4 * 0:11))$bins, as.double(1:12))
  expect_identical(read(seq(200010, 209010, 500))$type, "numeric")
  expect_no_warning(expect_refusal(line_pattern(1e300), "coordinates", "beyond"))
})

test_that("a report's number is no count, and a decimal point marks no thousands", {
  reports <- data.frame(date = day + c(0, 0, 3, 9), report_number = c(71, 15, 40, 22))
  expect_length(read(reports)$x, 4)
  expect_refusal(line_pattern(day + 0:2, counts = c("1.500", "2.0", "3")), "counts", "1.5")
})

test_that("points stay in the plane beside years, and below the date of their survey", {
  points <- data.frame(day = 1:6, height = c(4, 9, 2, 7, 5, 1))
  expect_s3_class(quietly(as_pattern(points, c(0, 10, 0, 10))), "nearstat_pattern")
  trees <- data.frame(a = sqrt(2:7), b = log(7:2), year = 2001:2002, n = 3)
  expect_false(holds_times(trees))
  expect_true(holds_times(replace(trees, "year", 2001:2006)))
  skip_if_not_installed("data.table")
  rows <- paste(trees$a, trees$b, sep = ",")
  for (top in list(c("Date,Observer", "2024-01-05,Ann", "", "a,b"), c("Time series", "2024"))) {
    file <- withr::local_tempfile(lines = c(top, rows))
    expect_equal(quietly(read_pattern(file, c(0, 3, 0, 3)))$x, trees$a)
  }
})

test_that("a district with no cases is pooled too", {
  table <- data.frame(date = day + 0:19, town = rep(c("a", "b"), each = 20), n = 3)
  table$n[21:40] <- 0
  expect_warning(line_pattern(table, counts = "n"), "2 values", class = "nearstat_warning_pooled")
})

test_that("a week 1 with the year of its December is warned of", {
  mondays <- day + 7 * 0:59
  weeks <- format(mondays, "%Y-W%V")
  expect_warning(suppressMessages(line_pattern(weeks, counts = 1 + 1:60 %% 2)), "Row 53 has week 1")
  expect_warning(line_pattern(weeks[1:53], counts = rep(2, 53)), class = "nearstat_warning_weeks")
  expect_silent(line_pattern(rep(weeks[1:52], 2), counts = rep(2, 104)))
})

test_that("a week 1 that is not listed is no week 53, and a note is quoted as it stands", {
  weeks <- data.frame(year = c(2024, 2024, 2025, 2025), week = c(51, 52, 2, 3), n = 1)
  expect_null(read(weeks)$unobserved)
  expect_refusal(read(rbind(weeks, list("Source", "RKI", 1))), "dates", "\"Source\"")
})

test_that("the advice on running totals at uneven dates makes no burst of a late report", {
  dates <- day + c(0:20, 34:56)
  x <- 10 * as.double(dates - day)
  advice <- tryCatch(line_pattern(dates, counts = x), warning = conditionMessage)
  code <- strsplit(gsub("\\s+", " ", advice), "`")[[1]]
  even <- eval(str2lang(grep("^seq", code, value = TRUE)))
  X <- eval(str2lang(grep("^line_pattern", code, value = TRUE)))
  expect_identical(X$x, rep(as.double(day + 7 * 0:7), each = 70))
})
