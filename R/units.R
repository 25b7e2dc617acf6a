# Units of length and time. An object's `unit` is a name, such as "m" or "days"; a multiple of one,
# as spatstat has, is "x 0.1 metres"; and NULL is unknown.

# Each unit's size in metres, seconds or degrees, and its names in the singular. Others are left
# to the units package.
unit_table <- local({
  unit <- function(base, size, ...) data.frame(name = c(...), base = base, size = size)
  rbind(
    unit("m", 1e-9, "nm", "nanometre"),
    unit("m", 1e-6, "um", "\u00b5m", "\u03bcm", "micron", "micrometre"),
    unit("m", 1e-3, "mm", "millimetre"),
    unit("m", 1e-2, "cm", "centimetre"),
    unit("m", 1, "m", "metre"),
    unit("m", 1e3, "km", "kilometre"),
    unit("m", 0.0254, "in", "inch"),
    unit("m", 0.3048, "ft", "foot"),
    unit("m", 1200 / 3937, "us-ft", "ftus", "foot us", "us survey foot"),
    unit("m", 0.9144, "yd", "yard"),
    unit("m", 201.168, "furlong"),
    unit("m", 1609.344, "mi", "mile"),
    unit("s", 1, "s", "sec", "second"),
    unit("s", 60, "min", "minute"),
    unit("s", 3600, "h", "hr", "hour"),
    unit("s", 86400, "d", "day"),
    unit("s", 604800, "week"),
    unit("degree", 1, "\u00b0", "deg", "degree", "arc degree")
  )
})

# 0.1.0 wrote the multiplier with the decimal mark of options(OutDec).
split_unit <- function(unit) {
  parts <- regmatches(unit, regexec("^x ([0-9][-+0-9e.,]*) (.*)$", unit))[[1]]
  if (length(parts) == 0) {
    return(list(name = c(unit), multiplier = 1))
  }
  list(name = parts[3], multiplier = as.double(chartr(",", ".", parts[2])))
}

join_unit <- function(name, multiplier) {
  if (multiplier == 1) {
    return(name)
  }
  written <- sprintf("%.*g", 15:17, multiplier)
  paste("x", written[c(which(as.double(written) == multiplier), 3)[1]], name)
}

# Symbols, such as "ms", have no plural.
singular_unit <- function(name) {
  name <- sub("(inch)es$", "\\1", sub("([fF])eet\\b", "\\1oot", name))
  sub("(?<=[a-z]{3})(?<!s)s$", "", name, perl = TRUE)
}

# Coordinate systems and the units package name units in the singular. Symbols stay as they are.
plural_unit <- function(name) {
  words <- "metre|meter|micron|yard|furlong|mile|link|chain|second|minute|hour|day|week|month|year"
  name <- sub(paste0("^([a-z _']*(", words, "|degree|pixel))$"), "\\1s", name, ignore.case = TRUE)
  sub("^([Ii]nch)$", "\\1es", sub("(^|[ _])([Ff])oot$", "\\1\\2eet", name))
}

unit_multiplier <- function(unit) if (is.null(unit)) 1 else split_unit(unit)$multiplier

# A unit as a `size` in some `base`, which is the unit's own name if the table lacks it.
measure_unit <- function(unit) {
  parts <- split_unit(unit)
  name <- singular_unit(parts$name)
  # Letter case tells symbols apart (mm, Mm), but not words.
  key <- if (nchar(name) > 2) sub("meter$", "metre", tolower(chartr("_", " ", name))) else name
  row <- match(key, unit_table$name)
  if (is.na(row)) {
    return(list(base = name, size = parts$multiplier))
  }
  list(base = unit_table$base[row], size = parts$multiplier * unit_table$size[row])
}

