# Baselines: the share of the events that is expected up to each position, linear between `knots`.

# `rates` hold from each knot to the next. The `bins` may weight them, and closed days have none.
new_baseline <- function(knots, rates = 1, bins = NULL) {
  weights <- bins$weights
  if (isTRUE(bins$has_closed) || !is.null(weights)) {
    closings <- if (isTRUE(bins$has_closed)) c(bins$starts, bins$stops)
    finer <- cut_span(range(knots), sort(c(knots, closings, weights$cuts)))
    middles <- midpoints(finer)
    rates <- rates[findInterval(middles, knots, all.inside = TRUE)] * is_open(middles, bins)
    if (!is.null(weights)) rates <- rates * weights$rates[findInterval(middles, weights$cuts) + 1]
    knots <- finer
  }
  masses <- cumsum(rates / max(rates) * diff(knots))
  list(knots = knots, shares = c(0, masses / masses[length(masses)]))
}

# The span's ends, and the distinct `cuts` between them.
cut_span <- function(span, cuts) {
  unique(c(span[1], cuts[which(cuts > span[1] & cuts < span[2])], span[2]))
}

midpoints <- function(knots) knots[-1] - diff(knots) / 2

baseline_share <- function(x, baseline) {
  stats::approx(baseline$knots, baseline$shares, x, rule = 2, ties = "ordered")$y
}

# The `baseline`, and what weighted_null() checks.
weighted_baseline <- function(density, recording) {
  read <- switch(density$form, `function` = function_rates, table = table_rates, abort(
    "density", "A density on a line must be a function or a table, not a map.",
    "Give a table of starts and rates, or a function of the position."
  ))
  pieces <- read(density, recording)
  covered <- 1 - sum(diff(pieces$knots)[is.na(pieces$rates)]) / diff(recording$span)
  pieces$rates[is.na(pieces$rates)] <- 0
  if (!any(pieces$rates > 0)) {
    return(list(covered = 0))
  }
  baseline <- new_baseline(pieces$knots, pieces$rates, recording$bins)
  bare <- recording$seen$at[!is_expected(baseline, pieces, recording)]
  X <- recording$pattern
  unsupported <- if (length(bare) > 0) which(wrap_events(X$x, X) %in% bare)
  list(
    baseline = baseline, covered = covered, unsupported = unsupported[order(X$x[unsupported])],
    baseline_total = pieces$total
  )
}

check_rates <- function(rates) {
  bad <- which(rates < 0 | is.infinite(rates))
  if (length(bad) > 0) {
    abort(
      "density", "The density must be finite and not negative, but it reaches {rates[bad[1]]}.",
      "Give rates, not their logarithms or residuals."
    )
  }
  as.double(rates)
}

# Whether the baseline allows an event at each place that was seen.
is_expected <- function(baseline, pieces, recording) {
  at <- recording$seen$at
  if (is.null(recording$bins)) {
    # An event on a knot belongs to both pieces.
    side <- function(open) findInterval(at, pieces$knots, all.inside = TRUE, left.open = open)
    return(pieces$rates[side(TRUE)] + pieces$rates[side(FALSE)] > 0)
  }
  bin <- bin_of(at, recording$bins)
  share_at <- function(edge) baseline_share(edge(bin, recording$bins), baseline)
  !anyNA(baseline$shares) & share_at(bin_stop) - share_at(bin_start) > 1e-13
}

# A function is read once a day for dates, and otherwise at the middle of many short pieces.
function_rates <- function(density, recording) {
  X <- recording$pattern
  span <- recording$span
  pieces <- switch(X$type,
    Date = ceiling(diff(span)),
    POSIXct = max(2^12, ceiling(diff(span) / 900)),
    max(2^12, 4 * length(recording$seen$at))
  )
  knots <- seq(span[1], span[2], length.out = min(pieces, 2^21) + 1)
  rate_at <- function(x) {
    if (X$circular) x <- line_ends(X)[1] + (x - line_ends(X)[1]) %% line_length(X)
    x <- pmax(X$interval[1], pmin(X$interval[2], if (X$type == "Date") round(x) else x))
    call_rate_function(density$at, as_events(x, X))
  }
  rates <- rate_at(midpoints(knots))
  # The rate may be zero at a piece's middle, and yet positive at an event in it.
  piece <- findInterval(recording$seen$at, knots, all.inside = TRUE)
  is_zero <- rates[piece] %in% c(0, NA, NaN)
  if (any(is_zero)) rates[piece[is_zero]] <- rate_at(recording$seen$at[is_zero]) / 2
  list(knots = knots, rates = rates)
}

