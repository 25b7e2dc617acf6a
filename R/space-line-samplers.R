# How the null models are drawn on a line: see null_model() and null-kinds.R. The core draws events
# in order, and as counts where a bin holds many, so the line has its own recipes. Beside
# its `recipe`, a sampler may give a `baseline` of expected events, and `bins` that replace the
# recording's.

line_samplers <- function() {
  list(
    even = function(recording) list(recipe = independent_recipe(recording)),
    weighted = sample_line_by_density, local = sample_line_tiles, site = sample_line_sites,
    control = sample_line_controls, hard_core = sample_line_hard_core, uniform = sample_line_count,
    poisson = sample_line_count, given = sample_line_given
  )
}

# Independent events that follow the baseline, with `counts` between `edges`.
independent_recipe <- function(recording, counts = recording$n, edges = recording$span,
                               is_distinct = isTRUE(recording$bins$distinct)) {
  bins <- recording$bins
  if (is_distinct && recording$pattern$ends_from_data) {
    edges <- pmax(bin_stop(1, bins), pmin(edges, bin_start(bin_count(bins), bins)))
  }
  list(
    kind = if (is_distinct) "distinct" else "independent", counts = as.double(counts),
    edges = edges, fixed = TRUE
  )
}

# Where the number of events is not the data's, they lose their duplicates as the data did.
sample_line_count <- function(recording, process, count) {
  free <- max(0, count - 2 * recording$pattern$ends_from_data)
  if (process$kind == "uniform" && free == recording$n) {
    return(list(recipe = independent_recipe(recording)))
  }
  recipe <- independent_recipe(recording, free, is_distinct = FALSE)
  recipe$fixed <- process$kind == "uniform"
  recipe$drops_ties <- isTRUE(recording$bins$distinct)
  list(recipe = recipe)
}

sample_line_by_density <- function(recording, density) {
  c(list(recipe = independent_recipe(recording)), weighted_baseline(density, recording))
}

sample_line_tiles <- function(recording, scale) {
  X <- recording$pattern
  bins <- recording$bins
  check_tile_count(line_length(X) / scale, X)
  cuts <- line_ends(X)[1] + scale * seq_len(ceiling(line_length(X) / scale - 1e-9) - 1)
  # No bin may lie in two tiles.
  if (!is.null(bins)) cuts <- bin_start(bin_of(cuts, bins) + !is_open(cuts, bins), bins)
  edges <- cut_span(recording$span, cuts)
  size <- length(edges) - 1
  at <- recording$seen$at
  if (!is.null(bins)) at <- bin_start(bin_of(at, bins), bins)
  stretch <- findInterval(at, edges, all.inside = TRUE)
  counts <- replace(numeric(size), unique(stretch), rowsum(recording$seen$counts, stretch))
  open <- diff(baseline_share(edges, new_baseline(recording$span, 1, bins)))
  free <- counts - X$ends_from_data * tabulate(range(stretch), size)
  list(
    recipe = independent_recipe(recording, free, edges), side = scale, occupied = sum(counts > 0),
    baseline = new_baseline(edges, ifelse(counts > 0, counts / open, 0), bins)
  )
}

sample_line_hard_core <- function(recording, distance, check) {
  X <- recording$pattern
  bins <- recording$bins
  # The least gap that can be recorded between events that are `distance` apart.
  least <- distance
  if (!is.null(bins)) {
    longest <- if (is_lattice(bins)) bins$step else max(bins$stops - bins$starts)
    least <- bins$step * floor(distance / longest + 1e-9)
  }
  check(least - line_tolerance(X) - 1e-9 * least)
  n <- recording$n
  ends <- if (X$ends_from_data) X$interval + c(1, -1) * least else recording$span
  recipe <- list(kind = "hard_core", n = n, distance = distance, from = ends[1], to = ends[2])
  if (isTRUE(bins$has_closed) || (isTRUE(bins$distinct) && least == 0)) {
    check_limit(
      n * bin_count(bins), 5e7, "The number of events, times that of days or steps,",
      "Analyse a part of the line at a time."
    )
    # Recorded values must differ by more than this.
    apart <- max(0, least - bins$step / 2)
    ends <- if (X$ends_from_data) X$interval + c(1, -1) * max(apart, bins$step / 2) else ends
    recipe[c("kind", "distance", "from", "to")] <- list("spaced", apart, ends[1], ends[2])
  } else if (distance * (n - !X$circular) > diff(ends) + line_tolerance(X)) {
    abort(
      c("model", "hard_core"), "So many events cannot fit in the interval, {.arg distance} apart.",
      "Lower it."
    )
  }
  list(recipe = recipe)
}

# Each place of the `pool`, a tally(), is a bin, and is expected to hold its share of the pool.
pooled_baseline <- function(pool, X) {
  bins <- nearest_bins(pool$at, line_ends(X))
  shares <- c(0, cumsum(pool$counts)) / sum(pool$counts)
  list(bins = bins, baseline = list(knots = c(bins$starts, max(bins$stops)), shares = shares))
}

sample_pool <- function(pool, recording, replace) {
  sampled <- pooled_baseline(pool, recording$pattern)
  distinct <- note_distinct_choice(recording$pattern, pool$counts, replace)
  sampled$recipe <- if (replace || !is.null(distinct)) {
    independent_recipe(recording, edges = bin_span(sampled$bins), is_distinct = !is.null(distinct))
  } else {
    list(kind = "sites", sites = rep(pool$at, pool$counts), n = recording$n)
  }
  c(sampled, list(notes = c(recording$notes, distinct)))
}

sample_line_sites <- function(recording, sites, own_sites, replace) {
  sample_pool(tally_events(recording$pattern, sites$x), recording, replace)
}

sample_line_controls <- function(recording, controls) {
  X <- recording$pattern
  bins <- recording$bins
  controls <- controls$x[is_open(controls$x, bins)]
  both <- tally_events(X, c(X$x, controls))
  pool <- tally(as_recorded(both$at, bins), both$counts)
  c(sample_pool(pool, recording, replace = FALSE), controls = length(controls))
}

# All the patterns are read at once, since the baseline and perhaps the interval come from them.
sample_line_given <- function(X, find_recording, read, count) {
  patterns <- read(count)
  recording <- find_recording(X, list(x = unlist(lapply(patterns, `[[`, "x"))))
  X <- recording$pattern
  recorded <- function(events) {
    seen <- tally_events(X, events$x)
    at <- rep(as_recorded(seen$at, recording$bins), seen$counts)
    if (isTRUE(recording$bins$distinct)) unique(at) else at
  }
  given <- crop_given(patterns, X)
  patterns <- lapply(given, recorded)
  warn_if_given_shrink(given, X, length(given[[1]]$x) - length(patterns[[1]]))
  # The data are among those pooled, so that the baseline favours no pattern.
  pooled <- c(recorded(X), unlist(patterns))
  sampled <- if (is.null(recording$bins)) {
    list(baseline = smooth_baseline(pooled, recording$span))
  } else {
    pooled_baseline(tally(pooled), X)
  }
  c(sampled, list(recording = recording, recipe = list(kind = "given", patterns = patterns)))
}

# A histogram of the pooled events, with about sqrt(n) of them in each bin.
smooth_baseline <- function(x, span) {
  x <- sort(x)
  knots <- cut_span(span, x[seq(1, length(x), by = ceiling(sqrt(length(x))))[-1]])
  counts <- tabulate(findInterval(x, knots, all.inside = TRUE), length(knots) - 1)
  new_baseline(knots, counts / diff(knots))
}
