# The null models of a line. Each takes the process and recorded_line(), and gives the `recipe` of
# src/line_processes.cpp, its `label` and `than`, and any `baseline`, `cells` or `nsim` of its own.

line_model <- function(kind) {
  models <- list(
    even = even_on_line, uniform = counted_on_line, poisson = counted_on_line,
    weighted = weighted_on_line, local = local_on_line, hard_core = hard_core_on_line,
    site = sites_on_line, control = controls_on_line, given = given_on_line
  )
  models[[kind]] %||% abort(
    "argument", "This model is for the plane.",
    "On a line there are the uniform and Poisson models, and those of {.code ?null_models}."
  )
}

# Independent events that follow the baseline, with `counts` between `edges`.
independent_recipe <- function(line, counts = line$n, edges = line$span, fixed = TRUE) {
  cells <- line$cells
  is_distinct <- isTRUE(cells$distinct) && fixed && sum(counts) == line$n
  if (is_distinct && line$pattern$ends_from_data) {
    edges <- pmax(cell_stop(1, cells), pmin(edges, cell_start(cell_count(cells), cells)))
  }
  list(
    kind = if (is_distinct) "distinct" else "independent", counts = as.double(counts),
    edges = edges, fixed = fixed
  )
}

even_on_line <- function(process, line) {
  list(recipe = independent_recipe(line), label = "events scattered evenly at random")
}

counted_on_line <- function(process, line) {
  count <- check_mean_count(process, line_length(line$pattern))
  is_fixed <- process$kind == "uniform"
  free <- max(0, count - 2 * line$pattern$ends_from_data)
  list(
    recipe = independent_recipe(line, free, fixed = is_fixed),
    label = paste0(
      if (!is_fixed) "on average ", format_number(count), " events scattered evenly at random"
    )
  )
}

weighted_on_line <- function(process, line) {
  list(
    recipe = independent_recipe(line), baseline = weighted_baseline(process$density, line),
    label = paste("events at random, in proportion to", process$name),
    than = paste(process$name, "explains")
  )
}

local_on_line <- function(process, line) {
  X <- line$pattern
  scale <- line_quantity(process$scale, X, "scale")
  check_limit(
    line_length(X) / scale, limits$quadrats, "The number of stretches", "Raise {.arg scale}."
  )
  if (scale <= max(0, line$cells$step)) {
    abort(
      "argument", "The events are {line$cells$label}, so none can move within {.arg scale}.",
      "Raise it to several such steps."
    )
  }
  cuts <- line_ends(X)[1] + scale * seq_len(ceiling(line_length(X) / scale - 1e-9) - 1)
  # No cell may lie in two stretches.
  cells <- line$cells
  if (!is.null(cells)) cuts <- cell_start(cell_of(cuts, cells) + !is_open(cuts, cells), cells)
  edges <- cut_span(line$span, cuts)
  size <- length(edges) - 1
  at <- line$seen$at
  if (!is.null(cells)) at <- cell_start(cell_of(at, cells), cells)
  stretch <- findInterval(at, edges, all.inside = TRUE)
  counts <- replace(numeric(size), unique(stretch), rowsum(line$seen$counts, stretch))
  open <- diff(baseline_share(edges, new_baseline(line$span, 1, line$cells)))
  free <- counts - X$ends_from_data * tabulate(range(stretch), size)
  width <- format_length(scale, X$unit)
  list(
    recipe = independent_recipe(line, free, edges),
    baseline = new_baseline(edges, ifelse(counts > 0, counts / open, 0), line$cells),
    label = paste("events scattered at random within stretches of", width),
    than = paste("random within stretches of", width)
  )
}

hard_core_on_line <- function(process, line) {
  X <- line$pattern
  cells <- line$cells
  distance <- check_positive(as_quantity(process$distance, X$unit, "distance"), "distance")
  least <- least_recorded_gap(distance, line)
  ends <- if (X$ends_from_data) X$interval + c(1, -1) * least else line$span
  recipe <- list(kind = "hard_core", n = line$n, distance = distance, from = ends[1], to = ends[2])
  if (isTRUE(cells$has_closed) || (isTRUE(cells$distinct) && least == 0)) {
    check_limit(
      line$n * cell_count(cells), 5e7, "The number of events, times that of days or steps,",
      "Analyse a part of the line at a time."
    )
    # Recorded values must differ by more than this.
    apart <- max(0, least - cells$step / 2)
    ends <- if (X$ends_from_data) X$interval + c(1, -1) * max(apart, cells$step / 2) else ends
    recipe[c("kind", "distance", "from", "to")] <- list("spaced", apart, ends[1], ends[2])
  } else if (distance * (line$n - !X$circular) > diff(ends) + line_tolerance(X)) {
    abort(
      "hard_core", "So many events cannot fit in the interval, {.arg distance} apart.", "Lower it."
    )
  }
  apart <- format_length(distance, X$unit)
  list(
    recipe = recipe, label = paste("events at random, but no two nearer than", apart),
    than = paste("random events that keep", apart, "apart")
  )
}

# The least gap that can be recorded between events that are `distance` apart.
least_recorded_gap <- function(distance, line) {
  X <- line$pattern
  cells <- line$cells
  least <- distance
  if (!is.null(cells)) {
    longest <- if (is_lattice(cells)) cells$step else max(cells$stops - cells$starts)
    least <- cells$step * floor(distance / longest + 1e-9)
  }
  at <- line$seen$at
  gaps <- c(diff(at), if (X$circular) at[1] + line_length(X) - max(at), Inf)
  gap <- if (any(line$seen$counts > 1)) 0 else min(gaps)
  if (gap < least - line_tolerance(X) - 1e-9 * least) {
    abort(
      "hard_core",
      "Two events are only {format_length(round_down(gap, X$unit), X$unit)} apart, which is less
       than the hard core of {format_length(distance, X$unit)}.",
      if (gap > 0) "Lower {.arg distance} to that, or less." else "Remove the duplicates."
    )
  }
  least
}
