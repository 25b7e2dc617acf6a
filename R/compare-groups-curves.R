# The summaries L and G, of all the points or from one type to another.
#
# Edge corrections leave some bias in thin windows, and rounding adds its own. So where either may
# matter, each pattern's curve is measured against that of its own simulations.

# The `patterns` to measure, the numbers of their `sources` and `targets`, and of the `pairs` of
# those. Between types there are also the `sides` and the `counts`.
read_curve_study <- function(X, design, settings) {
  check_one_space(X)
  if (!has_feature(X[[1]], "group_curves")) {
    abort(
      c("space", "option"), "Groups {space_of(X[[1]])$where} cannot be compared by L or G.",
      "Use {.code summary = \"R\"} or {.val types}."
    )
  }
  sizes <- pattern_sizes(X)
  if (is.null(settings$from)) {
    return(list(patterns = X, targets = sizes, pairs = choose(sizes, 2)))
  }
  study <- read_study_types(X, design, settings)
  count <- function(side) c(study$counts %*% side)
  is_own <- identical(study$from, study$to)
  if (!is_own && any(study$from & study$to) && is.null(settings$process)) {
    abort(
      "types", "For L or G, {.arg from} and {.arg to} must be the same types, or share none.",
      "Take the shared types out of one, or use {.code summary = \"types\"}."
    )
  }
  study$sides <- lapply(study[c("from", "to")], function(side) colnames(study$counts)[side])
  study$targets <- count(study$to)
  study$pairs <- (count(study$from) * study$targets - count(study$from & study$to)) / (1 + is_own)
  study
}

# A pattern's own null model. With no `process` it is the even one, for the `from` points alone.
curve_null <- function(X, sides, process, nsim) {
  X <- with_region(X)
  if (is.null(sides)) {
    return(read_null(X, NULL, NULL, process, nsim))
  }
  members <- lapply(sides, function(side) which(X$marks$.type %in% side))
  if (min(lengths(members)) == 0) {
    abort("too_few_points", "No point is {.or {.val {sides[[which.min(lengths(members))]]}}}.")
  }
  if (identical(sides$from, sides$to) && !is_process(process, "local")) {
    X <- keep_points(X, members$from)
    return(read_null(X, NULL, NULL, process, nsim))
  }
  present <- lapply(members, function(rows) as.character(unique(X$marks$.type[rows])))
  process <- process %||% uniform_process(length(members$from))
  ignoring("labels", read_type_null(
    X, NULL, NULL, process, nsim, ".type", present$from, present$to
  ))
}

# A plan for the pattern's `observed` curve, the `size` of its window, and if there are any, the
# curves of its `nsim` simulations. `describe(kind, null)` gives the statistic.
plan_own_curves <- function(X, name, sides, process, nsim, curve, describe) {
  null <- if (nsim == 0 && is.null(sides)) {
    check_enough_points(X)
    X <- with_region(X)
    list(pattern = X, sample = sample_of(X), window = window_of(X))
  } else {
    curve_null(X, sides, process, max(1, nsim))
  }
  statistic <- describe((null$kinds %||% kinds_in(null$window))[[curve]], null)
  own <- list(
    observed = measure(null$sample, list(statistic))[[1]], size = window_size(null$window),
    label = null$label
  )
  if (nsim == 0) {
    return(own)
  }
  simulated <- simulate_statistic(null, statistic, min(nsim, null$most))
  then(simulated, function(simulated) c(own, list(simulated = simulated)))
}

measure_own_curves <- function(study, process, nsim, curve, describe) {
  arguments <- list(
    sides = study$sides, process = process, nsim = nsim, curve = curve, describe = describe
  )
  ignoring("duplicates", test_patterns(study$patterns, plan_own_curves, arguments, identity))
}

summarise_l <- function(X, design, settings) {
  study <- read_curve_study(X, design, settings)
  unit <- common_unit(X)
  windows <- known_windows(X)
  r <- if (!is.null(settings$r)) check_summary_radii(as_quantity(settings$r, unit, "r"))
  r <- r %||% common_radii(X, study$targets, design)
  how <- choose_k_estimate(X, windows, r, settings$process)
  run <- measure_own_curves(study, settings$process, how$nsim, "K", describe_k(r, how$correction))
  model <- first_of(run, function(own) own$label)

  space <- space_of(windows[[1]])
  ball <- space$ball(r, windows[[1]])
  power <- 1 / space$dimension
  # L is a root of K. Each pattern has its ratio of K to that expected; the pairs that it expects;
  # and how far the mean of its simulations' L is from what a Poisson count of pairs would give.
  run$values <- Map(run$values, study$pairs, f = function(own, pairs) {
    if (is.null(own)) {
      return(NULL)
    }
    mean_k <- if (how$nsim > 0) rowMeans(own$simulated, na.rm = TRUE) else ball
    expected <- pairs * mean_k / own$size
    rest <- if (how$nsim > 0) {
      rowMeans((own$simulated / mean_k)^power, na.rm = TRUE) - 1 - root_bias(expected, power)
    }
    c(own$observed / mean_k, expected, rest %||% (0 * r))
  })
  parts <- summary_rows(run, X, 3 * length(r))
  part <- function(i) parts[, (i - 1) * length(r) + seq_along(r), drop = FALSE]
  ratios <- part(1)
  # Were the groups alike, every pattern would have this ratio.
  pooled <- colSums(study$targets * ratios, na.rm = TRUE) / colSums(study$targets * !is.na(ratios))
  expected <- t(t(part(2)) * pooled)
  excess <- ratios^power - 1 - part(3) - t(pooled^power * t(root_bias(expected, power)))
  list(
    values = t(space$ball_radius(ball, windows[[1]]) * t(excess)), keys = list(r = r), unit = unit,
    weights = if (is.null(study$sides)) study$targets else sqrt(study$pairs), expected = expected,
    counts = study$counts, labels = study$labels, model = model
  )
}

