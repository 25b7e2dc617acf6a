# Null models on a line: the data, their rounding and the model, as the kernels take them.

# `scan` describes a scan's window, for matters_to_scan(). `exactly` keeps even the finest rounding.
# Beside the fields of new_null(), the result has the `cells`, the `baseline`, the kernels' `axis`
# and `tally`, and the `places` of the data.
line_null <- function(X, process, nsim = NULL, scan = NULL, exactly = FALSE) {
  process <- as_process(process)
  build <- line_model(process$kind %||% "even")
  pool <- read_pool(process, X, nsim)
  X <- settle_interval(X, pool)
  line <- recorded_line(X, process, scan, exactly)
  model <- build(process, c(line, list(pool = pool)))
  cells <- model$cells %||% line$cells
  baseline <- model$baseline %||% new_baseline(line$span, 1, cells)
  null <- new_null(
    X, process, NULL, model$label, model$than %||% "random", nsim = model$nsim,
    most = model$nsim %||% Inf, cells = cells, rounding = line$cells, baseline = baseline,
    is_even = is.null(model$baseline)
  )
  for_kernels(null, model$recipe, line$seen)
}

# With no interval, the ends are those of the events, or of all that they are compared with.
settle_interval <- function(X, pool) {
  if (!is.null(pool) && !isFALSE(X$ends_from_data)) {
    X[c("interval", "ends_from_data")] <- list(range(X$x, unlist(pool)), FALSE)
    if (line_length(X) == 0) interval_from_events(X)
  } else if (is.null(X$interval)) {
    X[c("interval", "ends_from_data")] <- list(interval_from_events(X), TRUE)
  }
  X
}

# The `pattern`; what was `seen`; its `cells`, if they matter; the `span` of its true positions; and
# `n`, the number of events that are free to move.
recorded_line <- function(X, process, scan, exactly) {
  seen <- tally_events(X)
  has_own_ties <- isTRUE(process$kind %in% c("site", "control", "given"))
  if (!is.null(scan) && X$type == "Date" && identical(X$resolution, 0)) X$resolution <- 1
  cells <- if (!identical(process$kind, "site")) find_cells(X, seen)
  if (!has_own_ties && !exactly) warn_unexplained_ties(cells, seen, X)
  if (!is.null(cells)) {
    cells <- judge_cells(cells, seen, X, is.null(process))
    cells$matters <- cells$coarse || matters_to_scan(cells, seen, scan)
    if (!cells$matters && is.null(process) && !exactly) cells <- NULL
  }
  list(
    pattern = X, seen = seen, cells = cells, n = length(X$x) - 2 * X$ends_from_data,
    span = if (is.null(cells)) line_ends(X) else observed_span(cells, X, seen)
  )
}

# A loop's two ends are one place.
tally_events <- function(X, x = X$x) {
  seen <- tally(x)
  if (!X$circular) {
    return(seen)
  }
  ends <- line_ends(X)
  tally(replace(seen$at, seen$at >= ends[2], ends[1]), seen$counts)
}

# The kernels count positions from the start of the baseline.
for_kernels <- function(null, recipe, seen) {
  X <- null$pattern
  origin <- null$baseline$knots[1]
  shift <- function(fields, names) {
    names <- intersect(names, names(fields))
    fields[names] <- rapply(fields[names], function(x) x - origin, how = "replace")
    fields
  }
  cells <- shift(as.list(null$cells), c("starts", "values"))
  place <- seen$at - origin
  if (!is.null(null$cells)) place <- cell_value(cell_of(seen$at, null$cells), cells)
  events <- tally(place, seen$counts)
  ends <- line_ends(X) - origin
  if (X$ends_from_data) {
    ends <- range(events$at)
    free <- events$counts - (events$at == ends[1]) - (events$at == ends[2])
    events <- list(at = events$at[free > 0], counts = free[free > 0])
  }
  null$recipe <- shift(recipe, c("edges", "sites", "patterns", "from", "to"))
  null$axis <- line_axis(ends, null$baseline$knots - origin, null$baseline$shares, cells, X)
  null$tally <- events
  # The first and last events that the kernels count as each place.
  null$places <- list(
    first = seen$at[!duplicated(place)], last = seen$at[!duplicated(place, fromLast = TRUE)]
  )
  null
}

line_axis <- function(ends, knots = ends, shares = c(0, 1), cells = list(), X = NULL) {
  list(
    ends = ends, knots = knots, shares = shares, cells = cells, circular = isTRUE(X$circular),
    ends_are_events = isTRUE(X$ends_from_data)
  )
}

# A statistic is a list of its `kind`, as in src/line_statistics.cpp, and its settings. These give
# a vector, or a plan for a matrix with a column for each replicate, for each of a list of them.
measure_line <- function(null, statistics, is_random = FALSE) {
  seed <- if (is_random) floor(stats::runif(1) * 2^32) else 0
  lapply(call_kernel(cpp_measure_line, null$tally, null$axis, statistics, seed), c)
}

simulate_line_statistics <- function(null, statistics, nsim) {
  plan_replicates(
    "simulate_line",
    recipe = null$recipe, axis = null$axis, statistics = statistics, nsim = nsim
  )
}

# The same, for one statistic.
simulate_line_statistic <- function(null, statistic, nsim) {
  then(simulate_line_statistics(null, list(statistic), nsim), `[[`, 1)
}

# For a test's details.
rounding_label <- function(null) if (isTRUE(null$rounding$matters)) null$rounding$label

# A length in the events' unit. Beside date-times a bare number is seconds, which few people mean.
line_quantity <- function(value, X, arg) {
  length <- check_positive(as_quantity(value, X$unit, arg), arg)
  if (X$type == "POSIXct" && is.null(unit_of(value)) && (length < 600 || length %% 60 != 0)) {
    share <- length / diff(X$interval %||% range(X$x))
    if (share < 1e-3 && share * min(length(X$x), 2000) < 0.05) {
      warn(
        "units",
        "{.arg {arg}} is taken as {format_length(length, X$unit)}, which is very short beside the
         gaps between these events.",
        "Give its unit, as in {.code as.difftime({format_number(length)}, units = \"days\")}."
      )
    }
  }
  length
}
