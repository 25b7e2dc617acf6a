# Chooses the two coordinate columns of a table, or says why it cannot. `parsed` is the column names
# as parsed by read_names(), and `advice` tells the user how to name the columns instead.

# The columns' numbers, x then y; for the corners of boxes, a matrix with a row for each corner.
find_coordinates <- function(columns, parsed, table, advice) {
  pairs <- usable_pairs(columns, parsed)
  if (nrow(pairs) == 0) {
    return(find_unpaired(columns, parsed, table, advice))
  }
  check_whole_degrees(pairs, columns, parsed)
  labels <- pair_labels(pairs, columns)
  stems <- parsed$stem[pairs[, 1]]
  places <- !has_word(stems, vocabulary$other) | length(columns) == 2
  if (!any(places)) {
    return(find_corners(pairs, columns, parsed, advice))
  }
  best <- places
  preferences <- list(
    parsed$words[pairs[, 1]] %in% vocabulary$usual & parsed$words[pairs[, 2]] %in% vocabulary$usual,
    has_word(stems, vocabulary$centre),
    !nzchar(without_words(stems, vocabulary$place))
  )
  for (preferred in preferences) if (any(best & preferred)) best <- best & preferred
  first <- which(best)[1]
  values <- function(i) unname(columns[pairs[i, ]])
  rivals <- places & !vapply(seq_along(best), function(i) identical(values(i), values(first)), NA)
  if (any(best & rivals)) {
    abort_pairs(labels[best], advice)
  }
  # merge() ends the names that two tables share with .x and .y.
  merged <- grepl("\\w\\.x$", names(columns)[pairs[first, 1]]) &&
    !has_word(stems[first], c(vocabulary$place, vocabulary$affix))
  if (any(rivals) || merged) announce_pair(labels[first], advice, labels[rivals])
  pairs[first, ]
}

usable_pairs <- function(columns, parsed) {
  pairs <- name_pairs(parsed)
  x_names <- names(columns)[pairs[, 1]]
  # write.csv()'s row numbers come back as a column X, beside the real x and y.
  row_numbers <- x_names == "X" & all(c("x", "y") %in% names(columns))
  # A small n is more often a count.
  letters_only <- x_names == "e" & length(columns) > 2
  pairs <- pairs[!row_numbers & !letters_only, , drop = FALSE]
  filled <- function(j) parsed$words[j] %in% vocabulary$usual || has_digits(columns[[j]])
  keep <- vapply(pairs[, 1], filled, NA) & vapply(pairs[, 2], filled, NA)
  pairs[keep | sum(keep) == 0, , drop = FALSE]
}

has_digits <- function(column) any(grepl("[0-9]", first_text(column)))

# No two names match: take a lone longitude with a lone latitude, or the only two candidates.
find_unpaired <- function(columns, parsed, table, advice) {
  for (family in c("degrees", "map")) {
    is_axis <- !is.na(parsed$axis) & !has_word(parsed$stem, vocabulary$other)
    own <- which(parsed$family == family & is_axis)
    own <- own[vapply(columns[own], has_digits, NA)]
    if (identical(sort(parsed$axis[own]), c("x", "y"))) {
      pair <- own[order(parsed$axis[own])]
      announce_pair(pair_labels(rbind(pair), columns), advice)
      return(pair)
    }
  }
  diagnose_table(table)
  words <- parsed$words
  if (length(columns) == 2 && !any(words %in% vocabulary$usual & words != c("x", "y"))) {
    return(1:2)
  }
  # With no header, the only two columns of numbers.
  pair <- if (all(grepl("^(V\\d+)?$", names(columns)))) which(vapply(columns, is_measured, NA))
  if (length(pair) == 2 && !is_bed(columns)) {
    announce_pair(pair_labels(rbind(pair), columns), advice)
    return(unname(pair))
  }
  abort_columns(columns, advice)
}

is_measured <- function(column) is_numberlike(column) && !looks_like_dates(column)

