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
  # Not "distance_to_roi", "sex_of_patient" or "n_animal".
  traits <- any_of(c(sorting_words$type, sorting_words$measurement))
  any_words <- paste0("(?!n |.*\\b(is|to|per|from|in|", traits, " of)\\b)(\\w+ )*")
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
  are_labels <- vapply(marks, is_label, NA)
  cached("suspects", list(are_labels, lapply(marks, class), by_runs), {
    words <- name_words(names(marks))
    named <- c(group_columns(marks, "sample", words), group_columns(marks, "plot", words))
    is_sorting <- has_word(words, c(sorting_words$type, sorting_words$measurement)) &
      !has_word(words, c(group_words$sample, group_words$plot))
    others <- if (by_runs) unname(which(are_labels & !is_sorting))
    list(index = union(sort(named), others), named = named, words = words)
  })
}

# Text, or whole numbers.
is_label <- function(values) {
  if (!is_column(values) || is.list(values) || inherits(values, "units")) {
    return(FALSE)
  }
  some <- unclass(values[spaced_rows(length(values), 20)])
  if (is.double(some)) all(some == round(some), na.rm = TRUE) else !is.complex(some)
}

# Chromosomes have been warned of already, as the events were read from the `table`.
warn_if_events_pooled <- function(X, table) {
  if (is.data.frame(table) && !is_bed(table) && length(group_columns(X$marks, "line")) == 0) {
    warn_if_pooled(X, has_window = TRUE, constructor = "line_pattern")
  }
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

pooling_effects <- c(
  stacked = "They lie over one another, so neighbours and counts are mixed up.",
  apart = "They lie apart, so together they look clustered.",
  line = "Their positions are put on one line."
)

# `column` is a list of the one column. It is `within` a pattern of a collection, made `by` others.
warn_pooled <- function(column, layout, constructor, within = NULL, by = NULL) {
  warn(
    c("pooled", if (layout == "apart") "apart"),
    "{.field {column_labels(column)}} has {count_values(column[[1]])} values{if (!is.null(within))
     paste(' within the pattern', name_some(within)) else ''}, which were pooled.
     {pooling_effects[[layout]]}",
    if (layout == "stacked") "Are they separate samples, or types within one pattern?",
    if (is.null(within)) {
      "Keep samples apart with {.code {constructor}(by = {deparse1(names(column))})}."
    } else if (is.null(by)) {
      "Keep samples apart by giving the rows of one at a time."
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
