# Which patterns belong to which subject and group, and whether that can be tested.
#
# A unit is a subject within a group. A design has the `group` and `subject` of each pattern, and
# the number of its `unit`; the table of `units`, subject by subject; and whether it `is_paired`,
# with subjects in several groups. If the group is a measurement, `trend` has its `name`, and its
# `values` for each level of `group`, their `unit`, and any `dates` that they stand for. Any
# `covariates` are a list, with a value for each pattern.

read_design <- function(X, group, subject, covariates, name) {
  columns <- read_design_columns(X, group, "group")
  subject <- if (is.null(subject)) {
    factor(names(X), names(X))
  } else {
    as_design_factor(read_design_columns(X, subject, "subject"), "subject")
  }
  design <- list(group = as_design_factor(columns, "group"), subject = subject)
  if (nlevels(design$group) < 2) {
    abort(
      "design", "{.arg group} has {if (length(X) > 0) 'only one value' else 'no values'}, so there
       is nothing to compare.",
      "Give patterns from two groups or more."
    )
  }
  design$is_paired <- any(count_groups_of(design) > 1)
  design$trend <- read_trend(columns, design, names(columns) %||% name, inherits(group, "AsIs"))
  design$covariates <- if (!is.null(covariates)) read_covariates(X, covariates, design)
  inform_if_partly_paired(design)
  with_units(design, rep(TRUE, length(X)), pattern_sizes(X))
}

# The number of groups in which each subject has a pattern that `is_used`.
count_groups_of <- function(design, is_used = TRUE) {
  first <- !duplicated(unit_codes(design)[is_used])
  tabulate(design$subject[is_used][first], nlevels(design$subject))
}

unit_codes <- function(design) {
  (as.double(design$subject) - 1) * nlevels(design$group) + as.integer(design$group)
}

# Numbers are a measurement if the user says so, or if they could not be groups.
read_trend <- function(columns, design, name, is_asked) {
  values <- columns[[1]]
  if (length(columns) > 1 || !is_measurement(values)) {
    if (is_asked) {
      inform(
        "groups", "The values of {.arg group} were taken as separate groups.",
        "A trend needs one column of numbers."
      )
    }
    return(NULL)
  }
  sizes <- tabulate(design$group[!duplicated(unit_codes(design))])
  if (!is_asked && (length(sizes) < 4 || min(sizes) > 1)) {
    if (length(sizes) > 3) {
      inform(
        "groups", "The {length(sizes)} values of {.arg group} were taken as separate groups.",
        "To test for a trend with them, wrap {.arg group} in {.fn I}."
      )
    }
    return(NULL)
  }
  given <- values[match(seq_along(sizes), as.integer(design$group))]
  values <- as.double(plain_numbers(given))
  if (!all(is.finite(values))) abort("design", "{.arg group} has infinite values.", "Correct them.")
  list(
    name = name, values = values, unit = measurement_unit(given),
    dates = if (inherits(given, c("Date", "POSIXct"))) given
  )
}

# What a step of 1 is, if the values say.
measurement_unit <- function(values) {
  if (inherits(values, "Date")) {
    "day"
  } else if (inherits(values, "POSIXt")) {
    "second"
  } else if (inherits(values, "difftime")) {
    sub("s$", "", units(values))
  } else if (inherits(values, "units")) {
    as.character(units(values))
  }
}

inform_if_partly_paired <- function(design) {
  visits <- count_groups_of(design)
  lone <- levels(design$subject)[visits == 1]
  if (design$is_paired && length(lone) > 0) {
    inform(
      "paired",
      "The design is only partly paired. Groups are compared within subjects, so the {length(lone)}
       of {length(visits)} that {cli::qty(length(lone))}{?is/are} in only one ({name_some(lone)})
       {cli::qty(length(lone))}{?is/are} left out.",
      afresh_advice()
    )
  }
}

afresh_advice <- function() {
  markup(
    "To compare the subjects with each other, keep one group of each. If they are numbered afresh in
     each group, give both columns as {.arg subject}."
  )
}

# The design with the units of the patterns that are used. A paired subject needs two.
with_units <- function(design, is_used, sizes) {
  if (design$is_paired) is_used <- is_used & count_groups_of(design, is_used)[design$subject] > 1
  code <- replace(unit_codes(design), !is_used, NA)
  design$unit <- match(code, sort(unique(code)))
  first <- first_patterns(design)
  design$units <- list2DF(list(
    subject = design$subject[first], group = design$group[first],
    patterns = tabulate(design$unit, length(first)),
    n = vapply(split(sizes, design$unit), sum, 0, USE.NAMES = FALSE)
  ))
  check_design_size(design)
}

first_patterns <- function(design) match(seq_len(max(0, design$unit, na.rm = TRUE)), design$unit)

keep_patterns <- function(design, is_used, sizes) {
  kept <- with_units(design, is_used, sizes)
  lost <- as.character(setdiff(design$units$subject, kept$units$subject))
  if (length(lost) > 0 && anyDuplicated(design$subject) > 0) {
    warn(
      "missing",
      "{length(lost)} subject{?s} ({name_some(lost)}) {cli::qty(length(lost))}{?has/have} no pattern
       that can be summarised{if (design$is_paired) ' in some group' else ''}, and
       {cli::qty(length(lost))}{?is/are} left out."
    )
  }
  kept
}

