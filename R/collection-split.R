# Cuts one table into patterns, by the values of its columns.

collect_points <- function(x, y, window, coords, crs, duplicates, outside, resolution, by, gap) {
  build <- function(x, window, duplicates, y = NULL) {
    build_pattern(x, y, window, coords, crs, duplicates, outside, resolution, gap = gap)
  }
  if (is.null(y) && is_several(x)) {
    read <- function(x, window, ...) finish_region(build(x, window, duplicates), gap, TRUE)
    return(as_collection(x, window, read = read, name_column = check_name_column(by)))
  }
  X <- if (!is.character(by) && !is_key_vector(by)) {
    build_whole <- function(window) without_pooling(build(x, window, "keep", y))
    collect_regions(build_whole, window, by, duplicates, gap)
  } else {
    points <- check_marks_intact(read_points(x, y, coords))
    collect_by_columns(points, build, window, crs, duplicates, by, gap, is_new = !is_pattern(x))
  }
  warn_if_each_pooled(X, by_runs = !inherits(x, c("ppp", "pp3")))
  X
}

collect_by_columns <- function(points, build, window, crs, duplicates, by, gap, is_new) {
  if (is_key_vector(by, points$n_rows %||% length(points$x), names(points$marks))) {
    points$marks <- as_marks(c(list(by = by[table_rows(points)]), points$marks))
    by <- "by"
  }
  table <- points$marks
  given <- table_rows(points)
  points$crs <- resolve_crs(points$crs, read_crs(crs), points$named_degrees)
  points <- structure(drop_missing(points), class = "nearstat_pattern")
  keys <- read_keys(points$marks, by, table_rows(points))
  window <- split_region(window, keys) %||% points$window
  is_shared <- !is.null(window) && !is_region_list(window, key_names(unique(keys)))
  whole <- if (is_shared) build(points, window, "keep") else points
  if (is_new) {
    # Pooling and strays are looked for within each pattern.
    placed <- replace(points, "crs", list(whole$crs))
    without_pooling(warn_if_suspect(placed, crs, has_window = TRUE))
  }
  finish <- function(X, window, ...) {
    if (is_shared) {
      X <- handle_duplicates(X, duplicates)
      return(if (is.null(gap)) X else finish_region(X, gap, TRUE))
    }
    # Each pattern is projected separately, since those of one study may be continents apart.
    if (is.null(window) && is.null(gap) && length(X$x) >= 3) warn_if_strays(X)
    finish_region(build(X, window, duplicates), gap, TRUE)
  }
  rows <- if (length(whole$x) == length(given)) seq_along(given) else match(whole$rows, given)
  split_by_columns(whole, table, rows, names(keys), finish, if (!is_shared) window)
}

# Whether `by` has a value for each row, and does not name `columns`.
is_key_vector <- function(by, rows = length(by), columns = NULL) {
  is_column(by) && length(by) > 1 && length(by) == rows && !all(by %in% columns)
}

collect_events <- function(x, interval, circular, resolution, counts, along, by) {
  build <- function(x, interval, counts = NULL) {
    if (!is.null(along) && !inherits(x, "nearstat_line")) {
      x <- events_along(x, along, counts, is_whole = is.null(interval))
      counts <- NULL
    }
    build_line(x, interval, if (!is.null(interval)) circular, resolution, FALSE, counts)
  }
  finish <- function(X, interval) try_region(build_line(X, interval, circular, NULL, FALSE))
  if (is_event_list(x)) {
    read <- function(x, window, interval) finish(build(x, interval, counts), NULL)
    return(as_collection(x, NULL, interval, read, check_name_column(by)))
  }
  if (is_column(x)) x <- list2DF(list(x = x))
  if (is.data.frame(x) && is_key_vector(by, nrow(x), names(x))) {
    x$by <- by
    by <- "by"
  }
  keys <- read_keys(if (is.data.frame(x)) as.data.frame(x), by)
  owner <- key_owner(keys)
  is_shared <- !is_region_list(interval, key_names(unique(keys)))
  events <- without_keys(x, keys)
  events$.pattern <- factor(owner, labels = paste("pattern", seq_len(max(owner))))
  shared <- if (is_shared) interval
  whole <- without_pooling(if (is.null(along)) {
    loop <- if (!is.null(shared)) circular
    place_line(read_line(events, shared, counts), shared, loop, resolution, FALSE)
  } else {
    build(events, shared, counts)
  })
  owners <- function(rows) as.integer(rows$marks$.pattern %||% rep(owner[1], length(rows$x)))
  listing <- whole$listing
  if (!is.null(listing)) {
    step <- period_step(whole)
    listed <- split(seq_along(listing$x), factor(owners(listing), seq_len(max(owner))))
  }
  finish_part <- function(X, interval, owner) {
    if (is.null(listing)) {
      return(finish(X, interval))
    }
    own <- take_listing(listing, listed[[owner]])
    X <- finish(with_own_periods(X, own, whole, step), interval)
    announce_counts(X, own)
    X
  }
  X <- split_by_columns(
    new_line(whole), as.data.frame(x), match(owners(whole), owner), names(keys), finish_part,
    if (!is_shared) interval
  )
  warn_if_each_pooled(X, TRUE, "line_pattern", certain = group_columns(X[[1]]$marks, "line"))
  X
}

