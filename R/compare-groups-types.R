# The summary of types: each subject's observed neighbours over those expected, for each pair.

summarise_types <- function(X, design, settings) {
  check_one_neighbourhood(settings[["k"]], settings$radius)
  process <- settings$process
  if (!is.null(process) && !is_process(process, c("local", "shift"))) {
    abort(
      "option", "Types are compared with shuffles or shifts, and {.arg process} is neither.",
      "Give {.fn local_process} or {.fn shift_process}. Any other model needs the summary {.val L}
       or {.val G}, with {.arg from} and {.arg to}."
    )
  }
  study <- read_study_types(X, design, settings)
  types <- colnames(study$counts)
  arguments <- list(
    k = settings[["k"]] %||% 1, radius = settings$radius, process = process, nsim = own_nsim(X)
  )
  run <- test_patterns(study$patterns, plan_type_counts, arguments, identity)
  model <- first_of(run, function(own) own$label)
  run$values <- lapply(run$values, function(own) {
    if (is.null(study$labels)) own$counts else sum_pairs(own$counts, study$from, study$to)
  })
  keys <- study$labels %||%
    list(from = rep(types, length(types)), to = rep(types, each = length(types)))
  width <- length(keys$from)
  both <- summary_rows(run, X, 2 * width)
  observed <- both[, seq_len(width), drop = FALSE]
  expected <- both[, -seq_len(width), drop = FALSE]
  list(
    values = nan_to_na(observed / expected), keys = keys, weights = expected, expected = expected,
    is_used = lengths(run$errors) == 0, counts = study$counts, model = model
  )
}

# The types are read once, from all the patterns. Each of the `patterns` gets them as its mark
# `.type`, with every level. With a chosen pair, `from` and `to` say which levels are on each side,
# and `labels` names those.
read_study_types <- function(X, design, settings) {
  types <- join_types(X, settings$type)
  check_type_count(types)
  sizes <- pattern_sizes(X)
  own <- split(types, factor(rep(seq_along(X), sizes), seq_along(X)))
  patterns <- Map(unclass(X), own, f = function(X, types) {
    X$marks <- list2DF(c(X$marks, list(.type = types)), length(types))
    if (anyNA(types)) drop_points(X, which(is.na(types))) else X
  })
  attributes(patterns) <- attributes(X)
  counts <- t(vapply(own, tabulate, numeric(nlevels(types)), nlevels(types), USE.NAMES = FALSE))
  study <- list(patterns = patterns, counts = `colnames<-`(counts, levels(types)))
  if (!is.null(settings$from)) {
    sides <- Map(match_types, settings[c("from", "to")], list(types), c("from", "to"))
    study[c("from", "to")] <- lapply(sides, function(side) levels(types) %in% side)
    study$labels <- lapply(sides, paste, collapse = " or ")
    if (is.null(design$trend)) check_pair_present(study, design)
  }
  study
}

# The types of all the points, pattern by pattern.
join_types <- function(X, type) {
  if (!is.null(type) && !is_string(type)) {
    return(read_types(join_collection(X), type))
  }
  filled <- unname(unclass(X)[pattern_sizes(X) > 0])
  if (length(unique(lapply(filled, function(X) names(X$marks)))) > 1) {
    # Patterns from a list may each have a mark of their own, and some may have none.
    own <- lapply(filled, function(X) {
      tryCatch(as_types(type_column(X, type)[[1]], "type"), nearstat_error = function(error) {
        factor(rep(NA, length(X$x)))
      })
    })
    types <- unlist(own)
    if (nlevels(types) > 0) {
      return(read_types(list(x = seq_along(types), marks = list(type = types)), "type"))
    }
  }
  read_types(join_marks(filled), type)
}

check_pair_present <- function(study, design) {
  totals <- rowsum(study$counts, design$group)
  for (side in c("from", "to")) {
    absent <- rownames(totals)[totals %*% study[[side]] == 0]
    if (length(absent) > 0) {
      abort(
        "too_few_points",
        "No point in the group {.val {absent[1]}} is {.val {study$labels[[side]]}}, so that pair
         cannot be compared.",
        "Choose types that every group has."
      )
    }
  }
}

# A plan for the `counts` of one pattern: its table of neighbours, and then that table's mean. A
# pattern of one type says nothing of any pair, and has none.
plan_type_counts <- function(X, name, k, radius, process, nsim) {
  all <- X$marks$.type
  is_present <- tabulate(all, nlevels(all)) > 0
  counts <- array(0, c(nlevels(all), nlevels(all), 2))
  check_enough_points(X, 3)
  if (sum(is_present) < 2) {
    return(list(counts = c(counts)))
  }
  typed <- list(pattern = X, types = factor(cumsum(is_present)[all]))
  rule <- read_neighbour_rule(X, k, radius)
  found <- if (is_process(process, "shift")) {
    levels(typed$types) <- levels(all)[is_present]
    compare_with_shifts(typed, rule, process, nsim, "MonteCarlo")
  } else {
    null <- shuffling_null(X, process)
    c(tabulate_types(typed, rule, null), list(null = null))
  }
  then(found, function(found) {
    is_tested <- !is.na(found$pairs$expected)
    figures <- c(found$pairs$observed, found$pairs$expected)
    counts[is_present, is_present, ] <- replace(figures, !is_tested, 0)
    list(counts = c(counts), label = found$null$label)
  })
}

sum_pairs <- function(counts, from, to) {
  if (!is.null(counts)) colSums(matrix(counts, ncol = 2)[c(outer(from, to, "&")), , drop = FALSE])
}

# A subject that expects less than one neighbour nearly always has a ratio of 0, and now and then a
# huge one. With those, the shuffled cells of a real cohort differed between groups 12% of the time.
rests_on_too_few <- function(expected) expected < 1

# What the table of subjects shows. The log of a ratio of 0 is kept finite by adding a half to both
# counts.
ratio_columns <- function(ratios, expected) {
  list(
    value = log(ifelse(ratios > 0, ratios, 0.5 / (expected + 0.5))), ratio = ratios,
    observed = replace(ratios * expected, is.na(ratios), 0), expected = expected
  )
}
