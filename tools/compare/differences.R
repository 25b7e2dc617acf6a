# How two records of a call differ: descriptions, each named by its severity.

# The gravest first. "last bits" are numbers that agree to 1e-12 of their size, but not exactly.
severities <- c(
  "value", "conditions", "random state", "drawing", "numbers in text", "wording", "last bits"
)

difference <- function(severity, ...) stats::setNames(paste0(...), severity)

call_differences <- function(old, new) {
  if (identical(old, new)) {
    return(character())
  }
  conditions <- condition_differences(old$conditions, new$conditions)
  if (old$refused != new$refused) {
    return(conditions)
  }
  c(
    value_differences(old$value, new$value, "x"), conditions,
    if (!identical(old$random, new$random)) difference("random state", "differs after the call"),
    if (!identical(old$drawing, new$drawing)) difference("drawing", "its shapes differ"),
    text_differences(old$printed, new$printed), text_differences(old$labels, new$labels)
  )
}

# The new build may add classes to a condition.
condition_differences <- function(old, new) {
  classes <- function(conditions) lapply(conditions, `[[`, "class")
  messages <- function(conditions) vapply(conditions, `[[`, "", "message")
  kept <- function(old, new) all(old %in% new)
  if (length(old) == length(new) && all(unlist(Map(kept, classes(old), classes(new))))) {
    return(text_differences(messages(old), messages(new)))
  }
  listed <- function(conditions) toString(vapply(classes(conditions), `[`, "", 1))
  unseen <- substr(setdiff(messages(new), messages(old)), 1, 120)
  difference(
    "conditions", "[", listed(old), "] -> [", listed(new), "]",
    if (length(unseen) > 0) paste0("\n    ", gsub("\\s+", " ", unseen[length(unseen)]))
  )
}

# Gives the words from the first change to the last. Where lines are broken does not count.
text_differences <- function(old, new) {
  words <- function(text) unlist(strsplit(trimws(paste(text, collapse = " ")), "\\s+"))
  old <- words(old)
  new <- words(new)
  if (identical(old, new)) {
    return(character())
  }
  shared <- function(a, b) sum(cumprod(a[seq_along(b)] == b) == 1, na.rm = TRUE)
  first <- shared(old, new)
  last <- min(shared(rev(old), rev(new)), length(old) - first, length(new) - first)
  changed <- function(words) {
    shown <- seq_along(words) >= first & seq_along(words) <= length(words) - last + 1
    substr(paste(words[shown], collapse = " "), 1, 90)
  }
  numbers <- function(words) unlist(regmatches(words, gregexpr("-?[0-9]+([.,][0-9]+)*", words)))
  severity <- if (identical(numbers(old), numbers(new))) "wording" else "numbers in text"
  difference(severity, "'", changed(old), "' -> '", changed(new), "'")
}

value_differences <- function(old, new, path) {
  if (identical(old, new)) {
    return(character())
  }
  if (typeof(old) != typeof(new)) {
    return(difference("value", path, ": ", typeof(old), " -> ", typeof(new)))
  }
  by_name <- is.list(old) && !is.null(names(old)) && all(nzchar(names(old))) &&
    !anyDuplicated(names(old))
  attributes <- attributes(old)
  if (by_name) attributes$names <- NULL
  in_attributes <- field_differences(attributes, attributes(new), paste0(path, "@"))
  attributes(old) <- if (by_name) list(names = names(old))
  attributes(new) <- if (by_name) list(names = names(new))
  c(in_attributes, if (by_name) {
    field_differences(old, new, paste0(path, "$"))
  } else {
    element_differences(old, new, path)
  })
}

# The new build may add fields and attributes.
field_differences <- function(old, new, path) {
  unlist(lapply(names(old), function(name) {
    value_differences(old[[name]], new[[name]], paste0(path, name))
  }))
}

element_differences <- function(old, new, path) {
  if (identical(old, new)) {
    character()
  } else if (length(old) != length(new)) {
    difference("value", path, ": length differs")
  } else if (is.list(old)) {
    unlist(Map(value_differences, old, new, paste0(path, "[[]]")))
  } else if (is.double(old)) {
    same <- (is.na(old) & is.na(new)) | old == new
    close <- same | (is.finite(old) & abs(old - new) <= 1e-12 * abs(old))
    difference(if (isTRUE(all(close))) "last bits" else "value", path)
  } else if (is.character(old) && are_phrases(old, new)) {
    text_differences(old, new)
  } else {
    difference("value", path)
  }
}

# Programs compare single words, such as a verdict or a class, so only phrases count as wording.
are_phrases <- function(old, new) {
  changed <- which(old != new)
  identical(is.na(old), is.na(new)) && all(grepl("\\S\\s+\\S", c(old[changed], new[changed])))
}

# Lists each call under its gravest kind of difference, with the calls that differ alike.
report_differences <- function(found, most) {
  for (severity in severities) {
    here <- vapply(found, function(found) severity %in% names(found), NA)
    described <- vapply(found[here], function(found) {
      paste(utils::head(unique(found[names(found) == severity]), 4), collapse = "; ")
    }, "")
    found <- found[!here]
    if (any(here)) cat(sprintf("== %s: %d calls\n", severity, sum(here)))
    groups <- split(names(described), described)
    for (description in names(groups)[order(-lengths(groups))]) {
      calls <- groups[[description]]
      cat(sprintf("* (%d) %s\n", length(calls), description))
      cat(sprintf("      %s\n", utils::head(calls, most)), sep = "")
    }
  }
}