# Some programs give each object's bounding box, and no centre.
find_corners <- function(pairs, columns, parsed, advice) {
  stems <- parsed$stem[pairs[, 1]]
  ends <- c("min(imum)?", "max(imum)?")
  corners <- c(which(has_word(stems, ends[1])), which(has_word(stems, ends[2])))
  if (length(corners) != 2 || length(unique(stems[corners])) != 2 ||
        length(unique(without_words(stems[corners], ends))) != 1) {
    abort_columns(columns, advice)
  }
  inform(
    "columns",
    "Each point is the middle of the box in {.field {column_labels(columns)[pairs[corners, ]]}}."
  )
  pairs[corners, ]
}

check_whole_degrees <- function(pairs, columns, parsed) {
  stems <- ifelse(parsed$family[pairs[, 1]] == "degrees", parsed$words[pairs[, 1]], "")
  minutes <- has_word(stems, c("m", "mins?", "minutes?"))
  if (any(minutes) && any(has_word(stems, c("d", "deg", "degrees?"))) &&
        !any(stems %in% vocabulary$usual)) {
    abort(
      "columns",
      "Degrees and minutes are in separate columns, such as
       {.field {column_labels(columns)[pairs[minutes, 1][1]]}}.",
      "Put {.code degrees + minutes / 60 + seconds / 3600} in columns called lon and lat, negative
       to the west and south."
    )
  }
}

pair_labels <- function(pairs, columns) {
  labels <- encodeString(column_labels(columns), quote = "\"")
  paste(labels[pairs[, 1]], "with", labels[pairs[, 2]])
}

announce_pair <- function(label, advice, rivals = NULL) {
  if (length(rivals) > 0) label <- markup("{label}, not {.or {rivals}}")
  inform("columns", "The coordinates were taken from {label}.", "To use others, {advice}")
}

abort_pairs <- function(labels, advice) {
  abort(
    "columns", "Several pairs of columns could hold the coordinates: {labels}.",
    "To choose, {advice}"
  )
}

abort_columns <- function(columns, advice) {
  if (length(columns) < 2) {
    abort(
      "columns", "The table has {length(columns)} column{?s}, and coordinates need two.",
      "If it was read from a file, check {.arg sep} and {.arg fileEncoding}, or use
       {.fn read_pattern}."
    )
  }
  labels <- column_labels(columns)
  joined <- labels[vapply(columns, holds_pairs, NA)]
  candidates <- setdiff(labels[vapply(columns, is_numberlike, NA)], joined)
  abort(
    "columns",
    "It is not clear which two columns hold the coordinates.",
    if (length(joined) > 0) "{.val {joined}} seems to hold both: split it into two columns.",
    if (length(candidates) > 0) "The candidates are {.val {candidates}}.",
    "To choose, {advice}"
  )
}

# `coords` may be the names in the file, which read.csv() has since altered.
pick_columns <- function(coords, columns, parsed) {
  chosen <- NA
  if (is.character(coords)) {
    letters <- function(words) gsub(" ", "", words, fixed = TRUE)
    ways <- cbind(
      match(coords, names(columns)), match(make.names(printable(coords)), names(columns)),
      match(letters(name_words(coords)), letters(parsed$words))
    )
    chosen <- apply(ways, 1, function(found) found[!is.na(found)][1])
  } else if (is_plain_number(coords)) {
    chosen <- match(coords, seq_along(columns))
  }
  if (!length(coords) %in% 2:3 || anyNA(chosen) || anyDuplicated(chosen) > 0) {
    abort(
      "columns",
      "{.arg coords} must name two or three different columns, not {describe(coords)}.",
      "The columns are {.val {printable(names(columns))}}."
    )
  }
  if (names_degrees(parsed, chosen[2:1])) replace(chosen, 1:2, chosen[2:1]) else chosen
}

names_degrees <- function(parsed, pair) {
  identical(paste(parsed$family[pair], parsed$axis[pair]), c("degrees x", "degrees y"))
}
