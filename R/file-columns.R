# Decides what a file's column holds, from its cells as text. Text files, workbooks and GIS files
# all come here, so a column means the same in each.

# Numbers, logical values or dates if every cell is one and nothing is lost; otherwise text.
# `is_key` says that the user named the column as `by`, and `is_typed` that the file has a type for
# numbers, and did not use it. A column that `is_axis` holds no dates: 52 11 20 is an angle.
read_column <- function(cells, label, dec = ".", is_key = FALSE, is_typed = FALSE,
                        is_axis = FALSE) {
  distinct <- unique(cells)
  text <- replace(distinct, distinct %in% c("", "NA"), NA)
  given <- text[!is.na(text) & !is_gap(text)]
  values <- if (length(given) > 0) {
    plain <- if (!is_typed) column_numbers(given, label, dec, is_key) %||% column_flags(given)
    plain %||% if (!is_axis) column_dates(given, label, is_key)
  } else if (all(is.na(text)) && !is_typed) {
    NA
  }
  if (is.null(values)) text[match(cells, distinct)] else values[match(cells, given)]
}

# "none" is a dose or a class, more often than a gap.
is_gap <- function(text) {
  gap <- grepl("^(\\D|#DIV/0!$|$)", text, perl = TRUE)
  replace(gap, gap, tolower(text[gap]) %in% setdiff(missing_words, "none"))
}

# This, column_flags() and column_dates() take the distinct cells that are not gaps. They give NULL
# unless all are of their kind.
column_numbers <- function(text, label, dec, is_key) {
  if (!is_key) text <- without_groups(text, dec)
  if (dec == ",") {
    if (!all_match("^[^.]*$", text)) {
      return(column_thousands(text, label))
    }
    text <- chartr(",", ".", text)
  }
  if (all_match("^[-+]?\\d+$", text)) {
    # A leading zero is part of a code, and a double holds only 15 digits.
    if (any(grepl("^[-+]?(0\\d|\\d{16})", text, perl = TRUE))) {
      return(NULL)
    }
    numbers <- as.double(text)
    return(if (all(abs(numbers) <= .Machine$integer.max)) as.integer(numbers) else numbers)
  }
  if (all_match("^[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|(?i)inf(inity)?)$", text)) {
    numbers <- as.double(text)
    if (anyDuplicated(numbers) == 0 || (!is_key && (are_measurements(text) || !are_labels(text)))) {
      numbers
    }
  }
}

# Whether two spellings of one number could name two things. 12 and 12.0 do not, nor 0 and -0.0.
are_labels <- function(text) {
  anyDuplicated(as.double(unique(sub("^-0$", "0", sub("\\.0*$", "", text))))) > 0
}

# 1,041.5 as 1041.5. Only a decimal mark in the column shows that the other mark groups thousands.
without_groups <- function(text, dec) {
  group <- sprintf("[%s '\u00a0\u202f]", if (dec == ".") "," else ".")
  grouped <- sprintf("^-?(\\d+|[1-9]\\d{0,2}(%s\\d{3})+)([%s]\\d+)?$", group, dec)
  has <- function(mark) any(grepl(mark, text, fixed = TRUE))
  is_clear <- all_match(grouped, text) && (has(dec) || !has(chartr(".,", ",.", dec)))
  if (is_clear) gsub(group, "", text, perl = TRUE) else text
}

column_flags <- function(text) {
  if (all_match("^(TRUE|True|true|FALSE|False|false)$", text)) as.logical(text)
}

# Dates that could be read in two ways stay text, for line_pattern() to ask about. So do codes such
# as 1.13.10 and 1001-02-03, and keys that would name their patterns differently as dates.
column_dates <- function(text, label, is_key) {
  split <- split_dates(sub(clock_pattern, "", utils::head(text, 20), perl = TRUE))
  if (any(rowSums(split$numbers != "") + (!is.na(split$month)) != 3) ||
        any(grepl("^(?!.*\\d{4})(?=[-.\\d]+$)(.*\\D)?\\d(\\D|$)", text, perl = TRUE)) ||
        (is_key && !all_match("^\\d{4}-\\d\\d-\\d\\d($|[T ]\\d\\d:\\d\\d:\\d\\d)", text))) {
    return(NULL)
  }
  dates <- tryCatch(read_many_dates(text, label), nearstat_error_dates = function(error) NULL)
  if (!is.null(dates) && format(stats::median(dates), "%Y") %in% 1500:2200) dates
}

