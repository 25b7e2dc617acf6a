# Numbers, from columns that may hold them as text or as factors.

# Text that is safe to match and print, whatever its encoding.
printable <- function(text) {
  text <- as.character(text)
  invalid <- !validEnc(text)
  text[invalid] <- iconv(text[invalid], "latin1", "UTF-8")
  enc2utf8(text)
}

missing_words <- c(
  "", "na", "n/a", "nan", "null", "none", "-", "--", ".", "?",
  "#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"
)

tidy_text <- function(column) {
  text <- gsub("[\u00a0\u202f\u2009\ufeff]", " ", printable(column))
  # The minus sign, and the full-width forms of East Asian keyboards.
  text <- trimws(gsub("[\u2212\uff0d]", "-", chartr("\uff0e-\uff19", "./0-9", text)))
  replace(text, tolower(text) %in% missing_words, NA)
}

read_numbers <- function(column, label, table = NULL) {
  if (is.numeric(column) && is_column(column) || (is.logical(column) && all(is.na(column)))) {
    return(as.double(plain_numbers(column)))
  }
  if (!is.character(column) && !is.factor(column)) {
    abort(
      "coordinates", "{.field {label}} must hold numbers, not {describe(column)}.",
      if (inherits(column, c("Date", "POSIXt"))) "For events in time, see {.fn line_pattern}."
    )
  }
  text <- tidy_text(column)
  numbers <- parse_numbers(text, label)
  if (any(is.na(numbers) & !is.na(text))) diagnose_table(table)
  advice <- if (looks_like_dates(text)) {
    "For events in time, see `line_pattern()`."
  } else {
    correction_advice
  }
  check_read(!is.na(numbers), text, label, "coordinates", "a number", advice)
  numbers
}

correction_advice <- "Correct such values, or make them NA."

# `...` is the error's advice.
check_read <- function(valid, text, label, class, what, ...) {
  bad <- which(!valid & !is.na(text))
  if (length(bad) > 0) {
    abort(
      class,
      "{.field {label}} has {length(bad)} value{?s} that cannot be read as {what}; the first is
       {.val {text[bad[1]]}}, in row {bad[1]}.",
      ...
    )
  }
}

# A column for each group of the pattern, with "" where it did not match.
capture <- function(pattern, text) {
  text[is.na(text)] <- ""
  found <- regexpr(pattern, text, perl = TRUE)
  start <- attr(found, "capture.start")
  array(substring(text, start, start + attr(found, "capture.length") - 1), dim(start))
}

captured_number <- function(text) as.double(sub("^$", "0", chartr(",", ".", text)))

# One convention must fit the whole column: 1,234.5 or 1.234,5.
parse_numbers <- function(text, label) {
  parse <- function(decimal, group) {
    pattern <- sprintf(
      "^[-+]?([0-9]*|[1-9][0-9]{0,2}([%s '][0-9]{3})+)([%s][0-9]*)?([eE][-+]?[0-9]+)?$",
      group, decimal
    )
    plain <- chartr(decimal, ".", gsub(sprintf("[%s ']", group), "", text))
    suppressWarnings(as.double(ifelse(grepl(pattern, text), plain, NA)))
  }
  points <- parse(".", ",")
  if (!any(grepl(",|\\..*\\.", text))) {
    return(points)
  }
  commas <- parse(",", ".")
  if (identical(is.na(points), is.na(commas)) && any(points != commas, na.rm = TRUE)) {
    abort(
      "coordinates",
      "In {.field {label}}, {.val {text[which(points != commas)[1]]}} is ambiguous: the comma may
       mark decimals or thousands.",
      "Read the file with {.code dec = \",\"}, or remove the commas."
    )
  }
  if (sum(is.na(commas)) < sum(is.na(points))) commas else points
}
