# What compare_groups() compares. Each summary is a function of the collection, its design and the
# user's settings. It gives `values`, with a row for each pattern and NA where they are undefined,
# and `keys`, a list of vectors with each column's distance or pair of types.

summarise_l <- function(X, design, settings) {
  kinds <- common_kinds(X, "L")
  sizes <- pattern_sizes(X)
  unit <- common_unit(X)
  r <- if (!is.null(settings$r)) check_summary_radii(as_quantity(settings$r, unit, "r"))
  r <- r %||% common_radii(X, design$group, kinds)
  run <- run_patterns(X, map_patterns, function(X) {
    X <- measurable(X)
    statistic <- kinds$L$statistic(r, kinds$L$corrections[1], length(X$x), X$window)
    c(window_size(X$window), measure(X, list(statistic))[[1]])
  })
  values <- summary_rows(run, X, 1 + length(r))
  l <- values[, -1, drop = FALSE]

  # Were the groups alike, each pattern would expect these numbers of pairs within r.
  pair_density <- choose(sizes, 2) / values[, 1]
  ball <- function(r) space_of(X[[1]])$ball(r, known_windows(X)[[1]])
  k <- matrix(ball(c(l)), nrow(l))
  mean_k <- colSums(sizes * k, na.rm = TRUE) / colSums(sizes * !is.na(k))
  pairs <- outer(pair_density, mean_k)
  power <- 1 / space_of(X[[1]])$dimension
  mean_l <- r * (mean_k / ball(r))^power
  l <- t(t(l) - r - mean_l * t(root_bias(pairs, power)))
  kept <- is_comparable(pairs, design)
  if (!all(kept) && !is.null(settings$r)) {
    inform(
      "radii", "{sum(!kept)} of {.arg r} {cli::qty(sum(!kept))}{?was/were} left out: the sparsest
       group would have hardly a pair so close."
    )
  }
  list(values = l[, kept, drop = FALSE], keys = list(r = r[kept]), unit = unit)
}

# 20 distances, up to the largest of the groups' medians of their patterns' default maximum r.
common_radii <- function(X, group, kinds) {
  reach <- vapply(X, function(X) {
    n <- length(X$x)
    if (n < 2 || !has_region(X)) NA else max(kinds$L$radii(n, window_of(X), TRUE))
  }, numeric(1))
  if (all(is.na(reach))) {
    abort(
      "window", "No pattern has both a window and two points.",
      "Give the study region to {.code point_pattern(window =)}."
    )
  }
  signif(max(tapply(reach, group, stats::median, na.rm = TRUE), na.rm = TRUE), 2) * 1:20 / 20
}

# E (N / m)^power - 1, for a Poisson count N with each of the means m.
root_bias <- function(means, power) {
  grid <- exp(seq(log(1e-6), log(40), length.out = 80))
  exact <- colSums((0:90)^power * outer(0:90, grid, stats::dpois)) / grid^power - 1
  near <- stats::approx(log(grid), exact, log(pmax(means, 1e-6)), rule = 2)$y
  ifelse(means > 40, power * (power - 1) / (2 * means), near)
}

# At small r, sparse subjects all have K = 0. Welch's test would read that zero variance as
# precision, so those r are skipped if another group is much denser.
is_comparable <- function(pairs, design) {
  by_unit <- rowsum(pairs, design$unit, na.rm = TRUE)
  # The columns are in proportion, so one shows how the groups compare.
  widest <- which.max(colSums(by_unit))
  typical <- tapply(by_unit[, widest], design$units$group, stats::median)
  sparsest <- min(typical) * colSums(by_unit) / sum(by_unit[, widest])
  (max(typical) <= 2 * min(typical) | sparsest >= 2) %in% TRUE | seq_along(sparsest) == widest
}

summarise_g <- function(X, design, settings) {
  kind <- common_kinds(X, "G")$G
  # Nearer to 0 or 1, the G of a small pattern is too skewed for Welch's test.
  r <- check_summary_radii(settings$r %||% (5:14 / 10))
  correction <- c(intersect("km", kind$corrections), kind$corrections)[1]
  run <- run_patterns(X, map_patterns, function(X) {
    X <- measurable(X)
    n <- length(X$x)
    # The mean distance of random points is the area above their G. For exactly n points it is about
    # that of a Poisson process with mean n - 1/2.
    radii <- kind$radii(n, X$window)
    intensity <- (n - 0.5) / window_size(X$window)
    spacing <- radii[2] * (sum(1 - kind$poisson(radii, intensity, X$window)) - 0.5)
    measure(X, list(kind$statistic(spacing * r, correction, n, X$window)))[[1]]
  })
  list(values = summary_rows(run, X, length(r)), keys = list(r = r))
}