# These two hold nothing else, so that they are small to send to a worker.
describe_k <- function(r, correction) {
  list(r, correction)
  function(kind, null) kind$statistic(r, correction, length(null$pattern$x), null$window)
}

describe_g <- function(r) {
  force(r)
  function(kind, null) {
    n <- if (is.null(null$between)) length(null$pattern$x) else sum(null$sample$values >= 2)
    # The simulations share the edge, so it needs no correction.
    kind$statistic(r * random_spacing(n, null$window), "raw", n, null$window)
  }
}

# The `correction` of K for all the patterns, and how many simulations each needs.
choose_k_estimate <- function(X, windows, r, process) {
  correction <- offered_curves(plainest_window(windows))$K[1]
  is_corrected <- correction %in% c("isotropic", "translation")
  is_exact <- is_corrected && is.null(process) && all(vapply(windows, is_wide_for, NA, max(r)))
  if (is_exact && all(rounding_steps(X) == 0)) {
    return(list(correction = correction, nsim = 0))
  }
  # A polygon's weights are too slow to simulate.
  is_quick <- is_corrected && !"polygon" %in% vapply(windows, `[[`, "", "type")
  list(correction = if (is_quick) correction else "none", nsim = own_nsim(X))
}

# A correction can only weigh the pairs that the window has room for. There are none across more
# than a section's thickness, or a small island's length.
is_wide_for <- function(window, r) {
  small_area <- sum(vapply(window[["rings"]], FUN.VALUE = 0, function(ring) {
    if (max(diff(range(ring[, 1])), diff(range(ring[, 2]))) < 2 * r) max(0, ring_area(ring)) else 0
  }))
  space_of(window)$breadth(window) >= 2 * r && least_width(window) >= 1.25 * r &&
    small_area <= 0.005 * window_size(window)
}

least_width <- function(window) {
  space <- space_of(window)
  if (space$dimension == 3) min(window_sides(window)) else space$breadth(window)
}

# The step of each pattern's rounding, or 0 if it has none that matters.
rounding_steps <- function(X) {
  vapply(X, USE.NAMES = FALSE, FUN.VALUE = 0, function(X) {
    if (length(X$x) < 2 || !has_region(X)) 0 else space_of(X)$rounding_step(X)
  })
}

# 20 distances, up to the largest of the groups' medians of their patterns' default maximum r.
common_radii <- function(X, targets, design) {
  reach <- mapply(X, targets, FUN = function(X, n) {
    if (n < 2 || !has_region(X)) NA else max(pair_radii(n, window_of(X), quick = TRUE))
  })
  typical <- tapply(reach, unit_strata(design)[design$unit], stats::median, na.rm = TRUE)
  if (all(is.na(typical))) abort("too_few_points", "No pattern has enough points to be summarised.")
  max(typical, na.rm = TRUE) * 1:20 / 20
}

# E (N / m)^power - 1, for a Poisson count N with each of the means m.
root_bias <- function(means, power) {
  grid <- exp(seq(log(1e-6), log(40), length.out = 80))
  exact <- colSums((0:90)^power * outer(0:90, grid, stats::dpois)) / grid^power - 1
  near <- stats::approx(log(grid), exact, log(pmax(means, 1e-6)), rule = 2)$y
  ifelse(means > 40, power * (power - 1) / (2 * means), near)
}

summarise_g <- function(X, design, settings) {
  study <- read_curve_study(X, design, settings)
  # Nearer to 0 or 1, the G of a small pattern is too skewed for Welch's test.
  r <- check_summary_radii(settings$r %||% (5:14 / 10))
  run <- measure_own_curves(study, settings$process, own_nsim(X), "G", describe_g(r))
  model <- first_of(run, function(own) own$label)
  dimension <- space_of(X[[1]])$dimension
  random <- -expm1(-(gamma(1 + 1 / dimension) * r)^dimension)
  run$values <- lapply(run$values, function(own) {
    if (!is.null(own)) c(own$observed, rowMeans(own$simulated, na.rm = TRUE))
  })
  both <- summary_rows(run, X, 2 * length(r))
  mean_g <- both[, -seq_along(r), drop = FALSE]
  sources <- if (!is.null(study$sides)) c(study$counts %*% study$from)
  list(
    values = t(t(both[, seq_along(r), drop = FALSE] - mean_g) + random), keys = list(r = r),
    weights = sources, expected = if (!is.null(sources)) sources * pmin(mean_g, 1 - mean_g),
    counts = study$counts, labels = study$labels, model = model
  )
}

check_summary_radii <- function(r) {
  r <- sort(unique(check_radii(r)))
  if (max(r) < 1 / limits$coordinate) abort("argument", "{.arg r} must have a distance above 0.")
  r[r >= 1 / limits$coordinate]
}

known_windows <- function(X) {
  windows <- Filter(Negate(is.null), lapply(unname(unclass(X)), window_of))
  if (length(windows) == 0) {
    abort(
      "window", "No pattern has both a window and two points.",
      "Give the study region to {.code point_pattern(window =)}."
    )
  }
  windows
}
