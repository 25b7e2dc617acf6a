# The null models of a line that draw on other events: sites, controls, and the user's patterns.

# A list of vectors of positions; NULL for the other models.
read_pool <- function(process, X, nsim) {
  pool <- switch(process$kind %||% "even",
    site = list(process$sites),
    control = list(process$controls),
    given = process$patterns %||% run_line_simulator(process$simulator, check_nsim(nsim %||% 199))
  )
  if (!is.null(pool)) lapply(pool, positions_beside, X)
}

run_line_simulator <- function(simulator, nsim) {
  tryCatch(lapply(seq_len(nsim), function(i) simulator()), error = function(error) {
    abort(
      "argument", "The function in {.arg process} failed: {conditionMessage(error)}",
      "It must take no arguments, and return events. For a density, use {.fn weighted_process}."
    )
  })
}

positions_beside <- function(Y, X) {
  # A simulator may give thousands of these.
  if (X$type == "numeric" && is.vector(Y, "numeric") && !X$circular && all(is.finite(Y))) {
    return(as.double(Y))
  }
  if (!is.null(X$route) && !is_line_data(Y)) {
    return(place_on_route(Y, X$route)$x)
  }
  if (!is_line_data(Y)) {
    abort(
      "argument", "{.arg X} is on a line, so {.arg process} needs events on it, not {describe(Y)}.",
      "Give vectors of {event_kinds[[X$type]]}, or patterns from {.fn line_pattern}."
    )
  }
  as_line_beside(Y, X)$x
}

keep_in_interval <- function(x, X, noun) {
  inside <- is_in_interval(x, X)
  if (!any(inside)) {
    abort(
      "outside", "No {noun} lies in the interval {format_interval(X)}.",
      "For those of another period, shift them onto this one."
    )
  }
  report_left_out(inside, noun, "interval")
  x[inside]
}

# Each of the pool's places is a cell, and is expected to hold its share of the pool.
pooled_model <- function(pool, X, ...) {
  cells <- nearest_cells(pool$at, line_ends(X))
  shares <- c(0, cumsum(pool$counts)) / sum(pool$counts)
  baseline <- list(knots = c(cells$starts, max(cells$stops)), shares = shares)
  list(cells = cells, baseline = baseline, ...)
}

choice_recipe <- function(pool, line) {
  list(kind = "sites", sites = rep(pool$at, pool$counts), n = line$n)
}

sites_on_line <- function(process, line) {
  X <- line$pattern
  sites <- tally_events(X, keep_in_interval(line$pool[[1]], X, "site"))
  model <- pooled_model(
    sites, X,
    label = paste0(
      "a random choice among the ", format_counted(sum(sites$counts), "site"), " of ", process$name,
      if (process$replace) ", with replacement"
    ),
    than = "a random choice of the sites"
  )
  check_events_at_sites(sites, cell_of(line$seen$at, model$cells), process$replace, line)
  model$recipe <- if (process$replace) {
    independent_recipe(line, edges = cell_span(model$cells))
  } else {
    choice_recipe(sites, line)
  }
  model
}

check_events_at_sites <- function(sites, nearest, replace, line) {
  X <- line$pattern
  seen <- line$seen
  off <- abs(sites$at[nearest] - seen$at) > line_tolerance(X) + 1e-9 * line_length(X)
  if (any(off)) {
    abort(
      "sites",
      "{sum(seen$counts[off])} event{?s} {?is/are} not at a site; the first is
       {format_events(seen$at[off][1], X)}.",
      "The sites must include the events. If they are the others, use {.fn control_process}."
    )
  }
  if (!replace && any(rowsum(seen$counts, nearest) > sites$counts[unique(nearest)])) {
    abort(
      "sites", "Some sites hold more than one event.",
      "If they can, use {.code site_process(replace = TRUE)}."
    )
  }
}

controls_on_line <- function(process, line) {
  X <- line$pattern
  controls <- keep_in_interval(line$pool[[1]], X, "control")
  controls <- controls[is_open(controls, line$cells)]
  both <- tally_events(X, c(X$x, controls))
  pool <- tally(as_recorded(both$at, line$cells), both$counts)
  model <- pooled_model(
    pool, X,
    label = paste(
      "a random choice among the events and the", format_counted(length(controls), "control"), "of",
      process$name
    ),
    than = "the controls", recipe = choice_recipe(pool, line)
  )
  ties <- choose(line$n, 2) * sum(choose(pool$counts, 2)) / choose(sum(pool$counts), 2)
  if (isTRUE(line$cells$distinct) && ties >= 5) {
    model$recipe <- independent_recipe(line, edges = cell_span(model$cells))
  }
  model
}

given_on_line <- function(process, line) {
  X <- line$pattern
  fits <- vapply(line$pool, function(x) length(x) >= 2 && all(is_in_interval(x, X)), NA)
  if (!all(fits)) {
    abort(
      "argument",
      "Pattern {which(!fits)[1]} of {.arg process} has fewer than 2 events, or some outside the
       interval {format_interval(X)}.",
      "Simulate in the interval of {.arg X}."
    )
  }
  recorded <- function(x) {
    seen <- tally_events(X, x)
    rep(as_recorded(seen$at, line$cells), seen$counts)
  }
  patterns <- lapply(line$pool, recorded)
  # The data are among those pooled, so that the baseline favours no pattern.
  pooled <- c(recorded(X$x), unlist(patterns))
  model <- if (is.null(line$cells)) {
    list(baseline = smooth_baseline(pooled, line$span))
  } else {
    pooled_model(tally(pooled), X)
  }
  c(model, list(
    recipe = list(kind = "given", patterns = patterns), nsim = length(patterns),
    label = if (is.null(process$simulator)) "the given patterns" else "the given simulator",
    than = "those of the given model"
  ))
}

# Pieces that each hold the square root of the number of events.
smooth_baseline <- function(x, span) {
  x <- sort(x)
  knots <- cut_span(span, x[seq(1, length(x), by = ceiling(sqrt(length(x))))[-1]])
  counts <- tabulate(findInterval(x, knots, all.inside = TRUE), length(knots) - 1)
  new_baseline(knots, counts / diff(knots))
}
