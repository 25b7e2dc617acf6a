events <- function(...) as.data.frame(quietly(line_pattern(...)))$x
spring <- as.Date(c("2014-05-18", "2014-03-01", "2015-02-22"))

test_that("month names are read, in any position", {
  forms <- list(
    c("18-May-2014", "1-Mar-2014", "22-FEB-2015"), c("18may2014", "01mar2014", "22feb2015"),
    c("May 18, 2014", "March 1st, 2014", "Feb. 22 2015"),
    c("Sunday, 18th of May 2014", "Sat 1 March 2014", "2015-Feb-22"),
    c("18. Mai 2014", "1. M\u00e4rz 2014", "22 f\u00e9vr. 2015"),
    c("18 de mayo de 2014", "1er mars 2014", "2015-02-22")
  )
  for (form in forms) {
    expect_silent(X <- line_pattern(form, c("1 Jan 2014", "31 Dec 2015")))
    expect_identical(as.data.frame(X)$x, spring)
  }
  stamps <- c("18MAY2014:10:00:00", "Sun May 18 11:00:00 UTC 2014", "May 18, 2014 12:30 p.m.")
  expect_equal(as.double(events(stamps)) - 86400 * as.double(spring[1]), 3600 * c(10, 11, 12.5))
  expect_refusal(line_pattern(c("18 May 2014", "31 June 2014")), "dates", "row 2")
})

test_that("two-digit years are read, with a message, where one order fits", {
  for (format in c("%d/%m/%y", "%m/%d/%y", "%d.%m.%y")) {
    expect_message(X <- line_pattern(format(spring, format), range(spring)), "2014 to 2015")
    expect_identical(as.data.frame(X)$x, spring)
  }
  expect_identical(events(c("18-May-14", "01-Mar-14", "22-Feb-15")), spring)
  expect_identical(events(c("31-Dec-99", "1-Jan-00")), as.Date("1999-12-31") + 0:1)
  expect_identical(events(c("98-12-30", "98-12-31")), as.Date("1998-12-30") + 0:1)
  doubtful <- list(
    c("01/02/14", "03/04/14"), c("24/03/01", "24/03/25"), c("13/01/2014", "01/13/2014")
  )
  for (text in doubtful) expect_refusal(line_pattern(text), "dates", "ambiguous")
  expect_refusal(line_pattern(c("Jan-20", "Feb-20")), "dates")
})

test_that("a month is its first day, unless it stands among days", {
  months <- as.Date(c("2020-01-01", "2020-11-01"))
  forms <- list(
    c("2020-01", "2020-11"), c("1/2020", "11/2020"), c("Jan 2020", "November 2020"),
    c("2020M01", "2020M11")
  )
  for (form in forms) expect_identical(read_dates(form, "x"), months)
  expect_identical(events(c("2020.01", "2020.11")), c(2020.01, 2020.11))
  expect_refusal(line_pattern(c("2020-01-05", "2020-02")), "dates", "row 2")
})

test_that("clock times are hours", {
  X <- quietly(line_pattern(c("16:00:00", "7:30", NA, "12:15 AM"), c(0, 24), circular = TRUE))
  expect_identical(X[c("x", "unit")], list(x = c(16, 7.5, 0.25), unit = "hours"))
  expect_identical(line_pattern("09:00", c("08:00", "24:00"))$interval, c(8, 24))
  expect_refusal(line_pattern(c("16:00", "25:10")), "dates", "time of day")
})

test_that("numbers are dates where the name or the interval says so", {
  serials <- c(41777, 41699, 42057)
  expect_message(read_events(data.frame(onset_date = serials)), "41777 is 2014-05-18")
  expect_identical(events(data.frame(Date = serials)), spring)
  expect_identical(events(data.frame(date = c(20140518, 20140301, 20150222))), spring)
  expect_identical(events(c("2014-05-18", "41699", "42057")), spring)
  expect_identical(format(events(data.frame(date = serials + 0.5))[1]), "2014-05-18 12:00:00")
  expect_identical(events(data.frame(position = serials)), serials)
  expect_identical(events(data.frame(date = as.double(spring))), as.double(spring))
  expect_identical(quietly(read_events(serials, range(spring)))$x, as.double(spring))
  expect_identical(read_events(data.frame(date = serials), c(4e4, 5e4))$x, serials)
})

test_that("the advice for ambiguous dates keeps their times", {
  for (times in list(c("09:30", "14:00"), c("9:30:00 AM", "2:00:00 PM"))) {
    x <- paste(c("01/02/2024", "03/04/2024"), times)
    advice <- conditionMessage(expect_refusal(line_pattern(x), "dates"))
    code <- regmatches(advice, regexpr("as.POSIXct[^`]*", advice))
    expect_identical(format(eval(str2lang(code))), c("2024-02-01 09:30:00", "2024-04-03 14:00:00"))
  }
})