summarise_r <- function(X, design, settings) {
  # The simulations add one part in nsim to the variance of R.
  nsim <- if (mean(pattern_sizes(X)) > small_job$points) 39 else 99
  run <- test_patterns(X, space_of(X[[1]])$distance_test, list(nsim = nsim))
  run$values <- lapply(run$values, function(row) row$figures$statistic)
  list(values = summary_rows(run, X, 1), keys = list())
}

summarise_types <- function(X, design, settings) {
  check_one_neighbourhood(settings[["k"]], settings$radius)
  k <- settings[["k"]] %||% 1
  run <- run_patterns(X, map_patterns, log_ratios, settings$type, k, settings$radius)
  types <- unique(type_names(unique(unlist(lapply(run$values, rownames)))))
  inform_if_alike(types, "types")
  keys <- label_keys(types)
  run$values <- lapply(run$values, function(own) {
    index <- match(keys, label_keys(rownames(own)))
    if (!is.null(own)) c(own[index, index])
  })
  list(
    values = summary_rows(run, X, length(types)^2),
    keys = list(from = rep(types, length(types)), to = rep(types, each = length(types)))
  )
}

# From the type of each row to that of each column.
log_ratios <- function(X, type, k, radius) {
  typed <- ignoring("labels", as_typed(X, type))
  check_type_count(typed$types)
  pairs <- tabulate_types(typed, read_neighbour_rule(typed$pattern, k, radius), NULL)$pairs
  ratios <- replace((pairs$observed + 0.5) / (pairs$expected + 0.5), pairs$expected == 0, NA)
  matrix(log(ratios), nlevels(typed$types), dimnames = list(levels(typed$types), NULL))
}

# `higher` and `lower` say what a difference means, and `takes` names the settings.
group_summaries <- list(
  L = list(
    measure = summarise_l, name = "L", label = "L(r) - r", takes = "r",
    higher = "more clustered", lower = "less clustered"
  ),
  R = list(
    measure = summarise_r, name = "the index R", label = "R",
    higher = "more evenly spaced", lower = "less evenly spaced"
  ),
  G = list(
    measure = summarise_g, name = "G", label = "G(r)", takes = "r",
    higher = "more close neighbours", lower = "fewer close neighbours"
  ),
  types = list(
    measure = summarise_types, name = "neighbours' types", label = "log ratio",
    takes = c("type", "k", "radius"), higher = "more often neighbours",
    lower = "less often neighbours"
  )
)

check_summary_settings <- function(settings, summary) {
  unused <- setdiff(names(settings), group_summaries[[summary]]$takes)
  if (length(unused) > 0) {
    abort(
      "argument", "{.arg {unused}} {?does/do} not apply to the summary {.val {summary}}.",
      "Leave {cli::qty(unused)}{?it/them} out, or change {.arg summary}."
    )
  }
  settings
}

check_summary_radii <- function(r) {
  r <- sort(unique(check_radii(r)))
  if (max(r) < 1 / limits$coordinate) abort("argument", "{.arg r} must have a distance above 0.")
  r[r >= 1 / limits$coordinate]
}

# The kinds of curve that all the patterns have.
common_kinds <- function(X, curve) {
  if (!has_feature(X[[1]], "group_curves")) {
    abort(
      c("space", "option"), "Groups {space_of(X[[1]])$where} cannot be compared by {curve}.",
      "Use {.code summary = \"R\"} or {.val types}."
    )
  }
  check_one_space(X)
  windows <- known_windows(X)
  if (length(windows) == 0) curve_kinds else kinds_in(plainest_window(windows))
}

known_windows <- function(X) Filter(Negate(is.null), lapply(X, window_of))

measurable <- function(X) {
  check_enough_points(X)
  sample_of(with_region(as_pattern(X)))
}

summary_rows <- function(run, X, width) {
  report_failures(run, names(X), "It is left out.")
  run$values[lengths(run$values) == 0] <- list(rep(NA_real_, width))
  matrix(nan_to_na(unlist(run$values)), length(X), width, byrow = TRUE)
}