# How many of `to`^power make one `from`, or NA if they measure different things.
unit_ratio <- function(from, to, power = 1) {
  from <- measure_unit(from)
  to <- measure_unit(to)
  ratio <- if (power == 1 && from$base == to$base) 1 else udunits_ratio(from$base, to$base, power)
  # Sizes such as 1e-6 are not exact, and 1 mm must be 1000 microns, not 1000.0000000000001.
  ratio <- ratio * from$size / to$size^power
  if (isTRUE(abs(signif(ratio, 12) / ratio - 1) < 1e-15)) signif(ratio, 12) else ratio
}

udunits_ratio <- function(from, to, power) {
  # The units package evaluates a unit's name, so one that could call a function is not passed on.
  may_run <- grepl("[^-+\\pL\\pN_ .*/^()%'\u00b0]|[\\pL\\pN_.)'] *\\(", c(from, to), perl = TRUE)
  if (any(may_run) || !requireNamespace("units", quietly = TRUE)) {
    return(NA_real_)
  }
  tryCatch(
    {
      one <- units::as_units(from) / units::as_units(to)^power
      as.double(units::set_units(one, "1", mode = "standard"))
    },
    error = function(error) NA_real_, warning = function(warning) NA_real_
  )
}

# Dividing by 1000 rounds once, and multiplying by 0.001 twice.
scale_by <- function(values, ratio) {
  if (ratio == 1) {
    return(values)
  }
  divisor <- round(1 / ratio)
  if (ratio < 1 && abs(divisor * ratio - 1) < 1e-15) values / divisor else values * ratio
}

# The unit that a value carries, if any.
unit_of <- function(value) {
  if (inherits(value, "difftime")) {
    return(attr(value, "units"))
  }
  if (inherits(value, "units")) {
    need_package("units", "to read values with units")
    unit <- as.character(units(value))
    if (!unit %in% c("", "1")) unit
  }
}

strip_unit <- function(value) {
  if (inherits(value, c("units", "difftime"))) {
    attr(value, "units") <- NULL
    value <- unclass(value)
  }
  plain_numbers(value)
}

# The factor from one unit to another. `what` names the value.
conversion_ratio <- function(from, to, what, power = 1) {
  if (is.null(from) || is.null(to) || (identical(from, to) && power == 1)) {
    return(1)
  }
  ratio <- unit_ratio(from, to, power)
  if (!isTRUE(ratio > 0 && is.finite(ratio))) {
    abort(
      "units",
      "{what} is in {unit_label(from)}, which cannot be converted to {unit_label(to, power)}.",
      "Give it in {unit_label(to, power)}, or as plain numbers that mean those. If a column's name
       gives the unit, rename it too."
    )
  }
  ratio
}

# `value` as plain numbers in `unit`^power. Whatever has no unit passes through, to be checked by
# the caller. Data of unknown unit are refused, or with `assume` taken to be in that of `value`.
as_quantity <- function(value, unit, arg, power = 1, assume = FALSE) {
  from <- unit_of(value)
  if (is.null(from)) {
    return(strip_unit(value))
  }
  unit <- unit %||% assume_unit(value, arg, power, assume)
  scale_by(strip_unit(value), conversion_ratio(from, unit, markup("{.arg {arg}}"), power))
}

assume_unit <- function(value, arg, power, allowed) {
  from <- unit_of(value)
  unit <- if (power == 1) from else sub(paste0("\\^", power, "$"), "", from)
  if (!allowed || (power != 1 && unit == from)) {
    abort(
      "units", "{.arg {arg}} is in {from}, but the unit of the data is not known.",
      "Give {.arg {arg}} as plain numbers on the scale of the data, or give the data a unit with
       {.fn units::set_units}."
    )
  }
  inform("assumed_unit", "The data have no unit; from {.arg {arg}}, it was taken to be {unit}.")
  unit
}

# Adds the unit that the two columns carry, if any, and brings y into that of x.
with_axis_units <- function(points, x_column, y_column) {
  points$unit <- unit_of(x_column) %||% unit_of(y_column) %||% points[["unit"]]
  ratio <- conversion_ratio(unit_of(y_column), points[["unit"]], "The y coordinate")
  points$y <- scale_by(points$y, ratio)
  points
}
