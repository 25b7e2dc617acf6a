# Dates and times, from text and from a spreadsheet's day numbers.

clock_pattern <- paste0(
  "(?i)(?:^|[T ,:]+?)(\\d{1,2}):(\\d{2})(?::(\\d{2}(?:[.,]\\d+)?))? ?(?:([AP])\\.?M\\.?)?",
  " ?(?:Z|UTC|GMT)? ?(?:([-+])(\\d{2}):?(\\d{2})?)?(?= \\d{4}$|$)"
)

# In English, French, German, Spanish, Portuguese, Italian and Dutch. A dot is an accented letter.
month_names <- c(
  "jan|january|janv|janvier|januar|j.nner|ene|enero|janeiro|gen|gennaio|januari",
  "feb|february|f.vr?|f.vrier|februar|febrero|fevereiro|febbraio|februari",
  "m.r|march|mars|m.rz|mrz|marzo|mar.o|mrt|maart", "apr|april|avr|avril|abr|abril|aprile",
  "may|mai|mayo|maio|mag|maggio|mei", "jun|june|juin|juni|junio|junho|giu|giugno",
  "jul|july|juil|juillet|juli|julio|julho|lug|luglio", "aug|august|ao.t|ago|agosto|augustus",
  "sept?|september|septembre|septiembre|set|setembro|settembre",
  "o[ck]t|o[ck]tober|octobre|octubre|out|outubro|ott|ottobre",
  "nov|november|novembre|noviembre|novembro",
  "d.c|de[cz]ember|d.cembre|diciembre|dez|dezembro"
)

looks_like_dates <- function(column) {
  text <- first_text(column)
  grouped_number <- grepl("^\\d{1,3}(\\.\\d{3})+$", text)
  numeric <- "^\\d{1,4}[-/.]\\d{1,2}[-/.]\\d|^\\d{4}[-/M]\\d\\d?$|^\\d\\d?[-/]\\d{4}$|^\\d+:\\d\\d"
  worded <- split_dates(sub(clock_pattern, "", text, perl = TRUE))
  any(grepl(numeric, text) & !grouped_number) ||
    any(grepl("\\d.*\\d", text) & !is.na(worded$month) & nzchar(worded$numbers[, 1]))
}

# Gives Dates (a month is its first day), date-times, or for clock times alone a difftime in hours.
read_dates <- function(column, label) {
  text <- tidy_text(column)
  clock <- capture(clock_pattern, text)
  timed <- nzchar(clock[, 1])
  part <- function(j) captured_number(clock[, j])
  hours <- ifelse(nzchar(clock[, 4]), part(1) %% 12 + 12 * (toupper(clock[, 4]) == "P"), part(1))
  offset <- ifelse(clock[, 5] == "-", -1, 1) * (60 * part(6) + part(7))
  seconds <- 3600 * hours + 60 * part(2) + part(3)
  valid <- seconds < 86401 & part(2) < 60 & part(3) < 61

  dates <- sub(clock_pattern, "", text, perl = TRUE)
  if (!any(nzchar(dates) & !is.na(dates) & (timed | grepl("\\d.*\\d", dates)))) {
    check_read(valid & timed, text, label, "dates", "a time of day", "Write times as 16:30:00.")
    return(.difftime(replace((seconds - 60 * offset) / 3600, !timed, NA), "hours"))
  }
  distinct <- unique(dates)
  days <- read_days(distinct, label, clock_format(clock[timed, , drop = FALSE]))
  days <- days[match(dates, distinct)]
  check_read(
    valid & !is.na(days), text, label, "dates", "a date",
    "Write dates as 2024-03-01, or convert them with {.fn as.Date} and a {.arg format}."
  )
  if (any(timed)) .POSIXct(86400 * days + seconds - 60 * offset, "UTC") else .Date(days)
}

# The `numbers` of each date as three columns of text, and its `month` if that is a word.
split_dates <- function(text) {
  fillers <- c(
    "^(mon|tue|wed|thu|fri|sat|sun)[a-z]*", "(?<=\\d)(st|nd|rd|th|er)\\b", "\\b(of|de)\\b",
    "(?<=^\\d{4})m(?=\\d)"
  )
  text <- gsub(paste(fillers, collapse = "|"), " ", tolower(text), perl = TRUE)
  word <- capture("(\\pL+)", text)[, 1]
  month <- rep(NA_integer_, length(text))
  for (i in seq_along(month_names)) month[grepl(sprintf("^(%s)$", month_names[i]), word)] <- i
  named <- !is.na(month)
  text[named] <- sub("\\pL+", " ", text[named], perl = TRUE)
  pattern <- "^[-/., ]*(\\d{1,4})(?:[-/., ]+(\\d{1,4}))?(?:[-/., ']+(\\d{1,4}))?\\.? ?$"
  list(numbers = capture(pattern, text), month = month)
}

# What strptime() calls times like these, as read_dates() captured them; NULL if there are none.
clock_format <- function(clock) {
  if (nrow(clock) > 0) {
    has <- nzchar(clock[1, ])
    paste0(
      if (has[4]) " %I:%M" else " %H:%M", if (has[3]) ":%OS", if (has[4]) " %p", if (has[5]) " %z"
    )
  }
}

