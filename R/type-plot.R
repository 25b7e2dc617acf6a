# The heat map of a test of types, for one pattern or for a whole collection.

# The ratios, with NA where a pair is too rare to tell: even a count of 0 would not be surprising.
telling_ratios <- function(pairs) {
  replace(pairs$ratio, which(pairs$expected < 3 & !is_significant(pairs)), NA)
}

# What the grey entries of a heat map are, if there are any.
grey_note <- function(pairs, ratios) {
  grey <- c(
    if (anyNA(pairs$expected)) "not tested",
    if (any(is.na(ratios) & !is.na(pairs$expected))) "too rare to tell"
  )
  if (length(grey) > 0) paste("grey:", paste(grey, collapse = " or "))
}

type_heat_map <- function(test) {
  pairs <- check_showable(test, drawn = TRUE)$pairs
  pairs$ratio <- telling_ratios(pairs)
  new_heat_map(pairs, is_significant(pairs), c("* significant", grey_note(pairs, pairs$ratio)))
}

#' @export
plot.nearstat_type_test <- function(x, main = test_title(x), ...) {
  draw_heat_map(type_heat_map(x), main, null_caption(x$p.value, x$null.model), ...)
  invisible(x)
}

# A row for each pair of types in a collection's `pairs`: the counts summed over the patterns, their
# `ratio`, and of the patterns in which it was `tested`, the shares with significantly `more` and
# `fewer`.
pool_pairs <- function(pairs) {
  keys <- label_keys(c(pairs$from, pairs$to))
  types <- c(pairs$from, pairs$to)[!duplicated(keys)]
  # The patterns that have the most types know their order best.
  fullest <- pairs$from[pairs$pattern == names(which.max(table(pairs$pattern)))]
  types <- types[order(match(label_keys(types), label_keys(fullest)))]
  index <- matrix(match(keys, label_keys(types)), ncol = 2)
  m <- length(types)
  entry <- factor(index[, 1] + m * (index[, 2] - 1), seq_len(m^2))
  add <- function(values) unname(vapply(split(values, entry), sum, 0, na.rm = TRUE))
  tested <- add(!is.na(pairs$p.adjusted))
  observed <- add(pairs$observed * !is.na(pairs$expected))
  expected <- add(pairs$expected)
  if (anyNA(pairs$expected)) expected[tested == 0] <- NA
  share <- function(is_side) nan_to_na(add(is_significant(pairs) & is_side) / tested)
  data.frame(
    from = types, to = rep(types, each = m), observed, expected,
    ratio = nan_to_na(observed / expected), tested, more = share(pairs$z > 0),
    fewer = share(pairs$z < 0)
  )
}

cohort_heat_map <- function(results) {
  pairs <- results$pairs
  if (NROW(pairs) == 0) abort("argument", "These results have no pairs of types to draw.")
  pairs <- pool_pairs(pairs)
  pairs$p.adjusted <- NA
  pairs$ratio <- telling_ratios(pairs)
  share <- ifelse(pairs$ratio > 1, pairs$more, pairs$fewer)
  notes <- c("%: patterns where it stands out that way", grey_note(pairs, pairs$ratio))
  below <- ifelse(is.na(share), "", sprintf("%.0f%%", 100 * share))
  new_heat_map(pairs, logical(nrow(pairs)), notes, below)
}

cohort_caption <- function(results) {
  paste(
    "observed over expected neighbours, each summed over",
    format_counted(length(unique(results$pairs$pattern)), "pattern")
  )
}

# nolint start: object_name_linter. The generic's name is not ours.

#' @exportS3Method ggplot2::autoplot
autoplot.nearstat_type_test <- function(object, ...) {
  caption <- null_caption(object$p.value, object$null.model)
  ggplot_heat_maps(list(type_heat_map(object)), test_title(object), caption)
}

# nolint end
