# Weeks, months and quarters, from text such as 2024-W01 and from codes such as 202401.
#
# Periods are read into a list of the days `x` on which they start, the `period`'s name and, for
# weeks, their `numbering`.

period_words <- list(
  year = c("(epi|iso|mmwr)?(years?|yr)", "yyyy", "(melde)?jahr", "a.o", "ann.e"),
  quarter = c("quarter", "qtr", "quartal", "trimestre"),
  month = c("(year|yr)?(months?|mon|mth)", "ym", "yyyymm", "monat", "mes", "mois"),
  week = c("(epi|iso|mmwr|year|yr)?(weeks?|wk)", "yw", "kw", "yyyyww", "(kalender|melde)?woche",
           "semana", "semaine"),
  day = c("day", "tag", "dia", "jour")
)

position_words <- c("pos(ition)?s?", "coord(inate)?s?", "bp", "locus", "chainage", "km")

period_days <- c(week = 7, month = 30, quarter = 91)

# "week" or "month" if the name says one of them, or NULL.
named_period <- function(label) {
  said <- Filter(function(words) has_word(name_words(label), words), period_words[3:4])
  if (length(said) == 1) names(said)
}

# The year and the number in 2024-W01, 2024w1, "Week 1, 2024" or 2024 Q1, as two columns.
split_periods <- function(text, period) {
  mark <- c(week = "(?:[ck]w|(?:epi ?|iso ?)?w(?:ee)?k?)", quarter = "q")[[period]]
  number <- paste0(mark, "[-. ]?(\\d\\d?)")
  first <- capture(sprintf("(?i)^(\\d{4})[-/_., ]*%s$", number), text)
  last <- capture(sprintf("(?i)^%s(?:[-/_., ]+| of )(\\d{4})$", number), text)
  array(as.double(paste0(first, last[, 2:1, drop = FALSE])), dim(first))
}

# The same for 2024-05, 5/2024 and 202405, which do not say what they number.
split_codes <- function(text) {
  first <- capture("^(\\d{4})(?:[-/_. ]|(?=\\d\\d$))(\\d\\d?)$", text)
  last <- capture("^(\\d\\d?)[-/_. ](\\d{4})$", text)
  array(as.double(paste0(first, last[, 2:1, drop = FALSE])), dim(first))
}

marked_period <- function(column) {
  text <- if (is_text(column)) first_text(column)
  if (any(grepl("^\\d{4}\\D{0,3}[qwQW]|[qwQW].*\\d{4}$", text))) {
    Find(function(period) !all(is.na(split_periods(text, period))), c("week", "quarter"))
  }
}

# Whether most of the first values are like 202405 or, as text, 2024-05.
looks_like_codes <- function(column) {
  if (!is_text(column) && !(is_plain_number(column) && is_column(column))) {
    return(FALSE)
  }
  if (is.numeric(column)) {
    some <- plain_numbers(utils::head(column[!is.na(column)], 20))
    return(length(some) > 0 && mean(some == round(some) & some > 18e4 & some < 2101e2) >= 0.5)
  }
  years <- split_codes(grep("^\\d{4}\\.", first_text(column), invert = TRUE, value = TRUE))[, 1]
  length(years) > 0 && mean(years %in% 1800:2100) >= 0.5
}

looks_like_periods <- function(column, label) {
  !is.null(marked_period(column)) || (!is.null(named_period(label)) && looks_like_codes(column))
}

# NULL if neither the values nor their name say that they are periods. A known `period` stands in
# for the name.
read_periods <- function(column, label, period = NULL, numbering = NULL) {
  marked <- marked_period(column)
  said <- marked %||% period %||% if (label != "x") named_period(label)
  may_be_coded <- !is.null(said) || is_text(column)
  if (!is.null(marked) || (may_be_coded && looks_like_codes(column))) {
    parse_periods(column, label, said, marked, numbering)
  }
}

# Their period is `said` by the name or the values, and is `marked` if by the values.
parse_periods <- function(column, label, said, marked, numbering) {
  distinct <- unique(column)
  text <- tidy_text(if (is.numeric(distinct)) sprintf("%.15g", distinct) else distinct)
  parts <- if (is.null(marked)) split_codes(text) else split_periods(text, marked)
  is_code <- is.null(marked) && any(grepl("^\\d{6}$", text))
  period <- said %||% if (!is_code) dashed_period(parts)
  if (is.null(period)) {
    return(NULL)
  }
  row <- match(column, distinct)
  is_valid <- parts[, 2] %in% seq_len(c(week = 53, month = 12, quarter = 4)[[period]])
  # Among days, a month is for read_dates() to refuse.
  if (all(period == "month", !is_code, !all(is_valid | is.na(text)))) {
    return(NULL)
  }
  check_read(
    is_valid[row], text[row], label, "dates", paste("a", period),
    if (period == "week") "Write weeks as 2024-W01, from 1 to 53, or give their first days." else
      "Give the first day of each, as 2024-01-01."
  )
  periods <- period_starts(parts[, 1], parts[, 2], period, label, numbering)
  if (is_code || all(is.null(said), period == "week")) {
    announce_codes(text, periods, label, which(!is.na(text))[1])
  }
  replace(periods, "x", list(periods$x[row]))
}

# 2024-05 is a month, unless several others go beyond 12. Those like 2019-20 are seasons.
dashed_period <- function(parts) {
  beyond <- parts[, 2] > 12 & parts[, 2] != (parts[, 1] + 1) %% 100
  if (sum(beyond, na.rm = TRUE) >= 3) "week" else "month"
}

