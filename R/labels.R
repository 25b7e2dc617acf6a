# Labels: the names of types, patterns, groups and subjects.

# Text without the spaces around it. Spellings of one label become the same.
type_names <- function(values) {
  names <- trimws(printable(values), whitespace = "[\\h\\v]")
  keys <- label_keys(names)
  respelt <- keys %in% keys[names != names[match(keys, keys)]]
  replace(names, respelt, keys[respelt])
}

# Labels with the same key look the same: they differ only in the kind and number of their spaces,
# or in whether an accent is a character of its own.
label_keys <- function(values) {
  text <- printable(values)
  odd <- which(grepl("[^!-~]", text, perl = TRUE))
  if (length(odd) > 0) {
    composed <- utf8::utf8_normalize(gsub("[\u200b\ufeff]", "", text[odd]))
    text[odd] <- squish(gsub("[\\h\\v]", " ", composed, perl = TRUE))
  }
  text
}

# The index of each label among the `known`: exactly, or else in any letter case.
match_name <- function(wanted, known) {
  wanted <- label_keys(wanted)
  known <- label_keys(known)
  folded <- tolower(known)
  folded[folded %in% folded[duplicated(folded)]] <- NA
  exact <- match(wanted, known)
  ifelse(is.na(exact), match(tolower(wanted), folded, incomparables = NA), exact)
}

# "Oak" and "oak" may be a slip, but "AA" and "Aa" are not, so they stay apart. `nouns` says what
# the labels name.
inform_if_alike <- function(labels, nouns) {
  labels <- unique(label_keys(unique(labels)))
  folded <- tolower(gsub("(?<!\\d) | (?!\\d)", "", labels, perl = TRUE))
  repeats <- unique(folded[duplicated(folded)])
  if (length(repeats) > 0) {
    alike <- labels[folded %in% repeats[1]]
    inform(
      "labels",
      if (anyDuplicated(tolower(alike)) > 0) {
        "{.val {alike}} differ only in case, and were taken as different {nouns}."
      } else {
        "{.val {alike}} differ only in spaces or case, and were taken as different {nouns}."
      },
      if (length(repeats) > 1) "So {cli::qty(length(repeats) - 1)}{?was/were} {length(repeats) - 1}
        more such set{?s} of labels.",
      "If they are the same, spell them alike."
    )
  }
}

# An order that neither the table's rows nor the locale can change. "2" comes before "10".
label_order <- function(labels) {
  keys <- label_keys(labels)
  order(nchar(keys, "bytes"), keys, method = "radix")
}