# The `by` columns could be read as events or coordinates; but a BED table is known by its first.
without_keys <- function(table, keys) {
  table[!names(table) %in% names(keys) | (seq_along(table) == 1 & is_bed(table))]
}

# Where only events are taken, a list of vectors is several patterns.
is_event_list <- function(x) {
  is_several(x) || (!missing(x) && is.list(x) && length(x) > 0 && is_plain_list(x) &&
                      !all(c("x", "y") %in% names(x)))
}

# The columns that `by` names. `rows` are for messages.
read_keys <- function(columns, by, rows = seq_len(NROW(columns))) {
  if (!is.character(by) || length(by) == 0) {
    abort("by", "{.arg by} must name columns, or have a value for each row, not {describe(by)}.")
  }
  found <- match_name(by, names(columns))
  if (anyNA(found)) {
    abort(
      "by", "{.arg by} names {.val {by[is.na(found)][1]}}, but the data have no such column.",
      if (length(columns) > 0) "Choose from {.val {names(columns)}}." else
        "Give a table with a column that says which pattern each point belongs to."
    )
  }
  keys <- columns[unique(found)]
  if (!all(vapply(keys, is_column, NA)) || nrow(keys) == 0) {
    abort("by", "The columns of {.arg by} must hold one value for each of one or more points.")
  }
  for (name in names(keys)) {
    absent <- which(is_blank(keys[[name]]))
    if (length(absent) > 0) {
      abort(
        "by", "{.field {name}} is missing or blank in {format_rows(rows[absent])}.",
        "Fill it in, or leave those rows out."
      )
    }
  }
  keys
}

is_blank <- function(values) {
  distinct <- unique(values)
  values %in% distinct[is.na(distinct) | !nzchar(key_text(distinct))]
}

# The number of each row's pattern: in the order of a factor's levels, of numbers, or of the rows.
key_owner <- function(keys) {
  codes <- lapply(unname(keys), function(values) {
    if (!is_text(values)) {
      return(xtfrm(values))
    }
    distinct <- if (is.factor(values)) levels(values) else unique(values)
    labels <- label_keys(distinct)
    match(labels, labels)[if (is.factor(values)) values else match(values, distinct)]
  })
  sorted <- do.call(order, codes)
  is_new <- Reduce(`|`, lapply(codes, function(code) diff(match(code, code)[sorted]) != 0))
  replace(sorted, sorted, cumsum(c(TRUE, is_new)))
}

# The `table` has the columns as they were given, and `rows` a row of it for each point. `finish`
# completes a pattern, given its element of `regions` and its number from key_owner().
split_by_columns <- function(whole, table, rows, by, finish, regions = NULL) {
  owner <- key_owner(table[by])
  first <- match(seq_len(max(owner)), owner)
  owner <- structure(owner[rows], levels = as.character(seq_along(first)), class = "factor")
  members <- unname(split(seq_along(rows), owner))
  keys <- table[first, by, drop = FALSE]
  names <- key_names(keys)
  # A pattern with no points is a finding, if it is known where they were looked for.
  has_region <- if (is.null(regions)) has_region(whole) else names %in% names(regions)
  kept <- lengths(members) > 0 | (has_region & !Reduce(`|`, lapply(keys, is_blank)))
  keys <- keys[kept, , drop = FALSE]
  for (key in Filter(is_text, keys)) inform_if_alike(key, "patterns")
  names <- make.unique(names[kept])
  regions <- for_each_pattern(regions, names, space_of(whole)$region)
  whole$marks[intersect(c(by, ".pattern"), names(whole$marks))] <- NULL
  owners <- which(kept)
  complete <- function(X, i) finish(X, regions[[i]], owners[i])
  X <- split_points(whole, members[kept], names, keys, complete)
  empty <- pattern_sizes(X) == 0
  described <- intersect(names(attr(X, "design")), names(table))
  if (any(empty)) attr(X, "design")[empty, described] <- table[first[kept][empty], described]
  X
}

# `members` are the points of each pattern, which `keys` describe.
split_points <- function(whole, members, names, keys, finish, is_map = FALSE) {
  first <- vapply(members, `[`, 0L, 1)
  leader <- rep(first, lengths(members))
  is_constant <- vapply(whole$marks, is_constant_within, NA, unlist(members), leader)
  design <- list2DF(c(keys, lapply(whole$marks[is_constant], `[`, first)), length(members))
  marks <- as.list(whole$marks)[!is_constant]
  whole[c("rows", "n_rows")] <- list(table_rows(whole), whole$n_rows %||% length(whole$x))
  whole["marks"] <- list(NULL)
  fields <- c(space_of(whole)$axes, "rows")
  patterns <- build_each(names, function(i) {
    index <- members[[i]]
    X <- whole
    X[fields] <- lapply(.subset(whole, fields), `[`, index)
    if (length(marks) > 0) X$marks <- as_marks(lapply(marks, take_rows, index))
    finish(X, i)
  })
  new_collection(patterns, design, is_map, in_table = TRUE)
}

take_rows <- function(column, index) {
  if (is.null(dim(column))) column[index] else column[index, , drop = FALSE]
}

# Whether the values at `index` equal those at `leader`. Most columns differ in the first few.
is_constant_within <- function(column, index, leader) {
  same <- function(count) {
    identical(unname(column[index[seq_len(count)]]), unname(column[leader[seq_len(count)]]))
  }
  is_column(column) && same(min(100, length(index))) && same(length(index))
}