# Each unit's group; or, for a measurement, whether it is in the lower or the upper half.
unit_strata <- function(design) {
  if (is.null(design$trend)) {
    return(design$units$group)
  }
  values <- design$trend$values[design$units$group]
  middle <- stats::median(values)
  is_high <- if (middle < max(values)) values > middle else values == middle
  factor(is_high, c(FALSE, TRUE), paste(c("lower", "higher"), design$trend$name))
}

# A list, from the names of describing columns or a value for each pattern.
read_design_columns <- function(X, value, arg) {
  known <- describe_patterns(X)
  if (inherits(value, "AsIs")) class(value) <- setdiff(class(value), "AsIs")
  found <- if (is.character(value)) match_name(value, names(known))
  if (length(found) > 0 && !anyNA(found)) {
    value <- as.list(known[found])
  } else if (is_column(value) && length(value) == length(X) && length(X) > 1) {
    value <- list(value)
  } else {
    unknown <- if (anyNA(found) && length(value) < length(X)) value[is.na(found)][1]
    abort_undescribed(X, value, unknown, arg)
  }
  for (i in seq_along(value)) {
    absent <- is_blank(value[[i]])
    if (any(absent)) {
      abort(
        "design",
        "{.arg {names(value)[i] %||% arg}} is missing or blank for {sum(absent)} pattern{?s}:
         {name_some(names(X)[absent])}.",
        "Fill it in, or leave those out with {.fn subset}."
      )
    }
  }
  value
}

as_design_factor <- function(columns, noun) {
  for (column in Filter(is_text, columns)) inform_if_alike(column, paste0(noun, "s"))
  labels <- key_names(columns)
  keys <- lapply(unname(columns), function(key) if (is.character(key)) label_keys(key) else key)
  factor(labels, unique(labels[do.call(order, c(keys, method = "radix"))]))
}

abort_undescribed <- function(X, value, unknown, arg) {
  known <- names(attr(X, "design"))
  if (length(unknown) == 1 && length(X) > 0 && unknown %in% names(X[[1]]$marks)) {
    abort(
      "design", "{.field {unknown}} varies within patterns, so it cannot be their {arg}.",
      if (startsWith(arg, "covariates")) {
        "Give one value for each subject, such as its mean."
      } else {
        "If images are numbered afresh in each {arg}, add {.val {unknown}} to {.arg by}."
      }
    )
  }
  abort(
    "design",
    "{.arg {arg}} must name a column that describes the patterns, or have a value for each of the
     {length(X)}, not {describe(unknown %||% value)}.",
    if (length(known) > 0) "The columns are {.val {known}}."
  )
}

# Groups that are independent, with nothing to allow for, get Welch's test. All others get a
# regression.
is_plain_design <- function(design) {
  !design$is_paired && is.null(design$trend) && is.null(design$covariates)
}

# The ways to shuffle: in `each` block of units (a subject, if paired), and in `all`. Swapping
# groups of equal size keeps the statistic, so about `tied` ways share each value.
count_arrangements <- function(design) {
  units <- design$units
  sizes <- tabulate(units$group, nlevels(units$group))
  orders <- prod(factorial(tabulate(sizes)))
  each <- if (design$is_paired) {
    factorial(block_sizes(design))
  } else if (is_plain_design(design)) {
    prod(choose(cumsum(sizes), sizes))
  } else {
    factorial(nrow(units))
  }
  is_complete <- all(block_sizes(design) == length(sizes))
  tied <- if (!is.null(design$trend)) {
    2 * if (design$is_paired) 1 else prod(factorial(sizes))
  } else if (design$is_paired) {
    if (is_complete) orders else 1
  } else {
    orders * if (is_plain_design(design)) 1 else prod(factorial(sizes))
  }
  list(each = each, all = prod(each), tied = tied, sizes = sizes)
}

# The units in an order that the table's rows cannot change. A subject's stay together.
unit_order <- function(design) label_order(design$units$subject)

block_sizes <- function(design) {
  subjects <- as.integer(design$units$subject)[unit_order(design)]
  if (design$is_paired) rle(subjects)$lengths else length(subjects)
}

# In words, such as "4 and 2" or "5 paired".
count_subjects <- function(design) {
  subjects <- length(unique(design$units$subject))
  if (design$is_paired) {
    paste(subjects, if (subjects < nlevels(design$subject)) "partly paired" else "paired")
  } else {
    paste(if (is.null(design$trend)) table(design$units$group) else subjects, collapse = " and ")
  }
}

check_design_size <- function(design) {
  ways <- count_arrangements(design)
  subjects <- length(unique(design$units$subject))
  # Then the pairing may well be a slip.
  advice <- if (design$is_paired && subjects < nlevels(design$subject)) afresh_advice()
  if (is.null(design$trend) && min(ways$sizes) < 2) {
    abort(
      "design",
      "The group {.val {levels(design$group)[which.min(ways$sizes)]}} has {min(ways$sizes)} usable
       {if (is.null(advice)) '' else 'partly paired '}{cli::qty(min(ways$sizes))}subject{?s}, and it
       takes two to see how subjects vary.",
      advice %||% "Leave that group out, or add subjects. More images of one subject do not help."
    )
  }
  if (subjects < 20 && ways$all < 20 * ways$tied) {
    abort(
      "design",
      "With {count_subjects(design)} subjects there are only {ceiling(ways$all / ways$tied)} ways to
       form the groups, so the p-value cannot be as low as 5%, whatever the data.",
      "It takes four subjects against three, five for a trend, or six pairs. More images of each do
       not help.", advice
    )
  }
  design
}
