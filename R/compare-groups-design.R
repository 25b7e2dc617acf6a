# Which patterns belong to which subject and group, and whether that can be tested.
#
# A unit is a subject within a group. A design has the `group` and `subject` of each pattern, and
# the number of its `unit`; the table of `units`, subject by subject; and whether it `is_paired`.

read_design <- function(X, group, subject) {
  group <- read_design_factor(X, group, "group")
  subject <- if (is.null(subject)) {
    factor(names(X), names(X))
  } else {
    read_design_factor(X, subject, "subject")
  }
  if (nlevels(group) < 2) {
    abort(
      "design", "{.arg group} has {if (length(X) > 0) 'only one value' else 'no values'}, so there
       is nothing to compare.",
      "Give patterns from two groups or more."
    )
  }
  design <- new_design(group, subject, TRUE, pattern_sizes(X))
  visits <- tabulate(design$units$subject, nlevels(subject))
  design$is_paired <- any(visits > 1)
  if (design$is_paired && any(visits < nlevels(group))) {
    abort(
      "design",
      "The design is only partly paired: {.val {levels(subject)[which.max(visits)]}} is in
       {max(visits)} groups, but {sum(visits < nlevels(group))} of the {length(visits)} subjects
       {cli::qty(sum(visits < nlevels(group)))}{?is/are} not in all {nlevels(group)}
       ({name_some(levels(subject)[visits < nlevels(group)])}).",
      "Keep the subjects that are in every group, or one group of each. If subjects are numbered
       afresh in each group, give both columns as {.arg subject}."
    )
  }
  check_design_size(design)
}

new_design <- function(group, subject, is_used, sizes) {
  code <- (as.double(subject) - 1) * nlevels(group) + as.integer(group)
  code[!is_used] <- NA
  unit <- match(code, sort(unique(code)))
  first <- match(seq_len(max(0, unit, na.rm = TRUE)), unit)
  units <- list2DF(list(
    subject = subject[first], group = group[first], patterns = tabulate(unit, length(first)),
    n = vapply(split(sizes, unit), sum, 0, USE.NAMES = FALSE)
  ))
  list(group = group, subject = subject, unit = unit, units = units)
}

# In a paired design, a subject with no usable pattern in some group is dropped from all.
keep_patterns <- function(design, is_used, sizes) {
  if (all(is_used)) {
    return(design)
  }
  if (design$is_paired) {
    is_whole <- apply(table(design$subject[is_used], design$group[is_used]) > 0, 1, all)
    is_used <- is_used & is_whole[design$subject]
  }
  lost <- as.character(setdiff(design$subject, design$subject[is_used]))
  if (length(lost) > 0 && anyDuplicated(design$subject) > 0) {
    warn(
      "missing",
      "{length(lost)} subject{?s} ({name_some(lost)}) {cli::qty(length(lost))}{?has/have} no pattern
       that can be summarised{if (design$is_paired) ' in some group' else ''}, and
       {cli::qty(length(lost))}{?is/are} left out."
    )
  }
  kept <- new_design(design$group, design$subject, is_used, sizes)
  check_design_size(c(kept, design["is_paired"]))
}

# A factor, from the names of describing columns or a value for each pattern.
read_design_factor <- function(X, value, arg) {
  known <- describe_patterns(X)
  found <- if (is.character(value)) match_name(value, names(known))
  if (length(found) > 0 && !anyNA(found)) {
    value <- known[found]
  } else if (is_column(value) && length(value) == length(X) && length(X) > 1) {
    value <- list(value)
  } else {
    unknown <- if (is.character(value) && length(value) %in% 1:3) value[is.na(found)][1]
    abort_undescribed(X, value, unknown, arg)
  }
  absent <- Reduce(`|`, lapply(value, is_blank))
  if (any(absent)) {
    abort(
      "design",
      "{.arg {arg}} is missing or blank for {sum(absent)} pattern{?s}:
       {name_some(names(X)[absent])}.",
      "Fill it in, or leave those out with {.fn subset}."
    )
  }
  for (column in Filter(is_text, value)) inform_if_alike(column, paste0(arg, "s"))
  labels <- key_names(value)
  keys <- lapply(unname(value), function(key) if (is.character(key)) label_keys(key) else key)
  factor(labels, unique(labels[do.call(order, c(keys, method = "radix"))]))
}

abort_undescribed <- function(X, value, unknown, arg) {
  known <- names(attr(X, "design"))
  if (length(unknown) == 1 && length(X) > 0 && unknown %in% names(X[[1]]$marks)) {
    abort(
      "design", "{.field {unknown}} varies within patterns, so it cannot be their {arg}.",
      "If images are numbered afresh in each {arg}, add {.val {unknown}} to {.arg by}."
    )
  }
  abort(
    "design",
    "{.arg {arg}} must name a column that describes the patterns, or have a value for each of the
     {length(X)}, not {describe(unknown %||% value)}.",
    if (length(known) > 0) "The columns are {.val {known}}."
  )
}

# The numbers of ways to assign the groups: to `all` the units, and in one block (a subject, if
# paired). Swapping equal-sized groups keeps the statistic, so `tied` ways share each value.
count_arrangements <- function(design) {
  sizes <- tabulate(design$units$group, nlevels(design$units$group))
  block <- if (design$is_paired) rep(1, length(sizes)) else sizes
  per_block <- prod(choose(cumsum(block), block))
  list(
    all = if (design$is_paired) per_block^sizes[1] else per_block, per_block = per_block,
    tied = prod(factorial(tabulate(sizes))), sizes = sizes
  )
}

check_design_size <- function(design) {
  ways <- count_arrangements(design)
  if (min(ways$sizes) < 2) {
    abort(
      "design",
      "The group {.val {levels(design$group)[which.min(ways$sizes)]}} has {min(ways$sizes)} usable
       subject{?s}, and it takes two to see how subjects vary.",
      "Leave that group out, or add subjects. More images of one subject do not help."
    )
  }
  if (ways$all < 20 * ways$tied) {
    abort(
      "design",
      "With {if (design$is_paired) paste(ways$sizes[1], 'paired') else paste(ways$sizes, collapse =
       ' and ')} subjects there are only {ways$all / ways$tied} ways to form the groups, so the
       p-value cannot be as low as 5%, whatever the data.",
      "It takes four subjects against three, or six pairs. More images of each do not help."
    )
  }
  design
}
