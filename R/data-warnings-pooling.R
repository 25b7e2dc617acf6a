# Columns which show that one table holds several patterns. A column is suspected by its name, or
# because its values come in runs of rows. Where its groups of points lie then decides.

group_words <- list(
  # The names of samples, which any words may come before: "deidentified_sample".
  sample = c("image", "img", "file", "slide", "slice", "sample", "specimen", "roi", "fov", "scene",
             "frame", "replicate", "library", "batch", "patient", "donor", "subject", "mouse",
             "animal", "orig ident"),
  # Other words change what these mean: "tumour_site".
  plot = c("section", "field", "well", "core", "plot", "subplot", "quadrat", "transect", "site"),
  line = c("chr", "chrom", "chromosome", "seqnames?", "seqid", "contig", "scaffold", "transect")
)

# What else the name of such a column may hold.
group_labels <- c("id", "name", "number", "num", "no", "nr", "index", "label", "code", "tag",
                  "location", "metadata", "of", "view", "x", "global", "unique", "tma", "tissue")

# A table may be sorted by any of these, and still be one pattern.
sorting_words <- list(
  type = c("(cell|pheno)?types?", "marks?", "status", "class", "category", "kind", "sex", "cases?"),
  measurement = c("z", "depth", "elevation", "height", "dbh", "diam(eter)?", "size", "area", "age",
                  "weight", "mass", "length", "mag(nitude)?", "counts?", "score", "dist(ance)?"),
  time = c("date", "year", "month", "week", "day", "hour")
)

group_columns <- function(columns, kind, words = name_words(names(columns))) {
  if (length(columns) == 0) {
    return(integer())
  }
  labels <- any_of(group_labels)
  any_words <- "(?!.*\\b(is|to|per|from|in)\\b)(\\w+ )*"
  before <- if (kind == "sample") any_words else paste0("(", labels, " )*")
  pattern <- paste0("^", before, any_of(group_words[[kind]]), "( ?", labels, ")*$")
  Filter(function(j) is_column(columns[[j]]), grep(pattern, words, perl = TRUE))
}

# For points or events. Without `by_runs`, only names are suspected.
warn_if_pooled <- function(points, has_window, by_runs = TRUE, constructor = "point_pattern") {
  suspects <- suspect_columns(points$marks, by_runs)
  for (j in suspects$index) {
    layout <- pooled_layout(points, j, suspects)
    if (identical(layout, "stacked") || (identical(layout, "apart") && !has_window)) {
      return(warn_pooled(points$marks[j], layout, constructor))
    }
  }
}

# Fields are numbered afresh in each patient, so the patterns of `by` may still be several each.
# The marks at `certain` need only vary, as chromosomes do.
warn_if_each_pooled <- function(X, by_runs = TRUE, constructor = "point_pattern", certain = NULL) {
  marks <- lapply(unclass(X), .subset2, "marks")[order(-pattern_sizes(X))]
  suspects <- suspect_columns(marks[[1]], by_runs)
  for (j in union(certain, suspects$index)) {
    for (name in first_varying(marks, j)) {
      points <- X[[name]]
      if (j %in% certain || identical(pooled_layout(points, j, suspects), "stacked")) {
        return(warn_pooled(
          points$marks[j], if (j %in% certain) "line" else "stacked", constructor,
          within = name, by = if (!is_map(X)) by_columns(X)
        ))
      }
    }
  }
}

# The names of the first few tables in which column j varies.
first_varying <- function(tables, j, most = 5) {
  found <- integer()
  for (i in seq_along(tables)) {
    values <- .subset2(tables[[i]], j)
    if (length(unique(values[spaced_rows(length(values), 200)])) > 1) found <- c(found, i)
    if (length(found) == most) break
  }
  names(tables)[found]
}

# The `index` of the columns to look at: those that are `named` as samples, and then any others that
# could be labels. The `words` of all the names come too.
suspect_columns <- function(marks, by_runs) {
  if (length(marks) == 0) {
    return(NULL)
  }
  cached("suspects", list(lapply(marks, is_label), by_runs), {
    words <- name_words(names(marks))
    named <- c(group_columns(marks, "sample", words), group_columns(marks, "plot", words))
    is_sorting <- has_word(words, c(sorting_words$type, sorting_words$measurement)) &
      !has_word(words, c(group_words$sample, group_words$plot))
    others <- if (by_runs) unname(which(vapply(marks, is_label, NA) & !is_sorting))
    list(index = union(sort(named), others), named = named, words = words)
  })
}

is_label <- function(values) {
  is_column(values) && (is.character(values) || is.logical(values) || is.factor(values) ||
                          (is.numeric(unclass(values)) && !inherits(values, "units") &&
                             all(.subset(values, seq_len(20)) %% 1 == 0, na.rm = TRUE)))
}

# How the groups of column j lie, if they seem to be patterns: "stacked" or "apart". Groups that
# partition one region are one pattern.
pooled_layout <- function(points, j, suspects) {
  values <- points$marks[[j]]
  is_named <- j %in% suspects$named
  is_split <- splits_counts(points, values)
  is_suspect <- is_named || is_split || is_in_runs(values, suspects$words[j])
  groups <- if (is_suspect && !is_type_in_use(points, values)) sample_groups(values)
  if (is.null(groups)) {
    return(NULL)
  }
  if (is_split) {
    return("stacked")
  }
  axes <- lapply(space_of(points)$coordinates(points), unclass)
  cover <- group_cover(axes, groups)
  if (is_named) {
    # Sections are flat, but do not lie apart.
    return(if (cover > 1.3) "stacked" else if (group_cover(axes[-3], groups) < 0.25) "apart")
  }
  # The boxes of irregular districts overlap too, so a column that is only in runs must show more.
  is_deep <- cover > max(2.5, length(groups$rows) / groups$share / 2)
  if (is_deep || (cover > 1 && group_mixing(points, groups$rows) > 0.6)) "stacked"
}

