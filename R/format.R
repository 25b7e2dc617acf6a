# Values as they appear in messages and printed results.

format_count <- function(count) {
  # format() would take a sixth of a small test's time.
  if (is.null(attributes(count)) && isTRUE(count == abs(round(count)) & count < 1e6)) {
    return(sub("(.)(...)$", "\\1,\\2", as.integer(count)))
  }
  format(count, big.mark = ",", scientific = any(count >= 1e15), trim = TRUE)
}

format_number <- function(value, digits = 5) {
  vapply(value, format, character(1), digits = digits, scientific = 3, USE.NAMES = FALSE)
}

format_p <- function(p) {
  if (p < 1e-300) "< 1e-300" else paste("=", format(p, digits = 3, scientific = p < 1e-4))
}

format_counted <- function(count, noun) {
  paste0(format_count(count), " ", noun, if (count != 1) "s")
}

# The name of `unit`^power, without its multiplier.
unit_name <- function(unit, power = 1, is_one = FALSE) {
  name <- split_unit(unit)$name
  name <- ifelse(is_one, attr(unit, "singular") %||% singular_unit(name), plural_unit(name))
  if (power == 1) name else paste0(name, "^", power, recycle0 = TRUE)
}

# The same, to follow a number that is not rescaled: "units of 0.1 metres".
unit_label <- function(unit, power = 1) {
  if (is.null(unit)) {
    return(NULL)
  }
  if (unit_multiplier(unit) == 1) {
    return(unit_name(unit, power))
  }
  paste("units of", format_length(1, unit, 7, power))
}

# Lengths, or with `power = 2` areas, as people write them: 7.91 in "x 0.1 metres" is "0.791
# metres". There is one string for each value.
format_length <- function(value, unit, digits = 5, power = 1) {
  text <- format_number(value * unit_multiplier(unit)^power, digits)
  if (is.null(unit)) text else paste(text, unit_name(unit, power, text == "1"), recycle0 = TRUE)
}

# Points for each length, area or volume: "0.74 per metre^2".
format_intensity <- function(value, unit, power, digits = 5) {
  per <- if (is.null(unit)) paste("unit", ball_measures[power]) else unit_name(unit, power, TRUE)
  paste(format_number(value / unit_multiplier(unit)^power, digits), "per", per)
}

# A length that format_length() will not round up, for advice to use no more than it.
round_down <- function(value, unit, digits = 5) {
  scale <- unit_multiplier(unit)
  step <- 10^(floor(log10(value * scale)) - digits + 1) / scale
  if (value > 0) step * floor(value / step + 1e-6) else 0
}

upper_first <- function(text) sub("^(.)", "\\U\\1", text, perl = TRUE)

lower_first <- function(text) sub("^(.)", "\\L\\1", text, perl = TRUE)

format_rows <- function(rows) {
  shown <- format(utils::head(rows, 5), scientific = FALSE, trim = TRUE)
  if (length(rows) > 5) shown <- c(shown, paste(format_count(length(rows) - 5), "more"))
  cli::format_inline("{cli::qty(length(rows))}row{?s} {shown}")
}

describe <- function(value) {
  if (is.null(value)) {
    return("NULL")
  }
  if (is.object(value) || !is.atomic(value)) {
    return(paste("an object of class", class(value)[1]))
  }
  if (length(value) %in% 1:4 && is.null(dim(value))) {
    return(deparse1(if (is.numeric(value)) as.double(value) else unname(value)))
  }
  shape <- if (is.null(dim(value))) "vector" else "matrix"
  paste("a", mode(value), shape, "of length", length(value))
}

# The user's expression for the data, cut short if do.call() passed the data itself.
data_name <- function(expression) {
  if (is.language(expression)) deparse(expression, width.cutoff = 80, nlines = 1) else "X"
}

cat_wrapped <- function(text, ...) cat(strwrap(text, ...), sep = "\n")

# How a printed test begins. `details` follow the name of the data.
cat_heading <- function(title, name, details) {
  cat("\n")
  cat_wrapped(title, prefix = "\t")
  cat("\n")
  lines <- strwrap(paste0("data: ", name, " (", details, ")"), exdent = 2)
  cat(sub("^data: ", "data:  ", lines), sep = "\n")
}
