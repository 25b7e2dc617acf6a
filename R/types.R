# The one reader of `type =`, `from =` and `to =`.

# Whole numbers with more distinct values than this are taken for measurements.
most_type_codes <- 30

# A factor with each point's type, NA where it has none, and no unused level. `fate` tells the user
# what becomes of points without a type.
read_types <- function(X, type = NULL, fate = "left out") {
  column <- type_column(X, type)
  what <- name_column(column, "type")
  types <- as_types(column[[1]], what)
  if (nlevels(types) < 2) {
    abort(
      "types",
      if (nlevels(types) == 0) {
        "{what} gives no point a type."
      } else {
        "{what} has only one type, {.val {levels(types)}}."
      },
      "Comparing types needs two or more: name another mark as {.arg type}."
    )
  }
  inform_if_alike(levels(types), "types")
  count <- sum(is.na(types))
  if (count > 0) {
    warn(
      "missing",
      "{count} of {length(types)} points {cli::qty(count)}{?has/have} a missing or blank type, and
       {?is/are} {fate}."
    )
  }
  types
}

# The `pattern` of the points that have a type, and their `types`.
as_typed <- function(X, type, window = NULL, interval = NULL, ...) {
  X <- with_types(type, as_fixed_places(X, window, interval, ...))
  check_enough_points(X, 3)
  typed <- with_known_types(X, read_types(X, type))
  check_enough_points(typed$pattern, 3)
  typed
}

with_known_types <- function(X, types) {
  # anyNA() is slow on a factor.
  if (anyNA(unclass(types))) {
    X <- drop_points(X, which(is.na(types)))
    types <- types[!is.na(types)]
  }
  list(pattern = X, types = types)
}

# NULL if no type is asked for. Otherwise the `types`, the logical vectors `from` and `to` over the
# points, and their `labels` in words. A side that is not given is every point.
select_types <- function(X, type = NULL, from = NULL, to = NULL) {
  if (is.null(type) && is.null(from) && is.null(to)) {
    return(NULL)
  }
  types <- read_types(X, type, fate = "counted in no type")
  chosen <- list(from = match_types(from, types, "from"), to = match_types(to, types, "to"))
  members <- function(names) {
    if (is.null(names)) rep(TRUE, length(types)) else is_of_type(types, names)
  }
  label <- function(names) if (is.null(names)) "any point" else paste(names, collapse = " or ")
  c(list(types = types, labels = vapply(chosen, label, "")), lapply(chosen, members))
}

asks_for_types <- function(arguments) {
  !is.null(arguments[["type"]] %||% arguments[["from"]] %||% arguments[["to"]])
}

is_of_type <- function(types, names) as.integer(types) %in% match(names, levels(types))

# The levels that `wanted` names, exactly or else in any letter case.
match_types <- function(wanted, types, arg) {
  if (is.null(wanted)) {
    return(NULL)
  }
  known <- levels(types)
  usable <- is_column(wanted) && length(wanted) > 0
  found <- if (usable) match_name(wanted, known) else NA
  if (anyNA(found)) {
    if (usable) wanted <- as.vector(wanted[is.na(found)][1])
    abort(
      "types",
      "{.arg {arg}} must name one or more of the types, and {describe(wanted)} is not one.",
      "The types are {.val {known}}."
    )
  }
  known[sort(unique(found))]
}

# The values that `type` stands for, in a list that is named if they are a mark.
type_column <- function(X, type) {
  if (is.null(type)) {
    return(only_categorical(as.list(check_marks_intact(X)$marks)))
  }
  mark_column(X, type, "type", "types", marks_advice)
}

only_categorical <- function(marks) {
  found <- if (length(marks) == 1) marks else Filter(is_categorical, marks)
  if (length(found) > 1) {
    # Neither a point's own name nor a constant can be the type.
    groups <- Filter(function(mark) !length(unique(mark)) %in% c(1, length(mark)), found)
    if (length(groups) > 0) found <- groups
  }
  if (length(found) == 0) {
    abort(
      "types", "{.arg X} has no mark of factors, text or logical values to take as the type.",
      marks_advice(marks)
    )
  }
  if (length(found) > 1) {
    abort(
      "types", "{.arg X} has several marks that could be the type.",
      "Name {.or {.val {names(found)}}} as {.arg type}."
    )
  }
  found
}

marks_advice <- function(marks) {
  markup(if (length(marks) == 0) {
    "It has no marks: add a column of types to the table, or give a vector of them as {.arg type}."
  } else {
    "Its marks are {.val {names(marks)}}. Name one with categories as {.arg type}, or make classes
     of a continuous one with {.fn cut}."
  })
}

is_categorical <- function(values) {
  is_column(values) &&
    (is.factor(values) || is.logical(values) || (is.character(values) && !is_decimal_text(values)))
}

# One stray word makes text of a column of measurements.
is_decimal_text <- function(text) {
  distinct <- unique(utils::head(text, 10000))
  length(distinct) > most_type_codes &&
    mean(grepl("^ *[-+]?[0-9]*[.,][0-9]+ *%? *$", distinct, useBytes = TRUE)) > 0.5
}

is_type_code <- function(values) {
  if (!is_column(values) || !is_plain_number(values)) {
    return(FALSE)
  }
  codes <- unique(values[!is.na(values)])
  all(is.finite(codes) & codes == round(codes)) &&
    length(codes) <= min(most_type_codes, max(2, length(values) / 2))
}

as_types <- function(values, what) {
  if (!is_categorical(values) && !is_type_code(values)) {
    abort(
      "types",
      if (is.null(dim(values)) && (is.numeric(values) || is.character(values))) {
        "{what} is continuous, with {length(unique(values))} distinct numbers; types are
         categories."
      } else {
        "{what} must hold factors, text or logical values, not {describe(values)}."
      },
      "Test a measurement as {.arg mark}, or make classes of it with {.fn cut}. Mark codes as types
       with {.fn factor}."
    )
  }
  distinct <- if (is.factor(values)) levels(values) else unique(values)
  index <- if (is.factor(values)) as.integer(values) else match(values, distinct)
  names <- type_names(distinct)
  names[tabulate(index, length(names)) == 0 | is.na(distinct) | !nzchar(names)] <- NA
  # The same order in every locale, so that a seed gives the same shuffles.
  keys <- if (is.character(distinct)) names else distinct
  known <- if (is.factor(values)) names else names[order(keys, method = "radix")]
  known <- unique(known[!is.na(known)])
  structure(match(names, known)[index], levels = known, class = "factor")
}

type_in_use <- new.env(parent = emptyenv())

# Evaluates `work`, which reads patterns in order to use their types. The groups of that column lie
# over one another, and are no sign of pooling.
with_types <- function(type, work, is_used = TRUE) {
  if (is_used) {
    saved <- type_in_use$given
    on.exit(type_in_use$given <- saved)
    type_in_use$given <- list(type)
  }
  work
}

# Whether `values` are the types of the points, or follow from them as a species' family does.
is_type_in_use <- function(points, values) {
  given <- type_in_use$given
  types <- if (!is.null(given)) {
    tryCatch(type_column(points, given[[1]])[[1]], nearstat_error = function(error) NULL)
  }
  if (!is_column(types)) {
    return(FALSE)
  }
  rows <- spaced_rows(length(values))
  is_constant_within(values, rows, rows[match(types[rows], types[rows])])
}