call_rate_function <- function(density, x) {
  rates <- tryCatch(
    {
      rates <- density(x)
      if (length(rates) == 1) unlist(lapply(x, density)) else rates
    },
    error = function(error) {
      abort(
        "density", "The density function failed: {conditionMessage(error)}",
        "On a line it must take one vector of {event_kinds[[read_line_values(x, 'x')$type]]}."
      )
    }
  )
  rates <- strip_unit(rates)
  if (!(is.numeric(rates) || is.logical(rates)) || length(rates) != length(x)) {
    abort(
      "density", "The density function must give a number for each position, not {describe(rates)}."
    )
  }
  check_rates(rates)
}

table_rates <- function(density, recording) {
  X <- recording$pattern
  columns <- rate_columns(density$table, density$column)
  starts <- read_starts(columns[[1]], names(columns)[1], recording)
  rates <- check_rates(read_numbers(columns[[2]], names(columns)[2]))[order(starts)]
  rates[is.na(rates)] <- 0
  starts <- sort(starts)
  total <- table_total(starts, rates, recording)
  # The last rate holds to the end, or in a table of 8 rows or more only for one more period.
  last <- max(starts)
  stop <- if (length(starts) >= 8) last + 2 * max(diff(starts)) else Inf
  if (length(starts) > 1 && last < recording$span[1]) stop <- last
  if (stop < recording$span[2]) stop <- (last + stop) / 2
  first_rate <- if (X$circular && stop > recording$span[2]) rates[length(rates)] else NA
  edges <- c(starts, stop)
  knots <- cut_span(recording$span, edges)
  rates <- c(first_rate, rates, NA)[findInterval(midpoints(knots), edges) + 1]
  uncovered <- sum(diff(knots)[is.na(rates)]) / diff(recording$span)
  if (uncovered > 0.01 && uncovered < 1) {
    warn(
      "density", "The table of rates misses {round(100 * uncovered)}% of {format_interval(X)}.",
      "No events are expected there. Extend the table, or narrow {.arg interval}."
    )
  }
  list(knots = knots, rates = replace(rates, is.na(rates), 0), total = total)
}

# The sum of a table that has rows for every period, and so may hold expected counts; or NULL.
table_total <- function(starts, rates, recording) {
  bins <- recording$bins
  is_used <- starts >= recording$span[1] & starts < recording$span[2] & is_open(starts, bins)
  if (!is.null(bins) && length(unique(bin_of(starts[is_used], bins))) >= 0.9 * bin_count(bins)) {
    sum(rates[is_used])
  }
}

# The starts and the rates, in a list that names them.
rate_columns <- function(table, column) {
  columns <- table_columns(join_date_parts(table))
  names(columns) <- column_labels(columns)
  usable <- which(vapply(columns, function(x) is_dates(x) || could_be_events(x), NA))
  others <- setdiff(usable, match(column, names(columns)))
  is_start <- seq_along(columns) %in% dated_columns(columns) |
    grepl("^(start|from)", tolower(names(columns)))
  start <- c(others[is_start[others]], others)[1]
  rate <- if (is.null(column)) setdiff(others, start) else match(column, names(columns))
  if (is.na(start) || length(rate) != 1 || is.na(rate) || nrow(table) == 0) {
    abort(
      "density", "A table for a line needs a column of starts and one of rates.",
      "It has {nrow(table)} row{?s}, and the columns {.val {names(columns)}}.",
      "Name the rates with {.code weighted_process(column =)}."
    )
  }
  columns[c(start, rate)]
}

read_starts <- function(column, label, recording) {
  X <- recording$pattern
  starts <- read_line_values(column, label)
  if (starts$type == "Date" && X$type == "POSIXct") {
    starts <- list(x = from_wall_clock(86400 * starts$x, X$tz), type = X$type)
  } else if (starts$type == "numeric" && X$type == "numeric" && !is.null(unit_of(column))) {
    starts$x <- as_quantity(column, X$unit, "density")
  }
  if (starts$type != X$type || !all(is.finite(starts$x)) || anyDuplicated(starts$x) > 0) {
    abort(
      "density",
      "The starts in {.val {label}} must be {event_kinds[[X$type]]}, like the events, with none
       missing or repeated."
    )
  }
  # A row for the year 1990, or for a date, starts where the bin with that value starts.
  bins <- recording$bins
  inside <- starts$x >= recording$span[1] & starts$x <= recording$span[2]
  is_recorded <- abs(as_recorded(starts$x, bins) - starts$x) <= 1e-3 * max(0, bins$step)
  moved <- starts$x - 0.5 * (X$type == "Date")
  if (!is.null(bins) && all(is_recorded[inside])) {
    moved[inside] <- bin_start(bin_of(starts$x[inside], bins), bins)
  }
  moved
}
