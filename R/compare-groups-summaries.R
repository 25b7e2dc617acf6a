# What compare_groups() compares. Each summary is a function of the collection, its design and the
# user's settings. It gives:
#
#   values     a row for each pattern, with NA where they are undefined
#   keys       a list of vectors, with each column's distance or pair of types
#   weights    with which a subject's values are averaged; by default the patterns' sizes
#   expected   the points, or pairs of them, on which each value would rest, were the groups alike
#   is_used    for each pattern, whether it could be summarised; by default, if it has any value
#   counts     of each type, in each pattern
#   model      the words for the null model, if the user gave one

summarise_r <- function(X, design, settings) {
  planner <- space_of(X[[1]])$distance_test
  run <- test_patterns(X, planner, list(nsim = own_nsim(X), process = settings$process))
  model <- first_of(run, function(row) row$about$model$label)
  run$values <- lapply(run$values, function(row) row$figures$statistic)
  list(values = summary_rows(run, X, 1), keys = list(), model = model)
}

# Each pattern's own simulations add one part in nsim to the variance of its summary.
own_nsim <- function(X) if (mean(pattern_sizes(X)) > 300) 39 else 99

first_of <- function(run, field) field(Find(Negate(is.null), run$values))

# `higher` and `lower` say what a difference means, and `takes` names the settings. The `nuisances`
# are what the summary of a pattern that is not random may still follow: see compare-groups-notes.R.
group_summaries <- function() {
  between <- c("type", "from", "to")
  list(
    L = list(
      measure = summarise_l, name = "L", label = "L(r) - r", takes = c("r", between),
      higher = "more clustered", lower = "less clustered", nuisances = c("breadth", "rounding")
    ),
    R = list(
      measure = summarise_r, name = "the index R", label = "R",
      higher = "more evenly spaced", lower = "less evenly spaced",
      nuisances = c("density", "breadth", "rounding")
    ),
    G = list(
      measure = summarise_g, name = "G", label = "G(r)", takes = c("r", between),
      higher = "more close neighbours", lower = "fewer close neighbours",
      nuisances = c("shares", "density", "breadth", "rounding")
    ),
    types = list(
      measure = summarise_types, name = "neighbours' types", label = "log ratio",
      takes = c(between, "k", "radius"), higher = "more often neighbours",
      lower = "less often neighbours", nuisances = c("shares", "density")
    )
  )
}

check_summary_settings <- function(settings, summary) {
  unused <- setdiff(names(settings), c("process", group_summaries()[[summary]]$takes))
  if (length(unused) > 0) {
    abort(
      "argument", "{.arg {unused}} {?does/do} not apply to the summary {.val {summary}}.",
      "Leave {cli::qty(unused)}{?it/them} out, or change {.arg summary}."
    )
  }
  sides <- intersect(c("from", "to"), names(settings))
  if (length(sides) == 1 || (summary != "types" && length(sides) == 0 && !is.null(settings$type))) {
    abort(
      "argument", "One pair of types needs both {.arg from} and {.arg to}.",
      "Give both. For every pair, give neither, with {.code summary = \"types\"}."
    )
  }
  if (!is.null(settings$process)) settings$process <- as_process(settings$process)
  settings
}

summary_rows <- function(run, X, width) {
  report_failures(run, names(X), "It is left out.")
  run$values[lengths(run$values) == 0] <- list(rep(NA_real_, width))
  matrix(nan_to_na(unlist(run$values)), length(X), width, byrow = TRUE)
}
