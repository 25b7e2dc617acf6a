# Rounded patterns that `by` cuts into squares, cubes or polygons.

# The rounding of each part of X, once X is cut into `windows`. A node belongs to one part, whose
# simulations must have its whole bin. `members` are the points of each part.
rounding_of_parts <- function(X, windows, members) {
  rounding <- assess_rounding(X)
  is_rounded <- identical(rounding$role, "rounded") && rounding$on_nodes
  chart <- if (is_rounded) space_of(X)$chart_lattice(rounding, X)
  if (is.null(chart)) {
    return(rep(list(X$rounding), length(windows)))
  }
  # The density may differ from one part to the next, as between tiles.
  rounding <- with_conventions(rounding, X, chart, "local")
  fields <- c("step", "origin", "crs", "convention", "is_clear")
  kept <- c(rounding[intersect(fields, names(rounding))], certain = TRUE)
  reach <- bin_reach(rounding)
  ends <- lapply(windows, function(window) window_ends(space_of(window)$written_window(window)))
  lows <- vapply(ends, function(ends) ends[1, ], reach)
  highs <- vapply(ends, function(ends) ends[2, ], reach)
  by_x <- order(lows[1, ])
  widest <- max(highs[1, ] - lows[1, ])
  first <- findInterval(lows[1, ] - widest - 2 * reach[1], lows[1, by_x]) + 1
  last <- findInterval(highs[1, ] + 2 * reach[1], lows[1, by_x])
  slack <- 1e-6 * max(reach)
  lapply(seq_along(windows), function(i) {
    if (sqrt(length(members[[i]])) * max(reach / (highs[, i] - lows[, i])) < 0.02) {
      return(X$rounding)
    }
    near <- setdiff(by_x[first[i]:last[i]], i)
    gaps <- pmax(lows[, near, drop = FALSE] - highs[, i], lows[, i] - highs[, near, drop = FALSE])
    adjoining <- lapply(near[colSums(gaps > reach + slack) == 0], function(j) {
      # A point on a border goes to the later part, unless the two overlap.
      list(window = windows[[j]], takes_border = j > i && !any(members[[j]] %in% members[[i]]))
    })
    c(kept, list(adjoining = adjoining))
  })
}
