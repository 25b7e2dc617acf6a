# The mark correlation and the variogram, under a shuffle of the marks: see src/core/marks/curves.h.

most_mark_pairs <- 1e8

# The null model of envelope_test(). `measured` is from as_measured().
mark_curve_null <- function(measured, process, null = mark_null(measured, process)) {
  # The region only sets the default distances and the kernel.
  null$pattern <- ignoring(c("estimated_window", "interval"), with_region(measured$pattern))
  null <- with_shuffled_values(null, measured$values)
  null$mark <- measured$name
  null$has_zero <- is.null(measured$times)
  null$kinds <- mark_kinds(null$pattern, null$places)
  without_window(null)
}

# A product of marks depends on where 0 is, which for dates is arbitrary.
usual_mark_curves <- function(null) {
  c(if (null$has_zero && min(null$places$values) >= 0) "correlation", "variogram")
}

# The rows of `mark_curve_kinds`, with what set_up_curve() needs. The places never change, so the
# distances and the kernel may follow their crowding.
mark_kinds <- function(X, places) {
  n <- length(X$x)
  window <- window_of(X)
  intensity <- n / window_size(window)
  neighbours <- min(100, 0.4 * most_mark_pairs / n)
  even_reach <- pair_reach(intensity, list(window), neighbours)
  reach <- reach_of_neighbours(even_reach, list(thin_for_pairs(sample_of(X))), neighbours, n)
  # A kernel that is narrower than a step of the rounding would often hold no pair.
  step <- space_of(X)$least_reach(X) / 20
  bandwidth <- max(step, reach / even_reach * default_bandwidth(intensity, window))
  Map(mark_curve_kinds, c("product", "difference"), f = function(kind, fun) {
    c(kind, list(
      corrections = "none", uncorrected = "none",
      radii = function(...) default_radii(beyond_rounding(reach, X), 129),
      statistic = function(r, ...) {
        list(
          kind = "mark_curve", r = r, `function` = fun, bandwidth = bandwidth, places = places,
          scale = if (fun == "product") squared_mean(places$values) else 1,
          most_pairs = most_mark_pairs
        )
      }
    ))
  })
}

squared_mean <- function(values) {
  count <- sum(values < 0)
  if (count > 0) {
    abort(
      "marks",
      "The mark correlation multiplies the marks, so they must not be negative, and {count}
       {?is/are}.",
      "Use {.code curves = \"variogram\"}, or give the marks on their own scale, not as logarithms
       or scores."
    )
  }
  mean(values)^2
}

# The places never change, so a distance with no pair has none in any shuffle.
has_mark_pairs <- function(envelopes) !all(is.na(envelopes$obs))

check_mark_pairs <- function(envelopes) {
  if (!has_mark_pairs(envelopes)) {
    abort(
      "argument", "No two points are about any of these distances apart, so no marks are compared.",
      "Give other {.arg r}, in the pattern's unit: {.fn nn_dist} shows how near neighbours are."
    )
  }
  envelopes
}

# See envelope_words().
mark_curve_words <- function(name, model) {
  list(
    directions = c(
      larger = "larger values", smaller = "smaller values", alike = "more alike",
      unlike = "less alike"
    ),
    sides = c(clustered = "larger or more alike", regular = "smaller or less alike"),
    claim = paste0(name, " has a pattern that shuffled values lack", shuffle_scope(model))
  )
}
