# Columns which show that one table holds several patterns.

group_words <- list(
  plane = c("image", "img", "file", "slide", "slice", "section", "sample", "specimen", "roi", "fov",
            "field", "scene", "well", "core", "plot", "subplot", "quadrat", "transect", "site",
            "replicate"),
  line = c("chr", "chrom", "chromosome", "seqnames?", "seqid", "contig", "scaffold", "transect")
)

# What else the name of such a column may hold.
group_labels <- c("id", "name", "number", "num", "no", "nr", "index", "label", "code", "tag",
                  "location", "metadata", "of", "view", "x")

group_columns <- function(columns, space) {
  if (length(columns) == 0) {
    return(integer())
  }
  words <- name_words(names(columns))
  pattern <- sprintf("^(%2$s )*%1$s( ?%2$s)*$", any_of(group_words[[space]]), any_of(group_labels))
  Filter(function(j) is_column(columns[[j]]), grep(pattern, words, perl = TRUE))
}

# Groups that partition one region are one pattern. Groups that overlap are not, nor are groups far
# apart, unless a given window holds them all.
warn_if_pooled <- function(points, has_window) {
  for (j in group_columns(points$marks, "plane")) {
    cover <- group_cover(points, points$marks[[j]])
    if (isTRUE(cover > 1.3)) {
      return(warn_pooled(points$marks[j], "They lie over one another, so neighbours are mixed up."))
    }
    if (isTRUE(cover < 0.25) && !has_window) {
      return(warn_pooled(points$marks[j], "They lie apart, so together they look clustered."))
    }
  }
}

# The area of the groups' bounding boxes over that of the whole, or NA if most groups are tiny.
group_cover <- function(points, group) {
  # Whole groups are sampled, so that small ones keep their points.
  rows <- spaced_rows(length(group))
  levels <- unique(group[rows])
  if (length(levels) < 2) {
    return(NA)
  }
  chosen <- levels[!is.na(levels)]
  if (length(levels) > length(rows) / 5 && length(rows) < length(group)) {
    chosen <- chosen[spaced_rows(length(chosen), 50)]
    members <- which(group %in% chosen)
    share <- length(members) / length(group)
  } else {
    members <- rows[!is.na(group[rows])]
    share <- 1
  }
  groups <- split(members, match(group[members], chosen))
  if (length(groups) < 2 || stats::median(lengths(groups)) < 3) {
    return(NA)
  }
  # The range of k uniform points is (k - 1) / (k + 1) of their region's.
  area <- function(i) {
    diff(range(points$x[i])) * diff(range(points$y[i])) * (1 + 2 / max(1, length(i) - 1))^2
  }
  whole <- area(rows)
  sum(pmin(vapply(groups, area, 0), whole)) / share / whole
}

warn_if_line_pooled <- function(columns, suspects = group_columns(columns, "line")) {
  for (j in suspects) {
    if (count_values(columns[[j]]) > 1) {
      return(warn_pooled(columns[j], "Their positions are put on one line.", "line_pattern"))
    }
  }
}

count_values <- function(values) sum(!is.na(unique(values)))

# `column` is a list of the one column.
warn_pooled <- function(column, effect, constructor = "point_pattern") {
  warn(
    "pooled",
    "{.field {column_labels(column)}} has {count_values(column[[1]])} values, so the table seems to
     hold several patterns, which were pooled. {effect}",
    "Keep them apart with {.code {constructor}(by = {deparse(names(column))})}, or
     add that column to {.arg by}. To pool them on purpose, leave it out of the table."
  )
}
