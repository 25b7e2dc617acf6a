# Controls or sites for each pattern of a collection. They are matched before any test is planned,
# so a null model sees only those of its own pattern.

# A list with the process of each pattern, or NULL if they share it.
process_of_each <- function(process, X) {
  is_model <- inherits(process, "nearstat_process")
  arg <- if (is_model) intersect(c("controls", "sites"), names(process))
  own <- if (length(arg) == 1) places_of_each(process[[arg]], X, arg)
  if (!is.null(own)) lapply(own, function(places) replace(process, arg, list(places)))
}

places_of_each <- function(places, X, arg) {
  if (inherits(places, "hyperframe")) places <- read_hyperframe(places)
  if (is_pattern_list(places) || is_named_by(places, X)) {
    names(places) <- pattern_names(places)
    return(match_places(unclass(places), names(X), X, arg))
  }
  if (is.matrix(places)) places <- as.data.frame(places)
  columns <- if (is.data.frame(places)) places else if (is_pattern(places)) places$marks
  # On a map, each window already picks out its own places.
  known <- if (!is_map(X)) describe_patterns(X)
  by <- Find(length, lapply(list(by_columns(X), "pattern"), function(by) {
    by[by %in% names(known) & !is.na(match_name(by, names(columns)))]
  }))
  if (is.null(by)) {
    return(NULL)
  }
  keys <- read_keys(as.data.frame(columns), by)
  members <- unname(split(seq_len(nrow(keys)), key_owner(keys)))
  parts <- if (is_pattern(places)) {
    Map(keep_points, list(check_pattern(places)), members)
  } else {
    lapply(members, take_rows, column = without_keys(places, keys))
  }
  names(parts) <- key_names(keys[vapply(members, `[`, 0L, 1), , drop = FALSE])
  match_places(parts, key_names(known[by]), X, arg, by)
}

# A list of vectors of events, as opposed to list(x, y).
is_named_by <- function(places, X) {
  is_event_list(places) && (!has_feature(X[[1]], "map") || any(names(places) %in% names(X)))
}

# The element of `parts` that each pattern's `label` names. One too small to test needs none.
match_places <- function(parts, labels, X, arg, by = NULL) {
  found <- match(label_keys(labels), label_keys(names(parts)))
  lacking <- names(X)[is.na(found) & pattern_sizes(X) > 1]
  if (length(lacking) > 0) {
    abort(
      c("by", "model"),
      "There are no {arg} for {length(lacking)} of the patterns: {name_some(lacking)}. There are
       some for {name_some(names(parts))}.",
      if (is.null(by)) {
        "Name the {arg} as the patterns are named, or give one set for all."
      } else {
        "They are matched by {.field {by}}. Add rows for every pattern, or leave
         {cli::qty(by)}{?that column/those columns} out to share them all."
      }
    )
  }
  unname(parts[found])
}

# The columns whose values name the patterns: the first few of those that describe them.
by_columns <- function(X) {
  design <- attr(X, "design")
  names <- label_keys(names(X))
  for (count in seq_along(design)) {
    if (identical(label_keys(make.unique(key_names(design[seq_len(count)]))), names)) {
      return(names(design)[seq_len(count)])
    }
  }
  character()
}
