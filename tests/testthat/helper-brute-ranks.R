# Extreme rank length, by its definition.

# Each pattern's p-value by one statistic, a matrix with a column for each pattern.
brute_p_values <- function(values, tail = "both") {
  ranks <- matrix(apply(values, 1, function(row) {
    switch(tail, both = pmin(rank(row), rank(-row)), lower = rank(row), upper = rank(-row))
  }), ncol(values))
  brute_standings(ranks)
}

# The share of the rows that come no later than each, when each is sorted and read as a word.
brute_standings <- function(table) {
  words <- apply(table, 1, function(row) toString(sprintf("%012.6f", sort(row))))
  vapply(words, function(word) mean(words <= word), 0, USE.NAMES = FALSE)
}

# With the data's curve in the first column.
brute_envelope <- function(curves, alpha) {
  p <- brute_p_values(curves)
  kept <- curves[, p > alpha]
  list(lo = apply(kept, 1, min), hi = apply(kept, 1, max), p.value = p[1])
}