# As read_dates(), which takes its time over each value. Date-times that all differ still share
# their days, and a plain clock time is quick to read.
read_many_dates <- function(text, label) {
  plain_clock <- "(?<=\\d)[T ]([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d+)?)?$"
  at <- regexpr(plain_clock, text, perl = TRUE)
  if (any(at < 0)) {
    return(read_dates(text, label))
  }
  day <- substring(text, 1, at - 1)
  distinct <- unique(day)
  days <- read_dates(distinct, label)
  if (inherits(days, "Date")) {
    colon <- attr(at, "capture.length")[, 1] + at + 1
    part <- function(from, to) as.double(substring(text, from, to))
    seconds <- 3600 * part(at + 1, colon - 1) + 60 * part(colon + 1, colon + 2) +
      pmax(0, part(colon + 4, nchar(text)), na.rm = TRUE)
    .POSIXct(86400 * as.double(days)[match(day, distinct)] + seconds, "UTC")
  }
}

# Most columns that fail do so at once.
all_match <- function(pattern, text) {
  all(grepl(pattern, utils::head(text, 20), perl = TRUE)) && all(grepl(pattern, text, perl = TRUE))
}

# Whether 1.1 and 1.10 would be one value among these numbers: they are many, and are not all whole
# numbers joined by a point, as the numbers of a plot and a subplot are.
are_measurements <- function(text) {
  length(text) > most_type_codes && !all_match("^-?\\d+(\\.[1-9]\\d*)?$", text) &&
    !all_match("^-?\\d+\\.(0|[1-9]\\d*)$", text)
}

# Beside decimal commas, the point in 181.072 marks thousands.
column_thousands <- function(text, label) {
  if (all_match("^-?(\\d+|[1-9]\\d{0,2}(\\.\\d{3})+)$", text)) {
    inform(
      "thousands",
      "The file has decimal commas, so the points in {.field {label}} were taken to mark
       thousands.",
      "If they mark decimals, give {.code dec = \".\"}."
    )
    as.double(gsub(".", "", text, fixed = TRUE))
  }
}

# Reads each column that is still text, and a spreadsheet's day numbers. `keys` are the names that
# the user gave as `by`, and `coords` are the user's too.
read_columns <- function(table, dec = ".", keys = NULL, coords = NULL) {
  labels <- column_labels(table)
  is_key <- is_among(labels, keys)
  axes <- c(name_pairs(read_names(labels)), if (is.numeric(coords)) coords)
  is_axis <- is_among(labels, coords) | seq_along(labels) %in% axes
  is_count <- has_word(name_words(labels), count_words) & !any(is_axis) &
    !has_word(name_words(labels), derived_words)
  for (j in which(vapply(table, is.character, NA))) {
    if (is_count[j] && dec == "." && are_grouped_counts(table[[j]])) next
    table[[j]] <- read_column(table[[j]], labels[j], dec, is_key[j], is_axis = is_axis[j])
  }
  for (j in which(names_dates(labels) & vapply(table, is.numeric, NA) & !is_key & !is_axis)) {
    table[[j]] <- read_date_numbers(table[[j]], labels[j])
  }
  table
}

# Beside 950, a count of 1.000 is not 1. Such counts stay text, for parse_counts().
are_grouped_counts <- function(cells) {
  text <- unique(cells[!is.na(cells) & !is_gap(cells)])
  all_match("^(\\d+|[1-9]\\d{0,2}(\\.\\d{3})+)$", text) && length(unique(grepl("\\.", text))) == 2
}

is_among <- function(names, keys) tolower(names) %in% if (is.character(keys)) tolower(keys)