announce_codes <- function(text, periods, label, shown) {
  if (label != "interval") {
    inform(
      "dates",
      "The values of {.field {label}} were read as years and {periods$period}s: {text[shown]} is the
       {periods$period} from {format(.Date(periods$x[shown]))}.",
      if (is.null(named_period(label))) plain_code_advice
    )
  }
}

plain_code_advice <- "If they are plain numbers, give them in a column called \"position\"."

# What numbers such as 202352 stand for when their name does not say: "week", "month", "either", or
# "unsure" if they are so few that positions might end in such digits by chance. NULL for others.
code_period <- function(column, label) {
  if (!looks_like_codes(column)) {
    return(NULL)
  }
  words <- name_words(label)
  others <- c(position_words, person_words, setdiff(count_words, "number"), derived_words)
  if (has_word(words, c(others, "start", "end", "zip", "postcode"))) {
    return(NULL)
  }
  codes <- as_digits(unique(column))
  codes <- codes[!is.na(codes)]
  if (!are_codes(codes)) {
    return(NULL)
  }
  # Positions on a lattice repeat their last digits, which is no more evidence.
  numbers <- unique(codes %% 100)
  is_timed <- names_dates(label) || has_word(words, c("time", "period", period_words$year))
  if (!is_timed && (if (max(numbers) > 12) 0.53 else 0.12)^length(numbers) >= chance_limit) {
    return("unsure")
  }
  # The first twelve weeks of each of several years would be an odd table.
  if (max(numbers) > 12) "week" else if (diff(range(codes)) > 50) "month" else "either"
}

are_codes <- function(numbers) {
  length(numbers) > 0 && isTRUE(all(numbers > 19e4 & numbers < 2101e2)) &&
    all(numbers %% 100 %in% 1:53)
}

# The period of codes that only their values show, or NULL if they are to be plain numbers.
infer_code_period <- function(column, label) {
  period <- code_period(column, label)
  if (is.null(period) || !is.null(named_period(label))) {
    return(NULL)
  }
  if (identical(period, "either")) {
    abort(
      "dates",
      "In {.field {label}}, codes such as {first_text(column)[1]} could be weeks or months.",
      "Give them in a table, in a column called {.val week} or {.val month}.", plain_code_advice
    )
  }
  if (!identical(period, "unsure")) {
    return(period)
  }
  inform(
    "dates",
    "Values of {.field {label}} such as {first_text(column)[1]} were taken as plain numbers.",
    "If they are years with weeks or months, give them in a column called {.val week} or
     {.val month}."
  )
  NULL
}

# Numbers, with NA for text that is not one.
as_digits <- function(column) {
  suppressWarnings(as.double(if (is_text(column)) tidy_text(column) else column))
}

period_starts <- function(year, number, period, label, numbering = NULL) {
  if (period != "week") {
    months <- if (period == "quarter") 3 * (number - 1) else number - 1
    return(list(x = month_start(12 * (year - 1900) + months), period = period))
  }
  numbering <- numbering %||% choose_numbering(unique(year[number %in% 53]), label)
  list(x = first_week(year, numbering) + 7 * (number - 1), period = period, numbering = numbering)
}

# The day on which week 1 starts. ISO's weeks start on Monday, and the CDC's on Sunday; in both,
# week 1 holds 4 January.
first_week <- function(year, numbering) {
  fourth <- month_start(12 * (year - 1900)) + 3
  fourth - switch(numbering,
    iso = weekday_of(fourth) - 1, sunday = weekday_of(fourth) %% 7, january = 3
  )
}

has_53_weeks <- function(year, numbering) {
  first_week(year + 1, numbering) - first_week(year, numbering) > 364
}

# The first numbering in which all the `long_years` have a 53rd week.
choose_numbering <- function(long_years, label) {
  odd <- long_years[!has_53_weeks(long_years, "iso")]
  if (length(odd) == 0) {
    return("iso")
  }
  numbering <- if (all(has_53_weeks(long_years, "sunday"))) "sunday" else "january"
  inform(
    "weeks",
    "{.field {label}} has a week 53 in {as.character(odd[1])}, which had no such ISO week. So its
     weeks were taken to {c(sunday = 'start on Sunday, as the CDC numbers them',
     january = 'restart on 1 January, which leaves week 53 a day or two')[[numbering]]}.",
    "If they are numbered in another way, give the date on which each starts."
  )
  numbering
}

year_of <- function(day) as.POSIXlt(.Date(day))$year + 1900

# The first days of all the weeks from the first of these to the last.
weeks_spanned <- function(days, numbering) {
  years <- seq(year_of(min(days)) - 1, year_of(max(days)) + 1)
  sizes <- 52 + has_53_weeks(years, numbering)
  weeks <- rep(first_week(years, numbering), sizes) + 7 * (sequence(sizes) - 1)
  weeks[weeks >= min(days) & weeks <= max(days)]
}

# The last day of the period that starts on `day`.
period_end <- function(day, periods) {
  if (periods$period == "week") {
    return(weeks_spanned(day + c(1, 7), periods$numbering)[1] - 1)
  }
  date <- as.POSIXlt(.Date(day))
  month_start(12 * date$year + date$mon + if (periods$period == "quarter") 3 else 1) - 1
}