# Days since 1970, or NA. `clock` is the format of the times that went with them.
read_days <- function(text, label, clock = NULL) {
  split <- split_dates(text)
  parts <- split$numbers
  count <- rowSums(parts != "")
  named <- !is.na(split$month)
  year_first <- nchar(parts[, 1]) == 4
  # Put every date in the order year, month, day. Plain months get the first day.
  ymd <- parts
  months <- count == 2 - named
  ymd[months, ] <- cbind(
    ifelse(year_first | named, parts[, 1], parts[, 2]),
    ifelse(named, split$month, ifelse(year_first, parts[, 2], parts[, 1])), "1"
  )[months, ]
  worded <- named & count == 2
  ymd[worded, ] <- cbind(
    ifelse(year_first, parts[, 1], parts[, 2]), split$month,
    ifelse(year_first, parts[, 2], parts[, 1])
  )[worded, ]
  full <- worded | (!named & count == 3)
  # A month among days, or a short year among long ones, would be a guess.
  long <- rowSums(nchar(parts) == 4) > 0
  usable <- if (any(full)) full & (long | !any(long[full])) else months & long
  open <- usable & !named & count == 3 & !year_first
  if (any(open)) ymd[open, ] <- order_parts(parts[open, , drop = FALSE], text[open], label, clock)

  days <- replace(civil_days(ymd), !usable, NA)
  if (!any(long[usable]) && !all(is.na(days))) announce_century(days, label)
  serial <- grepl("^\\d{5}$", text) & any(full)
  replace(days, serial, serial_days(as.double(text[serial])))
}

# A year of two digits is the latest such year that is not beyond the next.
civil_days <- function(ymd) {
  year <- as.integer(ymd[, 1])
  latest <- as.POSIXlt(Sys.Date())$year + 1901
  year <- ifelse(nchar(ymd[, 1]) == 2, latest - (latest - year) %% 100, year)
  days <- as.double(as.Date(paste(year, ymd[, 2], ymd[, 3], "."), "%Y %m %d ."))
  replace(days, !nchar(ymd[, 1]) %in% c(2, 4), NA)
}

# The one order of day, month and year that fits the most dates.
order_parts <- function(parts, text, label, clock) {
  orders <- list("%d/%m/%Y" = 3:1, "%m/%d/%Y" = c(3, 1, 2), "%Y/%m/%d" = 1:3)
  days <- lapply(orders, function(order) civil_days(parts[, order, drop = FALSE]))
  fitted <- vapply(days, function(day) sum(!is.na(day)), 0)
  fits <- fitted == max(fitted)
  # Most dates also fit with a short year first. That is rare, and scatters them over the years.
  span <- function(day) diff(range(day, na.rm = TRUE))
  if (max(fitted) > 0 && fits[3] && any(fits[1:2])) {
    fits[3] <- span(days[[3]]) < min(vapply(days[1:2][fits[1:2]], span, 0))
  }
  is_day <- function(j) any(as.integer(parts[, j]) %in% 13:31)
  mixed <- !fits[3] && is_day(1) && is_day(2)
  if (max(fitted) > 0 && (mixed || length(unique(days[fits])) > 1)) {
    formats <- names(orders)[fits | c(mixed, mixed, FALSE)]
    formats <- gsub("/", substr(gsub("\\d", "", text[1]), 1, 1), formats, fixed = TRUE)
    if (nchar(parts[1, 3]) < 4) formats <- chartr("Y", "y", formats)
    call <- if (is.null(clock)) "as.Date(x, " else "as.POSIXct(x, \"UTC\", format = "
    formats <- paste0(call, "\"", formats, clock, "\")")
    abort(
      "dates",
      "In {.field {label}}, dates such as {.val {text[1]}} are ambiguous: more than one part could
       be the day.",
      "Convert them with {.or {.code {formats}}}."
    )
  }
  parts[, orders[[which(fits)[1]]]]
}

announce_century <- function(days, label) {
  years <- unique(format(.Date(range(days, na.rm = TRUE)), "%Y"))
  if (diff(range(as.integer(years))) > 80) {
    abort(
      "dates", "The years in {.field {label}} have two digits, and their century is unclear.",
      "Write them with four."
    )
  }
  inform("dates", "The two-digit years in {.field {label}} were read as
                   {paste(years, collapse = ' to ')}.")
}

# Spreadsheets count days from 1899-12-30. Numbers below 30000 (1982) might be R's, Stata's or SAS's
# own counts of days.
serial_days <- function(numbers) ifelse(numbers >= 30000 & numbers < 60000, numbers - 25569, NA)

# Numbers that are known to be dates, as dates if all are like 45352 or all like 20240301.
read_date_numbers <- function(numbers, label) {
  days <- serial_days(numbers)
  given <- !is.na(numbers)
  if (anyNA(days[given]) && all(numbers[given] > 18e6 & numbers[given] < 21e6)) {
    days <- as.double(as.Date(sprintf("%.0f", numbers), "%Y%m%d"))
  }
  if (anyNA(days[given]) || !any(given)) {
    return(numbers)
  }
  dates <- if (all(days[given] %% 1 == 0)) .Date(days) else .POSIXct(round(86400 * days), "UTC")
  inform(
    "dates",
    "The numbers in {.field {label}} were read as dates: {format(numbers[given][1], digits = 10)} is
     {format(dates[given][1])}."
  )
  dates
}
