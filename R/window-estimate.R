# Ripley and Rasson (1977): the convex hull, with m vertices of n points, dilated about its
# centroid by 1 / sqrt(1 - m / n).
estimate_window <- function(X) {
  n <- length(X$x)
  hull <- if (n >= 3) hull_ring(X$x, X$y)
  if (NROW(hull) < 3 || ring_area(hull) <= 1e-12 * sum(edge_lengths(hull))^2) {
    abort(
      if (n < 3) "too_few_points" else "window",
      "No window was given, and none can be estimated from
       {if (n < 3) format_counted(n, 'point') else 'points in a line'}.",
      "Give the study region as {.arg window}."
    )
  }
  warn(
    "estimated_window",
    "No window was given, so it was estimated from the points' convex hull (Ripley-Rasson).",
    "The answer depends on the window: give the real study region as `window`."
  )
  m <- nrow(hull)
  # With every point on the hull the formula is infinite; count one more point inside.
  dilation <- 1 / sqrt(1 - m / max(n, m + 1))
  centre <- rep(ring_centroid(hull), each = m)
  window <- new_window(list(centre + dilation * (hull - centre)), X$crs, X$unit)
  window$estimated <- TRUE
  window
}
