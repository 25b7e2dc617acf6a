# Finds the columns of a table that say when, and the one that says how many.

count_words <- c(
  "n", "counts?", "cases", "events", "deaths", "freq", "frequency", "incidence", "total", "number",
  "admissions", "visits", "reports"
)
running_words <- c("cum(ul|ulative)?", "running", "to date")
person_words <- c(
  "id", "age", "(case|patient|record|serial|house|report|incident|sample|phone) (number|no)"
)
uncounted_words <- c(
  person_words, running_words, "row", "index", "x", "^y$", "code", "no",
  "^(day|week|month|year)( number)?$"
)
# Figures that stand beside counts, and are often named after them.
derived_words <- c(
  "rates?", "per", "percent", "pct", "average", "avg", "mean", "smoothed", "expected", "baseline",
  "pop(ulation)?"
)

is_plain_table <- function(x) is.data.frame(x) && !inherits(x, "sf") && nrow(x) > 0

is_dates <- function(column) {
  inherits(column, c("Date", "POSIXt")) || (is_text(column) && looks_like_dates(column))
}

# The columns that give dates or, if there are none, weeks or months.
dated_columns <- function(columns) {
  labels <- column_labels(columns)
  kinds <- vapply(seq_along(columns), function(j) {
    column <- columns[[j]]
    if (looks_like_periods(column, labels[j])) {
      2
    } else if (is_dates(column) || holds_date_numbers(column, labels[j])) {
      1
    } else if (isTRUE(code_period(column, labels[j]) != "unsure")) {
      3
    } else {
      Inf
    }
  }, 0)
  which(kinds == min(kinds, 3))
}

# The columns of numbers that are named as years, days or positions.
numbered_columns <- function(columns, words = c(unlist(period_words), "hour", "time", "period")) {
  pattern <- sprintf("^(\\w+ )?%s( (number|num|no|nr|index))?$", any_of(words))
  names <- name_words(names(columns))
  is_other <- has_word(names, c(setdiff(count_words, "number"), "age", "per", "tag"))
  named <- which(grepl(pattern, names, perl = TRUE) & !is_other)
  Filter(function(j) is_countlike(columns[[j]]), named)
}

# The columns that make a date between them, named "year" and "week", or the like; or NULL.
date_parts <- function(columns) {
  words <- name_words(names(columns))
  find <- function(part, fits) {
    named <- has_word(words, period_words[[part]]) & !has_word(words, c("age", "birth", "per"))
    Find(function(j) {
      values <- part_numbers(first_text(columns[[j]]), part)
      length(values) > 0 && mean(values %in% fits) >= 0.5
    }, which(named))
  }
  year <- find("year", 1000:2200)
  if (is.null(year)) {
    return(NULL)
  }
  parts <- c(
    day = find("day", 1:31), week = find("week", 0:53), month = find("month", 1:12),
    quarter = find("quarter", 1:4)
  )
  used <- if (all(c("month", "day") %in% names(parts))) c("month", "day") else
    utils::head(setdiff(names(parts), "day"), 1)
  if (length(used) > 0) c(year = year, parts[used])
}

# 5, from "05", "W05", "week 5" or, for a month, "May".
part_numbers <- function(text, part) {
  numbers <- as_digits(sub("(?i)^(w(ee)?k?|kw|m|q)[-. ]?(?=\\d)", "", text, perl = TRUE))
  if (part == "month") ifelse(is.na(numbers), split_dates(text)$month, numbers) else numbers
}

# The table with such columns joined, as text like 2024-W05 that is then read as any other. A cell
# that is no number stays as it was, to be named in the error.
join_date_parts <- function(x) {
  parts <- if (is_plain_table(x)) date_parts(x)
  if (is.null(parts) || length(dated_columns(x)) > 0) {
    return(x)
  }
  x <- as.data.frame(x)
  cells <- Map(function(column, part) {
    distinct <- unique(column)
    text <- tidy_text(distinct)
    numbers <- part_numbers(text, part)
    mark <- switch(part, year = "", week = "-W", quarter = "-Q", "-")
    ifelse(is.na(numbers), text, paste0(mark, numbers))[match(column, distinct)]
  }, x[parts], names(parts))
  joined <- do.call(paste0, unname(cells))
  joined[Reduce(`|`, lapply(cells, is.na))] <- NA
  is_note <- grepl("^\\D", cells[[1]])
  joined[is_note] <- cells[[1]][is_note]
  x[[parts[1]]] <- joined
  names(x)[parts[1]] <- paste(names(x)[parts], collapse = " and ")
  x[-parts[-1]]
}

