# Whether the groups of a column lie as separate samples would: see data-warnings-pooling.R.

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
  if (is_split) "stacked" else group_layout(points, groups, is_named)
}

group_layout <- function(points, groups, is_named) {
  axes <- lapply(space_of(points)$coordinates(points), unclass)
  boxes <- box_shares(axes, groups)
  cover <- sum(boxes) / groups$share
  if (is_named) {
    # Sections are flat, but do not lie apart.
    is_apart <- sum(box_shares(axes[-3], groups)) / groups$share < 0.25
    return(if (cover > 1.3) "stacked" else if (is_apart) "apart")
  }
  # The boxes of irregular districts overlap too, so a column that is only in runs must show more.
  is_deep <- cover > 2.5 && mean(boxes < 0.4) < 0.1
  if (is_deep || (cover > 1 && group_mixing(points, groups$rows) > 0.6)) "stacked"
}

# Whether a value changes from one row to the next far less often than in a shuffled table, and
# seldom comes back.
is_in_runs <- function(values, name) {
  if (length(values) < 16) {
    return(FALSE)
  }
  rows <- sort(spaced_rows(length(values) - 1))
  here <- values[rows]
  distinct <- unique(here)
  code <- match(here, distinct)
  sizes <- tabulate(code)
  changes <- mean(code != match(values[rows + 1], distinct, 0))
  length(sizes) > 1 && changes <= chance_of_differing(sizes) / 4 &&
    sum(diff(code) != 0) < 3 * length(sizes) && !is_sorted_quantity(here, sizes, name)
}

chance_of_differing <- function(sizes) 1 - sum((sizes / sum(sizes))^2)

# The dates of events are many, and the largest value of a measurement is rare.
is_sorted_quantity <- function(values, sizes, name) {
  (length(sizes) > 6 && (is_dates(values) || has_word(name, sorting_words$time))) ||
    (is.numeric(values) && has_tail(values))
}

# Whether the largest values thin out as those of counts do. Counts from 0 may have few values.
has_tail <- function(values) {
  distinct <- sort(unique(values), decreasing = TRUE)
  sizes <- tabulate(match(values, distinct))
  if (length(distinct) < 3 || (length(distinct) < 5 && min(distinct) != 0)) {
    return(FALSE)
  }
  is_rare <- length(sizes) > 4 && sizes[1] <= 4 && max(sizes) >= max(8, 4 * sizes[1])
  # Samples of unequal sizes can thin out by chance, but are seldom so small, or so unequal.
  is_thin <- max(sizes) >= 5 * sizes[1] &&
    (sizes[1] <= 12 || (max(sizes) >= 10 * sizes[1] && max(sizes) >= 4 * sizes[2]))
  is_rare || (is_thin && rises_and_falls(sizes))
}

# To one peak, but for chance.
rises_and_falls <- function(sizes) {
  towards_peak <- ifelse(seq_along(sizes)[-1] <= which.max(sizes), 1, -1)
  all(towards_peak * diff(sqrt(sizes)) > -1.5)
}

# Whether counts at one position are listed under several values, as by town, in any order of rows.
splits_counts <- function(points, values) {
  if (is.null(points[["bins"]]) || length(values) == 0) {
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

# The size of each group's bounding box over that of the whole.
box_shares <- function(axes, groups) {
  # The range of k uniform points is (k - 1) / (k + 1) of their region's.
  sides <- function(rows) {
    vapply(axes, function(x) diff(range(x[rows])), 0) * (1 + 2 / max(1, length(rows) - 1))
  }
  whole <- sides(groups$all)
  vapply(groups$rows, function(rows) min(1, prod((sides(rows) / whole)[whole > 0])), 0)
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