# Whether a value changes from one row to the next far less often than in a shuffled table, and
# seldom comes back.
is_in_runs <- function(values, name) {
  rows <- sort(spaced_rows(length(values) - 1))
  if (length(rows) < 15) {
    return(FALSE)
  }
  here <- values[rows]
  distinct <- unique(here)
  code <- match(here, distinct)
  sizes <- tabulate(code)
  changes <- mean(code != match(values[rows + 1], distinct, 0))
  length(sizes) > 1 && changes <= chance_of_differing(sizes) / 4 &&
    sum(diff(code) != 0) < 3 * length(sizes) && !is_sorted_quantity(here, sizes, name)
}

chance_of_differing <- function(sizes) 1 - sum((sizes / sum(sizes))^2)

# The dates of events are many, and a measurement has rare values in its tails.
is_sorted_quantity <- function(values, sizes, name) {
  (length(sizes) > 6 && (is_dates(values) || has_word(name, sorting_words$time))) ||
    (is.numeric(values) && mean(sizes < stats::median(sizes) / 4) > 0.2)
}

# Whether counts at one position are listed under several values, as by town, in any order of rows.
splits_counts <- function(points, values) {
  if (is.null(points[["bins"]])) {
    return(FALSE)
  }
  rows <- spaced_rows(length(values), 20000)
  code <- match(values[rows], values[rows])
  mean(code != code[match(points$x[rows], points$x[rows])]) > 0.02
}

# The `rows` of some groups, and their `share` of all the groups; and rows from `all` over the
# table. NULL if most groups are tiny.
sample_groups <- function(values) {
  all <- spaced_rows(length(values))
  levels <- unique(values[all])
  chosen <- levels[!is.na(levels)]
  members <- all
  share <- 1
  # Whole groups are sampled, so that small ones keep their points.
  if (length(levels) > length(all) / 20 && length(all) < length(values)) {
    chosen <- chosen[spaced_rows(length(chosen), 50)]
    members <- which(values %in% chosen)
    share <- length(members) / length(values)
  }
  rows <- split(members, match(values[members], chosen))
  if (length(rows) > 1 && stats::median(lengths(rows)) >= 3) {
    list(rows = rows, share = share, all = all)
  }
}

# The size of the groups' bounding boxes over that of the whole.
group_cover <- function(axes, groups) {
  # The range of k uniform points is (k - 1) / (k + 1) of their region's.
  sides <- function(rows) {
    vapply(axes, function(x) diff(range(x[rows])), 0) * (1 + 2 / max(1, length(rows) - 1))
  }
  whole <- sides(groups$all)
  shares <- vapply(groups$rows, function(rows) prod((sides(rows) / whole)[whole > 0]), 0)
  sum(pmin(shares, 1)) / groups$share
}

# How often a point's nearest neighbour is of another group, over how often it would be if the
# groups were mixed at random.
group_mixing <- function(points, groups) {
  groups <- lapply(groups[spaced_rows(length(groups), 20)], function(rows) {
    rows <- rows[spaced_rows(length(rows), 50)]
    # Rounded points would be their own neighbours.
    rows[!seq_along(rows) %in% call_kernel(cpp_duplicates, take_points(points, rows))]
  })
  # In a mixed order, so that ties favour no group.
  mixed <- order(quasi_random(seq_len(sum(lengths(groups)))))
  owner <- rep(seq_along(groups), lengths(groups))[mixed]
  places <- take_points(points, unlist(groups, use.names = FALSE)[mixed])
  nearest <- call_kernel(cpp_nearest, places, 1L, numeric(), "which")
  mean(owner != owner[nearest]) / chance_of_differing(lengths(groups))
}

warn_if_line_pooled <- function(columns, suspects = group_columns(columns, "line")) {
  for (j in suspects) {
    if (count_values(columns[[j]]) > 1) {
      return(warn_pooled(columns[j], "line", "line_pattern"))
    }
  }
}

count_values <- function(values) sum(!is.na(unique(values)))

without_pooling <- function(intake) suppressWarnings(intake, classes = "nearstat_warning_pooled")

# `column` is a list of the one column. It is `within` a pattern of a collection, made `by` others.
warn_pooled <- function(column, layout, constructor, within = NULL, by = NULL) {
  effect <- switch(layout,
    stacked = "They lie over one another, so neighbours are mixed up.",
    apart = "They lie apart, so together they look clustered.",
    line = "Their positions are put on one line."
  )
  warn(
    "pooled",
    "{.field {column_labels(column)}} has {count_values(column[[1]])} values{if (!is.null(within))
     paste(' within the pattern', name_some(within)) else ''}, whose {if (constructor ==
     'line_pattern') 'events' else 'points'} were pooled. {effect}",
    if (layout == "stacked") "Are they separate samples, or types within one pattern?",
    if (is.null(within)) {
      "Keep samples apart with {.code {constructor}(by = {deparse1(names(column))})}."
    } else if (is.null(by)) {
      "Keep samples apart by cutting up the rows of one at a time."
    } else {
      "To keep samples apart, add that column to {.arg by}:
       {.code by = {deparse1(c(by, names(column)))}}."
    },
    if (layout == "stacked") {
      "For types, give the table and {.code type = {deparse1(names(column))}} to the analysis, or
       call the column {.val type}."
    },
    "To pool them on purpose, leave the column out of the table."
  )
}