# Numbers, also as text of which some are withheld ("<5"). If `is_named`, one number is enough.
is_countlike <- function(column, is_named = FALSE) {
  if (!is_text(column)) {
    return(is.numeric(column) && is_column(column) && (!is.object(column) || is_named))
  }
  text <- tidy_text(utils::head(unique(column), 1000))
  is_figure <- grepl("^([<>\u2264\u2265~]=? ?)?-?\\d[\\d., ']*\\*?$", text, perl = TRUE)
  !looks_like_dates(column) && any(is_figure) && (is_named || mean(is_figure[!is.na(text)]) >= 0.5)
}

# The columns that say when: dates, their parts, or else numbers such as years.
time_columns <- function(x) {
  dated <- dated_columns(x)
  if (length(dated) > 0) dated else unname(date_parts(x)) %||% numbered_columns(x)
}

# The columns that seem to hold counts: those whose names say so most plainly, or else the only
# numbers beside times that all differ.
count_columns <- function(x, times = time_columns(x)) {
  if (length(times) == 0) {
    return(integer())
  }
  x <- as.data.frame(x)
  words <- name_words(names(x))
  is_named <- has_word(words, count_words)
  others <- setdiff(seq_along(x), c(times, date_parts(x), which(names(x) == ".pattern")))
  if (identical(unname(is_named[others]), TRUE) && all(is.na(x[[others]]))) {
    return(others)
  }
  numbers <- Filter(function(j) is_countlike(x[[j]], is_named[j]), others)
  possible <- numbers[!has_word(words[numbers], uncounted_words)]
  named <- possible[is_named[possible]]
  if (length(numbers) > 1) named <- plainest_counts(named, words)
  if (length(named) > 0 || length(possible) != 1) {
    return(named)
  }
  is_alone <- all(others %in% numbers, words[setdiff(others, possible)] %in% c("x", ""))
  # A column called "case" may number the cases, whose dates are not a series.
  if (words[possible] == "case" || length(dated_columns(x)) == 0) is_alone <- is_series(x[times])
  if (is_alone && could_count(x[[possible]], x[c(times, which(names(x) == ".pattern"))])) possible
}

# Those of the columns `named` like counts that are not rates or totals of the others.
plainest_counts <- function(named, words) {
  named <- named[!has_word(words[named], derived_words)]
  # In a list of people, "number of contacts" describes one of them.
  is_plain <- !nzchar(without_words(words[named], c(count_words, "new", "of", "daily", "weekly")))
  if (any(has_word(words, person_words))) named <- named[is_plain]
  is_total <- has_word(words[named], c("total", "incidence"))
  if (all(is_total)) named else named[!is_total]
}

could_count <- function(column, times) {
  values <- as_digits(column)
  anyDuplicated(as.data.frame(times)) == 0 && !isTRUE(all(diff(values) == 1)) &&
    (is_text(column) || all(values >= 0 & values == round(values), na.rm = TRUE))
}

# Whether the rows are mostly one step apart, as those of counts are and those of cases are not.
is_series <- function(times) {
  column <- join_date_parts(list2DF(as.list(times)))[1]
  at <- tryCatch(
    suppressWarnings(suppressMessages(read_events(column)$x)), nearstat_error = function(error) NULL
  )
  gaps <- diff(sort(at))
  length(gaps) > 0 && all(gaps > 0) && mean(gaps <= 1.15 * min(gaps)) >= 0.7
}

holds_counts <- function(x) {
  (inherits(x, "table") && length(dim(x)) == 1) || is_time_series(x) ||
    (is_plain_table(x) && length(count_columns(x)) > 0)
}

has_coordinates <- function(x) {
  parsed <- cached("names", names(x), read_names(names(x)))
  all(c("x", "y") %in% parsed$axis) &&
    (nrow(name_pairs(parsed)) > 0 || all(c("x", "y") %in% parsed$axis[parsed$family != "compass"]))
}

# Whether a table is of counts or cases in time, with nothing that could be their coordinates.
holds_times <- function(x) {
  if (!is_plain_table(x) || has_coordinates(x)) {
    return(FALSE)
  }
  times <- time_columns(x)
  if (length(times) == 0) {
    return(FALSE)
  }
  is_dated <- has_dates(x)
  is_counted <- length(count_columns(x, times)) > 0
  if (is_counted && (is_dated || anyDuplicated(as.data.frame(x)[times]) == 0)) {
    return(TRUE)
  }
  words <- name_words(names(x))
  known <- c(uncounted_words, derived_words, count_words, unlist(period_words))
  unknown <- as.list(x)[setdiff(which(!has_word(words, known)), times)]
  is_pair <- sum(vapply(unknown, is_measured, NA)) >= 2 && !any(has_word(words, "age"))
  (is_dated || is_counted) && !is_pair && !any(vapply(unknown, holds_pairs, NA))
}

has_dates <- function(x) length(dated_columns(x)) > 0 || !is.null(date_parts(x))
